"""What has been given to a loudspeaker, by the microphone's clock."""

from collections import deque
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from spokenbasic.audio.samples import Samples

Render = Callable[[int, int], Samples]
"""So many samples of a sound, from this one on. A note may last an hour, so none is made before it is due."""


class _Sound(NamedTuple):
    start: int
    end: int
    render: Render


class Played:
    """Places are counts of samples. Sounds are added, and read, in order."""

    def __init__(self) -> None:
        self._sounds: deque[_Sound] = deque()
        self.end = 0

    def add(self, start: int, length: int, render: Render) -> None:
        self._sounds.append(_Sound(start, start + length, render))
        self.end = max(self.end, start + length)

    def cut(self, place: int) -> None:
        kept = (sound for sound in self._sounds if sound.start < place)
        self._sounds = deque(sound._replace(end=min(sound.end, place)) for sound in kept)
        self.end = min(self.end, place)

    def read(self, start: int, count: int) -> Samples:
        while self._sounds and self._sounds[0].end <= start:
            self._sounds.popleft()
        samples = np.zeros(count, np.float32)
        for sound in self._sounds:
            first, last = max(start, sound.start), min(start + count, sound.end)
            if sound.start >= start + count:
                break
            if first < last:
                samples[first - start : last - start] += sound.render(first - sound.start, last - first)
        return samples


def stretch_of(samples: Samples, start: int, count: int) -> Samples:
    """With silence before and after them."""
    stretch, first = np.zeros(count, np.float32), max(start, 0)
    inside = samples[first : max(start + count, 0)]
    stretch[first - start : first - start + len(inside)] = inside
    return stretch
