"""Somebody else talks without a pause: real speech, through the listener and the dialogue."""

import numpy as np
import pytest

from spokenbasic.audio import SAMPLE_RATE, read_audio
from spokenbasic.language import Mode, Recognizer
from tests.session.recordings import clip
from tests.session.scripted import User

TALK = "the weather was lovely all"


def sound(phrase, down_db=0):
    samples = read_audio(clip(phrase))
    first, last = np.flatnonzero(abs(samples) > 0.01)[[0, -1]]
    return samples[first:last] * np.float32(10 ** (-down_db / 20))


def pause(seconds):
    return np.zeros(seconds * SAMPLE_RATE, np.float32)


@pytest.fixture(scope="module")
def hear():
    recognizer = Recognizer()

    def hear(*pieces, talk_down_db=None, typed=()):
        """The sound does not end, so nothing is taken merely because it has."""
        user, samples = User(recognizer=recognizer), np.concatenate(pieces)
        if talk_down_db is not None:
            samples = samples + np.resize(sound(TALK, talk_down_db), len(samples))
        user.type(*typed)
        for start in range(0, len(samples), SAMPLE_RATE // 10):
            user.session.feed(samples[start : start + SAMPLE_RATE // 10])
        return user

    return hear


def test_lines_are_taken_and_the_talk_is_mentioned_once(hear):
    lines = [pause(2), sound("ten let x equals three"), pause(4), sound("twenty print x"), pause(2)]
    user = hear(*lines, talk_down_db=22)
    assert user.listing == ["10 LET X=3", "20 PRINT X"]
    assert user.shown().count("Softer talk is being ignored") == 1


def test_lines_are_told_apart_before_the_talk_is_known_for_what_it_is(hear):
    lines = [sound("ten let x equals three"), pause(1), sound("twenty print x"), pause(1)]
    assert hear(*lines, talk_down_db=15).listing == ["10 LET X=3", "20 PRINT X"]


def test_a_user_who_moves_away_is_followed_even_after_talk(hear):
    near, far = sound("ten let x equals three"), [sound(each, 15) for each in ("twenty print x", TALK)]
    user = hear(near, pause(4), far[1], pause(4), far[0], pause(4), far[1], pause(1))
    assert user.listing == ["10 LET X=3", "20 PRINT X"]
    # The second rejection is the user's own, so it is explained.
    assert "Not taken" in user.shown().partition("20 PRINT X")[2]


def test_soft_talk_is_no_reply(hear):
    talk = sound(TALK, 15)
    user = hear(
        sound("twenty print x"),
        pause(1),
        talk,
        pause(1),
        sound("run"),
        pause(1),
        talk,
        pause(1),
        typed=["10 INPUT A$"],
    )
    assert user.mode is Mode.STRING_REPLY


@pytest.mark.parametrize(
    ("typed", "phrase", "mode"),
    [
        (["10 GOTO 10", "RUN"], "stop the program", Mode.LINE),
        (["SLEEP"], "start listening", Mode.LINE),
        (["SLEEP"], "stop listening", Mode.ASLEEP),
        ([], "stop listening", Mode.ASLEEP),
    ],
)
def test_the_ways_out_work_in_the_middle_of_talk_that_is_just_as_loud(hear, typed, phrase, mode):
    assert hear(*[sound(TALK)] * (1 if typed else 4), sound(phrase), sound(TALK), typed=typed).mode is mode


def test_a_soft_run_is_asked_about(hear):
    user = hear(sound("ten let x equals three"), pause(4), sound("run", 15), pause(1))
    assert user.mode is Mode.CONFIRMATION and "RUN?" in user.shown()


def test_a_phrase_that_fails_to_wake_it_is_answered_with_the_other_one(hear):
    user = hear(sound(TALK), pause(2), sound("stop listening"), pause(1), typed=["SLEEP"])
    assert user.mode is Mode.ASLEEP
    assert user.shown().count('Still asleep. To wake it, say "wake up basic".') == 1
