"""The paths of a query's word graphs through the segments' own costs, from every start at once.

An arc takes one or more segments, after any that are read as gaps. Both runs are bounded, so doubling
covers each in a few whole-array operations. The same sweep gives the cheapest path or the sum of all
paths, according to the semiring that it is given.
"""

from dataclasses import dataclass
from functools import reduce
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from spokenbasic.acoustic.segments import Floats, Seconds
from spokenbasic.lexicon.graphs import Arc, Labels, Variant, WordGraph
from spokenbasic.retrieval.tracks import FENCE, STEPS_PER_NAT

Weights = NDArray[Any]

LENGTH_BITS = 12
_PHONE_DOUBLINGS = 3
_GAP_DOUBLINGS = 4
_PAUSE_DOUBLINGS = 6  # between words, where noise may make a segment of every frame
_LONGEST_PAUSE: Seconds = 1.5
_NATS_PER_EXTRA_SECOND = 10


class Semiring(Protocol):
    either: np.ufunc
    both: np.ufunc
    never: float

    def of_nats(self, nats: float) -> Any: ...

    def of_steps(self, steps: NDArray[np.uint8]) -> Weights: ...


class Cheapest:
    """Integers with the cost in the high bits and the count of segments below, which tells the start."""

    either: np.ufunc = np.minimum
    both: np.ufunc = np.add
    never: float = 2**23  # 256 nats; runs of it must still fit in 31 bits

    def of_nats(self, nats: float) -> int:
        return min(round(nats * STEPS_PER_NAT) << LENGTH_BITS, int(self.never))

    def of_steps(self, steps: NDArray[np.uint8]) -> Weights:
        return (steps.astype(np.int32) << LENGTH_BITS) + 1


@dataclass(eq=False)
class Summed:
    """Posterior probabilities."""

    totals: Weights
    """What each segment's relative likelihoods add up to."""
    either: np.ufunc = np.add
    both: np.ufunc = np.multiply
    never: float = 0.0

    @staticmethod
    def over(costs: NDArray[np.uint8]) -> "Summed":
        return Summed(np.maximum(sum(_LIKELIHOODS[row] for row in costs), 1))

    def of_nats(self, nats: float) -> float:
        return float(np.exp(-nats))

    def of_steps(self, steps: NDArray[np.uint8]) -> Weights:
        return _LIKELIHOODS[steps] / self.totals


_LIKELIHOODS = np.append(np.exp(-np.arange(FENCE) / STEPS_PER_NAT), 0)


class Sweep:
    """Each array holds, for every segment, the weight of the paths that end with it."""

    def __init__(
        self, labels: tuple[str, ...], costs: NDArray[np.uint8], durations: Floats, semiring: Semiring
    ) -> None:
        self._rows = dict(zip(labels, costs, strict=True))
        self._semiring = semiring
        self._known: dict[Labels, list[Weights]] = {}
        extra = (durations - _LONGEST_PAUSE).clip(0) * (_NATS_PER_EXTRA_SECOND * STEPS_PER_NAT)
        gaps = (costs[0] + extra).clip(0, FENCE).astype(np.uint8)
        self._gaps = self._doubled(semiring.of_steps(gaps), _PAUSE_DOUBLINGS)

    def follow(self, words: tuple[WordGraph, ...]) -> Weights:
        first, *others = words
        ended = self._word(first, None, closing=not others)
        for number, word in enumerate(others, start=1):
            ended = self._word(word, self._extended(ended, self._gaps), closing=number == len(others))
        return ended

    def _word(self, word: WordGraph, entered: Weights | None, closing: bool) -> Weights:
        return reduce(self._semiring.either, (self._variant(variant, entered, closing) for variant in word))

    def _variant(self, variant: Variant, entered: Weights | None, closing: bool) -> Weights:
        """With nothing `entered`, the query starts here. Its outer phones take one segment, to count once."""
        either, both, of_nats = self._semiring.either, self._semiring.both, self._semiring.of_nats
        ended = np.full_like(self._gaps[0], self._semiring.never)
        all_skipped = 0.0
        for number, arc in enumerate(variant.arcs, start=1):
            runs = self._phone_runs(arc)
            ready = self._extended(ended, self._gaps[:_GAP_DOUBLINGS]) if number > 1 else ended
            if entered is not None:
                ready = either(ready, both(entered, of_nats(all_skipped)))
            heard = self._then(ready, runs[0], 1)
            if not (closing and number == len(variant.arcs)):
                heard = self._extended(heard, runs)
            if entered is None:
                heard = either(heard, both(runs[0], of_nats(all_skipped)))
            ended = either(heard, both(ended, of_nats(arc.skip))) if number > 1 else heard
            all_skipped += arc.skip
        return both(ended, of_nats(variant.penalty))

    def _phone_runs(self, arc: Arc) -> list[Weights]:
        if arc.labels not in self._known:
            choices = (
                self._semiring.both(
                    self._semiring.of_steps(self._rows[label]), self._semiring.of_nats(penalty)
                )
                for label, penalty in arc.labels
            )
            self._known[arc.labels] = self._doubled(reduce(self._semiring.either, choices), _PHONE_DOUBLINGS)
        return self._known[arc.labels]

    def _doubled(self, single: Weights, count: int) -> list[Weights]:
        """The weights of runs of 1, 2, 4 ... segments of one label."""
        runs = [single]
        for power in range(count - 1):
            runs.append(self._then(runs[-1], runs[-1], 2**power))
        return runs

    def _extended(self, paths: Weights, runs: list[Weights]) -> Weights:
        """The paths, each followed by a run of any length that `runs` can add up to."""
        for power, run in enumerate(runs):
            paths = self._semiring.either(paths, self._then(paths, run, 2**power))
        return paths

    def _then(self, paths: Weights, run: Weights, length: int) -> Weights:
        longer = np.empty_like(paths)
        longer[:length] = self._semiring.never
        self._semiring.both(paths[:-length], run[length:], out=longer[length:])
        return longer
