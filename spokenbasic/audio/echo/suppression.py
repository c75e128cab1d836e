"""Takes out the bins that the loudspeaker fills, and tells when they were all that there was."""

from collections import deque
from typing import NamedTuple

import numpy as np

from spokenbasic.audio.echo.estimate import LOOKAHEAD, EchoEstimate
from spokenbasic.audio.echo.spectra import (
    BINS,
    HERTZ,
    HOP,
    SIZE,
    Powers,
    Spectrum,
    frame_of,
    hops,
    power_of,
    smoothed,
    spectra_of,
    spectrum_of,
)
from spokenbasic.audio.samples import NO_SAMPLES, Samples

# Chosen in the even-numbered rooms. An estimate is an average, which many bins exceed.
_MARGIN = 2.5
# Somebody speaks if, for some frames, such a share of the voice's band is so many times above the estimate.
_SPEECH_FRAMES, _SPEECH_SHARE, _SPEECH_MARGIN = 3, 0.16, 10
_BETWEEN_SYLLABLES = hops(0.4)
_VOICE_BAND = ((HERTZ > 120) & (HERTZ < 4000)) / (HERTZ + 300)
_VOICE_BAND /= _VOICE_BAND.sum()
_AUDIBLE_IN_NOISE = 0.1
_QUIETEST_SHARE = 1 / 6
_NOISE_BINS = 9
_LEAST_NOISE = 1e-9


class Stretch(NamedTuple):
    samples: Samples
    is_only_echo: bool = False
    removed: float = 0.0
    """The energy that was taken out."""


class Suppressor:
    """It holds back about 0.12 s. What is taken out is filled with the room's own noise."""

    def __init__(self, before: Samples, estimates: list[EchoEstimate]) -> None:
        """`before` is the sound up to now, and each estimate is of one source."""
        before = np.pad(before, (max(SIZE - len(before), 0), 0))
        self._estimates, self._noise = estimates, _noise_in(before)
        self._unread = np.zeros((1 + len(estimates), SIZE - HOP), np.float32)
        self._unread[0] = before[HOP - SIZE :]
        self._hops_from_before = SIZE // HOP - 1
        self._spectra: deque[Spectrum] = deque()
        self._change: Powers = np.zeros(SIZE)
        self._random = np.random.default_rng(0)
        self._speech_run, self._since_speech = 0, _BETWEEN_SYLLABLES
        self.held = NO_SAMPLES

    def feed(self, heard: Samples, played: list[Samples]) -> list[Stretch]:
        self.held = np.concatenate([self.held, heard])
        self._unread = np.concatenate([self._unread, [heard, *played]], axis=1)
        stretches = []
        while self._unread.shape[1] >= SIZE:
            stretches += self._step(spectrum_of(self._unread[:, :SIZE]))
            self._unread = self._unread[:, HOP:]
        return stretches

    def _step(self, spectra: Spectrum) -> list[Stretch]:
        heard, *played = power_of(spectra)
        echoes = [estimate.add(each, heard) for estimate, each in zip(self._estimates, played, strict=True)]
        self._spectra.append(spectra[0])
        if len(self._spectra) <= LOOKAHEAD:
            return []
        spectrum, echo = self._spectra.popleft(), np.sum(echoes, axis=0)
        change, is_only_echo = self._next_change(spectrum, echo), self._is_only_echo(power_of(spectrum), echo)
        if self._hops_from_before:
            self._hops_from_before -= 1
            return []
        samples, self.held = self.held[:HOP], self.held[HOP:]
        return [Stretch((samples + change).astype(np.float32), is_only_echo, float(change @ change))]

    def _next_change(self, spectrum: Spectrum, echo: Powers) -> Powers:
        """Where there is no echo it is nothing, so suppressing can begin and end at any sample."""
        kept = np.maximum(1 - _MARGIN * echo / (power_of(spectrum) + _LEAST_NOISE), 0)
        noise = np.sqrt(2 * self._noise * (1 - kept**2)) * (self._random.normal(size=(BINS, 2)) @ [1, 1j])
        change = self._change + frame_of(spectrum * (kept - 1) + noise)
        self._change = np.concatenate([change[HOP:], np.zeros(HOP)])
        return change[:HOP]

    def _is_only_echo(self, heard: Powers, echo: Powers) -> bool:
        """A note that is louder than expected fills few bins, and a voice many."""
        stands_out = _VOICE_BAND @ (heard > _SPEECH_MARGIN * (echo + self._noise)) > _SPEECH_SHARE
        self._speech_run = self._speech_run + 1 if stands_out else 0
        self._since_speech = 0 if self._speech_run >= _SPEECH_FRAMES else self._since_speech + 1
        is_audible = _VOICE_BAND @ echo > _AUDIBLE_IN_NOISE * (_VOICE_BAND @ self._noise)
        return bool(is_audible) and self._since_speech > _BETWEEN_SYLLABLES


def _noise_in(samples: Samples) -> Powers:
    powers = power_of(spectra_of(samples))
    quietest = np.argsort(powers.sum(axis=1))[: int(len(powers) * _QUIETEST_SHARE) + 1]
    return smoothed(powers[quietest].mean(axis=0), _NOISE_BINS) + _LEAST_NOISE
