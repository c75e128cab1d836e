"""Plays samples on the default output device."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Lock
from typing import Any

import numpy as np

from spokenbasic.audio.devices import load_sounddevice
from spokenbasic.audio.samples import SAMPLE_RATE, AudioError, Samples

IN_USE = Lock()
"""PortAudio must not be restarted while it plays."""

_WRITE_SECONDS = 0.05
# Enough to play on while the recogniser has the processor. After a gap, the echo would be lost track of.
_BUFFER_SECONDS = 0.2


def output_rate() -> float:
    with _output() as sounddevice:
        return float(sounddevice.query_devices(kind="output")["default_samplerate"])


def play(samples: Samples) -> None:
    """Returns when they have been played."""
    import soxr

    rate = output_rate()
    play_at(soxr.resample(samples, SAMPLE_RATE, rate), rate, Event())


def play_at(samples: Samples, rate: float, hushed: Event) -> None:
    """Returns when they have been played, or as soon as it is hushed."""
    step = round(_WRITE_SECONDS * rate)
    # Some systems drop what is still in their buffers when a stream is closed.
    padded = np.pad(samples, (0, round(_BUFFER_SECONDS * rate)))
    with (
        _output() as sounddevice,
        sounddevice.OutputStream(rate, channels=1, dtype="float32", latency=_BUFFER_SECONDS) as stream,
    ):
        for start in range(0, len(padded), step):
            if hushed.is_set():
                stream.abort()
                return
            stream.write(padded[start : start + step])


@contextmanager
def _output() -> Iterator[Any]:
    sounddevice = load_sounddevice()
    try:
        with IN_USE:
            yield sounddevice
    except (sounddevice.PortAudioError, ValueError) as error:
        raise AudioError(f"no output device can play sound ({error})") from None
