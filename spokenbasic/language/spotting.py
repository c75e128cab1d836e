"""Finds the few phrases that must be heard even in the middle of other sound."""

from bisect import bisect_right
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.pieces import Words
from spokenbasic.acoustic.segments import Seconds, Segments
from spokenbasic.grammar.prediction import Parse, written_by
from spokenbasic.language.records import Mode, Recognition
from spokenbasic.language.weights import logistic
from spokenbasic.lexicon.matching import Ends, Matcher
from spokenbasic.recognizer.task import Task

if TYPE_CHECKING:
    from spokenbasic.acoustic.decoder import Decoding

_CANCELLABLE = (Mode.LINE, Mode.NUMBER_REPLY, Mode.STRING_REPLY)
_WAYS_OUT = {Mode.ASLEEP: ("wake",), Mode.LINE: ("sleep",), Mode.CONFIRMATION: ()}
_WHILE_A_PROGRAM_RUNS = ("interrupt", "sleep")
# A shorter phrase than "stop program" turns up in talk by chance, so it must fit better.
_ENOUGH_PHONES = 11
_SAME_FIT = 0.1
_DECODER_WEIGHT = 0.8


class _Limits(NamedTuple):
    """In nats."""

    cancel: float
    way_out: float
    """How badly each may fit."""
    wake_margin: float
    """By which "start listening" must fit better than "stop listening"."""
    over_silence: float
    """By which a phrase must fit better than no words do."""


_NEURAL = _Limits(5.0, 7.0, 1.5, 3.5)
# Nine labels are too few to find a phrase within other sound.
_CLASSIC = _Limits(0.0, 0.0, 0.0, -np.inf)


class _Phrase(NamedTuple):
    misfit: float
    words: Words
    text: str
    end: int
    """A boundary between segments."""


class Spotter:
    def __init__(self, task: Task, segments: Segments, mode: Mode, ways_out: tuple[str, ...] = ()) -> None:
        """`ways_out` are rules of the grammar, to be sought in place of the mode's own."""
        self._task, self._mode, self._segments = task, mode, segments
        self._ways_out = ways_out or _WAYS_OUT.get(mode, _WHILE_A_PROGRAM_RUNS)
        self._matcher = Matcher(segments)
        self._limits = _NEURAL if segments.labels in PHONE_SETS.values() else _CLASSIC

    def cancellation(self) -> Recognition | None:
        """What precedes "cancel" is often no sentence at all, so it is sought apart from the search."""
        if self._mode not in _CANCELLABLE:
            return None
        return self._recognition(self._best("cancel", at_the_end=True), self._limits.cancel)

    def way_out(self) -> Recognition | None:
        """Somebody with no keyboard must be able to stop, sleep and wake while others talk."""
        phrase = self._best_way_out()
        return phrase and self._recognition(phrase, self._most_for(phrase))

    def span_of_way_out(self) -> tuple[Seconds, Seconds] | None:
        """From the first phone of the phrase that `way_out` finds to the last."""
        phrase = self._best_way_out()
        if phrase is None or self.is_told_to_sleep():
            return None
        starts, last = self._segments.starts, phrase.end - 1
        return float(starts[self._start_of(phrase)]), float(starts[last] + self._segments.durations[last])

    def is_told_to_sleep(self, decoding: "Decoding | None" = None) -> bool:
        """Only the wake phrase is expected while asleep, and in a British accent the two are nearly alike."""
        if self._mode is not Mode.ASLEEP:
            return False
        sleep, wake = self._best("sleep"), self._best("wake")
        for_wake, for_sleep = map(sum, decoding.word_costs([wake.words, sleep.words])) if decoding else (0, 0)
        doubt = for_wake - for_sleep
        return sleep.misfit < wake.misfit + _DECODER_WEIGHT * doubt + self._limits.wake_margin

    def _recognition(self, phrase: _Phrase, most: float) -> Recognition | None:
        lead_over_silence = float(self._matcher.silent_rest[0]) - phrase.misfit - self._limits.over_silence
        fit = logistic(min(most - phrase.misfit, lead_over_silence))
        return Recognition(phrase.text, " ".join(phrase.words), round(fit, 4)) if fit > 0.5 else None

    def _best_way_out(self) -> _Phrase | None:
        phrases = map(self._best, self._ways_out)
        return min((phrase for phrase in phrases if phrase.misfit < self._most_for(phrase)), default=None)

    def _most_for(self, phrase: _Phrase) -> float:
        """Up to twice as much where the front end is in doubt, as it is when two voices overlap."""
        tuning, phones = self._task.tuning, sum(len(self._task.graphs[word][0].arcs) for word in phrase.words)
        most = self._limits.way_out * min(1.0, phones / _ENOUGH_PHONES)
        if phrase.misfit >= 2 * most:
            return most
        doubt = float(self._segments.doubts()[self._start_of(phrase) : phrase.end].sum())
        return most + min(most, tuning.allowance_for_doubt * doubt)

    def _start_of(self, phrase: _Phrase) -> int:
        """Matching gives only ends. The start is the last boundary from which the phrase fits as well."""
        return bisect_right(
            range(1, phrase.end), phrase.misfit + _SAME_FIT, key=lambda start: self._misfit(phrase, start)
        )

    def _misfit(self, phrase: _Phrase, start: int) -> float:
        ends = self._anywhere_from(start)
        for word in phrase.words:
            ends = self._matcher.match(self._task.graphs[word], ends)
        return float(ends.costs[phrase.end - start])

    def _anywhere_from(self, start: int) -> Ends:
        return Ends(start, np.zeros(len(self._segments) - start))

    def _best(self, rule: str, at_the_end: bool = False) -> _Phrase:
        start = Parse(self._task.predictor.start(rule))
        return min(self._phrases(start, (), self._anywhere_from(0), at_the_end))

    def _phrases(self, parse: Parse, words: Words, ends: Ends, at_the_end: bool) -> Iterator[_Phrase]:
        for ending in self._task.predicted(parse.position).endings:
            costs = ends.costs + self._matcher.silent_rest[ends.span] * at_the_end
            yield _Phrase(float(costs.min()), words, parse.written + written_by(ending), int(costs.argmin()))
        for word in self._task.predictor.next_words([parse.position]):
            branch, arc = self._task.ways(parse.position, word)[0]
            assert branch.position is not None
            onward = Parse(
                branch.position._replace(state=arc.target), parse.written + written_by(branch) + arc.written
            )
            yield from self._phrases(
                onward, (*words, word), self._matcher.match(self._task.graphs[word], ends), at_the_end
            )
