"""Samples to sections: a vector every 10 ms, of one of three kinds."""

from collections.abc import Callable, Iterable
from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import SAMPLE_RATE

SECTION_SAMPLES = 160
SECTION_SECONDS = SECTION_SAMPLES / SAMPLE_RATE
CHANNEL_CENTRES = 210 * 2 ** (np.arange(20) / 4)
"""In Hz, a quarter of an octave apart."""

# The analysis of Tsuge, Fukada, Singer and Paliwal, Table 2.
_WINDOW_SAMPLES = 320
_PRE_EMPHASIS = 0.98
_MEL_BANDS = 16
_CEPSTRA = 12
_SUBBANDS = 6
_GAMMA = 0.5

_FFT_SIZE = 512
_FREQUENCIES = np.fft.rfftfreq(_FFT_SIZE, 1 / SAMPLE_RATE)
_LEAST_POWER = 1e-12
_CHANNEL_RANGE = 1e-3  # of the section's mean power: deeper troughs show the room, not the voice


def power_spectra(samples: Floats) -> Floats:
    """Sections by frequencies, scaled to the utterance's peak so that its level does not matter."""
    sections = max(1, len(samples) // SECTION_SAMPLES)
    padded = np.pad(samples, ((_WINDOW_SAMPLES - SECTION_SAMPLES) // 2 + 1, _WINDOW_SAMPLES))
    emphasised = (padded[1:] - _PRE_EMPHASIS * padded[:-1]) / max(float(np.abs(padded).max()), 1e-9)
    windows = sliding_window_view(emphasised, _WINDOW_SAMPLES)[::SECTION_SAMPLES][:sections]
    spectra = np.fft.rfft(windows * np.hamming(_WINDOW_SAMPLES).astype(np.float32), _FFT_SIZE)
    return (spectra.real**2 + spectra.imag**2 + _LEAST_POWER).astype(np.float32)


def envelope(spectra: Floats) -> Floats:
    """The size of each section of the filter bank, in dB."""
    return 10 * np.log10((spectra @ _quarter_octave_filters()).sum(axis=1))


def filter_bank(spectra: Floats) -> Floats:
    """The 20 channels' log powers, relative to the section's mean power."""
    channels = spectra @ _quarter_octave_filters()
    return np.log(channels / channels.mean(axis=1, keepdims=True) + _CHANNEL_RANGE)


def cepstra(spectra: Floats) -> Floats:
    """Twelve mel-frequency cepstral coefficients, and log power relative to the loudest section."""
    cosines = np.cos(np.pi / _MEL_BANDS * np.outer(np.arange(_MEL_BANDS) + 0.5, np.arange(1, _CEPSTRA + 1)))
    coefficients = np.log(spectra @ _mel_filters()) @ (cosines * (2 / _MEL_BANDS) ** 0.5)
    power = np.log(spectra.sum(axis=1))
    return np.column_stack([coefficients, power - power.max()]).astype(np.float32)


def subband_centroids(spectra: Floats) -> Floats:
    """The centre of gravity of each of six equal bands, in kHz."""
    firsts = np.searchsorted(_FREQUENCIES, np.arange(_SUBBANDS) * SAMPLE_RATE / 2 / _SUBBANDS)
    weights = spectra**_GAMMA
    moments = np.add.reduceat(weights * (_FREQUENCIES / 1000), firsts, axis=1)
    return (moments / np.add.reduceat(weights, firsts, axis=1)).astype(np.float32)


def deltas(values: Floats) -> Floats:
    """Regression slopes over five sections."""
    padded = np.pad(values, ((2, 2), (0, 0)), "edge")
    return ((padded[3:-1] - padded[1:-3] + 2 * (padded[4:] - padded[:-4])) / 10).astype(np.float32)


def _with_deltas(*parts: Floats) -> Floats:
    values = np.hstack(parts)
    return np.hstack([values, deltas(values)])


FEATURES: dict[str, Callable[[Floats], Floats]] = {
    "filterbank": filter_bank,
    "mfcc": lambda spectra: _with_deltas(cepstra(spectra)),
    "centroids": lambda spectra: _with_deltas(cepstra(spectra), subband_centroids(spectra)),
}
"""From power spectra to sections of 20, 26 and 38 numbers."""


def sections_of(recordings: Iterable[Floats], features: str) -> Floats:
    """The sections of all the recordings in a row."""
    return np.concatenate([FEATURES[features](power_spectra(samples)) for samples in recordings])


@cache
def _quarter_octave_filters() -> Floats:
    """The power responses of fourth-order Butterworth band-pass filters, frequencies by channels."""
    relative = np.maximum(_FREQUENCIES, 1)[:, None] / CHANNEL_CENTRES
    detuning = (relative - 1 / relative) / (2 ** (1 / 8) - 2 ** (-1 / 8))
    return (1 / (1 + detuning**4)).astype(np.float32)


@cache
def _mel_filters() -> Floats:
    mels = np.log1p(_FREQUENCIES / 700)
    places = mels[:, None] / mels[-1] * (_MEL_BANDS + 1)
    return np.maximum(0, 1 - np.abs(places - np.arange(1, _MEL_BANDS + 1))).astype(np.float32)
