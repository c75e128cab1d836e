"""Many recordings end to end, so that a query costs the same however they are divided into files."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spokenbasic.acoustic.segments import Seconds
from spokenbasic.retrieval.tracks import Track

Indices = NDArray[np.intp]

# The network marks a phone late in its sound. These are the medians by which a word outlasts its
# marks, against PocketSphinx's forced alignment of read speech.
LEAD: Seconds = 0.11
TAIL: Seconds = 0.02


class Match(NamedTuple):
    """The first and last segment of a stretch of the archive."""

    first: int
    last: int
    score: float


@dataclass(frozen=True)
class Hit:
    audio: str
    start: Seconds
    end: Seconds
    score: float
    """From 0 to 1; higher is better."""
    utterance: int | None = None
    """Its number, if the recording is a clip of a session."""
    line: str | None = None
    """That utterance's line after any correction. None if it was rejected."""


class Archive:
    def __init__(self, tracks: Mapping[str, Track]) -> None:
        self.names = tuple(tracks)
        self.costs = np.concatenate([track.costs for track in tracks.values()], axis=1)
        self.starts = np.concatenate([track.starts for track in tracks.values()])
        self.fences = np.cumsum([len(track.starts) for track in tracks.values()]) - 1
        self.openings = np.append(0, self.fences[:-1] + 1)

    def __len__(self) -> int:
        return len(self.starts)

    @property
    def seconds(self) -> Seconds:
        return float(self.starts[self.fences].sum()) / 1000

    @cached_property
    def durations(self) -> NDArray[np.float32]:
        """Of each segment, in seconds."""
        steps = np.diff(self.starts, append=self.starts[-1:])
        steps[self.fences] = 0
        return (steps / 1000).astype(np.float32)

    @cached_property
    def moments(self) -> NDArray[np.int64]:
        """When each segment starts, in milliseconds on a clock that gives each recording its own range."""
        origins = np.arange(len(self.names), dtype=np.int64) << 33
        return origins.repeat(self.fences + 1 - self.openings) + self.starts

    def hit(self, match: Match) -> Hit:
        recording = int(self.fences.searchsorted((match.first + match.last) // 2))
        opening, fence = self.openings[recording], self.fences[recording]
        start, end, length = (
            self.starts[[max(match.first, opening), min(match.last + 1, fence), fence]] / 1000
        )
        return Hit(
            self.names[recording], float(max(start - LEAD, 0)), float(min(end + TAIL, length)), match.score
        )


def valleys(costs: NDArray) -> Indices:
    """The places that cost no more than the next and less than the one before."""
    low = np.ones(len(costs), bool)
    low[1:] &= costs[1:] < costs[:-1]
    low[:-1] &= costs[:-1] <= costs[1:]
    return np.flatnonzero(low)


def without_overlaps(matches: Iterable[Match], segments: int) -> Iterator[Match]:
    """Of matches in order of merit, those that share less than a third of their segments with better ones."""
    taken = bytearray(segments)
    for match in matches:
        first, end = match.first, match.last + 1
        if 3 * taken.count(1, first, end) < end - first:
            taken[first:end] = b"\1" * (end - first)
            yield match
