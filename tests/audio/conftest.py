import sys

import pytest

from spokenbasic.audio import microphone
from tests.audio.portaudio import PortAudio


@pytest.fixture
def portaudio(monkeypatch):
    monkeypatch.setitem(sys.modules, "sounddevice", fake := PortAudio())
    monkeypatch.setattr(microphone, "_RETRY_SECONDS", 0)
    return fake
