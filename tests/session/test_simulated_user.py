"""The benchmark's user, with mishearings made to order in place of sound."""

import random

import pytest

from benchmarks.simulated_user.reader import Reader
from benchmarks.simulated_user.row_user import RowUser
from benchmarks.simulated_user.user import SimulatedUser, Tally
from benchmarks.simulated_user.wording import Wording, same
from spokenbasic.language import Alternative, Recognition, Rejection
from spokenbasic.session import Session

SCRIPTS = {
    "10 LET X=15": "ten let x equals fifteen",
    '15 PRINT "BIG DOG";X': "fifteen print quote big dog unquote semicolon x",
    "20 LET X=X+15": "twenty let x equals x plus fifteen",
    "50 IF X<50 THEN 15": "fifty if x less than fifty then fifteen",
}
CONFUSED = {"fifteen": "fifty", "fifty": "fifteen", "big": "pig", "x": "s", "plus": "times", "ten": "two"}


@pytest.fixture(scope="module")
def wording():
    return Wording()


def dictate(wording, seed, error_rate):
    chance, reader, tally = random.Random(seed), Reader(), Tally()
    session = Session(reader.see)

    def speak(words):
        heard = " ".join(
            CONFUSED.get(word, word) if chance.random() < error_rate else word for word in words.split()
        )
        text, meant = (
            words.upper() if words in ("yes", "no") else wording.meaning(each, [*SCRIPTS])
            for each in (heard, words)
        )
        rivals = (
            (Alternative(meant, words, 0.2),) if meant and text != meant and chance.random() < 0.5 else ()
        )
        reason = None if text else Rejection.NO_MATCH
        session.hear(Recognition(text, heard, 0.7 if rivals else 1.0, rivals, reason))

    SimulatedUser(SCRIPTS, wording, reader, session).write_program(speak, tally)
    return tally, session.program.to_text().splitlines()


def test_with_no_mishearing_each_line_takes_one_utterance(wording):
    tally, listing = dictate(wording, 0, 0.0)
    assert (listing, tally.utterances, tally.edits, tally.finished) == ([*SCRIPTS], 4, 0, 1)


@pytest.mark.parametrize("seed", range(8))
def test_the_messages_alone_are_enough_to_mend_every_mishearing(wording, seed):
    tally, listing = dictate(wording, seed, 0.3)
    assert (listing, tally.unannounced) == ([*SCRIPTS], 0) and tally.utterances > 4


@pytest.mark.parametrize("seed", range(4))
def test_the_pane_is_enough_to_mend_every_mishearing_among_rows(seed):
    rows = {
        "1 DO": "do",
        "2 X=X+15": "x equals x plus fifteen",
        "3 LOOP UNTIL X>50": "loop until x exceeds fifty",
    }
    chance, reader, tally, wording = random.Random(seed), Reader(), Tally(), Wording(unnumbered=True)
    session = Session(reader.see)

    def speak(words):
        heard = " ".join(
            CONFUSED.get(word, word) if chance.random() < 0.5 else word for word in words.split()
        )
        text = wording.meaning(heard, session.program.to_text().splitlines())
        session.hear(Recognition(text, heard, 1.0, (), None if text else Rejection.NO_MATCH))

    RowUser(rows, wording, reader, session).write_program(speak, tally)
    assert session.program.to_text() == "DO\n    X=X+15\nLOOP UNTIL X>50\n"
    assert tally.finished == 1 and tally.utterances > len(rows)


def test_a_line_that_is_never_taken_whole_is_built_up_by_edits(wording):
    wanted = "180 IF A(I)<=A(I+1) THEN 230"
    line = wording.shortened(wanted)
    assert len(line) < len(wanted)
    while not same(line, wanted):
        _, line = next(wording.edits(line, wanted, is_current=True, careful=False))
