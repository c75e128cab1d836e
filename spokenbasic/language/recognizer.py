"""Samples in, a `Recognition` out: candidates are made, ranked, and put to the policy."""

import os
from collections.abc import Mapping
from concurrent.futures import Future, wait
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from spokenbasic.acoustic.pieces import Words
from spokenbasic.acoustic.segments import Floats, FrontEnd, Segments
from spokenbasic.audio import SAMPLE_RATE, prepare_utterance, read_utterance
from spokenbasic.grammar.network import Slot
from spokenbasic.language import evidence as gathered
from spokenbasic.language.candidates import candidates
from spokenbasic.language.evidence import Evidence
from spokenbasic.language.joining import Join
from spokenbasic.language.ranker import Ranking, rank
from spokenbasic.language.records import Context, Mode, Recognition, Rejection
from spokenbasic.language.situation import Situation
from spokenbasic.language.spotting import Spotter
from spokenbasic.language.tasks import task_for
from spokenbasic.language.verdict import Verdict
from spokenbasic.language.weights import JOIN, Weights, probability, relying, shipped
from spokenbasic.recognizer.haste import Haste
from spokenbasic.recognizer.hearing import Hearing, hearing_for, large_hearing_for
from spokenbasic.recognizer.hesitations import with_hesitations_as_gaps
from spokenbasic.recognizer.options import Options
from spokenbasic.recognizer.search import Search
from spokenbasic.recognizer.slots import load_word_tables

if TYPE_CHECKING:
    from spokenbasic.acoustic.decoder import Decoding
    from spokenbasic.acoustic.large.heard import LargeHeard
    from spokenbasic.recognizer.second_opinion import SecondOpinion

_NO_CONTEXT = Context()
_MOSTLY_TALK = (Mode.ASLEEP, Mode.RUNNING)
_SURE_WITHOUT_THE_DECODER = 0.97


@dataclass(frozen=True)
class Deliberation:
    """How one utterance came to its result."""

    search: Search
    evidence: Evidence
    ranking: Ranking
    recognition: Recognition


class Recognizer:
    """Recognises one utterance at a time. It keeps no state: the program so far comes in a `Context`.

    >>> recognition = Recognizer().recognize("line.wav")  # doctest: +SKIP
    >>> recognition.text  # doctest: +SKIP
    '20 LET X=3'
    """

    def __init__(
        self,
        options: Options | None = None,
        hearing: Hearing | None = None,
        weights: Mapping[str, Weights] | None = None,
        haste: Haste | None = None,
    ) -> None:
        """`hearing` replaces the front end, lexicon and tuning that the options would choose."""
        self.options = options = options or Options()
        self.weights = weights or shipped()
        self._haste = haste
        self.take_up_large_model()
        self.hearing = hearing = hearing or hearing_for(options)
        self.task = task_for(options, hearing.lexicon, hearing.tuning, hearing.front_end.labels)

    @property
    def front_end(self) -> FrontEnd:
        return self.hearing.front_end

    def recognize(
        self,
        audio: ArrayLike | str | os.PathLike[str],
        context: Context = _NO_CONTEXT,
        *,
        rate: float = SAMPLE_RATE,
        channel: int | None = None,
    ) -> Recognition:
        """Recognise a sound file, or an array of samples at `rate`. Bad input raises `SpokenBasicError`."""
        samples = (
            read_utterance(audio, channel)
            if isinstance(audio, str | os.PathLike)
            else prepare_utterance(audio, rate, channel=channel)
        )
        segments, large = self.hear(samples, context)
        return self.recognize_segments(segments, context, large)

    def hear(self, samples: Floats, context: Context) -> tuple[Segments, "Future[LargeHeard] | None"]:
        """The small model's segments, and the large model at work, if there is one and it is worth asking."""
        segments = self.front_end.segments(samples)
        is_worth_it = context.mode not in _MOSTLY_TALK and segments.best_phones()
        return segments, self.large.start(samples) if self.large and is_worth_it else None

    def recognize_segments(
        self, segments: Segments, context: Context = _NO_CONTEXT, large: "Future[LargeHeard] | None" = None
    ) -> Recognition:
        recognition = self.deliberate(segments, context, large=large).recognition
        # A misheard name would otherwise be expected, and so be heard every time that the line is said again.
        if before := context.before_repeating(recognition):
            afresh = self.deliberate(segments, before, large=large).recognition
            return recognition if afresh.rejected else afresh
        return recognition

    def read(self, words: str, context: Context = _NO_CONTEXT) -> Recognition:
        """What these words would give if they were heard without fault."""
        evidence = gathered.of_words(tuple(words.lower().split()), self.situation(context))
        return Verdict(self.ranked(evidence), evidence, None).recognition(self.options.rejection)

    def expected(
        self, words: str = "", context: Context = _NO_CONTEXT, usual: bool = False
    ) -> tuple[str, ...]:
        """The words that can be said after `words`; open slots appear as `<name>` and `<word>`.

        With `usual`, only those of the plainest forms.
        """
        rule = "start" if self.options.grammar else context.mode
        predictor = self.situation(context).task.predictor
        parses = predictor.follow(words.lower().split(), rule)
        least = min((parse.cost for parse in parses), default=0.0)
        parses = [parse for parse in parses if not usual or parse.cost == least]
        return predictor.next_words((parse.position for parse in parses), usual)

    def script(self, line: str, context: Context = _NO_CONTEXT) -> str | None:
        """Words that give exactly this line of BASIC, or None if it cannot be said."""
        from spokenbasic.language.script import script_for

        return script_for(line, Situation(self.task, context))

    def words_so_far(self, segments: Segments, context: Context) -> str:
        """By the first pass alone, for speech that is still under way."""
        search = self.search(segments, self.situation(context))
        return (
            search.readings[0].node if search.readings else search.budget.understood(search.expanded)
        ).words

    def chance_of(self, join: Join) -> float:
        """That its two parts belong together."""
        return probability(join.features, self.weights[JOIN])

    def prepare(self) -> None:
        """Load now what the first doubtful line would otherwise wait for."""
        if self.large:
            self.large.loading  # noqa: B018
        if self.task.dictionary:
            load_word_tables()
        if self.hearing.decoder:
            import spokenbasic.recognizer.second_pass  # noqa: F401

            self.hearing.decoder.pieces  # noqa: B018
            self.read("make that six", Context(("10 PRINT 5",)))

    def take_up_large_model(self) -> None:
        """If it is installed, and the options allow it."""
        self.large = large_hearing_for(self.options, self._haste)

    def situation(self, context: Context) -> Situation:
        return Situation(self.task, context, self.options.semantics)

    def search(self, segments: Segments, situation: Situation) -> Search:
        """The finished first pass, with its tree, for those who want to look inside."""
        if self.task.dictionary:
            segments = with_hesitations_as_gaps(segments, self.task.tuning)
        search = Search(situation, segments, self.options.search, self.options.rejection)
        search.run(situation.start)
        return search

    def deliberate(
        self,
        segments: Segments,
        context: Context,
        meant: Words = (),
        large: "Future[LargeHeard] | None" = None,
    ) -> Deliberation:
        """`meant` are words to weigh beside those that were heard."""
        situation = self.situation(context)
        search = self.search(segments, situation)
        ranking = self.ranked(evidence := gathered.of_first_pass(search, situation, meant))
        opinion = self._opinion(large, segments, situation) if large else None
        is_settled = _needs_no_decoder(ranking, opinion) and context.mode is not Mode.ASLEEP
        is_talk = context.mode in _MOSTLY_TALK and not search.readings
        if decoding := self.decoding(segments) if meant or not (is_settled or is_talk) else None:
            evidence = gathered.of_both_passes(search, situation, decoding, meant, opinion)
            ranking = self.ranked(evidence)
        recognition = Verdict(ranking, evidence, search).recognition(self.options.rejection)
        if situation.is_basic:
            recognition = self._with_spotted_phrase(recognition, search, context.mode, decoding)
        return Deliberation(
            search, evidence, ranking, replace(recognition, model="both" if opinion else "small")
        )

    def _opinion(
        self, large: "Future[LargeHeard]", segments: Segments, situation: Situation
    ) -> "SecondOpinion | None":
        from spokenbasic.recognizer.second_opinion import SecondOpinion

        if self._haste and wait([large], self._haste.show_after).not_done:
            self._haste.show(self.deliberate(segments, situation.context).recognition.text or "")
            is_too_slow = wait([large], self._haste.give_up_after).not_done
            self._haste.show("")
            if is_too_slow:
                return None
        return SecondOpinion(large.result(), situation)

    def decoding(self, segments: Segments) -> "Decoding | None":
        if self.hearing.decoder is None or segments.encoded is None or not segments.best_phones():
            return None
        from spokenbasic.acoustic.decoder import MAX_FRAMES

        return (
            self.hearing.decoder.decoding(segments.encoded) if len(segments.encoded) <= MAX_FRAMES else None
        )

    def ranker_for(self, evidence: Evidence) -> str:
        if self.options.front_end == "classic":
            return "classic"
        hearing = "-both" if evidence.large else "" if evidence.free else "-phones"
        return ("own-grammar" if self.options.grammar else "basic") + hearing

    def ranked(self, evidence: Evidence) -> Ranking:
        found = candidates(evidence)
        if not self.options.rejection:
            found = [each for each in found if each.text is not None] or found
        tables = relying(self.weights, self.large.reliance) if self.large and evidence.large else self.weights
        return rank(found, evidence.clarity, tables, self.ranker_for(evidence))

    def _with_spotted_phrase(
        self, recognition: Recognition, search: Search, mode: Mode, decoding: "Decoding | None"
    ) -> Recognition:
        """Cancelling, stopping and waking count even at the end of other words, or among them."""
        spotter = Spotter(self.task, search.segments, mode)
        spotted = spotter.cancellation() or (spotter.way_out() if recognition.rejected else None)
        if self.options.rejection and spotter.is_told_to_sleep(decoding):
            spotted = Recognition(None, None, 0.0, reason=recognition.reason or Rejection.NO_MATCH)
        if spotted is None:
            return recognition
        return replace(spotted, heard=recognition.heard, nodes_expanded=recognition.nodes_expanded)


def _needs_no_decoder(first_pass: Ranking, large: "SecondOpinion | None") -> bool:
    """The search tries few rivals of a word from the large dictionary, so it cannot be sure of one."""
    reading = first_pass.outcomes[0].candidate.reading
    has_open_words = reading is None or any(
        node.slot in (Slot.NAME, Slot.WORD) for node in reading.node.path()
    )
    if reading and large and large.of_reading(reading).phones >= gathered.NO_ROOM_FOR_A_RIVAL:
        return False
    return first_pass.confidence >= _SURE_WITHOUT_THE_DECODER and not has_open_words
