"""Faults, exceptions and limits."""

import pytest

from spokenbasic.basic import BasicError, check_line
from tests.basic.helpers import Session, failure, words

LARGEST = "1.7976931E+308"


def at_caret(error):
    return error.text[error.column :]


def test_an_error_shows_its_line_a_caret_and_the_cause():
    assert str(failure("X=1 | PRINT X+SQR(-X)")).splitlines() == [
        "line 20: SQR of a negative number (-1)",
        "  20 PRINT X+SQR(-X)",
        "             ^",
    ]


@pytest.mark.parametrize(
    ("line", "cause", "rest"),
    [
        ("PRNT 1", "PRNT is not a statement; did you mean PRINT?", "PRNT 1"),
        ("10 LIST", "it is a command", "LIST"),
        ("PRINT (1+2", 'where ")" should follow', ""),
        ("X=1+*2", 'expected a value, not "*"', "*2"),
        ("X=1 2", "expected the end of the statement", "2"),
        ("IF X PRINT", "expected THEN", "PRINT"),
        ("IF X THEN", "THEN needs", ""),
        ("FOR I=1", "where TO should follow", ""),
        ("GOTO -1", "expected a line number", "-1"),
        ("LET STEP=1", "reserved word STEP", "STEP=1"),
        ("READ A,,B", "expected a variable", ",B"),
        ('PRINT "HI', "no closing quote", '"HI'),
        ("PRINT 1 ELSE PRINT 2", "ELSE has no IF", "ELSE PRINT 2"),
        ("X=1@2", "'@' has no meaning", "@2"),
        ("A$=1", "A$ needs a string", "1"),
        ('IF A="X" THEN 10', "needs a number", '"X" THEN 10'),
        ("X=SIN(1,1)", "SIN takes 1 argument", "SIN(1,1)"),
        ("X=ATN(A$)", "ATN needs a number", "A$)"),
        ("A$=TAB(3)", "only be an item of PRINT", "TAB(3)"),
        ("DIM A", "DIM needs a size", "A"),
        ("OPTION BASE 2", "0 or 1", "2"),
        ("FOR A(1)=1 TO 2", "simple variable", "A(1)=1 TO 2"),
        ("LIST 10 20", "write LIST", "10 20"),
        ("10000000 END", "go up to 9999999", "10000000 END"),
    ],
)
def test_syntax_errors(line, cause, rest):
    with pytest.raises(BasicError) as raised:
        check_line(line)
    assert cause in raised.value.cause
    assert at_caret(raised.value) == rest


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("END | PRINT )", "expected"),
        ("END | GOSUB 99", "there is no line 99"),
        ("END | ON X GOTO 10,99", "there is no line 99"),
        ("END | FOR I=1 TO 2 | NEXT J", "FOR I has no NEXT I"),
        ("DIM A(5) | A(1,1)=0", "A has 1 subscript in line 20"),
        ("DIM A(5) | DIM A(6)", "already declared in line 20"),
        ("DEF FNA=1 | DEF FNA=2", "already declared"),
        ("END | X=FNA(1)", "FNA is not defined"),
        ("DEF FNA(X)=X | Y=FNA(A$)", "FNA takes a number"),
        ("OPTION BASE 1 | OPTION BASE 0", "contradicts"),
    ],
)
def test_faults_that_are_refused_before_anything_runs(source, cause):
    session = Session(f"PRINT 1 | {source}")
    with pytest.raises(BasicError, match=cause) as raised:
        session.enter("RUN")
    assert raised.value.line == 30
    assert session.stdout.getvalue() == ""


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("X=(-8)^.5", "fractional power"),
        ("X=LOG(0)", "LOG of zero"),
        ("X=LOG(-1)", "LOG of a negative"),
        ("A(-1)=0", "subscript -1 of A is out of range (0 to 10)"),
        ("X=A(0,10.5)", "subscript 11 of A"),
        ("X=A(0) | OPTION BASE 1", "(1 to 10)"),
        ("DIM A(0) | OPTION BASE 1", "less than 1"),
        ("A(1)=0:A(1,1)=0", "A has 1 subscript, not 2"),
        ("RETURN", "RETURN without GOSUB"),
        ("NEXT I", "NEXT I without FOR I"),
        ("NEXT", "NEXT without FOR"),
        ("5 FOR I=1 TO 2:GOSUB 10 | 10 NEXT I", "NEXT I without FOR I"),
        ("ON .4 GOTO 10", "ON chose 0"),
        ("ON 1.5 GOTO 10", "ON chose 2"),
        ("READ A,B | DATA 1", "run out of DATA"),
        ('READ A | DATA "1"', "READ needs a number"),
        ("READ A | DATA 2D3", "READ needs a number"),
        ("RESTORE 99", "there is no line 99"),
        ("X=1:X=FNA(1)", "FNA is not defined"),
        ('X=ASC("")', "empty string"),
        ('A$=MID$("A",0)', "cannot start at 0"),
        ('A$=LEFT$("A",-1)', "cannot take -1"),
        ("A$=CHR$(55296)", "no character"),
        ("X=1E10 AND 1", "32 bits"),
        ("DIM A(1E9)", "4,000,000 elements"),
        ("DIM A(2000,2000)", "4,000,000 elements"),
        ("A(1,1,1,1,1,1,1,1,1)=0", "4,000,000 elements"),
        ('A$=A$+A$+"X":GOTO 10', "longer than 32,767"),
        (
            'DIM A$(999):B$="X":FOR I=1 TO 14:B$=B$+B$:NEXT:FOR I=0 TO 999:A$(I)=B$+MID$(B$,2):NEXT',
            "string space",
        ),
        ("GOSUB 10", "more than 100,000 deep"),
        ("DEF FNA(X)=FNA(X) | PRINT FNA(1)", "calls itself"),
        ("PRINT SPC(1E9)", "cannot move"),
        pytest.param("X=" + "(" * 101 + "1" + ")" * 101, "more than 100 deep", id="brackets"),
        pytest.param("X=" + "-" * 3000 + "Y", "more than 250 deep", id="signs"),
    ],
)
def test_fatal_exceptions_and_limits(source, cause):
    error = failure(source)
    assert cause in error.cause
    assert error.line == 10


def test_what_is_just_within_the_limits_runs():
    assert words("PRINT " + "ABS(1+-" * 50 + "1" + ")" * 50) == "1"
    assert words("A(0)=0 | PRINT " + "A(" * 100 + "1" + ")" * 100) == "0"
    assert words("X=1 | PRINT " + "+".join("X" * 4000)) == "4000"
    assert words("IF 1 THEN " * 300 + "PRINT 1") == "1"


@pytest.mark.parametrize(
    ("source", "printed", "cause"),
    [
        ("PRINT 5/X", LARGEST, "division by zero"),
        ("PRINT -5/0", "-" + LARGEST, "division by zero"),
        ("PRINT 0/0", LARGEST, "division by zero"),
        ("PRINT 0^(-1)", LARGEST, "zero raised to a negative power"),
        ("PRINT 1E200*(-1E200)", "-" + LARGEST, "overflow"),
        ("PRINT 1E308+1E308", LARGEST, "overflow"),
        ("PRINT 1E308/.1", LARGEST, "overflow"),
        ("PRINT 1E200^2", LARGEST, "overflow"),
        ("PRINT (-10)^999", "-" + LARGEST, "overflow"),
        ("PRINT -.01*10^999", "-1.7976931E+306", "overflow"),
        ("PRINT EXP(999)", LARGEST, "overflow"),
        ("PRINT 3E999", LARGEST, "overflow"),
        ('PRINT VAL("1E999")', LARGEST, "overflow"),
        ("READ A | DATA -9E999 | PRINT A", "-" + LARGEST, "overflow"),
        ("FOR I=1E308 TO 1.5E308 STEP 1E308:NEXT:PRINT I", LARGEST, "overflow"),
    ],
)
def test_exceptions_that_are_reported_and_survived(source, printed, cause):
    session = Session(source)
    assert session.enter("RUN").strip() == printed
    assert len(session.warnings) == 1
    assert session.warnings[0].startswith(f"Warning: line 10: {cause}")


def test_underflow_gives_zero():
    assert words("READ A | DATA 1E-999 | PRINT A;1E-999;1E-200*1E-200;EXP(-999);10^(-999)") == "0 0 0 0 0"
