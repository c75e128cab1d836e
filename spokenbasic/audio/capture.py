"""One opening of one microphone, at its own rate and channels, as 16 kHz mono blocks."""

import time
from collections.abc import Iterator
from contextlib import suppress
from queue import Empty, Full, Queue
from typing import Any

import numpy as np

from spokenbasic.audio.conversion import Converter
from spokenbasic.audio.devices import Device, MicrophoneError, load_sounddevice
from spokenbasic.audio.losses import Loss, LossFinder
from spokenbasic.audio.samples import Samples

BLOCK_SECONDS = 0.03
"""Shorter blocks bring a line sooner, but wake the sound system's threads too often in silence."""
UNHURRIED_BLOCKS = 9
"""How many blocks are passed on as one while nobody speaks. Waking for each would triple the idle CPU."""
BACKLOG_SECONDS = 60
"""How far the reader may fall behind before sound is dropped."""

_BUFFER_SECONDS = 0.06
# A device has gone after three empty waits. One long wait would also run out while the process is stalled.
_WAIT_SECONDS = 1.0
_EMPTY_WAITS = 3


class Capture:
    """Iterating gives the device's sound, and ends when the device does."""

    def __init__(self, device: Device) -> None:
        self.device = device
        self.unhurried = False
        self._converter = Converter(device.rate, device.channels, is_live=True)
        self._losses = LossFinder()
        # Each entry is whether sound was lost before it, and the sound.
        self._queue: Queue[tuple[bool, bytes] | None] = Queue(round(BACKLOG_SECONDS / BLOCK_SECONDS))
        self._gathered: list[bytes] = []
        self._follows_loss = False

    def __enter__(self) -> "Capture":
        sounddevice, device = load_sounddevice(), self.device
        try:
            self._stream = sounddevice.RawInputStream(
                device=device.number,
                samplerate=device.rate,
                channels=device.channels,
                dtype="float32",
                blocksize=round(device.rate * BLOCK_SECONDS),
                latency=_BUFFER_SECONDS,
                callback=self._receive,
                finished_callback=self.end,
            )
            self._stream.start()
        except sounddevice.PortAudioError as error:
            raise MicrophoneError(f"the microphone {device.name!r} does not open ({error.args[0]})") from None
        return self

    def __exit__(self, *_: object) -> None:
        self._stream.close(ignore_errors=True)

    def __iter__(self) -> Iterator[Samples]:
        return (item for item in self.with_losses() if not isinstance(item, Loss))

    def with_losses(self) -> Iterator[Samples | Loss]:
        """The blocks, with a `Loss` between any two that do not join up."""
        while entry := self._next_entry():
            follows_loss, data = entry
            if follows_loss:
                yield Loss()
            frames = np.frombuffer(data, np.float32).reshape(-1, self.device.channels)
            yield self._converter.convert(frames if np.isfinite(frames).all() else np.zeros_like(frames))

    def end(self) -> None:
        with suppress(Full):
            self._queue.put_nowait(None)

    def _next_entry(self) -> tuple[bool, bytes] | None:
        # Some systems report an unplugged device, and others just stop calling.
        for _ in range(_EMPTY_WAITS):
            with suppress(Empty):
                return self._queue.get(timeout=_WAIT_SECONDS)
        return None

    def _receive(self, data: Any, frames: int, _time: Any, status: Any) -> None:
        """Runs on PortAudio's thread, which must never wait."""
        # The wall clock, because the monotonic one stands still while a laptop sleeps.
        seconds, now = frames / self.device.rate, time.time()
        for item in self._losses.take(bytes(data), seconds, now, bool(status.input_overflow)):
            if isinstance(item, Loss):
                self._pass_on()
                self._follows_loss = True
                continue
            self._gathered.append(item)
            if not self.unhurried or len(self._gathered) >= UNHURRIED_BLOCKS:
                self._pass_on()

    def _pass_on(self) -> None:
        if not self._gathered:
            return
        gathered, self._gathered = b"".join(self._gathered), []
        try:
            self._queue.put_nowait((self._follows_loss, gathered))
            self._follows_loss = False
        except Full:
            self._follows_loss = True
