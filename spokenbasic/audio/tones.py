"""A program's notes as the square wave of a PC's speaker: in a file, or on the output device."""

import io
import time
from collections import deque
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np
import soundfile
from numpy.typing import NDArray

from spokenbasic.audio.devices import load_sounddevice
from spokenbasic.audio.samples import AudioError
from spokenbasic.basic import Hush, Note

RATE = 44_100
_LOUDNESS = 5000  # of 32767; a square wave is loud
_BLOCK = 1024  # samples
# After a silence, so that each next note is there before the block that holds its start is made.
_LEAD = Note(0.0, 0.0, 0.05)
_PERIOD = 8192


def square_wave(hertz: float, first: int, count: int, rate: float) -> NDArray[np.int16]:
    """Some samples of a note. One that is too high for the rate is silent, as it was to the ear."""
    if not 0 < hertz < rate / 2:
        return np.zeros(count, np.int16)
    phases = (np.arange(first, first + count) + 0.5) * (hertz / rate) % 1
    return _period(int(rate / 2 / hertz))[(phases * _PERIOD).astype(int)]


@lru_cache(maxsize=64)
def _period(harmonics: int) -> NDArray[np.int16]:
    """Higher harmonics would fold back as a hash of other pitches, which drowns speech."""
    spectrum, odd = np.zeros(_PERIOD // 2 + 1, complex), np.arange(1, min(harmonics, _PERIOD // 2) + 1, 2)
    spectrum[odd] = -2j / np.pi / odd
    return (np.fft.irfft(spectrum, norm="forward") * _LOUDNESS).astype(np.int16)


def as_wav(notes: Iterable[Note]) -> bytes:
    file = io.BytesIO()
    with soundfile.SoundFile(file, "w", RATE, 1, "PCM_16", format="WAV") as wav:
        for start, hertz, seconds in notes:
            wav.write(np.zeros(max(round(start * RATE) - wav.frames, 0), np.int16))
            length = round((start + seconds) * RATE) - wav.frames
            for first in range(0, length, RATE):
                wav.write(square_wave(hertz, first, min(RATE, length - first), RATE))
    return file.getvalue()


class Speaker:
    """Plays each note as soon as those before it have ended."""

    def __init__(self) -> None:
        self._notes: deque[Note] = deque()
        self._note: Note | None = None
        self._played = 0  # samples of that note
        self._quiet_at = 0.0
        sounddevice = load_sounddevice()
        try:
            self._stream = sounddevice.OutputStream(
                channels=1, dtype="int16", blocksize=_BLOCK, latency="high", callback=self._fill
            )
            self._stream.start()
        except (sounddevice.PortAudioError, ValueError) as error:
            raise AudioError(f"no output device can play sound ({error})") from None

    def play(self, note: Note | Hush) -> None:
        if isinstance(note, Hush):
            self._notes.clear()
            self._note, self._quiet_at = None, 0.0
            return
        for each in (note,) if self.seconds_left else (_LEAD, note):
            self._notes.append(each)
            self._quiet_at = max(self._quiet_at, time.monotonic()) + each.seconds

    @property
    def seconds_left(self) -> float:
        return max(self._quiet_at - time.monotonic(), 0.0)

    def close(self) -> None:
        """At once."""
        self._stream.close()

    def finish(self) -> None:
        """Returns when the last note has been heard."""
        try:
            time.sleep(max(self._quiet_at + self._stream.latency - time.monotonic(), 0))
            self._stream.stop()
        finally:
            self._stream.close()

    def _fill(self, block: NDArray[np.int16], size: int, *_: Any) -> None:
        filled, rate = 0, self._stream.samplerate
        block.fill(0)
        while filled < size:
            if not (note := self._note):
                try:
                    note = self._note = self._notes.popleft()
                except IndexError:
                    return
                self._played = 0
            remaining = round(note.seconds * rate) - self._played
            count = min(remaining, size - filled)
            block[filled : filled + count, 0] = square_wave(note.hertz, self._played, count, rate)
            filled, self._played = filled + count, self._played + count
            if count == remaining:
                self._note = None
