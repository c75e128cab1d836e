"""REWRITE, SWAP, JOIN, SPLIT, and moving or copying a block."""

import pytest

from tests.session.scripted import User

LOOP = ["10 N=0:T=0", "20 N=N+1", "30 IF N<5 THEN 20", '40 PRINT "Done"', "50 GOTO 10"]


@pytest.fixture
def user():
    user = User()
    user.type(*LOOP)
    return user


@pytest.mark.parametrize(
    ("command", "listing"),
    [
        ('REWRITE 40 PRINT "dOnE"\n50', [*LOOP[:3], '40 PRINT "dOnE"']),
        ("SWAP 10 AND 20", ["10 N=N+1", "20 N=0:T=0", "30 IF N<5 THEN 10", LOOP[3], "50 GOTO 20"]),
        ("JOIN 40-50", [*LOOP[:3], '40 PRINT "Done":GOTO 10']),
        ("SPLIT 10", ["10 N=0", "15 T=0", *LOOP[1:]]),
        ("SPLIT 10 TO 12", ["10 N=0", "12 T=0", *LOOP[1:]]),
        ("MOVE 20-30 TO 100", [LOOP[0], *LOOP[3:], "100 N=N+1", "110 IF N<5 THEN 100"]),
        ("MOVE 20-30 TO 42", [LOOP[0], LOOP[3], "42 N=N+1", "47 IF N<5 THEN 42", LOOP[4]]),
        ("COPY 20-30 TO 100", [*LOOP, "100 N=N+1", "110 IF N<5 THEN 100"]),
    ],
)
def test_each_shows_its_lines_and_is_one_step_to_undo(user, command, listing):
    shown = user.say(command)
    assert user.listing == listing
    assert all(line in shown for line in listing if line not in LOOP)
    user.say("UNDO")
    assert user.listing == LOOP


@pytest.mark.parametrize(
    ("command", "question"),
    [
        ("JOIN 30-40", "The rest would depend on the IF in line 30."),
        ("JOIN 10-20", "A jump in line 30 would go to the start of line 10."),
        ("SPLIT 10 TO 20", "That would overwrite 20 N=N+1."),
        ("MOVE 10-20 TO 50", "That would overwrite 50 GOTO 10."),
        ("COPY 10-20 TO 50", "That would overwrite 50 GOTO 10."),
    ],
)
def test_it_asks_before_losing_a_line_or_changing_what_one_means(user, command, question):
    assert question in user.type(command)
    assert user.listing == LOOP
    user.type("YES")
    assert user.listing != LOOP


def test_splitting_after_an_if_asks_first(user):
    user.type("60 IF N THEN PRINT:END")
    assert "END would no longer depend on the IF" in user.type("SPLIT 60")


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        ("JOIN 5-10", "part of the text of 5 REM COUNT"),
        ("JOIN 20-25", "There is no line 25"),
        ("SPLIT 20", "no such colon"),
        ("SWAP 20 AND 20", "That would change nothing"),
        ("MOVE 10-30 TO 49", "no room for 3 lines at 49"),
        ("REWRITE 20 PRINT 1\n30 IF", "Not changed"),
        ("JOIN", "Write JOIN 40-50"),
    ],
)
def test_a_refusal_gives_its_reason_and_changes_nothing(user, command, reason):
    user.type("5 REM COUNT")
    assert reason in user.type(command)
    assert user.listing[1:] == LOOP


def test_swap_of_two_variables_is_still_basic(user):
    user.type("A=1:B=2:SWAP A,B:PRINT A")
    user.type("SWAP A,B")
    assert user.listing == LOOP
    assert "Write" not in user.wait()
