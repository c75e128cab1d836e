"""Forced alignment: where in an utterance each of its known phones is."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from spokenbasic.acoustic.segments import Floats
from spokenbasic.errors import SpokenBasicError


class AlignmentError(SpokenBasicError):
    """The frames are too few for the phones."""


def align(frame_costs: Floats, labels: Sequence[int] | NDArray[np.integer]) -> NDArray[np.intp]:
    """The first frame of each phone and the frame after its last, on the cheapest CTC path.

    `frame_costs` is frames by labels with the gap in column 0, and `labels` are columns. A CTC network
    marks a phone with a frame or two, so most frames are in no span; `widen` shares those out.
    """
    columns = np.zeros(2 * len(labels) + 1, np.intp)  # gap, phone, gap, phone, ... gap
    columns[1::2] = labels
    states = _cheapest_states(frame_costs[:, columns].astype(np.float64), columns)
    phones = np.arange(1, len(columns), 2)
    return np.stack([np.searchsorted(states, phones), np.searchsorted(states, phones, "right")], axis=1)


def widen(spans: NDArray[np.intp], frames: int, most: int = 4) -> NDArray[np.intp]:
    """Each phone also takes its half of the gaps beside it, but at most `most` frames on a side."""
    middles = (spans[:-1, 1] + spans[1:, 0] + 1) // 2
    firsts = np.maximum(np.append(0, middles), spans[:, 0] - most)
    return np.stack([firsts, np.minimum(np.append(middles, frames), spans[:, 1] + most)], axis=1)


def _cheapest_states(costs: NDArray[np.float64], columns: NDArray[np.intp]) -> NDArray[np.intp]:
    # A gap may be passed over only between two different phones.
    leap = np.where(columns[2:] != columns[:-2], 0.0, np.inf)
    totals = np.full(len(columns), np.inf)
    totals[0] = 0.0
    ways = np.full((3, len(columns)), np.inf)
    steps = np.empty(costs.shape, np.int8)
    for frame, row in enumerate(costs):
        ways[0], ways[1, 1:], ways[2, 2:] = totals, totals[:-1], totals[:-2] + leap
        steps[frame] = ways.argmin(axis=0)
        totals = ways.min(axis=0) + row
    state = len(columns) - 1 - int(totals[::-1][:2].argmin())
    if not np.isfinite(totals[state]):
        raise AlignmentError(f"{len(columns) // 2} phones do not fit in {len(costs)} frames")
    states = np.empty(len(costs), np.intp)
    for frame in range(len(costs) - 1, -1, -1):
        states[frame] = state
        state -= steps.item(frame, state)
    return states
