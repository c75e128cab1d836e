"""Adapts the neural front end to a voice by correcting its scores, in numpy.

The correction is kernel logistic regression on the encoder's frames. It acts on frames like those that the
speaker gave and fades away from them, which spares sounds that the speaker did not read.
"""

import weakref
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np
import soxr
from numpy.typing import NDArray

from spokenbasic.acoustic.alignment import align
from spokenbasic.acoustic.framing import log_softmax_costs
from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import SAMPLE_RATE

# Chosen on spoken digits and BASIC lines in kitchen noise.
_SPEEDS = (1.0, 0.94, 1.06)
_PHONE_SHARE = 12.0  # against 1 for a gap, which most frames are
_LANDMARKS = 600
_DOUBTFUL_GAP = 0.1  # nats
_SURE_GAPS_A_ROW = 8  # they are most frames and teach little, so one stands for this many
_SHARPNESS = 1.0
_RIDGE = 0.05
_PULL = 0.1
_STEPS = 20
_STRENGTH = 0.75
"""Of the correction that best fits the lines that were read."""


class RecallingFrontEnd(NeuralFrontEnd):
    """Enrolling checks, learns and tries each line. This encodes its samples, which must not change, once."""

    _recalled: ClassVar[dict[object, tuple[Floats, Floats]]] = {}

    def encode_with_costs(self, samples: Floats) -> tuple[Floats, Floats]:
        key = (id(samples), self.model, self.lang)
        if key not in self._recalled:
            self._recalled[key] = super().encode_with_costs(samples)
            weakref.finalize(samples, self._recalled.pop, key)
        return self._recalled[key]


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
    landmarks: Floats
    """Some of the speaker's frames, as directions from the centre."""
    weights: Floats
    """Landmarks by labels."""


def lesson_of(samples: Floats, phones: Sequence[int], front_end: NeuralFrontEnd) -> Lesson:
    parts = []
    for speed in _SPEEDS:
        played = samples if speed == 1 else soxr.resample(samples, SAMPLE_RATE * speed, SAMPLE_RATE)
        encoded, costs = front_end.encode_with_costs(played)
        targets = np.zeros(len(costs), np.intp)
        for (first, last), phone in zip(align(costs, phones), phones, strict=True):
            targets[first:last] = phone
        parts.append((encoded, costs, targets))
    return Lesson(*map(np.concatenate, zip(*parts, strict=True)))


def fit_correction(lessons: Sequence[Lesson]) -> Correction:
    from spokenbasic.acoustic.regression import fit_softmax  # scipy would slow every start with a profile

    encoded = np.concatenate([lesson.encoded for lesson in lessons])
    costs = np.concatenate([lesson.costs for lesson in lessons])
    targets = np.concatenate([lesson.targets for lesson in lessons])
    centre = encoded.mean(axis=0)
    is_telling = (targets > 0) | (costs[:, 0] > _DOUBTFUL_GAP)
    telling = np.flatnonzero(is_telling)
    landmarks = _directions(encoded[np.random.default_rng(0).permutation(telling)[:_LANDMARKS]], centre)
    rows = np.concatenate([telling, np.flatnonzero(~is_telling)[::_SURE_GAPS_A_ROW]])
    # Nyström's method: in these coordinates the kernel is about a plain dot product.
    values, vectors = np.linalg.eigh(_likeness(landmarks, landmarks))
    whitening = vectors / np.sqrt(values + _RIDGE)
    shares = np.select([targets > 0, is_telling], [_PHONE_SHARE, 1.0], _SURE_GAPS_A_ROW)[rows] / len(_SPEEDS)
    inputs = _likeness(_directions(encoded[rows], centre), landmarks) @ whitening
    weights = fit_softmax(inputs, -costs[rows], targets[rows], shares, _PULL, _STEPS)
    return Correction(centre, landmarks, _STRENGTH * whitening @ weights)


class AdaptedFrontEnd(NeuralFrontEnd):
    def __init__(self, base: NeuralFrontEnd, correction: Correction) -> None:
        super().__init__(base.lang, base.model)
        self._base, self._correction = base, correction

    @cached_property
    def version(self) -> str:
        return f"{super().version}-{zlib.crc32(self._correction.weights.tobytes()):08x}"

    def encode_with_costs(self, samples: Floats) -> tuple[Floats, Floats]:
        encoded, costs = self._base.encode_with_costs(samples)
        correction = self._correction
        likeness = _likeness(_directions(encoded, correction.centre), correction.landmarks)
        return encoded, log_softmax_costs(likeness @ correction.weights - costs)


def _directions(encoded: Floats, centre: Floats) -> Floats:
    centred = encoded - centre
    return centred / (np.linalg.norm(centred, axis=1, keepdims=True) + 1e-6)


def _likeness(directions: Floats, landmarks: Floats) -> Floats:
    return np.exp(_SHARPNESS * (directions @ landmarks.T - 1))
