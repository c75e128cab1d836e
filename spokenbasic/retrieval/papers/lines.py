"""Line detection on a plane of frames: section 4 of Ohno and Akiba.

A phone that was dropped or inserted leaves the time that the term takes unchanged, so with estimated
durations the term still shows as a straight line.
"""

from collections.abc import Iterator
from functools import lru_cache, reduce

import numpy as np

from spokenbasic.acoustic.segments import Floats
from spokenbasic.retrieval.archive import Indices, valleys
from spokenbasic.retrieval.papers.continuous_dp import Stretch
from spokenbasic.retrieval.papers.distances import DistanceMatrix

SLOPES = np.linspace(0.7, 1.3, 13)
SOFTNESS = 0.2
"""The paper's alpha: the share of its duration by which a unit's boundaries may move."""
STANDARD_PHONES = 10
"""The paper's five syllables."""
PENALTY_SMOOTHING = 0
"""The paper's beta."""


def line_detection(matrix: DistanceMatrix) -> Iterator[Stretch]:
    """Nearest first."""
    columns = _frame_units(matrix.archive.durations)
    # Every unit gets a frame, however finely the scheme divides a phone.
    rows = np.sort(np.append(_frame_units(matrix.query.durations), _frameless(matrix.query.durations)))
    totals = np.zeros((len(SLOPES), len(columns)), np.float32)
    for frame, row in enumerate(_soft_rows(matrix, rows, columns)):
        for total, shift in zip(totals, np.rint(frame * SLOPES).astype(int), strict=True):
            total += row[shift : shift + len(columns)]
    distances = totals.min(axis=0) * length_penalty(int(matrix.query.owners.max()) + 1)
    starts = valleys(distances)
    for start in starts[distances[starts].argsort(kind="stable")]:
        end = start + round((len(rows) - 1) * SLOPES[totals[:, start].argmin()])
        yield columns[start], columns[min(end, len(columns) - 1)], distances[start]


def length_penalty(phones: int) -> float:
    """Equation 11: short terms turn up by chance, and long ones stray from a line."""
    return (STANDARD_PHONES + PENALTY_SMOOTHING) / (phones + PENALTY_SMOOTHING)


def _soft_rows(matrix: DistanceMatrix, rows: Indices, columns: Indices) -> Iterator[Floats]:
    """Equation 10: a frame near a boundary takes the nearer unit, and every unit weighs the same."""
    padded = np.pad(columns, (0, 2 * len(rows)), mode="edge")
    lengths = np.bincount(rows)

    @lru_cache(maxsize=4)
    def by_frame(unit: int) -> Floats:
        return matrix.row(unit)[padded]

    for frame, unit in enumerate(rows):
        reach = int(np.ceil(SOFTNESS * lengths[unit]))
        near = np.unique(rows[max(0, frame - reach) : frame + reach + 1])
        yield reduce(np.minimum, map(by_frame, near)) / np.float32(lengths[unit] * len(lengths))


def _frame_units(durations: Floats) -> Indices:
    """The unit that each frame lies in."""
    edges = np.rint(durations.cumsum(dtype=np.float64)).astype(np.intp)
    return np.arange(len(durations)).repeat(np.diff(edges, prepend=0))


def _frameless(durations: Floats) -> Indices:
    return np.setdiff1d(np.arange(len(durations)), _frame_units(durations))
