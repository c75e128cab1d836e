"""What is kept of a recording: its segments' costs and times, about 3 MB an hour for each model."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spokenbasic.acoustic.framing import FRAME_SAMPLES, GAP_PRIOR
from spokenbasic.acoustic.segments import Floats, FrontEnd, Seconds, Segments
from spokenbasic.audio import SAMPLE_RATE, Samples

STEPS_PER_NAT = 8
FENCE = 255
"""The cost of every label in the segment that closes a track, so that no match runs into the next."""

# Whole frames, so that neighbouring pieces cut the audio into frames at the same places.
_PIECE = 340 * FRAME_SAMPLES
_CONTEXT = 32 * FRAME_SAMPLES


@dataclass(frozen=True, eq=False)
class Track:
    costs: NDArray[np.uint8]
    """Labels by segments, in steps. The last segment is the fence."""
    starts: NDArray[np.uint32]
    """In milliseconds. The fence starts where the recording ends."""

    def to_bytes(self) -> bytes:
        return self.starts.astype("<u4").tobytes() + self.costs.tobytes()

    @staticmethod
    def from_bytes(data: bytes, labels: int) -> "Track":
        count = len(data) // (4 + labels)
        return Track(np.ndarray((labels, count), np.uint8, data, 4 * count), np.ndarray(count, "<u4", data))


def listen(blocks: Iterable[Samples], front_ends: Sequence[FrontEnd]) -> list[Track]:
    """A track by each front end. It reads a recording of any length once, holding a few seconds at a time."""
    heard: list[list[Track]] = [[] for _ in front_ends]
    end = 0.0
    for samples, offset, first, last in _pieces(blocks):
        begin, end = (offset + first) / SAMPLE_RATE, (offset + last) / SAMPLE_RATE
        for front_end, parts in zip(front_ends, heard, strict=True):
            parts.append(_part(front_end.segments(samples), offset / SAMPLE_RATE, begin, end))
    return [_fenced(parts, len(each.labels), end) for each, parts in zip(front_ends, heard, strict=True)]


def _part(segments: Segments, offset: Seconds, begin: Seconds, end: Seconds) -> Track:
    times = segments.starts.astype(np.float64) + offset
    # A segment across a cut is kept on both sides; the half millisecond allows for rounding.
    own = (times + segments.durations > begin + 5e-4) & (times < end - 5e-4)
    return Track(_steps(segments.costs[own]), np.rint(1000 * np.maximum(times[own], begin)).astype(np.uint32))


def _fenced(parts: list[Track], labels: int, end: Seconds) -> Track:
    parts = [*parts, Track(np.full((labels, 1), FENCE, np.uint8), np.array([round(1000 * end)], np.uint32))]
    costs = np.concatenate([part.costs for part in parts], axis=1)
    return Track(np.ascontiguousarray(costs), np.concatenate([part.starts for part in parts]))


def _steps(costs: Floats) -> NDArray[np.uint8]:
    nats = costs.T.copy()
    # No grammar checks the phones that the prior lets in; without it F is a point higher on training speech.
    nats[0] -= GAP_PRIOR
    return np.rint((nats - nats.min(axis=0)) * STEPS_PER_NAT).clip(0, FENCE - 1).astype(np.uint8)


def _pieces(blocks: Iterable[Samples]) -> Iterator[tuple[Samples, int, int, int]]:
    """Samples, their offset in the recording, and the range of them that is not mere context."""
    held, offset, first = np.zeros(0, np.float32), 0, 0
    for block in blocks:
        held = np.concatenate([held, block])
        while len(held) >= first + _PIECE + 2 * _CONTEXT:
            last = first + _PIECE
            yield held[: last + _CONTEXT], offset, first, last
            held, offset, first = held[last - _CONTEXT :], offset + last - _CONTEXT, _CONTEXT
    if len(held):
        yield held, offset, first, len(held)
