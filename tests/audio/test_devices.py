"""Choosing a microphone from a list such as PortAudio gives on Windows."""

import numpy as np
import pytest
from click.testing import CliRunner

from spokenbasic.audio.capture import Capture
from spokenbasic.audio.devices import MicrophoneError, find_device
from spokenbasic.cli.devices import command as devices
from tests.audio.portaudio import device

ARRAY, HEADSET = "Microphone Array (Realtek(R) Audio)", "Headset Microphone (Plantronics Blackwire 3220)"


def windows(portaudio, *names):
    portaudio.host_apis = ["MME", "Windows DirectSound", "Windows WASAPI", "Windows WDM-KS"]
    listed = [
        ["Microsoft Sound Mapper - Input", *(name[:31] for name in names)],
        ["Primary Sound Capture Driver", *names],
        names,
        ["Microphone Array (Realtek HD Audio Mic input)", "Stereo Mix (Realtek HD Audio Stereo input)"],
    ]
    portaudio.devices = [device(name, hostapi=api) for api, names in enumerate(listed) for name in names]


@pytest.mark.parametrize(
    ("wanted", "number"),
    [("Realtek", 1), (ARRAY, 1), (ARRAY[:31], 1), ("blackwire", 2), ("stereo mix", 9), ("6", 6), (None, 1)],
)
def test_one_microphone_under_several_host_apis_is_one_match(portaudio, wanted, number):
    windows(portaudio, ARRAY, HEADSET)
    assert find_device(wanted).number == number


def test_two_microphones_are_several_and_each_is_named_once_in_full(portaudio):
    windows(portaudio, ARRAY, HEADSET)
    with pytest.raises(MicrophoneError) as refusal:
        find_device("microphone")
    assert str(refusal.value).endswith(f": 1 ({ARRAY}), 2 ({HEADSET})")


def test_names_that_differ_only_after_the_cut_are_not_confused(portaudio):
    windows(portaudio, HEADSET, HEADSET.replace("3220", "5220"))
    assert find_device("Blackwire 5220").number == 5
    with pytest.raises(MicrophoneError, match="several"):
        find_device("Plantronics")


def test_devices_shows_the_host_api(portaudio):
    windows(portaudio, ARRAY)
    rows = [row for row in CliRunner().invoke(devices).output.splitlines() if ARRAY in row]
    assert [row.split(ARRAY)[1].split()[:-2] for row in rows] == [
        ["MME"],
        ["Windows", "DirectSound"],
        ["Windows", "WASAPI"],
    ]


@pytest.mark.parametrize(
    ("host_api", "name", "claimed", "opened"),
    [
        ("Core Audio", "MOTU 24Ai", 24, 24),
        ("Windows WASAPI", "X32", 32, 32),
        ("ALSA", "X-USB: USB Audio (hw:1,0)", 32, 32),
        ("ALSA", "pulse", 32, 2),
        ("ALSA", "default", 64, 2),
    ],
)
def test_only_a_sound_server_s_made_up_channels_are_left_out(portaudio, host_api, name, claimed, opened):
    portaudio.host_apis, portaudio.devices = [host_api], [device(name, claimed)]
    assert find_device(None).channels == opened


def test_a_voice_on_the_last_of_many_channels_is_heard(portaudio):
    take = np.zeros((14_400, 24))
    take[:, -1] = 0.5 * np.sin(np.arange(len(take)) / 10)
    portaudio.devices, portaudio.takes = [device("MOTU 24Ai", 24)], [take]
    with Capture(find_device(None)) as capture:
        assert np.concatenate(list(capture)).std() == pytest.approx(take[:, -1].std(), rel=0.05)
