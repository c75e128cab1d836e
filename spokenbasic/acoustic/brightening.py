"""Lifts the treble of a dull voice or microphone, whose faint consonants the network would mishear."""

import numpy as np

from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import SAMPLE_RATE

DULL_DB = -15.0
"""Of the treble beside the bass. Most speech has -10 to -15."""
MOST_LIFT_DB = 14.0
_BASS_HZ, _TREBLE_HZ, _SHELF_HZ = (125, 750), (1500, 4000), 1300
_BLOCK = 256
_WINDOW = np.hanning(_BLOCK).astype(np.float32)
_TAPS = np.sinc(np.arange(-15, 16) * (2 * _SHELF_HZ / SAMPLE_RATE)) * np.hanning(33)[1:-1]
_LOW_PASS = (_TAPS / _TAPS.sum()).astype(np.float32)


def brightened(samples: Floats) -> Floats:
    if len(samples) < _BLOCK or (lift_db := min(DULL_DB - treble_db(samples), MOST_LIFT_DB)) <= 0:
        return samples
    bass = np.convolve(samples, _LOW_PASS, "same")
    return bass + (samples - bass) * np.float32(10 ** (lift_db / 20))


def treble_db(samples: Floats) -> float:
    """Amplitudes are summed, and not powers, so that one loud syllable does not decide."""
    blocks = samples[: len(samples) // _BLOCK * _BLOCK].reshape(-1, _BLOCK)
    spectra = np.abs(np.fft.rfft(blocks * _WINDOW))
    bass, treble = (
        np.linalg.norm(spectra[:, low * _BLOCK // SAMPLE_RATE : high * _BLOCK // SAMPLE_RATE], axis=1).sum()
        for low, high in (_BASS_HZ, _TREBLE_HZ)
    )
    return float(20 * np.log10((treble + 1e-12) / (bass + 1e-12)))
