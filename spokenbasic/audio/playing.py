"""Plays samples on the default output device."""

from threading import Lock

from spokenbasic.audio.devices import load_sounddevice
from spokenbasic.audio.samples import SAMPLE_RATE, AudioError, Samples

IN_USE = Lock()
"""PortAudio must not be restarted while it plays."""


def play(samples: Samples) -> None:
    """Returns when they have been played."""
    import soxr

    sounddevice = load_sounddevice()
    try:
        with IN_USE:
            rate = sounddevice.query_devices(kind="output")["default_samplerate"]
            sounddevice.play(soxr.resample(samples, SAMPLE_RATE, rate), rate, blocking=True)
    except (sounddevice.PortAudioError, ValueError) as error:
        raise AudioError(f"no output device can play sound ({error})") from None
