"""The microphone's faults, on a stand-in for PortAudio. tests/repl/listening has the real one."""

import builtins
import sys
from types import SimpleNamespace

import numpy as np
import pytest
from click.testing import CliRunner

from spokenbasic.audio import microphone
from spokenbasic.audio.microphone import Condition, Microphone, MicrophoneError, News, find_device
from spokenbasic.cli.devices import command as devices


def device(name, channels=2, rate=48000.0):
    return {"name": name, "max_input_channels": channels, "default_samplerate": rate}


class PortAudio:
    """Each opening plays the next take, a block at a time, and then the device goes."""

    class PortAudioError(Exception):
        pass

    def __init__(self):
        self.devices = [
            device("Speakers", 0),
            device("USB Mic"),
            device("USB Mic Pro", 32),
            device("Webcam", 1),
        ]
        self.default = SimpleNamespace(device=(1, 0))
        self.takes, self.opened, self.overflows = [], [], False
        self._initialize = self._terminate = lambda: None

    def query_devices(self):
        return self.devices

    def RawInputStream(self, callback, finished_callback, blocksize, **settings):  # noqa: N802
        self.opened.append(settings)
        take = self.takes.pop(0)
        if take is None:
            raise self.PortAudioError("Device unavailable")

        def start():
            for first in range(0, len(take), blocksize):
                data = take[first : first + blocksize].astype(np.float32).tobytes()
                callback(data, blocksize, None, SimpleNamespace(input_overflow=self.overflows))
            finished_callback()

        return SimpleNamespace(start=start, close=lambda ignore_errors: None)


@pytest.fixture
def portaudio(monkeypatch):
    monkeypatch.setitem(sys.modules, "sounddevice", fake := PortAudio())
    monkeypatch.setattr(microphone, "_RETRY_SECONDS", 0)
    return fake


def tone(seconds, level=0.5):
    """440 Hz at 48 kHz, in opposite phase on two channels."""
    wave = level * np.sin(2 * np.pi * 440 * np.arange(int(48000 * seconds)) / 48000)
    return np.stack([wave, -wave], axis=1)


def listen(losses=1, wanted=None):
    """The news and the sound until the device has been missed so many times."""
    news, blocks, source = [], [np.zeros(0)], Microphone(wanted)
    for item in source.listen():
        (news if isinstance(item, News) else blocks).append(item)
        if sum(each.condition is Condition.ABSENT for each in news) == losses:
            source.close()
    return news, np.concatenate(blocks)


def test_the_device_is_opened_in_its_own_format_and_heard_as_16_khz_mono(portaudio):
    portaudio.takes = [tone(1)]
    _, samples = listen()
    assert (portaudio.opened[0]["samplerate"], portaudio.opened[0]["channels"]) == (48000, 2)
    assert len(samples) == pytest.approx(16000, abs=800)
    assert np.abs(np.fft.rfft(samples, 16000)).argmax() == 440 and samples.max() > 0.45


@pytest.mark.parametrize(
    ("wanted", "name"), [(None, "USB Mic"), ("3", "Webcam"), ("cam", "Webcam"), ("usb mic", "USB Mic")]
)
def test_a_device_is_found_by_number_or_name(portaudio, wanted, name):
    assert find_device(wanted).name == name


@pytest.mark.parametrize(("wanted", "cause"), [("usb", "several"), ("0", "no microphone matches")])
def test_a_name_that_fits_none_or_several_is_refused(portaudio, wanted, cause):
    with pytest.raises(MicrophoneError, match=cause):
        find_device(wanted)


def test_listening_resumes_when_the_device_returns_and_its_absence_is_told_once(portaudio):
    portaudio.takes = [tone(0.2), None, None, tone(0.2)]
    news, _ = listen(losses=2)
    assert [each.condition for each in news] == [Condition.OPEN, Condition.ABSENT] * 2


def test_zeros_from_the_start_point_to_the_macos_permission_but_a_noise_gate_does_not(portaudio):
    portaudio.takes = [tone(4, level=0), np.concatenate([tone(0.1), tone(4, level=0)])]
    news, _ = listen(losses=2)
    assert ["macOS" in each.message for each in news] == [False, True, False, False, False]


def test_overflow_is_told_without_a_flood(portaudio):
    portaudio.takes, portaudio.overflows = [tone(2)], True
    assert [each.condition for each in listen()[0]].count(Condition.OVERFLOW) == 1


def test_while_nobody_speaks_the_same_sound_comes_in_fewer_blocks(portaudio):
    def blocks(unhurried):
        portaudio.takes = [tone(1.12)]
        capture = microphone.Capture(find_device(None))
        capture.unhurried = unhurried
        with capture:
            return list(capture)

    prompt, gathered = blocks(False), blocks(True)
    assert (len(prompt), len(gathered)) == (56, 4)
    assert np.allclose(np.concatenate(prompt)[:14000], np.concatenate(gathered)[:14000], atol=1e-4)


def test_with_no_device_typing_goes_on(portaudio):
    portaudio.devices = []
    assert listen()[0][0].message == "Not listening: no microphone was found. Typing still works."


def test_missing_portaudio_gives_the_install_line(monkeypatch):
    real_import = builtins.__import__

    def without_portaudio(name, *rest):
        if name == "sounddevice":
            raise OSError("PortAudio library not found")
        return real_import(name, *rest)

    monkeypatch.setattr(builtins, "__import__", without_portaudio)
    monkeypatch.setattr(sys, "platform", "linux")
    (news,) = Microphone().listen()
    assert "apt install libportaudio2" in news.message


@pytest.mark.parametrize(("level", "verdict"), [(0.3, "good"), (0.001, "very quiet"), (1.0, "too loud")])
def test_devices_lists_the_inputs_and_judges_the_level(portaudio, level, verdict):
    portaudio.takes = [tone(1, level)]
    output = CliRunner().invoke(devices, ["--test", "--seconds", "0.5"]).output
    assert "Webcam" in output and "Speakers" not in output and verdict in output
