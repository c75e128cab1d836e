"""Short-time spectra, long enough to part the harmonics of a note or a voice."""

import numpy as np
from numpy.typing import NDArray

from spokenbasic.audio.samples import SAMPLE_RATE, Samples

SIZE, HOP = 1024, 256
BINS = SIZE // 2 + 1
HERTZ = np.fft.rfftfreq(SIZE, 1 / SAMPLE_RATE)

Spectrum = NDArray[np.complexfloating]
Powers = NDArray[np.floating]

_WINDOW = np.hanning(SIZE + 1)[:-1]
_OVERLAP_GAIN = np.sum(_WINDOW**2) / HOP


def hops(seconds: float) -> int:
    return round(seconds * SAMPLE_RATE / HOP)


def spectrum_of(frames: Samples) -> Spectrum:
    return np.fft.rfft(frames * _WINDOW)


def spectra_of(samples: Samples) -> Spectrum:
    return spectrum_of(np.lib.stride_tricks.sliding_window_view(samples, SIZE)[::HOP])


def frame_of(spectrum: Spectrum) -> Powers:
    """Such frames, added a hop apart, give the samples back."""
    return np.fft.irfft(spectrum) * _WINDOW / _OVERLAP_GAIN


def power_of(spectrum: Spectrum) -> Powers:
    return spectrum.real**2 + spectrum.imag**2


def smoothed(powers: Powers, bins: int) -> Powers:
    return np.convolve(powers, np.full(bins, 1 / bins), "same")
