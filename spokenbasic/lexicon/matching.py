"""Matches a word graph to the segments, from a range of starts to a range of ends.

An arc takes one or more segments in a row, after any segments read as gaps. With running sums of a
label's costs, the best start for every end is one running minimum, so an arc is a few array operations.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spokenbasic.acoustic.segments import Segments
from spokenbasic.lexicon.graphs import MAX_SEGMENT_COST, Arc, Labels, Variant, WordGraph

Costs = NDArray[np.float64]

REPEAT_COST = 5.0
"""Nats for the same phone twice with no gap between: one long "e" is seldom "e e"."""
SHARED_CONSONANT_COST = 2.0
"""The same for a consonant that ends one word and starts the next, as in "next two": it is said once."""
_MAX_WORD_SEGMENTS = 160  # with the pause before it
_TIME_SLACK = 1e-4  # seconds, for rounding


class Ends(NamedTuple):
    """Path costs at the segment boundaries from `first` on."""

    first: int
    costs: Costs
    label: str = ""
    """The last label of the word that ends here."""

    @property
    def span(self) -> slice:
        return slice(self.first, self.first + len(self.costs))


class Matcher:
    """Matches words to one utterance."""

    def __init__(self, segments: Segments) -> None:
        self._costs = np.minimum(segments.costs, MAX_SEGMENT_COST).astype(np.float64)
        self._columns = {label: index for index, label in enumerate(segments.labels)}
        self._times = _running_sum(segments.durations)
        self._sums: dict[Labels, Costs] = {}
        self.gap_sums = _running_sum(self._costs[:, 0])
        self.silent_rest = self.gap_sums[-1] - self.gap_sums
        """From each boundary, the cost of reading all that is left as gaps."""

    def match(self, graph: WordGraph, starts: Ends) -> Ends:
        window = slice(starts.first, starts.span.stop + _MAX_WORD_SEGMENTS)
        gaps = self.gap_sums[window]
        entered = np.full(len(gaps), np.inf)
        entered[: len(starts.costs)] = starts.costs
        best = np.full(len(gaps), np.inf)
        for variant in graph:
            np.minimum(best, self._follow(variant, entered, starts.label, window), out=best)
        return Ends(starts.first, best, graph[0].arcs[-1].labels[0][0])

    def _follow(self, variant: Variant, entered: Costs, label: str, window: slice) -> Costs:
        gaps = self.gap_sums[window]
        ended = reached = entered
        for index, arc in enumerate(variant.arcs):
            waited = np.minimum.accumulate(reached - gaps)
            if arc.labels[0][0] == label:
                shared = index == 0 and label[0] not in "AEIOUaeiou"
                repeat = SHARED_CONSONANT_COST if shared else REPEAT_COST
                waited[1:] = np.minimum(waited[:-1], waited[1:] + repeat)
                waited[0] += repeat
            heard = self._take(arc, waited + gaps, window)
            # A word must have at least one phone heard, so `ended` leaves out skipping them all.
            ended = np.minimum(heard, ended + arc.skip) if index else heard
            reached = np.minimum(heard, reached + arc.skip)
            label = arc.labels[0][0]
        return ended + variant.penalty

    def _take(self, arc: Arc, ready: Costs, window: slice) -> Costs:
        sums = self._label_sums(arc.labels)[window]
        if arc.duration is None:
            heard = np.empty(len(ready))
            heard[0] = np.inf
            np.minimum.accumulate((ready - sums)[:-1], out=heard[1:])
            return heard + sums
        # Each end has its own range of starts.
        times, (least, most) = self._times[window], arc.duration
        first = times.searchsorted(times - most - _TIME_SLACK)
        last = np.minimum(times.searchsorted(times - least + _TIME_SLACK), np.arange(len(times)))
        best = np.minimum.reduceat(ready - sums, np.column_stack([first, last]).ravel())[::2]
        return np.where(first < last, best, np.inf) + sums

    def _label_sums(self, labels: Labels) -> Costs:
        if labels not in self._sums:
            self._sums[labels] = _running_sum(self.label_costs(labels))
        return self._sums[labels]

    def label_costs(self, labels: Labels) -> Costs:
        """Each segment's cost as the cheapest of the labels."""
        (name, penalty), *others = labels
        costs = self._costs[:, self._columns[name]] + penalty
        for name, penalty in others:
            np.minimum(costs, self._costs[:, self._columns[name]] + penalty, out=costs)
        return costs


def _running_sum(values: NDArray[np.floating]) -> Costs:
    sums = np.zeros(len(values) + 1)
    np.cumsum(values, out=sums[1:])
    return sums
