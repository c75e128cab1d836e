"""Samples in, a `Recognition` out."""

import os
from dataclasses import replace

from numpy.typing import ArrayLike

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.segments import FrontEnd, Segments
from spokenbasic.audio import SAMPLE_RATE, prepare_utterance, read_utterance
from spokenbasic.grammar.cache import cached_network
from spokenbasic.recognizer.confidence import ranked_alternatives
from spokenbasic.recognizer.hearing import Hearing, hearing_for
from spokenbasic.recognizer.options import Options
from spokenbasic.recognizer.records import Context, Mode, Recognition, Rejection
from spokenbasic.recognizer.rejection import logistic, misfit_at_end
from spokenbasic.recognizer.search import Search
from spokenbasic.recognizer.semantics import SemanticFilter
from spokenbasic.recognizer.slots import DICTIONARY_LANGUAGE
from spokenbasic.recognizer.task import Task
from spokenbasic.resources import GRAMMARS

MAX_ALTERNATIVES = 4
_NO_CONTEXT = Context()
_CANCELLABLE = (Mode.LINE, Mode.NUMBER_REPLY, Mode.STRING_REPLY)


class Recognizer:
    """Recognises one utterance at a time. It keeps no state: the program so far comes in a `Context`.

    >>> recognition = Recognizer().recognize("line.wav")  # doctest: +SKIP
    >>> recognition.text  # doctest: +SKIP
    '20 LET X=3'
    """

    def __init__(self, options: Options | None = None, hearing: Hearing | None = None) -> None:
        """`hearing` replaces the front end, lexicon and tuning that the options would choose."""
        self.options = options = options or Options()
        if options.grammar is None:
            network = cached_network(GRAMMARS / f"{options.lang}.lark", tuple(mode.value for mode in Mode))
        else:
            from spokenbasic.grammar.compiler import compile_grammar  # lark is slow to import

            network = compile_grammar(options.grammar)
        self.hearing = hearing = hearing or hearing_for(options)
        self.task = Task(
            network,
            hearing.lexicon,
            hearing.tuning.for_own_grammar() if options.grammar else hearing.tuning,
            basic=options.grammar is None,
            dictionary=hearing.front_end.labels == PHONE_SETS[DICTIONARY_LANGUAGE],
            typewriter=options.typewriter,
        )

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
        return self.recognize_segments(self.front_end.segments(samples), context)

    def recognize_segments(self, segments: Segments, context: Context = _NO_CONTEXT) -> Recognition:
        return self.conclude(self.search(segments, context), segments, context)

    def expected(self, words: str = "", context: Context = _NO_CONTEXT) -> tuple[str, ...]:
        """The words that can be said after `words`; open slots appear as `<name>` and `<word>`."""
        parses = self.task.predictor.follow(words.lower().split(), self._start_rule(context))
        return self.task.predictor.next_words(parse.position for parse in parses)

    def search(self, segments: Segments, context: Context = _NO_CONTEXT) -> Search:
        """The finished search, with its tree, for those who want to look inside."""
        semantics = SemanticFilter(context) if self.options.semantics and self.task.basic else None
        vocabulary = self.task.vocabulary(list(semantics.facts.mentioned) if semantics else [], context.names)
        search = Search(
            self.task, segments, vocabulary, semantics, self.options.search, self.options.rejection
        )
        search.run(self.task.predictor.start(self._start_rule(context)))
        return search

    def conclude(self, search: Search, segments: Segments, context: Context = _NO_CONTEXT) -> Recognition:
        """Take the search's best reading, or reject the utterance."""
        recognition = (
            self._cancellation(segments, context)
            or self._acceptance(search, segments)
            or self._rejection(search, segments)
        )
        return replace(recognition, nodes_expanded=len(search.expanded))

    def _acceptance(self, search: Search, segments: Segments) -> Recognition | None:
        if not search.readings or search.readings[0].unfinished:
            return None
        fit = search.judge.fit(search.readings[0])
        if self.options.rejection and fit < 0.5:
            return None
        best, *others = ranked_alternatives(search.readings, fit, segments, self.task.tuning)
        return Recognition(
            best.text, best.words, best.confidence, tuple(others[:MAX_ALTERNATIVES]), learned=best.learned
        )

    def _cancellation(self, segments: Segments, context: Context) -> Recognition | None:
        """What precedes "cancel" is often no sentence at all, so it is sought apart from the search."""
        if not self.task.basic or context.mode not in _CANCELLABLE:
            return None
        [arc] = self.task.network.states[self.task.network.entries["cancel"]].words
        spare = self.task.tuning.max_cancel_misfit - misfit_at_end(self.task.graphs[arc.word], segments)
        return Recognition(arc.written, arc.word, round(logistic(spare), 4)) if spare > 0 else None

    def _rejection(self, search: Search, segments: Segments) -> Recognition:
        best = search.readings[0] if search.readings else None
        if best and best.unfinished and search.judge.fit(best) >= 0.5:
            reason, node = Rejection.UNFINISHED, best.node
        else:
            reason = Rejection.NO_MATCH if segments.best_phones() else Rejection.NO_SPEECH
            node = search.judge.understood(search.expanded)
        expected = self.task.predictor.next_words([node.position])
        return Recognition(None, None, 0.0, reason=reason, understood=node.words, expected=expected)

    def _start_rule(self, context: Context) -> str:
        return context.mode.value if self.task.basic else "start"
