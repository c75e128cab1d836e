"""A stream at another rate to 16 kHz, by soxr."""

from fractions import Fraction
from math import ceil

import numpy as np
import soxr

from spokenbasic.audio.samples import SAMPLE_RATE, Samples

_FILTER_SECONDS = 0.008
"""How far soxr's filter reaches to each side, from 16 kHz or more."""
_LONGEST_STEP_SECONDS = 0.02


class PromptResampler:
    """soxr's stream holds back up to 40 ms. This resamples each block whole, with a margin on each side."""

    def __init__(self, rate: float) -> None:
        self._rate, self._ratio = rate, Fraction(rate) / SAMPLE_RATE
        self._step = _step_at(rate)
        self._margin = ceil(_FILTER_SECONDS * rate / self._step) * self._step
        self._held: Samples = np.zeros(self._margin, np.float32)

    def resample_chunk(self, block: Samples, last: bool = False) -> Samples:
        margin, held = self._margin, np.concatenate([self._held, block])
        count = len(held) - margin if last else max(0, len(held) - 2 * margin) // self._step * self._step
        self._held = held[count:]
        resampled = soxr.resample(held, self._rate, SAMPLE_RATE)
        return resampled[margin // self._ratio : None if last else (margin + count) // self._ratio]


def resampler_for(rate: float, is_live: bool) -> "PromptResampler | soxr.ResampleStream":
    if is_live and rate > SAMPLE_RATE and _step_at(rate) <= _LONGEST_STEP_SECONDS * rate:
        return PromptResampler(rate)
    return soxr.ResampleStream(rate, SAMPLE_RATE, 1, dtype="float32")


def _step_at(rate: float) -> int:
    """Blocks are cut only where a sample falls at both rates, which is once in this many."""
    return (Fraction(rate) / SAMPLE_RATE).numerator
