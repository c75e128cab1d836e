"""A word or a letter at a time."""

import numpy as np
import pytest

from spokenbasic.language import Recognition, Rejection
from spokenbasic.session.listening.talkers import Talker
from tests.session.listening.test_joiner import SpellingRecognizer, speak

LINES = {
    "ten print quote enter": '10 PRINT "ENTER"',
    "ten print quote enter please": '10 PRINT "ENTER PLEASE"',
    "ten print quote enter okay": '10 PRINT "ENTER OKAY"',
    "ten print quote enter undo": '10 PRINT "ENTER UNDO"',
    "ten print quote enter end quote": '10 PRINT "ENTER"',
    "ten remark spell k": "10 REM K",
    "ten remark spell k o": "10 REM KO",
    "ten remark spell k o f": "10 REM KOF",
    "ten go to one": "10 GOTO 1",
    "ten go to one oh": "10 GOTO 10",
    "ten go to one oh five": "10 GOTO 105",
    "ten go to one five": "10 GOTO 15",
    "ten print quote please": '10 PRINT "PLEASE"',
    "ten let x equals minus three": "10 LET X=-3",
    "ten print quote how": '10 PRINT "HOW"',
    "ten print x divided by two": "10 PRINT X/2",
    "ten let x is mumble line ten let x is mumble": "10 LET X=LINE(10)",
    "one hundred end": "100 END",
    "one hundred and forty print x": "140 PRINT X",
    "forty print x": "40 PRINT X",
    "rename x to spell s": "RENAME X TO S",
    "rename x to spell s u": "RENAME X TO SU",
}
HALVES = {"ten remark spell": (), "ten print quote": ("<word>",), "forty": (), "one hundred and forty": ()}
REMARK = "ten remark spell k lovely"
DOUBTED = {REMARK: Recognition("10 REM KLV", "ten remark spell k l v", 0.8, heard=REMARK)}
HALVES |= {"ten print x divided": ("by",), "ten print x divided by": ()}
FORCED_ALONE = {
    "by": Recognition("BYE", "bye", 1.0, heard="bye"),
    "how": Recognition("HELP", "help", 0.7, heard="how"),
}
LONG = "ten print quote enter a word or two end quote"
DOUBTED[LONG] = Recognition('10 PRINT "ENTER A WORD OR TWO"', LONG, 0.3, heard=LONG)


class HaltingRecognizer(SpellingRecognizer):
    def recognize(self, audio, context):
        words = bytes(np.round(audio * 256).astype(np.uint8)).decode().strip()
        words = (
            words.replace("end forty", "and forty")
            .replace(" um ", " ")
            .replace("equals mine", "equals minus")
        )
        if words == "ten let x equals minus":  # only the next word makes sense of it
            return Recognition(None, None, 0.0, reason=Rejection.NO_MATCH, heard="ten let x equals mine")
        if words == "um":
            return Recognition(None, None, 0.0, reason=Rejection.NO_SPEECH)
        if words in LINES:
            return Recognition(LINES[words], words, 1.0, heard=words)
        if words in HALVES:
            return Recognition(
                None, None, 0.0, reason=Rejection.UNFINISHED, understood=words, expected=HALVES[words]
            )
        return (DOUBTED | FORCED_ALONE).get(words) or super().recognize(audio, context)


def stored(*script, **options):
    return list(speak(*script, recognizer=HaltingRecognizer(), **options).session.context.program)


@pytest.mark.parametrize("anticipate", [False, True])
@pytest.mark.parametrize(
    ("script", "line"),
    [
        (["ten print quote", 1, "enter", 1, "please"], '10 PRINT "ENTER PLEASE"'),
        (["ten print quote", 1, "please"], '10 PRINT "PLEASE"'),
        (["ten remark spell", 1, "k", 2, "o", 2, "f"], "10 REM KOF"),
        (["ten go to one", 1, "oh", 1, "five"], "10 GOTO 105"),
        (["ten let x equals", 1, "mine", 1, "three"], "10 LET X=-3"),
        (["ten print x divided", 1, "by", 1, "two"], "10 PRINT X/2"),
        (["ten print quote enter", 1, "a word or two end quote"], '10 PRINT "ENTER A WORD OR TWO"'),
        (["ten print quote", 1, "how"], '10 PRINT "HOW"'),
    ],
)
def test_the_word_that_a_line_waits_for_is_joined(script, line, anticipate):
    assert stored(*script, anticipate=anticipate) == [line]


@pytest.mark.parametrize(
    ("script", "line"),
    [
        (["ten print quote enter", 1, "please"], '10 PRINT "ENTER"'),
        (["ten print quote", 1, "enter", 2, "please"], '10 PRINT "ENTER"'),
        (["ten print quote", 1, "enter", 1, "okay"], '10 PRINT "ENTER"'),
        (["ten print quote", 1, "enter", 1, ("please", Talker.UNCERTAIN)], '10 PRINT "ENTER"'),
        (["ten remark spell k", 1, "lovely"], "10 REM K"),
        (["ten go to one", 1, "oh"], "10 GOTO 1"),
    ],
)
def test_a_remark_still_leaves_the_line_alone(script, line):
    assert stored(*script) == [line]


@pytest.mark.parametrize(
    ("typed", "script", "lines"),
    [
        ("100 STOP", [1, "forty print x"], ["100 STOP", "140 PRINT X"]),
        ("100 STOP", [1, "forty", 1, "print x"], ["100 STOP", "140 PRINT X"]),
        ("100 STOP", [2, "forty print x"], ["100 END", "40 PRINT X"]),
        ("90 STOP", [1, "forty print x"], ["90 STOP", "100 END", "40 PRINT X"]),
    ],
)
def test_and_is_not_end_in_a_line_that_the_program_is_past(typed, script, lines):
    assert sorted(stored("one hundred end", *script, typed=[typed])) == sorted(lines)


@pytest.mark.parametrize(("between", "name"), [("um", "SU"), (0.5, "S")])
def test_a_command_waits_longer_after_a_hesitation(between, name):
    assert stored("rename x to spell s", 1, between, 1, "u", typed=["10 PRINT X"]) == [f"10 PRINT {name}"]


def test_a_halting_speaker_can_still_undo():
    assert stored("ten print quote", 1, "enter", 1, "undo") == []


def test_a_late_end_quote_is_not_rejected_and_is_no_step_to_undo():
    user = speak("ten print quote enter", 1, "end quote", recognizer=HaltingRecognizer())
    assert user.shown() == speak("ten print quote enter", recognizer=HaltingRecognizer()).shown()
    assert stored("ten print quote enter", 1, "end quote", 1, "undo") == []


def test_nothing_is_added_to_a_string_that_was_closed_late():
    assert stored("ten print quote", 1, "enter", 1, "end quote", 1, "please") == ['10 PRINT "ENTER"']


@pytest.mark.parametrize("anticipate", [False, True])
@pytest.mark.parametrize(
    ("script", "line", "is_doubted"),
    [
        (["ten let x equals", 1, "minors", 1, "three"], "10 LET X=3", True),
        (["ten let x equals three", 1, "mumble", 1, "plus four"], "10 LET X=3+4", True),
        (["ten go to one", 1, "owe", 1, "five"], "10 GOTO 15", True),
        (["ten let x equals", 1, "let me see", 1, "three"], "10 LET X=3", False),
        (["ten let x equals", 1, "um", 1, "three"], "10 LET X=3", False),
        (["ten go to one", 1, "oh", 1, "five"], "10 GOTO 105", False),
        (["mumble", 1, "ten let x equals", 1, "three"], "10 LET X=3", False),
    ],
)
def test_a_line_joined_over_rejected_words_is_doubted(script, line, is_doubted, anticipate):
    user = speak(*script, recognizer=HaltingRecognizer(), anticipate=anticipate, describes=True)
    assert user.listing == [line]
    assert ("Unsure of" in user.shown()) is is_doubted


def test_two_failed_tries_at_a_line_are_not_made_into_one():
    assert stored("ten let x is mumble", 1, "line ten let x is mumble") == []
