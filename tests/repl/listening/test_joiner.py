"""Pauses in mid-line. The recognizer here reads words that are spelled out in the samples, so that each case
is exact; test_playback.py has real speech."""

import numpy as np
import pytest

from spokenbasic.audio.endpointing import Utterance
from spokenbasic.recognizer import Mode, Recognition, Rejection
from spokenbasic.repl.listening.joiner import Joiner
from tests.repl.scripted import User

SENTENCES = {
    "ten let x equals three": "10 LET X=3",
    "ten let x equals three plus four": "10 LET X=3+4",
    "ten let x equals twenty": "10 LET X=20",
    "ten print": "10 PRINT",
    "ten print twenty": "10 PRINT 20",
    "ten print list": "10 PRINT LIST",
    "ten print x": "10 PRINT X",
    "ten remark sum": "10 REM SUM",
    "ten remark sum up": "10 REM SUM UP",
    "twenty print x": "20 PRINT X",
    "twenty end": "20 END",
    "print x": "PRINT X",
    "three twenty end": "320 END",
    "ten let x equals three plus one": "10 LET X=3+1",
    "cancel": "CANCEL",
    "twenty end cancel": "CANCEL",
    "redo": "REDO",
    "undo": "UNDO",
    "new": "NEW",
}
DOUBTFUL = {"plus one": Recognition("LIST 1", "list one", 0.8), "list": Recognition("LIST", "list", 0.8)}
CUT = object()


class SpellingRecognizer:
    def recognize(self, audio, context):
        words = bytes(np.round(audio * 256).astype(np.uint8)).decode().strip()
        sentences = {"yes": "YES"} if context.mode is Mode.CONFIRMATION else SENTENCES
        if words in sentences:
            return Recognition(sentences[words], words, 1.0)
        if words in DOUBTFUL:
            return DOUBTFUL[words]
        if any(sentence.startswith(words + " ") for sentence in sentences):
            return Recognition(None, None, 0.0, reason=Rejection.UNFINISHED, understood=words)
        return Recognition(None, None, 0.0, reason=Rejection.NO_MATCH)

    def expected(self, words, context, usual=False):
        numbers = ("three", "four", "ten", "twenty")
        return numbers if set(words.split()) <= set(numbers) else ()


def speak(*script, anticipate=False):
    """Say the strings with a pause of each number of seconds between them, and then fall silent."""
    user, now = User(), 0.0
    joiner = Joiner(SpellingRecognizer(), user.dialogue)
    for part in (*script, 60):
        if part is CUT:
            joiner.abandon()
            continue
        if isinstance(part, str):
            samples = np.frombuffer(f"{part} ".encode(), np.uint8).astype(np.float32) / 256
            end = now + 0.5 * len(part.split())
            if anticipate:
                joiner.anticipate(Utterance(samples, now, end, now, end))
            joiner.take(Utterance(samples, now, end, now, end))
        now = end if isinstance(part, str) else now + part
        joiner.expire(now)
    return user


@pytest.mark.parametrize(
    ("script", "listing"),
    [
        (["ten let x equals", 5, "three"], ["10 LET X=3"]),
        (["ten", 2, "let x", 6, "equals", 2, "three"], ["10 LET X=3"]),
        (["ten", 1, "print x"], ["10 PRINT X"]),
        (["ten let x equals", 1, "clatter", 1, "three"], ["10 LET X=3"]),
        (["ten let x", 1, "ten let x equals", 1, "three"], ["10 LET X=3"]),
        (["ten let x equals", 20, "three"], []),
        (["ten let x equals", 1, "twenty end"], ["20 END"]),
        (["ten let x equals", 1, "cancel", 1, "three"], []),
        (["ten let x equals three", 2, "plus four"], ["10 LET X=3+4"]),
        (["ten let x equals three", 2, "plus", 6, "four"], ["10 LET X=3+4"]),
        (["ten let x equals three", 2, "plus"], ["10 LET X=3"]),
        (["ten let x equals three", 2, "plus", 1, "cancel"], ["10 LET X=3"]),
        (["ten let x equals three", 9, "plus four"], ["10 LET X=3"]),
        (["ten let x equals three", 1, "plus four", 1, "undo"], ["10 LET X=3"]),
        (["ten let x equals three", 1, "cancel"], []),
        (["ten let x equals three", 1, "cancel", 1, "redo"], ["10 LET X=3"]),
        (["ten let x equals three", 1, "twenty end cancel"], ["10 LET X=3"]),
        (["ten let x equals three", 2, "plus one"], ["10 LET X=3+1"]),
        (["ten print", 1, "list"], ["10 PRINT"]),
        (["three", 2, "twenty end"], ["20 END"]),
        (["ten let x equals three", 9, "cancel"], ["10 LET X=3"]),
        (["ten let x equals three", 0.4, "clatter"], ["10 LET X=3"]),
        (["ten print", 1, "twenty", 1, "print x"], ["10 PRINT", "20 PRINT X"]),
        (["ten print", 1, "twenty"], ["10 PRINT 20"]),
        (["ten print", 1, "twenty", 1, "twenty end"], ["10 PRINT 20", "20 END"]),
        (["ten remark sum", 0.4, "up"], ["10 REM SUM UP"]),
        (["ten remark sum", 2, "up"], ["10 REM SUM"]),
        (["ten let x equals", 1, CUT, 1, "three"], []),
        (["ten let x equals three", 1, CUT, 1, "plus four"], ["10 LET X=3"]),
        (["ten print", 1, "twenty", CUT], ["10 PRINT"]),
        (["ten print", 1, "new", 1, "twenty end"], ["10 PRINT", "20 END"]),
    ],
)
def test_what_is_stored(script, listing):
    assert speak(*script).listing == speak(*script, anticipate=True).listing == listing


def test_half_a_line_is_reported_once_when_the_wait_is_over():
    assert speak("ten let", 1, "x equals").shown() == (
        'Not taken: the line is unfinished. Understood "ten let x equals".\n'
    )


def test_a_line_that_sound_was_lost_after_is_pointed_out_while_it_could_still_have_gone_on():
    assert "Check that this is whole" in speak("ten let x equals three", 1, CUT).shown()
    assert speak("ten let x equals three", 5, CUT).shown() == "10 LET X=3\n"


def test_a_line_said_in_parts_is_never_reported_as_rejected():
    assert speak("ten let", 1, "x equals", 1, "three").shown() == "10 LET X=3\n"
