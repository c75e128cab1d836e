"""The microphone, opened at its own rate and channels, as 16 kHz mono blocks and news of its faults."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from enum import Enum
from queue import Empty, Full, Queue
from threading import Event
from typing import Any

import numpy as np

from spokenbasic.audio.conversion import Converter
from spokenbasic.audio.samples import SAMPLE_RATE, AudioError, Samples

BLOCK_SECONDS = 0.02
UNHURRIED_BLOCKS = 14
"""How many blocks are passed on as one while nobody speaks. Waking for each would triple the idle CPU."""
BACKLOG_SECONDS = 60
"""How far the reader may fall behind before sound is dropped."""

_BUFFER_SECONDS = 0.04
_STALL_SECONDS = 3.0
_RETRY_SECONDS = 1.0
_ALL_ZERO_SECONDS = 3.0
_OVERFLOW_NEWS_SECONDS = 10.0
# Sound servers claim 32 or more channels, as they will make up any number.
_MAX_REAL_CHANNELS = 18

_INSTALL = {"darwin": "brew install portaudio", "win32": "pip install --force-reinstall sounddevice"}
_INSTALL_ON_LINUX = "sudo apt install libportaudio2 (Fedora: sudo dnf install portaudio)"
ALL_ZERO = (
    "The microphone gives only zeros. Is it muted? On macOS, allow your terminal in "
    "System Settings > Privacy & Security > Microphone."
)
_OVERFLOW = "Some sound was lost because the computer was busy. Check the next line."


class MicrophoneError(AudioError):
    """No microphone can be opened."""


class NoPortAudioError(MicrophoneError):
    """The sound library is not installed, so trying again is of no use."""


@dataclass(frozen=True)
class Device:
    number: int
    name: str
    rate: float
    channels: int
    is_default: bool


class Condition(Enum):
    OPEN = "open"
    ABSENT = "absent"
    ALL_ZERO = "all zero"
    OVERFLOW = "overflow"


@dataclass(frozen=True)
class News:
    """A change in the microphone's condition, with a sentence for the user."""

    condition: Condition
    message: str


def input_devices() -> list[Device]:
    sounddevice = load_sounddevice()
    default = sounddevice.default.device[0]
    return [
        Device(number, each["name"], each["default_samplerate"], _channels(each), number == default)
        for number, each in enumerate(sounddevice.query_devices())
        if each["max_input_channels"] > 0
    ]


def find_device(wanted: str | None) -> Device:
    """The input with this number, name or part of a name; the default one for None."""
    devices = input_devices()
    if not devices:
        raise MicrophoneError("no microphone was found")
    if wanted is None:
        return next((device for device in devices if device.is_default), devices[0])
    matches = _matching(devices, wanted)
    if not matches:
        raise MicrophoneError(f"no microphone matches {wanted!r}; 'spokenbasic devices' lists them")
    # Windows lists one microphone once for each of its sound systems.
    if len({device.name for device in matches}) > 1:
        listed = ", ".join(f"{device.number} ({device.name})" for device in matches)
        raise MicrophoneError(f"several microphones match {wanted!r}: {listed}")
    return matches[0]


def _matching(devices: list[Device], wanted: str) -> list[Device]:
    if wanted.isdecimal():
        return [device for device in devices if str(device.number) == wanted]
    partly = [device for device in devices if wanted.casefold() in device.name.casefold()]
    return [device for device in partly if wanted.casefold() == device.name.casefold()] or partly


def _channels(description: dict[str, Any]) -> int:
    channels = description["max_input_channels"]
    return channels if channels <= _MAX_REAL_CHANNELS else 2


def load_sounddevice() -> Any:
    try:
        import sounddevice
    except OSError:
        install = _INSTALL.get(sys.platform, _INSTALL_ON_LINUX)
        raise NoPortAudioError(f"the PortAudio library is missing; install it with: {install}") from None
    except Exception as error:
        # Importing starts PortAudio, and the class of its errors is lost with the failed import.
        raise MicrophoneError(f"the sound system does not start ({error})") from None
    return sounddevice


class Capture:
    """One opening of one device. Iterating gives its sound, and ends when the device does."""

    def __init__(self, device: Device) -> None:
        self.device = device
        self._converter = Converter(device.rate, device.channels)
        self._blocks: Queue[bytes | None] = Queue(round(BACKLOG_SECONDS / BLOCK_SECONDS))
        self._gathered: list[bytes] = []
        self.overflows = 0
        self.unhurried = False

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
        # Some systems report an unplugged device, and others just stop calling.
        with suppress(Empty):
            while (data := self._blocks.get(timeout=_STALL_SECONDS)) is not None:
                frames = np.frombuffer(data, np.float32).reshape(-1, self.device.channels)
                yield self._converter.convert(frames if np.isfinite(frames).all() else np.zeros_like(frames))

    def end(self) -> None:
        with suppress(Full):
            self._blocks.put_nowait(None)

    def _receive(self, data: Any, _frames: int, _time: Any, status: Any) -> None:
        """Runs on PortAudio's thread, which must never wait."""
        self.overflows += bool(status.input_overflow)
        self._gathered.append(bytes(data))
        if self.unhurried and len(self._gathered) < UNHURRIED_BLOCKS:
            return
        gathered, self._gathered = b"".join(self._gathered), []
        try:
            self._blocks.put_nowait(gathered)
        except Full:
            self.overflows += 1


class Microphone:
    """A microphone that may come and go."""

    def __init__(self, wanted: str | None = None) -> None:
        self._wanted = wanted
        self._closed = Event()
        self._capture: Capture | None = None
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
            _look_again()
        device = find_device(self._wanted)
        if self._wanted and self._wanted.isdecimal():
            # Numbers shift when devices come and go, and must not come to mean another microphone.
            self._wanted = device.name
        with Capture(device) as self._capture:
            for item in self._with_news(self._capture):
                if self._closed.is_set():
                    return
                yield item
            if not self._closed.is_set():
                yield from self._absent("The microphone has gone. Listening resumes when it is back.")

    def _with_news(self, capture: Capture) -> Iterator[Samples | News]:
        seconds, has_sounded, overflows, quiet_until = 0.0, False, 0, 0.0
        for count, block in enumerate(capture):
            if count == 0:
                self._missed = False
                yield News(Condition.OPEN, f"Listening on {capture.device.name}.")
            before, seconds = seconds, seconds + len(block) / SAMPLE_RATE
            # Noise gates give zeros between words, so only an input that has never sounded is suspect.
            has_sounded = has_sounded or bool(block.any())
            if not has_sounded and before < _ALL_ZERO_SECONDS <= seconds:
                yield News(Condition.ALL_ZERO, ALL_ZERO)
            if capture.overflows > overflows and seconds >= quiet_until:
                overflows, quiet_until = capture.overflows, seconds + _OVERFLOW_NEWS_SECONDS
                yield News(Condition.OVERFLOW, _OVERFLOW)
            yield block

    def _absent(self, message: str) -> Iterator[News]:
        if not self._missed:
            self._missed = True
            yield News(Condition.ABSENT, f"{message} Typing still works.")


def _look_again() -> None:
    """PortAudio lists the devices only when it starts, and sounddevice has no public way to restart it."""
    sounddevice = load_sounddevice()
    with suppress(sounddevice.PortAudioError):
        sounddevice._terminate()
    try:
        sounddevice._initialize()
    except sounddevice.PortAudioError as error:
        raise MicrophoneError(f"the sound system does not start ({error})") from None


@contextmanager
def native_errors_muted() -> Iterator[None]:
    """Keep what ALSA and PortAudio print off the screen. `sys.stderr` still reaches it."""
    original = sys.stderr
    original.flush()
    with (
        open(os.dup(2), "w", 1, original.encoding, "backslashreplace") as copy,
        open(os.devnull, "w") as null,
    ):
        sys.stderr = copy
        os.dup2(null.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(copy.fileno(), 2)
            sys.stderr = original
