"""Continuous DP: equation 1 of Iwata and others, a query unit at a time over the whole archive.

`totals` is the paper's G, a row of `DistanceMatrix` its D, and `unit` its tau.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spokenbasic.acoustic.segments import Floats
from spokenbasic.retrieval.archive import valleys
from spokenbasic.retrieval.papers.distances import DistanceMatrix

Stretch = tuple[int, int, float]
"""The first and last of the archive's units, and their distance from the query."""

_WEIGHT = 3  # of each query unit, on every kind of step


class _Alignments(NamedTuple):
    """The best path to each of the archive's units."""

    totals: Floats
    lengths: NDArray[np.int16]

    def stepped(self, units: int, added: Floats) -> "_Alignments":
        # Before the query's first unit there is no path yet, so none can run off the archive's start.
        before = np.inf if self.lengths.any() else 0
        return _Alignments(
            _shifted(self.totals, units, before) + added, _shifted(self.lengths, units, 0) + units
        )

    def or_better(self, other: "_Alignments") -> "_Alignments":
        better = other.totals < self.totals
        return _Alignments(
            np.minimum(self.totals, other.totals), np.where(better, other.lengths, self.lengths)
        )


def continuous_dp(matrix: DistanceMatrix) -> Iterator[Stretch]:
    """Nearest first."""
    size = len(matrix.archive)
    paths = earlier = _Alignments(np.zeros(size, np.float32), np.zeros(size, np.int16))
    previous_row = None
    for unit in range(len(matrix.query)):
        row = matrix.row(unit)
        best = paths.stepped(1, _WEIGHT * row)
        best = best.or_better(paths.stepped(2, (_WEIGHT - 1) * _shifted(row, 1, np.inf) + row))
        if previous_row is not None:
            best = best.or_better(earlier.stepped(1, _WEIGHT * (previous_row + row)))
        earlier, paths, previous_row = paths, best, row
    distances = paths.totals / (_WEIGHT * len(matrix.query))
    lasts = valleys(distances)
    for last in lasts[distances[lasts].argsort(kind="stable")]:
        if np.isfinite(distances[last]):
            yield last + 1 - int(paths.lengths[last]), last, distances[last]


def _shifted(values: NDArray, places: int, filling: float) -> NDArray:
    return np.concatenate([np.full(places, filling, values.dtype), values])[: len(values)]
