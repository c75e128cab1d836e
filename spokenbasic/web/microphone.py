"""The browser's microphone, as the live loop takes one: 16 kHz blocks, and news of its coming and going."""

from collections.abc import Iterator
from queue import SimpleQueue
from typing import NamedTuple

import numpy as np

from spokenbasic.audio import AudioError, Samples
from spokenbasic.audio.capture import BACKLOG_SECONDS
from spokenbasic.audio.conversion import Converter
from spokenbasic.audio.microphone import Condition, News
from spokenbasic.audio.muting import MuteDetector

# While nobody speaks, sound is passed on this seldom, which spares the processor.
_UNHURRIED_SECONDS = 0.1
_MUTED = "The microphone gives only zeros. Is it muted, or is another one the right one?"
_LOST = "Some sound was lost because the computer was busy."


class _Stream(NamedTuple):
    rate: float
    converter: Converter
    mute: MuteDetector


class PageMicrophone:
    """`listen`, `hurry` and `close` are for the live loop, and the rest for the server's thread."""

    def __init__(self) -> None:
        self._queue: SimpleQueue[Samples | News | None] = SimpleQueue()
        self._stream: _Stream | None = None
        self._gathered = bytearray()
        self._name: str | None = None
        self._is_urgent = self._is_losing = False

    def listen(self) -> Iterator[Samples | News]:
        while (item := self._queue.get()) is not None:
            yield item

    def hurry(self, urgent: bool) -> None:
        self._is_urgent = urgent

    def close(self) -> None:
        self._queue.put(None)

    def start(self, rate: float, name: str) -> None:
        self.stop()
        self._stream = _Stream(rate, Converter(rate, is_live=True), MuteDetector())
        self._queue.put(News(Condition.OPEN, f"Listening on {name}.", is_repeat=name == self._name))
        self._name = name

    def stop(self) -> None:
        """The page itself tells the user why."""
        if self._stream:
            self._pass_on(self._stream)
            self._stream = None
            self._queue.put(News(Condition.ABSENT, "", is_repeat=True))

    def take(self, sound: bytes) -> None:
        """Mono little-endian floats, at the rate given to `start`."""
        if self._stream is None or len(sound) % 4 or not np.isfinite(np.frombuffer(sound, "<f4")).all():
            raise AudioError("sound must be whole, finite samples from an open microphone")
        self._gathered += sound
        if self._is_urgent or len(self._gathered) / 4 >= _UNHURRIED_SECONDS * self._stream.rate:
            self._pass_on(self._stream)

    def _pass_on(self, stream: _Stream) -> None:
        samples, self._gathered = np.frombuffer(self._gathered, "<f4"), bytearray()
        was_losing, self._is_losing = (
            self._is_losing,
            self._queue.qsize() > BACKLOG_SECONDS / _UNHURRIED_SECONDS,
        )
        if self._is_losing:
            if not was_losing:
                self._queue.put(News(Condition.OVERFLOW, _LOST))
            return
        block = stream.converter.convert(samples.clip(-1, 1))
        if stream.mute.has_just_gone_mute(block):
            self._queue.put(News(Condition.ALL_ZERO, _MUTED))
        if len(block):
            self._queue.put(block)
