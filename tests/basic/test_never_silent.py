"""What is not supported is refused by name, and what is most likely a mistake gets a warning."""

import pytest

from spokenbasic.basic import BasicError, BasicWarning
from tests.basic.helpers import Session


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("X=PEEK(1)", "PEEK"), ("POKE53280,0", "POKE"), ("DEF SEG=0", "DEF SEG"), ("PRINT FRE(0)", "FRE"),
        ('CHDIR "X"', "CHDIR"), ('RUN "X"', "RUN of a file"), ("PUT (1,2),A", "PUT of a picture"),
        ("LINE (1,2)-(3,4)", "LINE"), ("PSET(1,2)", "PSET"), ("SCREEN 9", "SCREEN 9"), ('PLAY("A")', "PLAY"),
        ("IF X THEN SOUND 1,2", "SOUND"), ('KEY 1,"X"', "KEY"), ("ON KEY(1) GOSUB 10", "ON KEY"),
        ("ON TIMER(5) GOSUB 10", "ON TIMER"), ("DO WHILE X<3", "DO"), ("SELECT CASE X", "SELECT"),
        ("END IF", "END IF"), ("ENDIF", "ENDIF"), ("CONST A=1", "CONST"), ("DIM A AS INTEGER", "AS"),
        ("CLEAR SCREEN", "CLEAR SCREEN"),
        ("IF X THEN LIST", "LIST as a statement"), ("GOTO START", "GOTO with a label or a variable"),
        ("DIM A(1 TO 5)", "TO in DIM"), ('WIDTH "LPT1:",80', "WIDTH of a device"),
        ("ON UEVENT GOSUB 10", "UEVENT"), ("ON LOCAL ERROR GOTO 10", "ON LOCAL"),
    ],
)  # fmt: skip
def test_unsupported_words_are_refused_before_anything_runs(line, name):
    session = Session(f"PRINT 1 | {line}", dialect="gwbasic")
    with pytest.raises(BasicError) as raised:
        session.enter("RUN")
    assert raised.value.cause.startswith(f"{name} is not supported: ")
    assert (raised.value.line, session.stdout.getvalue()) == (20, "")


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ('X=LENGTH("A")', "did you mean LEN?"),
        ("A$=CHR(65)", "did you mean CHR$?"),
        ("IF X%2=0 THEN END", "written with MOD"),
        ("UNIT.COST=1", "no full stop"),
        ("X=7 % 3", "written with MOD"),
        ("IF A != 1 THEN END", "written <>"),
        ('PRINT "A"&1', r"\+ joins strings"),
        ("WHIEL X", "did you mean WHILE?"),
        ("ERRORS", "is not a statement"),
        ("X=RND()", "leave out empty brackets"),
        ('A$=TRIM$(" A")', "TRIM$ is not a function"),
        ("SWAP A", 'where "," should follow'),
        ("CLEAR X", "takes no names"),
        ("SWAP A,B%", "needs one type"),
        ('PRINT USING "#",1', 'expected ";"'),
    ],
)
def test_refusals_say_what_to_write(line, hint):
    with pytest.raises(BasicError, match=hint.replace("$", r"\$")):
        Session(line).enter("RUN")


@pytest.mark.parametrize(
    ("source", "hint"),
    [
        ("PRINT SQRT(9)", "did you mean SQR?"),
        ("PRINT ROUND(2.5)", "did you mean CINT?"),
        ("PRINT CHR(7)", "did you mean CHR$?"),
        ("DIM SCORES(3):PRINT SCORE(1)", "did you mean SCORES?"),
        ("DEF FNF(X)=X:PRINT F(2)", "did you mean FNF?"),
        ("X=2:PRINT X(3+1)", "write X*(…)"),
        ("END:PRINT FNA(1)", "FNA is never defined"),
        ("PRINT HELLO", "put it in quotes"),
        ("TOTAL=1:PRINT TOTL", "did you mean TOTAL?"),
        ('N$="A":PRINT N', "did you mean N$?"),
        ("X=TRUE", "did you mean -1?"),
        ("PRINT INKEY", "did you mean INKEY$?"),
        ("X=2:PRINT 2X", "write * between"),
        ("PRINT (1)(2)", "write * between"),
        ("PRINT 7%3", "written with MOD"),
        ("PRINT 1,000", "without it"),
        ("PRINT 'HELLO'", "double quotes"),
        ("A=1:IF A!=2 THEN END", "written <>"),
        ("IF 1<X<5 THEN END", "with AND"),
        ("IF X=1 OR 2 THEN END", "always true"),
        ("PRINT 5!", "not a factorial"),
        ("IF X THEN DEFINT A", "whether or not"),
        ("A=B=5", "two assignments"),
        ("CLS:X=RND(0)", "repeats the last number"),
        ('TIME$="00:00:00"', "setting the clock"),
        ('CLS:DATE$="01-01-90"', "setting the clock"),
        ("PRINT PI#", "did you mean PI?"),
        ("DEFINT A-Z:X=LN(2)", "did you mean LOG?"),
        ("PRINT FRE", "the keyword FRE is not supported"),
        ("GOTO 20:DEFINT X:X=1:DEFSNG X | END", "write its suffix"),
    ],
)
def test_likely_mistakes_get_one_warning(source, hint):
    session = Session(source)
    session.enter("RUN")
    (warning,) = session.warnings
    assert warning.startswith("Warning: line 10: ") and hint in warning
    assert [f"Warning: {each}" for each in session.basic.review()] == [warning]


@pytest.mark.parametrize(
    "source",
    [
        'X=1:PRINT "A"X"B";TAB(9)X;X 2;CHR$(65)X;X;-1;1,0,10 \'IT\'S FINE',
        "A!=1:IF A!=1 AND (A<2)=(A<3) OR 2>A THEN X=(A=1):Y=X OR 2",
        "DEF FNA(RATE)=RATE*2:PRINT FNA(N1)",
        "CLS:X=RND:PRINT X=RND(0)",
        "FOR I=1 TO 2:A(I=1 AND 1)=2:NEXT",
    ],
)
def test_what_is_meant_gets_none(source):
    assert Session(source).basic.review() == ()


def test_a_dropped_cursor_code_is_reported_once_however_it_was_made():
    session = Session("KEY OFF:L$=STRING$(2,29) | PRINT L$;L$ | PRINT L$+CHR$(12)")
    assert session.enter("RUN") == "\n\n"
    assert session.warnings == [
        "Warning: line 20: PRINT drops CHR$(29); use LOCATE",
        "Warning: line 30: PRINT drops CHR$(12); use CLS",
    ]


def test_immediate_lines_are_warned_of_through_the_hook():
    warnings = []
    session = Session("COUNT=1", warn=warnings.append)
    session.enter("A(1)=COUNT", "PRINT A(1);SQRT(4);1/0")
    assert [each.cause[:8] for each in warnings] == ["SQRT is ", "division"]
    assert all(isinstance(each, BasicWarning) and each.line is None for each in warnings)
    assert session.warnings == []
