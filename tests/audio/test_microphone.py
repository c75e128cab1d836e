"""The microphone's faults, on a stand-in for PortAudio. tests/session/listening has the real one."""

import builtins
import sys

import numpy as np
import pytest
from click.testing import CliRunner

from spokenbasic.audio import microphone
from spokenbasic.audio.microphone import Condition, Microphone, MicrophoneError, News, find_device
from spokenbasic.cli.devices import command as devices
from tests.audio.forms import hiss, silence, speech
from tests.audio.portaudio import device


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


def zero_news(portaudio, *parts):
    portaudio.devices[1] = device("USB Mic", 1, 16000)
    sound = np.concatenate(parts)
    portaudio.takes = [sound[: len(sound) // 320 * 320]]
    return [each.message for each in listen()[0] if each.condition is Condition.ALL_ZERO]


def test_each_muting_in_mid_use_is_told(portaudio):
    room = hiss(2, 0.001)
    told = zero_news(portaudio, room, speech(), silence(8), room, silence(1), room, silence(4))
    assert told == ["The microphone has gone silent: it now gives only zeros. Is it muted?"] * 2


def test_zeros_behind_a_noise_gate_are_told_once_and_only_after_a_long_time(portaudio):
    assert zero_news(portaudio, silence(1), speech(), silence(10), speech(), silence(10)) == []
    assert len(zero_news(portaudio, speech(), silence(31), speech(), silence(31))) == 1


def test_every_overflow_cuts_the_sound_but_only_the_first_need_be_shown(portaudio):
    portaudio.takes, portaudio.overflows = [tone(1.5)], True
    overflows = [each for each in listen()[0] if each.condition is Condition.OVERFLOW]
    assert [each.is_repeat for each in overflows] == [False] + [True] * 48
    assert all(each.cuts_sound for each in overflows)


def test_a_change_to_another_microphone_is_told(portaudio):
    portaudio.takes = [tone(0.2), tone(0.2), tone(0.2)]
    portaudio._initialize = lambda: setattr(portaudio.default, "device", (2, 0))
    changes = [each.message for each in listen(losses=3)[0] if each.condition is Condition.CHANGED]
    assert changes == ["The microphone has changed from USB Mic to USB Mic Pro."]


def test_a_number_goes_on_meaning_the_same_microphone_on_the_same_host_api(portaudio):
    portaudio.host_apis = ["MME", "Windows WASAPI"]
    portaudio.devices = [device("Webcam"), device("USB Mic"), device("USB Mic", hostapi=1)]
    portaudio._initialize = lambda: portaudio.devices.insert(0, device("Headset"))
    portaudio.takes = [tone(0.2), tone(0.2)]
    news, _ = listen(losses=2, wanted="2")
    assert [settings["device"] for settings in portaudio.opened] == [2, 3]
    assert Condition.CHANGED not in [each.condition for each in news]


def test_a_card_that_alsa_renumbers_is_found_again(portaudio):
    portaudio.devices = [device("Yeti: USB Audio (hw:1,0)")]
    portaudio._initialize = lambda: portaudio.devices[0].update(name="Yeti: USB Audio (hw:2,0)")
    portaudio.takes = [tone(0.2), tone(0.2)]
    assert [each.condition for each in listen(2, "0")[0]] == [Condition.OPEN, Condition.ABSENT] * 2


def test_while_nobody_speaks_the_same_sound_comes_in_fewer_blocks(portaudio):
    def blocks(unhurried):
        portaudio.takes = [tone(1.08)]
        capture = microphone.Capture(find_device(None))
        capture.unhurried = unhurried
        with capture:
            return list(capture)

    prompt, gathered = blocks(False), blocks(True)
    assert (len(prompt), len(gathered)) == (36, 4)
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
