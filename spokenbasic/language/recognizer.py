"""Samples in, a `Recognition` out: candidates are made, ranked, and put to the policy."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from spokenbasic.acoustic.pieces import Words
from spokenbasic.acoustic.segments import FrontEnd, Segments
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
from spokenbasic.language.weights import JOIN, Weights, probability, shipped
from spokenbasic.recognizer.hearing import Hearing, hearing_for
from spokenbasic.recognizer.hesitations import with_hesitations_as_gaps
from spokenbasic.recognizer.options import Options
from spokenbasic.recognizer.search import Search
from spokenbasic.recognizer.slots import load_word_tables

if TYPE_CHECKING:
    from spokenbasic.acoustic.decoder import Decoding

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
    ) -> None:
        """`hearing` replaces the front end, lexicon and tuning that the options would choose."""
        self.options = options = options or Options()
        self.weights = weights or shipped()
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
        return self.recognize_segments(self.front_end.segments(samples), context)

    def recognize_segments(self, segments: Segments, context: Context = _NO_CONTEXT) -> Recognition:
        recognition = self.deliberate(segments, context).recognition
        # A misheard name would otherwise be expected, and so be heard every time that the line is said again.
        if before := context.before_repeating(recognition):
            afresh = self.deliberate(segments, before).recognition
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
        parses = self.task.predictor.follow(words.lower().split(), rule)
        least = min((parse.cost for parse in parses), default=0.0)
        parses = [parse for parse in parses if not usual or parse.cost == least]
        return self.task.predictor.next_words((parse.position for parse in parses), usual)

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
        if self.task.dictionary:
            load_word_tables()
        if self.hearing.decoder:
            import spokenbasic.recognizer.second_pass  # noqa: F401

            self.hearing.decoder.pieces  # noqa: B018
            self.read("make that six", Context(("10 PRINT 5",)))

    def situation(self, context: Context) -> Situation:
        return Situation(self.task, context, self.options.semantics)

    def search(self, segments: Segments, situation: Situation) -> Search:
        """The finished first pass, with its tree, for those who want to look inside."""
        if self.task.dictionary:
            segments = with_hesitations_as_gaps(segments, self.task.tuning)
        search = Search(situation, segments, self.options.search, self.options.rejection)
        search.run(situation.start)
        return search

    def deliberate(self, segments: Segments, context: Context, meant: Words = ()) -> Deliberation:
        """`meant` are words to weigh beside those that were heard."""
        situation = self.situation(context)
        search = self.search(segments, situation)
        ranking = self.ranked(evidence := gathered.of_first_pass(search, situation, meant))
        is_settled = _needs_no_decoder(ranking) and context.mode is not Mode.ASLEEP
        is_talk = context.mode in _MOSTLY_TALK and not search.readings
        if decoding := self.decoding(segments) if meant or not (is_settled or is_talk) else None:
            ranking = self.ranked(evidence := gathered.of_both_passes(search, situation, decoding, meant))
        recognition = Verdict(ranking, evidence, search).recognition(self.options.rejection)
        if situation.is_basic:
            recognition = self._with_spotted_phrase(recognition, search, context.mode, decoding)
        return Deliberation(search, evidence, ranking, recognition)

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
        return ("own-grammar" if self.options.grammar else "basic") + ("" if evidence.free else "-phones")

    def ranked(self, evidence: Evidence) -> Ranking:
        found = candidates(evidence)
        if not self.options.rejection:
            found = [each for each in found if each.text is not None] or found
        return rank(found, evidence.clarity, self.weights, self.ranker_for(evidence))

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


def _needs_no_decoder(first_pass: Ranking) -> bool:
    """The search tries few rivals of a word from the large dictionary, so it cannot be sure of one."""
    reading = first_pass.outcomes[0].candidate.reading
    has_open_words = reading is None or any(
        node.slot in (Slot.NAME, Slot.WORD) for node in reading.node.path()
    )
    return first_pass.confidence >= _SURE_WITHOUT_THE_DECODER and not has_open_words
