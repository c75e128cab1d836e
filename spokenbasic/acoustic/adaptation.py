"""Adapts the neural front end to a voice by correcting its output layer, in numpy."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import soxr
from numpy.typing import NDArray

from spokenbasic.acoustic.alignment import align
from spokenbasic.acoustic.framing import log_softmax_costs
from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import SAMPLE_RATE

# Chosen on spoken digits and letters in kitchen noise.
_SPEEDS = (1.0, 0.94, 1.06)
_PHONE_SHARE = 8.0  # against 1 for a gap, which most frames are
_PULL = 0.1
_CONSTANT = 0.3
_STEPS = 25


@dataclass(frozen=True, eq=False)
class Lesson:
    """The frames of one line, at several speeds, with the label that each should have."""

    encoded: Floats
    costs: Floats
    targets: NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Correction:
    centre: Floats
    """The speaker's mean frame, which says nothing about phones."""
    weights: Floats


def lesson_of(samples: Floats, phones: Sequence[int], front_end: NeuralFrontEnd) -> Lesson:
    parts = []
    for speed in _SPEEDS:
        encoded, costs = front_end.encode_with_costs(soxr.resample(samples, SAMPLE_RATE * speed, SAMPLE_RATE))
        targets = np.zeros(len(costs), np.intp)
        for (first, last), phone in zip(align(costs, phones), phones, strict=True):
            targets[first:last] = phone
        parts.append((encoded, costs, targets))
    return Lesson(*map(np.concatenate, zip(*parts, strict=True)))


def fit_correction(lessons: Sequence[Lesson]) -> Correction:
    from spokenbasic.acoustic.regression import fit_softmax  # scipy would slow every start with a profile

    encoded = np.concatenate([lesson.encoded for lesson in lessons])
    scores = -np.concatenate([lesson.costs for lesson in lessons])
    targets = np.concatenate([lesson.targets for lesson in lessons])
    centre, shares = encoded.mean(axis=0), np.where(targets > 0, _PHONE_SHARE, 1.0) / len(_SPEEDS)
    return Correction(centre, fit_softmax(_inputs(encoded, centre), scores, targets, shares, _PULL, _STEPS))


class AdaptedFrontEnd(NeuralFrontEnd):
    def __init__(self, lang: str, correction: Correction) -> None:
        super().__init__(lang)
        self._correction = correction

    @cached_property
    def version(self) -> str:
        return f"{super().version}-{zlib.crc32(self._correction.weights.tobytes()):08x}"

    def frame_costs(self, samples: Floats) -> Floats:
        encoded, costs = self.encode_with_costs(samples)
        return log_softmax_costs(_inputs(encoded, self._correction.centre) @ self._correction.weights - costs)


def _inputs(encoded: Floats, centre: Floats) -> Floats:
    centred = encoded - centre
    directions = centred / (np.linalg.norm(centred, axis=1, keepdims=True) + 1e-6)
    return np.column_stack([directions, np.full(len(encoded), _CONSTANT, np.float32)])
