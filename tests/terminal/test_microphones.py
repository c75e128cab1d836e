"""Choosing the microphone by a command."""

from itertools import repeat

import numpy as np
import pytest

from spokenbasic.audio.microphone import Condition, News
from spokenbasic.session.events import MicrophoneWanted
from spokenbasic.terminal import microphones
from tests.audio.conftest import portaudio  # noqa: F401
from tests.session.listening.test_live import say
from tests.session.rig import Terminal
from tests.session.scripted import spokenbasic


class StandIn:
    """Gives a second at a time. The webcam does not open."""

    def __init__(self, wanted):
        self._wanted, self._is_closed = wanted, False

    def listen(self):
        yield News(Condition.ABSENT if self._wanted == "3" else Condition.OPEN, f"on {self._wanted}")
        for block in repeat(np.zeros(16000, np.float32)):
            if self._is_closed:
                return
            yield block

    def close(self):
        self._is_closed = True


@pytest.fixture
def source(portaudio, monkeypatch):  # noqa: F811
    monkeypatch.setattr(microphones, "Microphone", StandIn)
    source = microphones.Microphones(None)
    source.items = source.listen()
    next(source.items)
    return source


def news_within(source, seconds):
    items = (next(source.items) for _ in range(seconds))
    return [item.message for item in items if isinstance(item, News) and not item.is_repeat]


def test_they_are_listed_from_one(source):
    listed = source.answer(MicrophoneWanted("list"), True).text
    assert listed.startswith("1. USB Mic (in use)\n2. USB Mic Pro\n3. Webcam\n")
    assert "no microphone 4" in source.answer(MicrophoneWanted("use", 4), True).text


@pytest.mark.parametrize(
    ("is_spoken", "speaks", "stays"), [(True, True, True), (True, False, False), (False, False, True)]
)
def test_one_chosen_by_voice_stays_only_if_it_hears_the_user(source, is_spoken, speaks, stays):
    source.answer(MicrophoneWanted("use", 2), is_spoken)
    assert news_within(source, 5) == ["on 2"]
    if speaks:
        source.note_speech()
    back = ["Nothing was heard on USB Mic Pro, so it is not used.", "on None"]
    assert news_within(source, 60) == ([] if stays else back)


def test_one_that_does_not_open_is_left_at_once_and_next_goes_past_it(source):
    source.answer(MicrophoneWanted("use", 2), False)
    news_within(source, 5)
    source.answer(MicrophoneWanted("next"), False)
    assert news_within(source, 5) == ["Nothing was heard on Webcam, so it is not used.", "on 2"]
    assert "Microphone 1 is USB Mic" in source.answer(MicrophoneWanted("next"), False).text


def test_without_a_microphone_it_says_so():
    assert "began with --no-mic" in spokenbasic("--no-mic", typed="MICROPHONES\n").stderr


def test_the_next_real_microphone_is_listened_to(folder, microphone):
    with Terminal(["--device", microphone.DEVICE], folder, microphone.environment, rows=60) as terminal:
        terminal.expect_status("listening")
        terminal.type("MICROPHONES")
        terminal.expect("virtual (in use)")
        terminal.type("NEXT MICROPHONE")
        terminal.expect("Listening on default")
        say(terminal, microphone, "ten let x equals three", "10 LET X=3")
