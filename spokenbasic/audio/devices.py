"""The microphones that PortAudio lists, and which of them a user means."""

import re
import sys
from contextlib import suppress
from dataclasses import dataclass, replace
from threading import Lock
from typing import Any

from spokenbasic.audio.samples import AudioError

# ALSA's plugins for sound servers claim this many channels or more, as they will make up any number.
_MADE_UP_CHANNELS = 32
_MME_NAME_LENGTH = 31
# ALSA ends a name with the number of its card, which may be another after replugging.
_CARD_NUMBER = re.compile(r" \(hw:\d+,")

_INSTALL = {"darwin": "brew install portaudio", "win32": "pip install --force-reinstall sounddevice"}
_INSTALL_ON_LINUX = "sudo apt install libportaudio2 (Fedora: sudo dnf install portaudio)"

TUNE_IS_PLAYING = Lock()
"""Held while a program's sound has a stream open, which a restart of PortAudio would take from it."""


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
    host_api: str = ""
    """The sound system that offers it. Windows lists one microphone under as many as four."""

    def is_same_as(self, other: "Device") -> bool:
        """Numbers shift when devices come and go, so they are not compared."""
        same_name = _CARD_NUMBER.sub("", self.name) == _CARD_NUMBER.sub("", other.name)
        return same_name and self.host_api == other.host_api


def input_devices() -> list[Device]:
    sounddevice = load_sounddevice()
    default, host_apis = sounddevice.default.device[0], sounddevice.query_hostapis()
    devices = [
        Device(
            number,
            each["name"],
            each["default_samplerate"],
            each["max_input_channels"],
            number == default,
            host_apis[each["hostapi"]]["name"],
        )
        for number, each in enumerate(sounddevice.query_devices())
        if each["max_input_channels"] > 0
    ]
    return [_with_real_channels(_with_whole_name(device, devices)) for device in devices]


def _with_real_channels(device: Device) -> Device:
    is_plugin = device.host_api == "ALSA" and not _CARD_NUMBER.search(device.name)
    return replace(device, channels=2) if is_plugin and device.channels >= _MADE_UP_CHANNELS else device


def _is_cut(device: Device) -> bool:
    return device.host_api == "MME" and len(device.name) == _MME_NAME_LENGTH


def _with_whole_name(device: Device, devices: list[Device]) -> Device:
    """MME cuts names short. The other host APIs have the rest."""
    if not _is_cut(device):
        return device
    whole = {other.name for other in devices if other.name.startswith(device.name) and not _is_cut(other)}
    return replace(device, name=whole.pop()) if len(whole) == 1 else device


def find_device(wanted: str | None) -> Device:
    """The input with this number, name or part of a name; the default one for None."""
    devices = input_devices()
    if not devices:
        raise MicrophoneError("no microphone was found")
    default = next((device for device in devices if device.is_default), devices[0])
    if wanted is None:
        return default
    matches = _matching(devices, wanted)
    if not matches:
        raise MicrophoneError(f"no microphone matches {wanted!r}; 'spokenbasic devices' lists them")
    # Each host API lists the same microphones again, under names of its own, so only one is looked at.
    host_apis = [device.host_api for device in matches]
    host_api = default.host_api if default.host_api in host_apis else host_apis[0]
    first, *others = matches = [device for device in matches if device.host_api == host_api]
    if any(other.name != first.name or _is_cut(other) for other in others):
        listed = ", ".join(f"{device.number} ({device.name})" for device in matches)
        raise MicrophoneError(f"several microphones match {wanted!r}: {listed}")
    return first


def _matching(devices: list[Device], wanted: str) -> list[Device]:
    if wanted.isdecimal():
        return [device for device in devices if str(device.number) == wanted]
    partly = [device for device in devices if wanted.casefold() in device.name.casefold()]
    return [device for device in partly if wanted.casefold() == device.name.casefold()] or partly


def find_again(device: Device) -> Device:
    """The same microphone on the same host API, whatever its number is now."""
    same = [other for other in input_devices() if other.is_same_as(device)]
    if not same:
        raise MicrophoneError(f"the microphone {device.name!r} is not there")
    return min(same, key=lambda other: other.number != device.number)


def list_afresh() -> None:
    """PortAudio lists the devices only when it starts, and sounddevice has no public way to restart it."""
    sounddevice = load_sounddevice()
    if not TUNE_IS_PLAYING.acquire(blocking=False):
        return
    try:
        with suppress(sounddevice.PortAudioError):
            sounddevice._terminate()
        sounddevice._initialize()
    except sounddevice.PortAudioError as error:
        raise MicrophoneError(f"the sound system does not start ({error})") from None
    finally:
        TUNE_IS_PLAYING.release()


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
