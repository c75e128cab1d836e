"""GW-BASIC's statements and functions. Where PC-BASIC has them, it prints the same."""

import pytest

from spokenbasic.basic import BasicError, Program, check_line
from tests.basic.helpers import Session, failure, numbered, output, words


@pytest.mark.parametrize(
    ("expression", "printed"),
    [
        ("7 MOD 3;-7 MOD 3;7 MOD -3;6.5 MOD 4;100000 MOD 7", "1 -1 1 3 5"),
        ("7\\2;-7\\2;7.5\\2;10\\3*2;10 MOD 4\\2;2+7 MOD 3", "3 -3 4 1 0 3"),
        ("5 XOR 3;1 OR 2 XOR 3;1<2 XOR 2<3;1<2 XOR 3<2;1.5 AND 3", "6 0 0 -1 2"),
        ("CINT(2.5);CINT(-2.5);FIX(-2.7);CSNG(1#/3);CDBL(1)/3", "3 -3 -2 .33333333 .3333333333333333"),
        ("&HFF;&HFFFF;&O17;&17;1D-2;1D20;1E20;2!;3%;9.95#", "255 -1 15 15 .01 1D+20 1E+20 2 3 9.95"),
        ('HEX$(255);" ";HEX$(-1);" ";OCT$(8);VAL("&HFF");VAL("1D2")', "FF FFFF 10 255 100"),
        ('INSTR("ABCABC","B");INSTR(3,"ABCABC","B");INSTR("A","");INSTR("","");INSTR("A","X")', "2 5 1 0 0"),
        ('STRING$(2,42);STRING$(2,"XY");LEN(SPACE$(3));STRING$(2,205);ASC("═");CHR$(3)', "**XX 3 ══ 205 ♥"),
        ('UCASE$("straße");LCASE$("ÉA")', "STRAßEéa"),
        ("123456789;1.25000000;123456789!;2*1234567890;1E9", "123456789 1.25 1.2345679E+08 2469135780 1E+09"),
        ("1=NOT 0;3*NOT 0;-NOT 1;NOT 1=2;NOT 0+1;NOT NOT 5 AND 4", "0 -3 2 -1 -2 4"),
        ('CHR$(200)<CHR$(201);CHR$(176)<CHR$(224);"a"<CHR$(130);"B">"A"', "-1 -1 -1 -1"),
        ('"AB";POS(0);PI', "AB 3 3.1415927"),
    ],
)
def test_expressions(expression, printed):
    assert words(f"KEY OFF:PRINT {expression}") == printed


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ("WHILE I<3 | I=I+1:PRINT I; | WEND | PRINT 9", "1 2 3 9"),
        ("WHILE 0 | WHILE 1 | WEND | PRINT 1 | WEND | PRINT 2", "2"),
        ("WHILE (I)=0 | I=5 | WEND | PRINT I", "5"),
        ("WHILE I<999:I=I+1:J=0:WHILE J<2:J=J+1:S=S+J:WEND:WEND:PRINT S", "2997"),
        ("A=1:A!=2:A#=3:A%=4.5:PRINT A;A!;A#;A%", "2 2 3 5"),
        ("DEFINT A-Z:DEFSNG X:A=1.5:X=1.5:PRINT A;A%;X", "2 2 1.5"),
        ("A=1.5:DEFINT A:PRINT A!;:A=2.5:PRINT A", "1.5 3"),
        ("GOSUB 30:A=1.5:PRINT A | END | DEFINT A:RETURN", "2"),
        ('DEFSTR S:S="HI":PRINT S;S$', "HIHI"),
        ("DEF FNA%(X%)=X%/2:PRINT FNA%(4.6)", "3"),
        ("FOR I%=1.5 TO 5.5 STEP 1.5:PRINT I%;:NEXT", "2 4 6"),
        ("FOR I%=1 TO 2 | FOR J=2 TO I%:IF J<9 THEN NEXT | PRINT I%; | NEXT", "1 2"),
        ("F#=1:FOR I=1 TO 18:F#=F#*I:NEXT:PRINT F#", "6402373705728000"),
        ("READ A%,B:PRINT A%;B | DATA 2.5,&H10", "3 16"),
        ("I=1:A(1)=5:A(5)=9:SWAP I,A(I):PRINT I;A(1);A(5)", "5 1 9"),
        ('A$(1)="X":B$="Y":SWAP A$(1),B$:PRINT A$(1);B$', "YX"),
        ('A$="ABCDE":MID$(A$,4)="XYZ":MID$(A$,1,1)="12":MID$(A$,9,0)="Q":PRINT A$', "1BCXY"),
        ("B=0:FOR I=1 TO 999:SWAP A,B:SWAP B,A:NEXT:PRINT A;B", "0 0"),
        ("CLS:PRINT CHR$(9731)", "☃"),
        ("DIM A(5):A(1)=1:ERASE A:DIM A(9,9):PRINT A(1,1)", "0"),
        ("A=1:B(1)=2:READ C:CLEAR:READ D:PRINT A;B(1);C;D | DATA 5,6", "0 0 0 5"),
        ('WRITE 1,-2.5,"A,B":LPRINT "X";1', '1,-2.5,"A,B" X 1'),
        ("TRON | FOR I=1 TO 2 | NEXT I | TROFF | PRINT 1", "[20][30][30][40] 1"),
        ("IF 1 GOTO 30 'NOTE | PRINT 1 | PRINT 2", "2"),
        ('WHILEX<3:X=X+1:IFXMOD2=0THENPRINTX; | WEND:SWAPY,X:PRINTUSING"#.#";Y', "2 3.0"),
        ("REMAINDER%=7 MOD 4:PRINT REMAINDER%", "3"),
    ],
)
def test_statements(source, printed):
    assert words(source) == printed


@pytest.mark.parametrize(
    ("items", "printed"),
    [
        ('"##.##|";3.14159;2.675;-1.5;100;.5', " 3.14| 2.68|-1.50|%100.00| 0.50|"),
        ('".##|#.##|#.|+#.#|#.#+|#.#-|";.5;-.5;3;2;-2;2', ".50|-.50|3.|+2.0|2.0-|2.0 |"),
        ('"**##.#|$$##.##|**$##.##|#,###.##";1.5;-3.5;2.3;1234.5', "***1.5| -$3.50|***$2.30|1,234.50"),
        ('"##.##^^^^|.####^^^^-|##.##^^^^";234.56;-888888;9.999', " 2.35E+02|.8889E+06-| 1.00E+01"),
        ('"!|\\  \\|&|_#";"ABC";"ABCDEF";"XY"', "A|ABCD|XY|#"),
        ('"A## B## C";1', "A 1 B"),
        ('"#";1E300', "%1" + "0" * 300),
    ],
)
def test_print_using(items, printed):
    assert output(f"WIDTH 255:PRINT USING {items};") == printed


@pytest.mark.parametrize(
    ("source", "cause", "code"),
    [
        ("A%=32767.5", "32767.5 does not fit an integer", 6),
        ("A%=32767:A%=A%+1", "32768 does not fit", 6),
        ("FOR I%=32767 TO 32767:NEXT", "32768 does not fit", 6),
        ("X=1E20 MOD 7", "does not fit", 6),
        ("WHILE 1", "WHILE has no WEND", 29),
        ("WEND", "WEND without WHILE", 30),
        ("CLS:FOR I=1 TO 2", "FOR I has no NEXT I", 26),
        ('PRINT USING "##";"A"', "the field ## of PRINT USING needs a number", 13),
        ('PRINT USING "A";1', "has no field", 5),
        ('A$="A":MID$(A$,2)="B"', "cannot start at 2", 5),
        ('X=INSTR(0,"A","A")', "cannot start at 0", 5),
        ("A$=SPACE$(1E9)", "no number above 255", 5),
        ('A$=SPACE$(255):A$=A$+"X"', "longer than 255 characters", 15),
        ('CLS:A$=LEFT$("A",255.5)', "LEFT$ takes no number above 255", 5),
        ('A$="A":MID$(A$,1,256)="B"', "MID$ takes no number above 255", 5),
        ("DIM A%(5):DIM A%(5)", "exists already", 10),
        ("A%(1)=1:DIM A%(20)", "exists already", 10),
        ("DIM A(2):CLEAR:A(10)=1:A(11)=1", "subscript 11", 9),
        ("X%=FNA(1):DEF FNA(X)=X", "its DEF must be run first", 18),
        ("DEF FNA=1:CLEAR:X=FNA", "again after CLEAR", 18),
        ("A=1:SWAP A,B:B=2", "and B has not", 5),
        ("ERASE A", "has not been dimensioned", 5),
        ("LOCATE 26", "row goes from 1 to 25", 5),
        ("ERROR 11", "ERROR 11 (division by zero)", 11),
        ("ON ERROR GOTO 99", "there is no line 99", 8),
        ("RESUME", "RESUME without an error", 20),
    ],
)
def test_errors(source, cause, code):
    error = failure(source)
    assert (cause in error.cause, error.line, error.code) == (True, 10, code)


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        (
            "DEF FNA=1:X=1/0:X=EXP(999):RETURN:GOSUB 99:READ X:X=FNA(1,1) | END | PRINT ERR;:RESUME NEXT",
            "11 6 3 8 4 13",
        ),
        ("A$=CHR$(256) | END | PRINT ERR:RESUME NEXT", "5"),
        ('PRINT USING "#=#";1;1/0 | END | PRINT "!":END', "1=!"),
        ("PRINT 8/X | END | PRINT ERL;:X=4:RESUME", "20 2"),
        ("ERROR 200:PRINT 1 | PRINT ERR;ERL:END | PRINT ERR;:RESUME 30", "200 0 20"),
        ("FOR I=1 TO 900:S=S+6\\(I MOD 3):NEXT | PRINT S;N:END | N=N+1:RESUME NEXT", "2700 300"),
    ],
)
def test_errors_can_be_trapped(source, printed):
    assert words(f"ON ERROR GOTO 40 | {source}") == printed


@pytest.mark.parametrize(
    ("handler", "cause", "line"),
    [
        ("ON ERROR GOTO 0", "SQR of a negative", 10),
        ("X=LOG(0)", "LOG of zero", 20),
        ("REM", "RESUME or END", 20),
    ],
)
def test_a_handler_that_fails(handler, cause, line):
    error = failure(f"ON ERROR GOTO 20:X=SQR(-1) | {handler}")
    assert (cause in error.cause, error.line) == (True, line)


def test_the_end_of_the_input_cannot_be_trapped():
    assert "input has ended" in failure("ON ERROR GOTO 20:INPUT A | RESUME").cause


def test_an_endless_round_of_errors_can_be_interrupted():
    session = Session("ON ERROR GOTO 20:ERROR 5 | RESUME", poll=lambda: session.basic.interrupt())
    session.enter("RUN")
    assert session.outcome.message.startswith("Interrupted")


def test_a_trap_ends_with_its_program():
    session = Session("ON ERROR GOTO 20:END | RESUME NEXT")
    assert "1.7976931E+308" in session.enter("RUN", "PRINT 1/0")


def test_a_reply_with_too_few_or_too_many_values_is_asked_for_again():
    session = Session("INPUT A%,B%:PRINT A%;B%", "1\n1,2,3\n4,5\n")
    assert session.enter("RUN") == "? \n?Redo from start\n" * 2 + "? \n 4  5 \n"
    assert ["too few" in session.warnings[0], "too many" in session.warnings[1]] == [True, True]


def test_line_input_takes_the_reply_as_it_is():
    assert output('LINE INPUT "> ";A$:PRINT "["A$"]"', ' a, "b"\n') == '> \n[ a, "b"]\n'


def test_tron_outlasts_run_but_not_new():
    session = Session("PRINT 1")
    assert session.enter("TRON", "RUN") == "[10] 1 \n"
    assert session.enter("NEW", "10 PRINT 1", "RUN") == " 1 \n"


def test_lines_are_entered_with_the_types_that_the_program_declares():
    session = Session("DEFSTR S:DEFINT I")
    assert session.enter('20 S="A"', "RUN", "I=1.5:PRINT S;I") == "A 2 \n"
    check_line('PRINT S+"B"', session.basic.program)
    with pytest.raises(BasicError, match="needs a number"):
        check_line('PRINT S+"B"')


def test_renumbering_mends_traps_and_comparisons_with_erl():
    handler = "IF ERL=20 OR 10<ERL OR ERL=0 OR ERR=20 THEN RESUME 10 ELSE RESUME 0"
    source = f"ON ERROR GOTO 30 | ON ERROR GOTO 0 | {handler}"
    assert Program.from_text(numbered(source)).renumbered(100, 1).to_text().splitlines() == [
        "100 ON ERROR GOTO 102",
        "101 ON ERROR GOTO 0",
        "102 IF ERL=101 OR 100<ERL OR ERL=0 OR ERR=20 THEN RESUME 100 ELSE RESUME 0",
    ]


@pytest.mark.parametrize(
    ("source", "command", "cause"),
    [
        ("IF ERL<15 THEN END", "RENUM", "cannot mend this comparison"),
        ("ON ERROR GOTO 10", "RENUM 0", "cannot become line 0"),
        ("END | END", "RENUM 5,20", "to before line 10"),
    ],
)
def test_renumbering_that_would_change_the_meaning_is_refused(source, command, cause):
    with pytest.raises(BasicError, match=cause):
        Session(source).enter(command)


def test_renum_takes_start_first_line_and_step():
    assert Session("GOTO 30 | END | END").enter("RENUM 100,20,5", "LIST") == "10 GOTO 105\n100 END\n105 END\n"
    assert Session("END | END").enter("RENUM ,,1", "LIST") == "10 END\n11 END\n"
