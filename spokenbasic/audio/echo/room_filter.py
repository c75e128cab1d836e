"""Learns the way from loudspeaker to microphone, as a partitioned Kalman filter in the frequency domain.

Its steps shrink by themselves while somebody else speaks, so it needs no detector for that.
"""

import numpy as np
from numpy.typing import NDArray

from spokenbasic.audio.echo.spectra import Powers, Spectrum, power_of, smoothed
from spokenbasic.audio.samples import Samples

BLOCK = 1024
_PARTS = 9
LEAD = BLOCK
"""How much of the response comes before its peak, which may be a reflection."""
SPAN = (_PARTS + 1) * BLOCK
"""How much of what was played goes into one block of its echo."""

# Chosen for the least echo left in the even-numbered rooms. Halving or doubling one costs about 1 dB.
_FIRST_DOUBTS = 0.4 ** np.abs(np.arange(_PARTS) - LEAD // BLOCK)
_WANDER = 1e-3
_LEAST_WANDERING = 0.01
_STEP = 1.8
_LEARNED_SHARE = 0.55
_NOISE_BINS = 15
_NOISE_KEPT = 0.3
_LEAST_NOISE_IN_ECHO = 0.01
_STEADINESS = 30  # keeps a block with little echo from moving the clock
_RADIANS = np.linspace(0, np.pi, BLOCK + 1)
_TINY = 1e-12


class RoomFilter:
    def __init__(self, gain: float) -> None:
        """`gain` is about the power of the echo over that of what is played."""
        self._first_doubts = gain * _FIRST_DOUBTS[:, None]
        self._doubts = np.tile(self._first_doubts, BLOCK + 1)
        self._weights: Spectrum = np.zeros((_PARTS, BLOCK + 1), complex)
        self._noise: Powers = np.zeros(BLOCK + 1)

    @property
    def response(self) -> NDArray[np.floating]:
        return np.fft.irfft(self._weights)[:, :BLOCK].ravel()

    def step(self, played: Samples, fraction: float, heard: Samples) -> tuple[Samples, float]:
        """A block without the echo of `played`, which is delayed by a fraction of a sample.

        Also gives how many samples later than expected the echo came.
        """
        frames = np.lib.stride_tricks.sliding_window_view(played, 2 * BLOCK)[::-BLOCK]
        inputs = np.fft.rfft(frames) * np.exp(-1j * _RADIANS * fraction)
        echo = np.fft.irfft((inputs * self._weights).sum(axis=0))[BLOCK:]
        error, expected = np.fft.rfft(np.pad([heard - echo, echo], ((0, 0), (BLOCK, 0))))
        self._noise = _NOISE_KEPT * self._noise + (1 - _NOISE_KEPT) * smoothed(power_of(error), _NOISE_BINS)
        self._learn(inputs, error)
        return (heard - echo).astype(np.float32), self._lateness(error, expected)

    def _learn(self, inputs: Spectrum, error: Spectrum) -> None:
        unknown = self._doubts * power_of(inputs)
        variance = unknown.sum(axis=0) + 2 * self._noise + _TINY
        change = np.fft.irfft(self._doubts * inputs.conj() * error / variance)[:, :BLOCK]
        self._weights += _STEP * np.fft.rfft(change, 2 * BLOCK)
        self._doubts *= 1 - _LEARNED_SHARE * unknown / variance
        self._doubts += _WANDER * (power_of(self._weights) + _LEAST_WANDERING * self._first_doubts)

    def _lateness(self, error: Spectrum, expected: Spectrum) -> float:
        slope = -1j * _RADIANS * expected
        trust = 1 / (self._noise + _LEAST_NOISE_IN_ECHO * power_of(expected) + _TINY)
        return float(trust @ (slope.conj() * error).real / (trust @ power_of(slope) + _STEADINESS))
