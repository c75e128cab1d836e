"""Finds where a voice's samples lie in the microphone's, by correlating their phases."""

import numpy as np
from numpy.typing import NDArray

from spokenbasic.audio.echo.room_filter import LEAD
from spokenbasic.audio.samples import SAMPLE_RATE, Samples

LONGEST_DELAY = SAMPLE_RATE
LONGEST_SEARCH = 3 * SAMPLE_RATE

# A tone fits in many places, so some of the words after it must have been heard.
_LEAST_HEARD = round(0.35 * SAMPLE_RATE)
# Times the median of the fits around it. By chance, the best of a second's is about 6.
_STANDS_OUT = 10.5
_AROUND = 2000
_FADE = 1024
_SIZE = 2**16
_TINY = 1e-12


def delay_of(played: Samples, heard: Samples, room: NDArray[np.floating] | None = None) -> float | None:
    """In samples, if one stands out. With a `RoomFilter`'s response, it is the one that suits that filter."""
    fits = _fits(played[: len(heard)], heard, room)
    best = int(fits[:LONGEST_DELAY].argmax())
    if _prominence(fits, best) < _STANDS_OUT or len(heard) - best < _LEAST_HEARD:
        return None
    if room is None and not _fits_throughout(played, heard[best:]):
        return None
    before, at, after = fits[[best - 1, best, best + 1]]
    return best + float((after - before) / (2 * (2 * at - before - after) + _TINY))


def _fits_throughout(played: Samples, heard: Samples) -> bool:
    """One of the user's vowels may match one of the voice's by chance."""
    length = min(len(played), len(heard))
    halves = (slice(length // 2), slice(length // 2, length))
    return length >= 2 * _LEAST_HEARD and all(
        _prominence(_fits(played[half], heard[half]), 0) > _STANDS_OUT / 2 for half in halves
    )


def _fits(played: Samples, heard: Samples, room: NDArray[np.floating] | None = None) -> NDArray[np.floating]:
    """For each delay."""
    ours, theirs = (np.fft.rfft(_faded(each), _SIZE) for each in (played, heard))
    if room is not None:
        ours *= np.fft.rfft(np.roll(np.pad(room, (0, _SIZE - len(room))), -LEAD))
    cross = theirs * ours.conj()
    return np.fft.irfft(cross / (np.abs(cross) + _TINY))


def _prominence(fits: NDArray[np.floating], delay: int) -> float:
    around = fits[np.arange(delay - _AROUND, delay + _AROUND)]
    return float(fits[delay] / (np.median(np.abs(around)) + _TINY))


def _faded(samples: Samples) -> NDArray[np.floating]:
    """An abrupt end would be taken for a click that both have."""
    rise = np.minimum(np.arange(len(samples), dtype=np.float32) / _FADE, 1)
    return samples * np.sin(np.pi / 2 * rise * rise[::-1]) ** 2
