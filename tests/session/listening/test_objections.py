"""Nothing that was objected to is done, and "yes" takes only what the user has just been shown."""

from dataclasses import replace
from pathlib import Path

import pytest

from spokenbasic.language import Alternative, Recognition, Recognizer, Rejection
from spokenbasic.session.listening.talkers import Talker
from spokenbasic.session.replay import output_difference, rerun
from spokenbasic.sessions import read_session
from spokenbasic.sessions.events import Header
from spokenbasic.sessions.recorder import FolderRecorder
from tests.session.listening.spelled import CUT, speak, words_in

PROGRAM = ["10 LET X=1", "100 PRINT X", "110 PRINT X"]
DELETE = "delete line one hundred"
OFFERS = {
    "mumble one hundred": Alternative("DELETE 100", DELETE, 0.2),
    "twenty mumble x": Alternative("20 PRINT X", "twenty print x", 0.2),
}


class ReadingRecognizer(Recognizer):
    """The real ranker and the real choice of joins, given faultless words. A mumble is never understood."""

    def recognize(self, audio, context):
        words = " ".join(words_in(audio))
        if "mumble" in words:
            offer = OFFERS.get(words)
            return Recognition(None, None, 0.0, reason=Rejection.NO_MATCH, heard=words, suggestion=offer)
        return replace(self.read(words, context), heard=words)


RECOGNIZER = ReadingRecognizer()


def session_of(*script, typed=PROGRAM):
    """It must also replay as it went."""
    user = speak(RECOGNIZER, *script, typed=typed, recorder=FolderRecorder(Path("session"), Header(0)))
    user.session.close(keep_journal=False)
    session = read_session(Path("session"))
    assert rerun(session).listing.splitlines() == user.listing
    assert output_difference(session) is None
    return user


@pytest.mark.parametrize(
    "script",
    [
        [DELETE, 1, "nope"],
        [DELETE, 1, "never mind"],
        [DELETE, 1, "that's wrong"],
        [DELETE, 1, "ten", 1, "no"],
        [DELETE, 1, "ten", 1, "wait"],
        [DELETE, 1, "ten", 1, "mumble x"],
        [DELETE, 1, "wait", 2, "scratch that"],
        [DELETE, 1, "wait", 2, DELETE, 1, "wait"],
        [DELETE, 1, "oh no"],
        [DELETE, 1, "stop"],
        [DELETE, 1, "stop the program"],
        [DELETE, 1, ("not that", Talker.UNCERTAIN)],
        [DELETE, 1, ("cancel", Talker.OTHER)],
        [DELETE, 1, "ten", 1, "let x equals"],
        ["new program", 4, DELETE, 1, "cancel", 2, "yes"],
        ["new program", 2, "scratch that"],
        ["change q to y", 3, "scratch that"],
        ["new program", 2, ("yes", Talker.OTHER)],
        [("scratch that", Talker.OTHER)],
        ["mumble one hundred", 2, "stop listening", 30, "start listening", 2, "yes"],
        ["mumble one hundred", 2, "delete line ten", 1, "cancel", 2, "yes"],
        [f"{DELETE} to", 1, CUT, 2, "yes"],
    ],
)
def test_the_program_stays_as_it_was(script):
    assert session_of(*script).listing == PROGRAM


@pytest.mark.parametrize(
    ("script", "gone"),
    [
        ([DELETE], "100"),
        ([DELETE, 1, "ten", 1, "list"], "110"),
        ([DELETE, 1, "ten", 1, "wait", 5, "yes"], "110"),
        (["mumble one hundred", 2, "yes"], "100"),
        (["new program", 2, "scratch that", 2, "scratch that"], "110"),
    ],
)
def test_what_was_meant_is_still_done(script, gone):
    assert session_of(*script).listing == [line for line in PROGRAM if line.split()[0] != gone]


@pytest.mark.parametrize("half", ["thirty go to", "ten let x equals"])
def test_a_half_line_that_is_waiting_does_not_replace_the_offer(half):
    assert sorted(session_of(half, 2, "twenty mumble x", 2, "yes").listing) == sorted(
        [*PROGRAM, "20 PRINT X"]
    )


def test_a_line_is_joined_although_a_question_is_open():
    user = session_of("new program", 4, "one hundred", 1, "twenty print x")
    assert user.listing == [*PROGRAM, "120 PRINT X"]


def test_the_number_of_a_rejected_line_is_not_added_to_the_line_before():
    user = session_of("ten print", 1, "twenty", 1, "mumble x", 5, "yes", typed=())
    assert user.listing == ["10 PRINT", "20 PRINT X"]


def test_nor_is_it_when_nothing_is_near_and_the_statement_can_be_said_again():
    user = session_of("ten go to one hundred", 1, "twenty", 1, "mumble y", 2, "print y", typed=())
    assert user.listing == ["10 GOTO 100", "20 PRINT Y"]


@pytest.mark.parametrize("correction", ["sorry ten", "no line ten", "i meant ten"])
def test_a_line_is_not_deleted_when_its_number_is_corrected(correction):
    assert "100 PRINT X" in session_of(DELETE, 1, correction, typed=[*PROGRAM, "200 LET X=5"]).listing


def test_a_question_is_asked_again_on_waking():
    shown = session_of("new program", 2, "stop listening", 30, "start listening").shown()
    assert "Clear it anyway?" in shown.split("Listening.")[1]


def test_values_that_were_said_one_at_a_time_replay():
    user = session_of("run", 2, "three", 2, "four", typed=["10 INPUT A,B", "20 PRINT A+B"])
    assert "? 3\n?? 4\n 7" in user.shown()


def test_a_reply_in_two_parts_is_one():
    assert (
        " 110 " in session_of("run", 2, "one hundred", 0.6, "ten", typed=["10 INPUT A", "20 PRINT A"]).shown()
    )
