"""How much of each bin of the microphone's spectrum is the loudspeaker's.

Only powers are compared, so neither a clock that drifts nor a player's own phases do harm.
"""

from collections import deque

import numpy as np
from numpy.typing import NDArray

from spokenbasic.audio.echo.spectra import BINS, HERTZ, Powers, hops, smoothed

LOOKAHEAD = 4
"""Hops by which the estimate lags, so that a sound has shown its delay before it is judged."""

# Chosen in the even-numbered rooms, between echo that is left and speech that is lost.
_RUNG_OUT = hops(0.7)
_DECAY = 1e-6 ** (1 / _RUNG_OUT)
_RINGING_SHARE = 0.35
_DISTORTION = 3e-4
_SPREAD_BINS = 201
_LOUDNESS_EXPONENT = 0.35
_DELAY_MEMORY, _GAIN_MEMORY = hops(2.0), hops(4.0)
_AS_LIKELY = 0.8
_JITTER = 2  # hops
_ENOUGH_FRAMES = 6

_BAND_OF_BIN = np.minimum(np.log2(1 + HERTZ / 400) * 4, 16).astype(int)
_BANDS = _BAND_OF_BIN[-1] + 1
_GAINS = np.logspace(-10, 4, 141)
_TINY = 1e-20


class EchoEstimate:
    def __init__(self, longest_delay_seconds: float) -> None:
        self._delays = hops(longest_delay_seconds)
        self._delay, self._gains = _Delay(self._delays), _Gains()
        # The latest come first. Gains are learned from the oldest, whose echo has surely come.
        kept = self._delays + 2 * LOOKAHEAD
        self._in_room = np.zeros((kept, BINS))
        self._heard = deque[Powers]([np.zeros(BINS)] * kept, maxlen=kept)
        self._is_direct = deque([np.zeros(_BANDS, bool)] * kept, maxlen=kept)
        self._ringing: Powers = np.zeros(BINS)
        self._silent_for = kept + _RUNG_OUT

    def forget_delay(self) -> None:
        self._delay = _Delay(self._delays)

    def add(self, played: Powers, heard: Powers) -> Powers:
        """Takes the next frame of each, and gives the echo in the frame of `LOOKAHEAD` hops ago."""
        self._silent_for = 0 if played.any() else self._silent_for + 1
        if self._silent_for > len(self._heard) + _RUNG_OUT:
            return played
        self._delay.add(played, heard)
        self._in_room[1:], self._in_room[0] = self._in_room[:-1], self._through_a_usual_room(played)
        self._heard.appendleft(heard)
        self._is_direct.appendleft(2 * _by_band(played) > _by_band(self._in_room[0]))
        self._gains.learn(self._in_room[-1], self._heard[-1 - self._delay.best], self._is_direct[-1])
        expected = self._in_room[LOOKAHEAD:-LOOKAHEAD][self._delay.likely].max(axis=0)
        return expected * self._gains.of_bins(expected, self._heard[LOOKAHEAD])

    def _through_a_usual_room(self, played: Powers) -> Powers:
        distorted = played + _DISTORTION * (smoothed(played, _SPREAD_BINS) + played.mean())
        self._ringing = _DECAY * self._ringing + (1 - _DECAY) * distorted
        return (1 - _RINGING_SHARE) * distorted + _RINGING_SHARE * self._ringing


class _Delay:
    """Lines up the onsets in the two spectra. Until there has been one, every delay is likely."""

    def __init__(self, delays: int) -> None:
        self._scores: Powers = np.zeros(delays)
        self._onsets = np.zeros((delays, BINS))
        self._before = deque[Powers]([np.zeros((2, BINS))] * 3, maxlen=3)

    @property
    def best(self) -> int:
        return int(self._scores.argmax())

    @property
    def likely(self) -> NDArray[np.bool_]:
        return smoothed(1.0 * (self._scores >= _AS_LIKELY * self._scores.max()), 2 * _JITTER + 1) > 0

    def add(self, played: Powers, heard: Powers) -> None:
        loudness = np.stack([played, heard]) ** _LOUDNESS_EXPONENT
        ours, theirs = np.maximum(loudness - np.maximum(self._before[0], self._before[1]), 0)
        self._before.append(loudness)
        self._onsets[1:], self._onsets[0] = self._onsets[:-1], ours
        self._scores = self._scores * (1 - 1 / _DELAY_MEMORY) + self._onsets @ theirs


class _Gains:
    """For each band, the median of what was heard over what was played. Somebody's word hardly moves it."""

    def __init__(self) -> None:
        self._counts = np.zeros((_BANDS, len(_GAINS)))
        self._medians: Powers = np.full(_BANDS, np.nan)

    def learn(self, played: Powers, heard: Powers, bands: NDArray[np.bool_]) -> None:
        if not bands.any():
            return
        self._counts[bands] *= 1 - 1 / _GAIN_MEMORY
        self._counts[bands, np.searchsorted(_GAINS[:-1], _ratios(played, heard)[bands])] += 1
        below = self._counts.cumsum(axis=1)
        medians = _GAINS[(2 * below >= below[:, -1:]).argmax(axis=1)]
        self._medians = np.where(below[:, -1] > _ENOUGH_FRAMES, medians, np.nan)

    def of_bins(self, played: Powers, heard: Powers) -> Powers:
        """Where none is known yet, all that is heard in the played bins counts as echo."""
        return np.where(np.isnan(self._medians), _ratios(played, heard), self._medians)[_BAND_OF_BIN]


def _by_band(powers: Powers) -> Powers:
    return np.bincount(_BAND_OF_BIN, powers).astype(float)


def _ratios(played: Powers, heard: Powers) -> Powers:
    return _by_band(played * heard) / (_by_band(played**2) + _TINY)
