"""The way from a player to the microphone: buffers, a second clock, a small loudspeaker and a room."""

import atexit
from pathlib import Path

import numpy as np
import soxr
from numpy.random import Generator
from scipy import signal

from benchmarks.listening.sounds import USER_RMS, silence
from spokenbasic.acoustic.framing import speech_power
from spokenbasic.audio import SAMPLE_RATE, Samples, read_audio

_LATENCY_SECONDS = (0.06, 0.3)
_MOST_DRIFT = 1e-4
# At its loudest it squashes the wave by 17%, and one side more than the other.
_DRIVE, _LOPSIDEDNESS = 0.8, 0.04
_NO_BASS = signal.butter(2, 200, "highpass", fs=SAMPLE_RATE)


def rooms_in(folder: Path | None, tuning: bool = False) -> list[Samples]:
    """Impulse responses. Every other one was kept for tuning. Without a folder they are made up."""
    if folder:
        return list(map(read_audio, sorted(folder.iterdir())[not tuning :: 2]))
    return [made_room(seconds, np.random.default_rng(tuning)) for seconds in (0.3, 0.5, 0.7)]


def made_room(seconds: float, random: Generator) -> Samples:
    """It rings for so long, and as loudly as the direct sound."""
    ringing = random.standard_normal(round(seconds * SAMPLE_RATE))
    ringing *= np.logspace(0, -3, len(ringing))
    return np.concatenate([[1], silence(0.003), ringing / np.linalg.norm(ringing)]).astype(np.float32)


class Loudspeaker:
    def __init__(self, room: Samples, random: Generator, usual: Samples, up_db: float) -> None:
        """The `usual` sound reaches the microphone so far above the user's level."""
        self._room, self._peak = signal.lfilter(*_NO_BASS, room), np.abs(usual).max()
        heard = signal.fftconvolve(self._driven(usual), self._room).astype(np.float32)
        self._room *= USER_RMS / speech_power(heard) ** 0.5 * 10 ** (up_db / 20)
        self.latency = random.uniform(*_LATENCY_SECONDS)
        rate = SAMPLE_RATE * (1 + random.uniform(-_MOST_DRIFT, _MOST_DRIFT))
        self._second_clock = soxr.ResampleStream(SAMPLE_RATE, rate, 1)
        atexit.register(delattr, self, "_second_clock")  # or soxr complains that it is left
        self._on_its_way, self._ringing = silence(self.latency), np.zeros(len(room) - 1)

    def heard(self, played: Samples) -> Samples:
        """The next samples at the microphone, given the player's."""
        resampled = self._second_clock.resample_chunk(self._driven(played))
        block, self._on_its_way = np.split(np.concatenate([self._on_its_way, resampled]), [len(played)])
        sound = np.pad(self._ringing, (0, len(played)))
        if block.any():
            sound[: len(block) + len(self._ringing)] += signal.fftconvolve(block, self._room)
        self._ringing = sound[len(played) :]
        return sound[: len(played)].astype(np.float32)

    def _driven(self, samples: Samples) -> Samples:
        wave = samples / self._peak
        return (np.tanh(_DRIVE * wave) + _LOPSIDEDNESS * wave**2).astype(np.float32)
