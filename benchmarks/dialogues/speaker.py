"""The sound of one dialogue: its turns and pauses, over a background that never stops."""

from collections.abc import Callable

import numpy as np

from spokenbasic import Session
from spokenbasic.acoustic.framing import speech_power
from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.training.ranker.lists import Turn

_BLOCK = SAMPLE_RATE // 10
_NOISE_DB, _HISS_DB = 10, 50
_PAUSE_SECONDS = (0.8, 1.4)
_READING_SECONDS = (1.5, 2.5)
_PATIENCE_SECONDS = 2


class Speaker:
    def __init__(
        self, parts_of: Callable[[Turn], list[Samples]], first: Turn, noise: Samples | None, seed: int
    ) -> None:
        self._parts_of, self._random = parts_of, np.random.default_rng(seed)
        self._noise = None if noise is None else noise / noise.std()
        below = _HISS_DB if noise is None else _NOISE_DB
        self._level = (speech_power(parts_of(first)[0]) / 10 ** (below / 10)) ** 0.5
        self._noise_start = int(self._random.integers(SAMPLE_RATE if noise is None else len(noise)))
        self._samples_played = 0

    @property
    def time(self) -> float:
        return self._samples_played / SAMPLE_RATE

    def say(self, turn: Turn, session: Session) -> None:
        """And wait as long as someone would who reads the answer."""
        for place, part in enumerate(self._parts_of(turn)):
            if place:
                self.wait(self._random.uniform(*_PAUSE_SECONDS), session)
            self._play(part, session)
        self.wait(self._random.uniform(*_READING_SECONDS), session)
        if session.words_so_far:
            self.wait(_PATIENCE_SECONDS, session)

    def wait(self, seconds: float, session: Session) -> None:
        self._play(np.zeros(int(seconds * SAMPLE_RATE), np.float32), session)

    def _play(self, samples: Samples, session: Session) -> None:
        mixed = (samples + self._level * self._background(len(samples))).astype(np.float32)
        self._samples_played += len(mixed)
        for start in range(0, len(mixed), _BLOCK):
            session.feed(mixed[start : start + _BLOCK])

    def _background(self, length: int) -> np.ndarray:
        if self._noise is None:
            return self._random.standard_normal(length)
        return self._noise[(self._noise_start + self._samples_played + np.arange(length)) % len(self._noise)]
