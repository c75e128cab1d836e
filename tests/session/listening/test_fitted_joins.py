"""The fitted choice of what belongs together, with the real model and real speech."""

import pytest

from spokenbasic.audio import read_audio
from spokenbasic.language import Recognizer
from tests.session.recordings import recording
from tests.session.scripted import User

HALF, LINE, NEXT, TALK = (
    "ten let x equals",
    "ten let x equals three",
    "twenty print x",
    "the weather was lovely all",
)


@pytest.fixture(scope="module")
def hear():
    recognizer = Recognizer()

    def hear(*phrases):
        user = User(recognizer=recognizer)
        user.session.play([read_audio(recording(*phrases))])
        return user

    return hear


@pytest.mark.parametrize(
    ("phrases", "listing"),
    [
        ([HALF, "three"], ["10 LET X=3"]),
        ([HALF, 4, "seven"], ["10 LET X=7"]),
        ([LINE, "plus four"], ["10 LET X=3+4"]),
        ([HALF, "three", "plus four", NEXT], ["10 LET X=3+4", "20 PRINT X"]),
        ([LINE, "plus four", "scratch that"], ["10 LET X=3"]),
        ([LINE, NEXT], ["10 LET X=3", "20 PRINT X"]),
        ([LINE, TALK, NEXT], ["10 LET X=3", "20 PRINT X"]),
        ([LINE, "change three to five"], ["10 LET X=5"]),
        ([HALF, NEXT], ["20 PRINT X"]),
        (["thirty go to", NEXT], ["20 PRINT X"]),
        ([TALK, LINE], ["10 LET X=3"]),
        ([HALF, LINE], ["10 LET X=3"]),
    ],
)
def test_parts_are_joined_and_whole_things_are_not(hear, phrases, listing):
    assert hear(*phrases).listing == listing


def test_a_command_after_a_line_is_carried_out(hear):
    assert hear(LINE, "list").shown() == "10 LET X=3\nLIST\n10 LET X=3\n"
