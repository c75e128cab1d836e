"""The one form that sound takes inside the program, and how its level is measured."""

import numpy as np
from numpy.typing import NDArray

from spokenbasic.errors import SpokenBasicError

Samples = NDArray[np.float32]
"""One channel at `SAMPLE_RATE`, with full scale at 1."""
NO_SAMPLES: Samples = np.zeros(0, np.float32)

SAMPLE_RATE = 16_000
FRAME_SECONDS = 0.02
FRAME = round(FRAME_SECONDS * SAMPLE_RATE)

SILENCE_DB = -140.0
"""The level given to digital silence: about one step of 24-bit audio."""

# Hum and rumble lie below this band, and telephone speech has nothing above it.
_SPEECH_BAND = slice(round(200 * FRAME_SECONDS), round(4000 * FRAME_SECONDS))
_WINDOW = np.hanning(FRAME)
_WINDOW /= np.sqrt(np.sum(_WINDOW**2) * FRAME / 2)


class AudioError(SpokenBasicError):
    """Audio cannot be read, written or used."""


def split_frames(samples: Samples) -> Samples:
    """The whole frames of the samples, one a row."""
    return samples[: len(samples) // FRAME * FRAME].reshape(-1, FRAME)


def speech_band_power(frames: Samples) -> NDArray[np.float64]:
    """Each frame's mean power between 200 and 4000 Hz."""
    centred = frames - frames.mean(axis=1, keepdims=True)
    spectrum = np.fft.rfft(centred * _WINDOW)[:, _SPEECH_BAND]
    return np.sum(spectrum.real**2 + spectrum.imag**2, axis=1)


def decibels(power: NDArray[np.float64]) -> NDArray[np.float64]:
    """Power in dB relative to full scale."""
    return 10 * np.log10(np.maximum(power, 10 ** (SILENCE_DB / 10)))
