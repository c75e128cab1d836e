"""A microphone that loses sound or changes in mid-line: real speech, through the live loop."""

import numpy as np
import pytest

from spokenbasic.audio import SAMPLE_RATE, read_audio
from spokenbasic.audio.microphone import Condition, Microphone, News
from spokenbasic.language import Mode, Recognizer
from spokenbasic.terminal.live import LiveLoop, Signal
from tests.session.recordings import clip
from tests.session.scripted import User

OPEN = News(Condition.OPEN, "Listening.")
LOST = News(Condition.OVERFLOW, "Sound was lost.")
CUTS = {
    "stalled": [LOST],
    "stalled again": [News(Condition.OVERFLOW, "Sound was lost.", is_repeat=True)],
    "changed": [News(Condition.CHANGED, "It has changed.")],
    "unplugged": [News(Condition.ABSENT, "It has gone."), OPEN],
}
SAY_IT_AGAIN = "Say it again from the start."


class ScriptedMicrophone(Microphone):
    """Gives each item in turn: a phrase's clip, seconds of silence, or news."""

    def __init__(self, loop, items):
        super().__init__()
        self._loop, self._items = loop, items

    def listen(self):
        for item in (OPEN, 0.5, *self._items, 1.0):
            if isinstance(item, float):
                yield np.zeros(round(item * SAMPLE_RATE), np.float32)
            else:
                yield read_audio(clip(item)) if isinstance(item, str) else item
        self._loop.post(Signal.STOP)


@pytest.fixture(scope="module")
def hear():
    recognizer = Recognizer()

    def hear(*items, typed=()):
        user = User(recognizer=recognizer)
        user.type(*typed)
        loop = LiveLoop(user.session, user.see)
        loop.run(ScriptedMicrophone(loop, items))
        return user

    return hear


@pytest.mark.parametrize("cut", CUTS)
def test_a_line_that_runs_up_to_a_cut_is_refused_and_can_be_said_again(hear, cut):
    user = hear("ten let x equals three", *CUTS[cut], 2.0, "twenty print x")
    shown, news = user.shown(), CUTS[cut][0]
    assert user.listing == ["20 PRINT X"] and shown.count(SAY_IT_AGAIN) == 1
    assert (news.message in shown) != news.is_repeat


def test_the_same_line_is_stored_when_nothing_is_cut(hear):
    user = hear("ten let x equals three", News(Condition.ALL_ZERO, "Is it muted?"), 2.0, "twenty print x")
    assert user.listing == ["10 LET X=3", "20 PRINT X"] and "Is it muted?" in user.shown()


def test_the_two_sides_of_a_cut_are_not_spliced_into_a_line(hear):
    assert hear("ten let x equals", LOST, "seven").listing == []


def test_what_runs_on_from_a_cut_is_refused_until_a_real_pause(hear):
    user = hear(LOST, "three", 0.25, "twenty print x", 2.0, "ten let x equals three")
    assert user.listing == ["10 LET X=3"]


def test_a_cut_in_silence_costs_no_line(hear):
    user = hear("ten let x equals three", 4.0, LOST, 1.0, "twenty print x")
    assert user.shown() == "Listening.\n10 LET X=3\nSound was lost.\n20 PRINT X\n"


def test_stopping_works_even_where_sound_is_being_lost(hear):
    user = hear(LOST, "stop the program", 1.0, LOST, "stop listening", typed=["10 INPUT X", "RUN"])
    assert user.mode is Mode.ASLEEP and "BREAK\n" in user.shown()
