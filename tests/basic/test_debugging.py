"""Breakpoints, steps, values, and going on after an edit."""

import pytest

from spokenbasic.basic import BasicError, Call, Line, Program, Status, Stride
from tests.basic.helpers import Session

FACTORIAL = """\
DIM SHARED calls
total = 1 + Fact(3)
' all done
PRINT total
FUNCTION Fact (n)
  calls = calls + 1
  IF n < 2 THEN
    Fact = 1
  ELSE
    Fact = n * Fact(n - 1)
  END IF
END FUNCTION"""
COUNTING = "FOR I=1 TO 3 | GOSUB 50 | NEXT | END | REM ADD | S=S+I | PRINT S; | RETURN"


def paused(source, *lines):
    """Run to the first breakpoint. A source with line ends is QBasic."""
    session = Session("" if "\n" in source else source)
    if "\n" in source:
        session.basic.program = Program.from_text(source)
    session.basic.breakpoints = {session.basic.program.get(line).identity for line in lines}
    session.enter("RUN")
    return session


def texts(values):
    return {each.name: each.text for each in values}


def replace(session, number, text):
    session.basic.program = session.basic.program.with_line(Line(number, text))


def insert(session, before, *rows):
    session.basic.program = session.basic.program.with_rows_inserted(before, rows)


def finish(session):
    session.basic.breakpoints = ()
    return " ".join(session.enter("CONT").split())


@pytest.mark.parametrize(
    ("source", "stride", "lines"),
    [
        (FACTORIAL, Stride.OVER, [2, 4]),
        (FACTORIAL, Stride.INTO, [2, *[5, 6, 7, 9, 10] * 2, 5, 6, 7, 8, 11, 12, 11, 12, 11, 12, 4]),
        (COUNTING, Stride.OVER, [10, 20, 30, 20, 30, 20, 30, 40]),
        ("x = 1\nx = 2\nTYPE t\nn AS LONG\nEND TYPE", Stride.INTO, [1, 2]),
        ("WHILE I<2 | I=I+1 | WEND", Stride.INTO, [10, 20, 30, 10, 20, 30, 10]),
    ],
)
def test_steps_begin_a_run_and_visit_each_line_that_does_something(source, stride, lines):
    basic, visited = paused(source).basic, []
    while (outcome := basic.step(stride)).status is Status.PAUSED:
        assert outcome.line == basic.next_line and not outcome.at_breakpoint
        visited.append(outcome.line)
    assert visited == lines


def test_a_breakpoint_shows_the_innermost_call_and_step_out_leaves_it():
    session = paused(FACTORIAL, 8)
    basic = session.basic
    assert session.outcome.at_breakpoint and session.outcome.message == "Paused before line 8"
    assert basic.call_stack == (Call("FACT", 10), Call("FACT", 10), Call("FACT", 2))
    assert texts(basic.values()) == {"CALLS": "3", "FACT": "0", "N": "1"}
    assert [each.name for each in basic.values() if each.is_local] == ["FACT", "N"]
    assert basic.step(Stride.OUT).line == 11
    assert (basic.evaluate("n * 10").value, basic.evaluate("fact").value) == (20, 2)


def test_a_line_run_at_once_changes_the_stopped_call():
    session = paused(FACTORIAL, 12)
    assert session.enter("fact = 10: more = 5: PRINT n; more") == " 1  5 \n"
    assert finish(session) == "61"


def test_a_breakpoint_holds_in_a_hot_loop_and_on_a_remark_and_follows_its_line():
    session = paused("FOR I=1 TO 900 | IF I=800 THEN GOSUB 50 | NEXT | END | REM | RETURN", 50)
    assert (session.outcome.line, session.basic.evaluate("I").value) == (60, 800)
    assert session.basic.call_stack == (Call("GOSUB", 20),)
    session.enter("RENUMBER 100", "RUN")
    assert session.outcome.line == 150


def test_arrays_and_records_are_shown():
    source = (
        "TYPE Pet\nlegs AS INTEGER\nname AS STRING * 3\nEND TYPE\nDIM p(1 TO 2) AS Pet, a(20), d AS DOUBLE\n"
    )
    basic = paused(source + 'p(2).name = "Bo": a(1) = 1 / 3: d = 1# / 3\nSTOP').basic
    assert texts(basic.values()) == {
        "A()": "(0 TO 20) 0, .3333333, 0, 0, 0, 0, 0, 0, 0, 0, …",
        "D": ".3333333333333333",
        "P()": '(1 TO 2) {LEGS: 0, NAME: "   "}, {LEGS: 0, NAME: "Bo "}',
    }
    assert basic.evaluate("p(2)").value.fields == {"LEGS": 0, "NAME": "Bo "}
    assert basic.evaluate("a") == basic.evaluate("A()") == basic.values()[0]
    assert basic.shown(basic.evaluate("a").value.elements[1]) == ".3333333"


def test_a_numbered_array_starts_at_its_base():
    basic = paused("OPTION BASE 1 | DIM A(2,2) | A(2,1)=5 | STOP").basic
    assert basic.evaluate("a").text == "(1 TO 2, 1 TO 2) 0, 0, 5, 0"


@pytest.mark.parametrize("source", ["x = 1\nSTOP", "X=1 | STOP | DIM B(20)"])
@pytest.mark.parametrize("text", ["nothing", "b(1)", "RND", "1/0", "x +", "x: x = 2", "INKEY$", ""])
def test_watching_changes_nothing_and_refuses_what_would(source, text):
    session = paused(source)
    with pytest.raises(BasicError):
        session.basic.evaluate(text)
    assert texts(session.basic.values()) == {"X": "1"} and session.warnings == []
    assert finish(session) == ""


def test_a_failure_keeps_its_values_and_calls_and_can_be_mended():
    session = paused("STOP\nDIM a(3)\na(2) = 8\nShow a(), 2\nSUB Show (v(), i)\nPRINT v(i) / d\nEND SUB")
    with pytest.raises(BasicError, match="division by zero"):
        session.enter("CONT")
    failure = session.basic.failure
    assert (texts(failure.values), failure.calls) == ({"V(2)": "8", "I": "2", "D": "0"}, (Call("SHOW", 4),))
    replace(session, 6, "PRINT v(i) / 4")
    assert finish(session) == "2" and session.basic.failure is None


def test_a_failure_in_a_hot_subroutine_knows_its_gosub_and_can_go_on():
    session = Session("FOR I=1 TO 900 | GOSUB 50 | NEXT | PRINT S:END | S=S+SGN(SQR(800-I+D)) | RETURN")
    with pytest.raises(BasicError, match="line 50: SQR"):
        session.enter("RUN")
    assert session.basic.failure.calls == (Call("GOSUB", 20),)
    assert session.enter("D=999", "CONT") == " 899 \n"


def test_a_run_goes_on_through_edits_within_recursion():
    session = paused(FACTORIAL, 8)
    insert(session, 1, "unused = 1", "")
    insert(session, 14, "  seen = seen + n: PRINT seen;")
    replace(session, 10, "    Fact = 10")
    assert session.basic.next_line == 10
    assert finish(session) == "1 2 3 61"


def test_a_numbered_run_goes_on_through_edits_and_renumbering():
    session = paused(COUNTING, 70)
    session.enter("5 REM NEW", "60 S=S+10*I", "RENUMBER 100", "PRINT S")
    assert finish(session) == "1 21 51"


def test_a_deleted_line_is_passed_over_and_one_added_after_stop_is_run():
    session = paused("PRINT 1 | PRINT 2 | STOP | PRINT 4", 20)
    assert session.enter("20", "25 PRINT 7", "CONT") == " 7 \n"
    assert session.enter("35 PRINT 3", "CONT") == " 3 \n 4 \n"


@pytest.mark.parametrize(
    ("source", "line", "edits", "reason"),
    [
        (FACTORIAL, 8, {2: "total = 1 + Fact(4)"}, "line 2, which is in the middle of a call, has changed"),
        (FACTORIAL, 8, {5: "FUNCTION Fact (n%)", 10: "Fact = n% * Fact(n% - 1)"}, "has changed"),
        (FACTORIAL, 8, {1: "DIM SHARED calls AS LONG"}, "the type of CALLS has changed"),
        (FACTORIAL, 8, {11: ""}, "line 7 is faulty: IF has no END IF"),
        (COUNTING, 60, {10: "FOR I=1 TO 9"}, "line 10, which begins a loop that is under way, has changed"),
        ("REM\nPRINT i\nREM", 2, {1: "FOR i = 1 TO 2", 3: "NEXT"}, "the block that line 1 opens is new"),
        ("REM | PRINT I | REM", 20, {10: "FOR I=1 TO 2", 30: "NEXT"}, "the block that line 10 opens is new"),
        ("DIM a(2)\na(1) = 1\nPRINT a(1)", 3, {1: "DIM a(5)"}, "the size of A has changed"),
        ("READ A | PRINT A | DATA 1,2", 20, {30: "DATA 3,2"}, "DATA that has been read has changed"),
    ],
)
def test_an_unsound_edit_is_explained_and_can_be_undone(source, line, edits, reason):
    expected = finish(paused(source, line))
    session = paused(source, line)
    before = session.basic.program
    for number, text in edits.items():
        replace(session, number, text)
    assert reason in session.basic.why_not_continue and session.basic.next_line is None
    with pytest.raises(BasicError, match="cannot continue"):
        session.enter("CONT")
    assert session.enter("PRINT 2+2") == " 4 \n"
    session.basic.program = before
    assert finish(session) == expected


def test_variables_made_at_once_outlast_edits_and_an_unclosed_block():
    session = Session()
    session.basic.program = Program.unnumbered()
    session.enter("DIM n AS INTEGER, a(30)", "n = 2.6: a(30) = 4")
    insert(session, 1, "SUB Twice (x%)", "x% = 2 * x%")
    assert session.enter("PRINT n") == " 3 \n"
    with pytest.raises(BasicError, match="SUB TWICE has no END SUB"):
        session.enter("Twice n")
    insert(session, 3, "END SUB")
    assert session.enter("Twice n: PRINT n; a(30)") == " 6  4 \n"


def test_a_function_can_be_tried_once_it_is_written():
    session = Session()
    session.basic.program = Program.unnumbered()
    session.enter("half = 1: PRINT half(8)")
    insert(session, 1, "FUNCTION Half (x)", "Half = x / 2")
    with pytest.raises(BasicError, match="has no END FUNCTION"):
        session.enter("PRINT half(8)")
    insert(session, 3, "END FUNCTION")
    assert session.enter("PRINT half(8)") == " 4 \n"


def test_a_name_has_the_type_that_it_has_where_the_run_has_stopped():
    session = paused('DEFINT A-Z\nn = 1\nJob\nDEFSTR A-Z\nSUB Job\nn = "a"\nSTOP\nEND SUB', 3)
    assert [session.enter("PRINT n", "CONT") for _ in range(2)] == [" 1 \n", "a\n"]
    assert session.basic.evaluate("n").value == 1


def test_a_run_can_repeat_the_last_one_s_random_numbers():
    session = Session("RANDOMIZE TIMER:PRINT RND")
    first = session.enter("RUN")
    session.basic.repeat_randomness()
    assert session.enter("RUN") == first != session.enter("RUN")
