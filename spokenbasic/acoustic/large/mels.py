"""The large model's input: 80 log-mel bands each 10 ms, as NeMo computes them."""

from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import SAMPLE_RATE

BANDS = 80
_HOP, _WINDOW, _FFT = 160, 400, 512
_PRE_EMPHASIS = 0.97
_POWER_FLOOR = 2.0**-24
# Slaney's scale is linear up to 1 kHz, which is 15 mels, and then rises 6.4 times in 27 mels.
_KNEE_HZ, _KNEE_MELS, _LOG_STEP = 1000.0, 15.0, np.log(6.4) / 27


def log_mels(samples: Floats) -> Floats:
    """Frames by bands, with each band normalised over the utterance."""
    emphasised = np.append(samples[:1], samples[1:] - _PRE_EMPHASIS * samples[:-1])
    frames = sliding_window_view(np.pad(emphasised, _WINDOW // 2), _WINDOW)[::_HOP][: len(samples) // _HOP]
    spectra = np.fft.rfft(frames * np.hanning(_WINDOW).astype(np.float32), _FFT)
    mels = np.log((spectra.real**2 + spectra.imag**2) @ _filters() + _POWER_FLOOR)
    return ((mels - mels.mean(axis=0)) / (mels.std(axis=0, ddof=1) + 1e-5)).astype(np.float32)


@cache
def _filters() -> Floats:
    """Triangles of equal area, bins by bands."""
    mels = np.linspace(0, _KNEE_MELS + np.log(SAMPLE_RATE / 2 / _KNEE_HZ) / _LOG_STEP, BANDS + 2)
    edges = _KNEE_HZ * np.where(mels < _KNEE_MELS, mels / _KNEE_MELS, np.exp((mels - _KNEE_MELS) * _LOG_STEP))
    bins = np.fft.rfftfreq(_FFT, 1 / SAMPLE_RATE)
    triangles = [np.interp(bins, edges[band : band + 3], [0, 1, 0]) for band in range(BANDS)]
    return (np.transpose(triangles) * 2 / (edges[2:] - edges[:-2])).astype(np.float32)
