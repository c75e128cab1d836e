"""The sorted distance index: section 3 of Ohno and Akiba. Hits come in order, with no threshold.

Each unit has a stack of the archive's places, nearest first. A place taken from a query unit's stack
names one line of slope 1. No line still unnamed can be nearer than the sum of the stacks' tops, so the
named lines under that sum are final.
"""

from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from spokenbasic.acoustic.segments import Floats
from spokenbasic.retrieval.archive import Indices
from spokenbasic.retrieval.papers.continuous_dp import Stretch
from spokenbasic.retrieval.papers.distances import DistanceMatrix

_FIRST_DEPTH = 64
_KEPT_PLACES = 2**24  # 200 MB of stacks


class _Stack(NamedTuple):
    distances: Floats
    """By place."""
    places: Indices
    """Nearest first."""


class SortedIndex:
    """For one archive, scheme and distance. A stack is sorted when a query first needs it."""

    def __init__(self) -> None:
        self._stacks: dict[tuple[int, ...], _Stack] = {}

    def search(self, matrix: DistanceMatrix) -> Iterator[Stretch]:
        stacks = [self._stack(matrix, unit) for unit in range(len(matrix.query))]
        size = len(matrix.archive)
        unnamed = np.ones(max(size - len(stacks) + 1, 0), bool)
        starts, totals = np.zeros(0, np.intp), np.zeros(0, np.float32)
        depth = 0
        while depth < size:
            popped = slice(depth, depth := 2 * depth + _FIRST_DEPTH)
            new = _newly_named([stack.places[popped] - unit for unit, stack in enumerate(stacks)], unnamed)
            along = (stack.distances[new + unit] for unit, stack in enumerate(stacks))
            starts, totals = np.append(starts, new), np.append(totals, reduce(np.add, along))
            bound = sum(stack.distances[stack.places[depth]] for stack in stacks) if depth < size else np.inf
            final = np.flatnonzero(totals <= bound)
            for line in final[totals[final].argsort(kind="stable")]:
                yield starts[line], starts[line] + len(stacks) - 1, totals[line] / len(stacks)
            starts, totals = np.delete(starts, final), np.delete(totals, final)

    def _stack(self, matrix: DistanceMatrix, unit: int) -> _Stack:
        key = matrix.key(unit)
        if key not in self._stacks:
            if len(self._stacks) * len(matrix.archive) > _KEPT_PLACES:
                del self._stacks[next(iter(self._stacks))]
            distances = matrix.row(unit)
            self._stacks[key] = _Stack(distances, distances.argsort())
        return self._stacks[key]


def _newly_named(votes: list[Indices], unnamed: np.ndarray) -> Indices:
    starts = np.concatenate(votes)
    starts = starts[(starts >= 0) & (starts < len(unnamed))]
    starts = np.unique(starts[unnamed[starts]])
    unnamed[starts] = False
    return starts
