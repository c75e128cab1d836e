"""Nothing that was objected to is done, and "yes" takes only what the user has just been shown."""

from pathlib import Path

import numpy as np
import pytest

from spokenbasic.language import Alternative, Recognition, Rejection
from spokenbasic.language.situation import Situation
from spokenbasic.language.tasks import task_without_a_model
from spokenbasic.recognizer import Options
from spokenbasic.session.listening.talkers import Talker
from spokenbasic.session.replay import output_difference, rerun
from spokenbasic.sessions import read_session
from spokenbasic.sessions.events import Header
from spokenbasic.sessions.recorder import FolderRecorder
from tests.session.listening.test_joiner import CUT, SpellingRecognizer, speak

TASK = task_without_a_model(Options())
PROGRAM = ["10 LET X=1", "100 PRINT X", "110 PRINT X"]
DELETE = "delete line one hundred"
LOOSE_DELETE = "could you take line one hundred out"
NEAREST = {"twenty yell x": Alternative("20 PRINT X", "twenty print x", 0.0)}


class ParsingRecognizer(SpellingRecognizer):
    """With the real grammar."""

    def recognize(self, audio, context):
        words = bytes(np.round(audio * 256).astype(np.uint8)).decode().strip()
        situation = Situation(TASK, context)
        if "yell" not in words and (parses := situation.parser.parses(words.split(), situation.start)):
            if not parses[0].unfinished:
                return Recognition(parses[0].text, words, 1.0, heard=words)
            return Recognition(None, None, 0.0, reason=Rejection.UNFINISHED, understood=words, heard=words)
        nearest = NEAREST.get(words)
        return Recognition(None, None, 0.0, reason=Rejection.NO_MATCH, heard=words, suggestion=nearest)


def session_of(*script, typed=PROGRAM):
    """It must also replay as it went."""
    user = speak(
        *script,
        typed=typed,
        recognizer=ParsingRecognizer(),
        recorder=FolderRecorder(Path("session"), Header(0)),
        understanding=lambda context: Situation(TASK, context).understand,
    )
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
        [DELETE, 1, "ten", 1, "yell x"],
        [DELETE, 1, "wait", 2, "scratch that"],
        [DELETE, 1, "wait", 2, DELETE, 1, "wait"],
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
        [LOOSE_DELETE, 2, "stop listening", 30, "start listening", 2, "yes"],
        [LOOSE_DELETE, 2, "delete line ten", 1, "cancel", 2, "yes"],
        [f"{DELETE} up", 1, CUT, 2, "yes"],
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
        ([LOOSE_DELETE, 2, "yes"], "100"),
        (["new program", 2, "scratch that", 2, "scratch that"], "110"),
    ],
)
def test_what_was_meant_is_still_done(script, gone):
    assert session_of(*script).listing == [line for line in PROGRAM if line.split()[0] != gone]


@pytest.mark.parametrize("half", [f"{DELETE} up", "ten let x equals"])
def test_a_half_line_that_is_waiting_does_not_replace_the_offer(half):
    assert sorted(session_of(half, 2, "twenty yell x", 2, "yes").listing) == sorted([*PROGRAM, "20 PRINT X"])


def test_a_line_is_joined_although_a_question_is_open():
    user = session_of("new program", 4, "one hundred", 1, "twenty print x")
    assert user.listing == [*PROGRAM, "120 PRINT X"]


def test_the_number_of_a_rejected_line_is_not_added_to_the_line_before():
    user = session_of("ten print", 1, "twenty", 1, "yell x", 5, "yes", typed=())
    assert user.listing == ["10 PRINT", "20 PRINT X"]


def test_nor_is_it_when_nothing_is_near_and_the_statement_can_be_said_again():
    user = session_of("ten go to one hundred", 1, "twenty", 1, "yell y", 2, "print y", typed=())
    assert user.listing == ["10 GOTO 100", "20 PRINT Y"]


def test_a_command_that_was_dropped_for_lost_sound_leaves_no_clip_to_be_heard_otherwise():
    assert session_of(DELETE, 1, CUT).listing == PROGRAM
    assert not read_session(Path("session")).utterances


def test_a_question_is_asked_again_on_waking():
    shown = session_of("new program", 2, "stop listening", 30, "start listening").shown()
    assert "Clear it anyway?" in shown.split("Listening.")[1]


def test_values_that_were_said_one_at_a_time_replay():
    user = session_of("run", 2, "three", 2, "four", typed=["10 INPUT A,B", "20 PRINT A+B"])
    assert "? 3\n?? 4\n 7" in user.shown()
