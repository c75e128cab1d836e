"""Finds the few phrases that must be heard even in the middle of other sound."""

from collections.abc import Iterator

import numpy as np

from spokenbasic.acoustic.segments import Segments
from spokenbasic.grammar.prediction import Parse, written_by
from spokenbasic.lexicon.matching import Ends, Matcher
from spokenbasic.recognizer.records import Mode, Recognition
from spokenbasic.recognizer.rejection import logistic
from spokenbasic.recognizer.task import Task

_CANCELLABLE = (Mode.LINE, Mode.NUMBER_REPLY, Mode.STRING_REPLY)
_WAYS_OUT = {Mode.ASLEEP: "wake", Mode.RUNNING: "interrupt", Mode.KEY_REPLY: "interrupt"}


class Spotter:
    def __init__(self, task: Task, segments: Segments, mode: Mode) -> None:
        self._task, self._mode = task, mode
        self._matcher, self._anywhere = Matcher(segments), Ends(0, np.zeros(len(segments)))

    def cancellation(self) -> Recognition | None:
        """What precedes "cancel" is often no sentence at all, so it is sought apart from the search."""
        if self._mode not in _CANCELLABLE:
            return None
        return self._found("cancel", self._task.tuning.max_cancel_misfit, at_the_end=True)

    def way_out(self) -> Recognition | None:
        """Somebody with no keyboard must be able to stop a program, or wake it up, while others talk."""
        rule = _WAYS_OUT.get(self._mode)
        return self._found(rule, self._task.tuning.max_spotted_misfit) if rule else None

    def is_told_to_sleep(self) -> bool:
        """The two phrases differ in one vowel, and only one of them is expected while asleep."""
        if self._mode is not Mode.ASLEEP:
            return False
        return self._best("sleep")[0] < self._best("wake")[0] + self._task.tuning.wake_margin

    def _found(self, rule: str, most: float, at_the_end: bool = False) -> Recognition | None:
        misfit, words, text = self._best(rule, at_the_end)
        return Recognition(text, words, round(logistic(most - misfit), 4)) if misfit < most else None

    def _best(self, rule: str, at_the_end: bool = False) -> tuple[float, str, str]:
        return min(self._phrases(Parse(self._task.predictor.start(rule)), (), self._anywhere, at_the_end))

    def _phrases(
        self, parse: Parse, words: tuple[str, ...], ends: Ends, at_the_end: bool
    ) -> Iterator[tuple[float, str, str]]:
        for ending in self._task.predicted(parse.position).endings:
            costs = ends.costs + self._matcher.silent_rest[ends.span] * at_the_end
            yield float(costs.min()), " ".join(words), parse.written + written_by(ending)
        for word, ways in self._task.choices(parse.position).items():
            branch, arc = ways[0]
            assert branch.position is not None
            onward = Parse(
                branch.position._replace(state=arc.target), parse.written + written_by(branch) + arc.written
            )
            yield from self._phrases(
                onward, (*words, word), self._matcher.match(self._task.graphs[word], ends), at_the_end
            )
