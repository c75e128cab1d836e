"""The labelled segment sequence that every front end gives to the search."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

Seconds = float
Floats = NDArray[np.float32]

GAP = "_"
"""Label 0 of every front end: no phone starts here (the CTC blank, or silence)."""
_MAX_EXPONENT = 50.0


@dataclass(frozen=True)
class Segment:
    """One segment as the 1976 paper prints it."""

    start: Seconds
    duration: Seconds
    first: str
    second: str
    ratio: float
    """Likelihood of the second candidate over the first: 0 is sure, 1 is a toss-up."""
    amplitude: float


@dataclass(frozen=True, eq=False)
class Segments:
    """An utterance's segments in time order, stored by column."""

    labels: tuple[str, ...]
    costs: Floats
    """Segments by labels, in nats above the segment's best label."""
    starts: Floats
    durations: Floats
    amplitudes: Floats
    """RMS of the samples, with full scale at 1."""
    encoded: Floats | None = field(default=None, kw_only=True)
    """The neural encoder's frames, for the decoder's second pass."""

    def __len__(self) -> int:
        return len(self.costs)

    def __getitem__(self, index: int) -> Segment:
        costs = self.costs[index]
        first, second = np.argsort(costs, kind="stable")[:2]
        return Segment(
            start=float(self.starts[index]),
            duration=float(self.durations[index]),
            first=self.labels[first],
            second=self.labels[second],
            ratio=float(np.exp(costs[first] - costs[second])),
            amplitude=float(self.amplitudes[index]),
        )

    def __iter__(self) -> Iterator[Segment]:
        return (self[index] for index in range(len(self)))

    def doubts(self) -> Floats:
        """For each segment, the cost that the front end itself expects of the true label."""
        weights = np.exp(-self.costs)
        return (weights * np.minimum(self.costs, _MAX_EXPONENT)).sum(axis=1) / weights.sum(axis=1)

    def best_phones(self, first: int = 0, last: int | None = None) -> tuple[str, ...]:
        """The free phone loop's reading: first candidates, without repeats and gaps."""
        best = self.costs[first:last].argmin(axis=1)
        changes = np.diff(best, prepend=0) != 0
        return tuple(self.labels[label] for label in best[changes & (best != 0)])


class FrontEnd(Protocol):
    """Turns 16 kHz mono samples into segments."""

    @property
    def labels(self) -> tuple[str, ...]:
        """The labels of the cost columns; the first is `GAP`."""

    @property
    def version(self) -> str:
        """Changes whenever the same samples would give other segments."""

    def segments(self, samples: Floats) -> Segments: ...
