"""A microphone that may come and go, as 16 kHz mono blocks and news of its faults."""

import os
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import Enum
from threading import Event

from spokenbasic.audio import playing
from spokenbasic.audio.capture import BACKLOG_SECONDS as BACKLOG_SECONDS
from spokenbasic.audio.capture import Capture
from spokenbasic.audio.devices import Device, NoPortAudioError, find_again, find_device, list_afresh
from spokenbasic.audio.devices import MicrophoneError as MicrophoneError
from spokenbasic.audio.losses import Loss
from spokenbasic.audio.muting import MuteDetector
from spokenbasic.audio.samples import SAMPLE_RATE, AudioError, Samples
from spokenbasic.audio.sound_server import watching_moves

_RETRY_SECONDS = 1.0
_OVERFLOW_NEWS_SECONDS = 10.0

ALL_ZERO = (
    "The microphone gives only zeros. Is it muted? On macOS, allow your terminal in "
    "System Settings > Privacy & Security > Microphone."
)
_GONE_TO_ZERO = "The microphone has gone silent: it now gives only zeros. Is it muted?"
_OVERFLOW = "Some sound was lost because the computer was busy."


class Condition(Enum):
    OPEN = "open"
    ABSENT = "absent"
    CHANGED = "changed"
    """The sound now comes from another microphone."""
    ALL_ZERO = "all zero"
    OVERFLOW = "overflow"
    """Sound was lost, because the process was stalled or the reader fell behind."""


@dataclass(frozen=True)
class News:
    """A change in the microphone's condition, with a sentence for the user."""

    condition: Condition
    message: str
    is_repeat: bool = False
    """The user was told the same a moment ago, so the message need not be shown."""

    @property
    def cuts_sound(self) -> bool:
        """Whether sound is missing at this place in the stream.

        Speech that runs up to this place may have lost its end, and speech that runs on from it its start.
        """
        return self.condition in (Condition.ABSENT, Condition.CHANGED, Condition.OVERFLOW)


class Microphone:
    """The input with this number, name or part of a name; for None, whichever is the default."""

    def __init__(self, wanted: str | None = None) -> None:
        self._wanted = wanted
        self._closed = Event()
        self._capture: Capture | None = None
        self._numbered: Device | None = None
        self._last_heard: Device | None = None
        self._moves: deque[News] = deque()
        self._missed = False

    def listen(self) -> Iterator[Samples | News]:
        """Blocks and news until `close`. While the device is absent, it is sought once a second."""
        while not self._closed.is_set():
            try:
                yield from self._listen_once()
            except AudioError as error:
                yield from self._absent(f"Not listening: {error}.")
                if isinstance(error, NoPortAudioError):
                    return
            self._closed.wait(_RETRY_SECONDS)

    def hurry(self, urgent: bool) -> None:
        """Say whether each block is wanted at once, as it is while an endpoint is awaited."""
        if self._capture:
            self._capture.unhurried = not urgent

    def close(self) -> None:
        """From any thread: make `listen` end."""
        self._closed.set()
        if self._capture:
            self._capture.end()

    def _listen_once(self) -> Iterator[Samples | News]:
        if self._missed:
            with playing.IN_USE:
                list_afresh()
        device = find_again(self._numbered) if self._numbered else find_device(self._wanted)
        if self._wanted and self._wanted.isdecimal():
            # Numbers shift when devices come and go, and must not come to mean another microphone.
            self._numbered = device
        with Capture(device) as self._capture, watching_moves(device, self._note_move):
            for item in self._with_news(self._capture):
                if self._closed.is_set():
                    return
                yield item
            if not self._closed.is_set():
                yield from self._absent("The microphone has gone. Listening resumes when it is back.")

    def _with_news(self, capture: Capture) -> Iterator[Samples | News]:
        seconds, quiet_until, mute = 0.0, 0.0, MuteDetector()
        for count, item in enumerate(capture.with_losses()):
            if count == 0:
                yield from self._opened(capture.device)
            while self._moves:
                mute = MuteDetector()
                yield self._moves.popleft()
            if isinstance(item, Loss):
                yield News(Condition.OVERFLOW, _OVERFLOW, is_repeat=seconds < quiet_until)
                if seconds >= quiet_until:
                    quiet_until = seconds + _OVERFLOW_NEWS_SECONDS
                continue
            seconds += len(item) / SAMPLE_RATE
            if mute.has_just_gone_mute(item):
                yield News(Condition.ALL_ZERO, _GONE_TO_ZERO if mute.has_sounded else ALL_ZERO)
            yield item

    def _opened(self, device: Device) -> Iterator[News]:
        last, self._last_heard, self._missed = self._last_heard, device, False
        yield News(Condition.OPEN, f"Listening on {device.name}.")
        if last and not device.is_same_as(last):
            yield _changed(last.name, device.name)

    def _note_move(self, old: str, new: str) -> None:
        self._moves.append(_changed(old, new))

    def _absent(self, message: str) -> Iterator[News]:
        if not self._missed:
            self._missed = True
            yield News(Condition.ABSENT, f"{message} Typing still works.")


def _changed(old: str, new: str) -> News:
    return News(Condition.CHANGED, f"The microphone has changed from {old} to {new}.")


@contextmanager
def native_errors_muted() -> Iterator[None]:
    """Keep what ALSA and PortAudio print off the screen. `sys.stderr` still reaches it."""
    original = sys.stderr
    original.flush()
    with (
        open(os.dup(2), "w", 1, original.encoding, "backslashreplace") as copy,
        open(os.devnull, "w") as null,
    ):
        sys.stderr = copy if original is sys.__stderr__ else original
        os.dup2(null.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(copy.fileno(), 2)
            sys.stderr = original
