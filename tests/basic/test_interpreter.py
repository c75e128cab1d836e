"""Typed lines, commands, stopping and going on."""

import os
import threading

import pytest

from spokenbasic.basic import BasicError, Command, Outcome, Status, check_line, parse_command
from tests.basic.helpers import Session


def test_numbered_lines_are_stored_replaced_and_deleted():
    session = Session()
    assert session.enter("20 PRINT 2", "10 PRINT 0", "30 PRINT 3", "10 PRINT 1", "30") == ""
    assert session.outcome == Outcome(Status.STORED, 30)
    assert session.enter("LIST") == "10 PRINT 1\n20 PRINT 2\n"
    assert session.enter("run 20") == " 2 \n"


def test_a_faulty_line_is_not_stored():
    session = Session("PRINT 1")
    with pytest.raises(BasicError):
        session.enter("10 PRINT (")
    assert session.enter("LIST") == "10 PRINT 1\n"


def test_immediate_lines_share_variables_and_reach_into_the_program():
    session = Session("END | DEF FNA(X)=X+1 | PRINT X; | RETURN")
    assert session.enter("X=FNA(1)", "FOR I=1 TO 2:GOSUB 30:NEXT") == " 2  2 "
    assert session.outcome.status is Status.DONE
    assert session.enter("50 REM", "PRINT X") == " 2 \n"
    assert session.enter("RUN", "PRINT X") == " 0 \n"


def test_immediate_lines_work_beside_a_faulty_listing():
    assert Session("PRINT (").enter("PRINT 1") == " 1 \n"


def test_new_forgets_everything():
    assert Session("PRINT 1").enter("X=1", "DIM A(50)", "NEW", "LIST", "RUN", "PRINT X") == " 0 \n"


@pytest.mark.parametrize(
    ("span", "numbers"),
    [("20", "20"), ("15-30", "20 30"), ("30-", "30 40"), ("-20", "10 20"), ("20,30", "20 30")],
)
def test_list_and_delete_take_ranges(span, numbers):
    session = Session("END | END | END | END")
    assert session.enter(f"LIST {span}").split()[::2] == numbers.split()
    left = [each for each in ("10", "20", "30", "40") if each not in numbers]
    assert session.enter(f"DELETE {span}", "LIST").split()[::2] == left


@pytest.mark.parametrize(
    "command", ["DELETE", "DELETE 15", "DELETE 20-10", "RUN 15", "CONT", "RENUMBER 10,0"]
)
def test_a_command_that_cannot_be_obeyed_changes_nothing(command):
    session = Session("END | END")
    with pytest.raises(BasicError):
        session.enter(command)
    assert session.enter("LIST") == "10 END\n20 END\n"


def test_commands_are_told_from_variables_of_the_same_name():
    assert parse_command("list10-") == Command("LIST", 10, None)
    assert parse_command("RUN=RUN+1") is None
    assert Session().enter("LIST=2", "PRINT LIST") == " 2 \n"


def test_checking_a_line_runs_nothing(capsys):
    check_line("PRINT 1/0")
    assert capsys.readouterr() == ("", "")


def test_renumber_mends_every_kind_of_jump_and_nothing_else():
    session = Session(
        '1 IFX=3THEN2ELSE3 | 2 ON X GOSUB 1, 3:RESTORE 3:PRINT "GOTO 1";1 | 3 GO TO 77 \' GOTO 1'
    )
    assert session.enter("RENUMBER 100,5", "LIST").splitlines() == [
        "100 IFX=3THEN105ELSE110",
        '105 ON X GOSUB 100, 110:RESTORE 110:PRINT "GOTO 1";1',
        "110 GO TO 77 ' GOTO 1",
    ]


def test_renumber_will_not_give_a_dangling_jump_a_wrong_target():
    with pytest.raises(BasicError, match="there is no line 20"):
        Session("1 GOTO 20 | 2 END").enter("RENUMBER")


def test_a_stopped_program_can_be_examined_changed_and_continued():
    session = Session("FOR I=1 TO 2 | GOSUB 50 | NEXT I | END | STOP:PRINT I*X | RETURN")
    session.enter("RUN")
    assert session.outcome.message == "Stopped in line 50"
    assert session.enter("PRINT I", "X=5") == " 1 \n"
    with pytest.raises(BasicError):
        session.enter("PRINT LOG(0)")
    assert session.enter("CONT", "CONT") == " 5 \n 10 \n"
    assert session.outcome.status is Status.ENDED
    assert not session.basic.can_continue


def test_variables_outlive_an_error():
    session = Session('X=4 | A$="Z" | RETURN')
    with pytest.raises(BasicError):
        session.enter("RUN")
    assert session.basic.variables == {"A$": "Z", "X": 4}


def test_a_snapshot_undoes_an_edit():
    session = Session("STOP | PRINT 1")
    snapshot = session.basic.program
    session.enter("RUN", "20 PRINT 2")
    session.basic.program = snapshot
    assert session.enter("RUN", "CONT") == " 1 \n"


def test_polls_come_at_the_same_points_and_cont_loses_nothing():
    def counts():
        session = Session(
            "FOR I=1 TO 30000:S=S+I:NEXT | PRINT S-450015000", poll=lambda: session.basic.interrupt()
        )
        printed, seen = session.enter("RUN"), []
        while session.outcome.status is Status.INTERRUPTED:
            seen.append(session.basic.variables["I"])
            printed += session.enter("CONT")
        return printed, seen

    printed, seen = counts()
    assert printed == " 0 \n"
    assert len(seen) >= 2
    assert counts()[1] == seen


def interrupted(session, line):
    timer = threading.Timer(0.05, session.basic.interrupt)
    timer.start()
    session.enter(line)
    timer.join()
    return session.outcome


DOUBLING_CALLS = " | ".join(f"DEF FNA{n}=FNA{n + 1}+FNA{n + 1}" for n in range(60)) + " | DEF FNA60=1"


@pytest.mark.parametrize(
    "source",
    ["GOTO 10", "FOR I=1 TO 2 STEP 0:NEXT", pytest.param(f"X=FNA0 | {DOUBLING_CALLS}", id="functions")],
)
def test_another_thread_can_interrupt_an_endless_program(source):
    session = Session(source)
    session.enter("X=0")  # builds the parser before the timer starts
    assert interrupted(session, "RUN") == Outcome(Status.INTERRUPTED, 10)
    assert interrupted(session, "CONT") == Outcome(Status.INTERRUPTED, 10)


def test_an_interrupted_input_is_asked_again_and_loses_no_reply():
    reading, writing = os.pipe()
    with open(reading) as stdin, open(writing, "w") as keyboard:
        session = Session("INPUT A | PRINT A", stdin=stdin)
        session.basic.enter("X=0")
        threading.Thread(target=lambda: interrupt_at_prompt(session)).start()
        session.enter("RUN")
        assert session.outcome == Outcome(Status.INTERRUPTED, 10)
        print(7, file=keyboard, flush=True)
        assert session.enter("CONT") == "? \n 7 \n"


def interrupt_at_prompt(session):
    while not session.stdout.getvalue():
        threading.Event().wait(0.005)
    session.basic.interrupt()


def test_an_interrupt_while_nothing_runs_is_forgotten():
    session = Session("PRINT 1")
    session.basic.interrupt()
    assert session.enter("RUN") == " 1 \n"
