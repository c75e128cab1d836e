"""Samples in, a `Recognition` out."""

import os

from numpy.typing import ArrayLike

from spokenbasic.acoustic.segments import FrontEnd, Segments
from spokenbasic.audio import SAMPLE_RATE, Samples, prepare_utterance, read_utterance
from spokenbasic.language.records import Context, Mode, Recognition
from spokenbasic.language.situation import Situation
from spokenbasic.recognizer.hearing import Hearing, hearing_for
from spokenbasic.recognizer.hesitations import with_hesitations_as_gaps
from spokenbasic.recognizer.options import Options
from spokenbasic.recognizer.rehearing import Rehearings, rehearings, voted
from spokenbasic.recognizer.search import Search
from spokenbasic.recognizer.slots import load_word_tables
from spokenbasic.recognizer.task import task_for
from spokenbasic.recognizer.verdict import Verdict

_NO_CONTEXT = Context()


class Recognizer:
    """Recognises one utterance at a time. It keeps no state: the program so far comes in a `Context`.

    >>> recognition = Recognizer().recognize("line.wav")  # doctest: +SKIP
    >>> recognition.text  # doctest: +SKIP
    '20 LET X=3'
    """

    def __init__(self, options: Options | None = None, hearing: Hearing | None = None) -> None:
        """`hearing` replaces the front end, lexicon and tuning that the options would choose."""
        self.options = options = options or Options()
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
    ) -> Recognition:
        """Recognise a sound file, or an array of samples at `rate`. Bad input raises `SpokenBasicError`."""
        samples = (
            read_utterance(audio) if isinstance(audio, str | os.PathLike) else prepare_utterance(audio, rate)
        )
        first = self.recognize_segments(self.front_end.segments(samples), context)
        return voted(first, [*self.rehear(first, samples, context).values()])

    def rehear(self, first: Recognition, samples: Samples, context: Context = _NO_CONTEXT) -> Rehearings:
        """The same samples at other speeds, if the first hearing leaves doubt."""
        if context.mode is Mode.STRING_REPLY:
            return {}  # people's prose was heard no better for it

        def hear(warped: Samples) -> Recognition:
            return self.recognize_segments(self.front_end.segments(warped), context)

        return rehearings(first, samples, hear, self.task.tuning)

    def recognize_segments(self, segments: Segments, context: Context = _NO_CONTEXT) -> Recognition:
        recognition = self.conclude(self.search(segments, context), segments, context)
        # A misheard name would otherwise be expected, and so be heard every time that the line is said again.
        if before := context.before_repeating(recognition):
            afresh = self.conclude(self.search(segments, before), segments, before)
            return recognition if afresh.rejected else afresh
        return recognition

    def expected(
        self, words: str = "", context: Context = _NO_CONTEXT, usual: bool = False
    ) -> tuple[str, ...]:
        """The words that can be said after `words`; open slots appear as `<name>` and `<word>`.

        With `usual`, only those of the plainest forms.
        """
        parses = self.task.predictor.follow(
            words.lower().split(), context.mode if self.task.basic else "start"
        )
        least = min((parse.cost for parse in parses), default=0.0)
        parses = [parse for parse in parses if not usual or parse.cost == least]
        return self.task.predictor.next_words((parse.position for parse in parses), usual)

    def script(self, line: str, context: Context = _NO_CONTEXT) -> str | None:
        """Words that give exactly this line of BASIC, or None if it cannot be said."""
        from spokenbasic.language.script import script_for

        return script_for(line, Situation(self.task, context))

    def prepare(self) -> None:
        """Load now what the first doubtful line would otherwise wait for."""
        if self.task.dictionary:
            load_word_tables()
        if self.hearing.decoder:
            import spokenbasic.recognizer.second_pass.weighing  # noqa: F401

            self.hearing.decoder.pieces  # noqa: B018

    def search(self, segments: Segments, context: Context = _NO_CONTEXT) -> Search:
        """The finished first pass, with its tree, for those who want to look inside."""
        situation = Situation(self.task, context, self.options.semantics)
        if self.task.dictionary:
            segments = with_hesitations_as_gaps(segments, self.task.tuning)
        search = Search(situation, segments, self.options.search, self.options.rejection)
        search.run(situation.start)
        return search

    def conclude(self, search: Search, segments: Segments, context: Context = _NO_CONTEXT) -> Recognition:
        """Take the best reading, or reject the utterance. The search knows the segments and context."""
        return self.verdict(search).recognition()

    def verdict(self, search: Search) -> Verdict:
        return Verdict(search, self.hearing.decoder, self.options.rejection)
