"""What statements and expressions do."""

import pytest

from tests.basic.helpers import Session, failure, output, words


@pytest.mark.parametrize(
    ("expression", "printed"),
    [
        ("1+2*3-4/8", "6.5"),
        ("2^3^2;-2^2;(-2)^2;4^-2;2*-3;2**3;0^0", "64 -4 4 .0625 -6 8 1"),
        ("10-3-2;24/4/2", "5 3"),
        ("INT(-1.5);INT(1.5);SGN(-3);SGN(0);SGN(.1);ABS(-2);SQR(16)", "-2 1 -1 0 1 2 4"),
        (
            "4*ATN(1);EXP(1);LOG(10);SIN(1);COS(1);TAN(1)",
            "3.1415927 2.7182818 2.3025851 .84147098 .54030231 1.5574077",
        ),
        ("1<2;1>2;1=<1;2=>3;1><2;11*(2>=1)", "-1 0 -1 0 -1 -11"),
        ("6 AND 3;6 OR 3;NOT 0;NOT 1=2;1=1 OR 1=2 AND 1=2;(1=1) AND 4", "2 7 -1 -1 -1 4"),
        ('"A"+"B"="AB";"A"<"B";"a"<"B"', "-1 -1 0"),
        ('LEFT$("HELLO",2);RIGHT$("HELLO",2);MID$("HELLO",2,2);MID$("HELLO",4)', "HELOELLO"),
        ('"<";LEFT$("AB",0);RIGHT$("AB",0);MID$("AB",9);RIGHT$("AB",9);">"', "<AB>"),
        ('LEN("");ASC("A");CHR$(66);LEN(STR$(5));STR$(-5);VAL(" -1.5E1X");VAL("X")', "0 65 B 2 -5-15 0"),
    ],
)
def test_expressions(expression, printed):
    assert words(f"PRINT {expression}") == printed


def test_variables_start_as_zero_or_empty():
    assert words("DIM A(5),A$(5) | PRINT X;X$;A(3);LEN(A$(3))") == "0 0 0"


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ("FOR I=1 TO 3 | PRINT I; | NEXT I | PRINT I", "1 2 3 4"),
        ("FOR I=3 TO 2 STEP -.5 | PRINT I; | NEXT I", "3 2.5 2"),
        ('FOR I=5 TO 1 | PRINT "NO" | NEXT I | PRINT I', "5"),
        ('FOR I=5 TO 1:FOR J=1 TO 2:PRINT "NO":NEXT:NEXT:PRINT I', "5"),
        ('FOR I=5 TO 1 | IF I THEN NEXT I | PRINT "NO" | NEXT I | PRINT I', "5"),
        ("I=2 | FOR I=1 TO I+1 STEP I | PRINT I; | NEXT I", "1 3"),
        ("N=3 | FOR I=1 TO N | N=1 | PRINT I; | NEXT I", "1 2 3"),
        ("FOR I=1 TO 9 | I=I+3 | PRINT I; | NEXT I", "4 8 12"),
        ("FOR I=7 TO 1 STEP 0 | C=C+1 | IF C=3 THEN 50 | NEXT I | PRINT C", "3"),
        ("FOR I=1 TO 2:FOR J=1 TO 2:PRINT I*10+J;:NEXT J,I", "11 12 21 22"),
        ("FOR I=1 TO 2 | FOR J=1 TO 9 | GOTO 50 | NEXT J | PRINT I; | NEXT I", "1 2"),
        ("FOR I=1 TO 2 | FOR J=1 TO 2 | GOTO 50 | NEXT J | PRINT J; | NEXT | NEXT", "1 2 1 2"),
        ("FOR I=1 TO 9 | GOTO 40 | NEXT I | FOR J=1 TO 2 | FOR I=1 TO 1 | NEXT I | PRINT J; | NEXT J", "1 2"),
        ("FOR I=1 TO 2 | GOSUB 50 | NEXT I | END | FOR J=1 TO 9 | PRINT J; | RETURN | NEXT J", "1 1"),
        ("GOSUB 30 | END | N=N+1 | IF N<3 THEN GOSUB 30 | PRINT N; | RETURN", "3 3 3"),
        ("IF 1 THEN PRINT 1:PRINT 2 ELSE PRINT 3:PRINT 4", "1 2"),
        ("IF 0 THEN PRINT 1:PRINT 2 ELSE PRINT 3:PRINT 4", "3 4"),
        ("IF 1 THEN IF 0 THEN PRINT 1 ELSE PRINT 2 ELSE PRINT 3", "2"),
        ("IF 0 THEN IF 0 THEN PRINT 1 ELSE PRINT 2 ELSE PRINT 3", "3"),
        ("IF 0 THEN 20 ELSE 30 | PRINT 2 | PRINT 3", "3"),
        ("IF 1 THEN GOSUB 30:PRINT 2 ELSE PRINT 9 | END | PRINT 1:RETURN", "1 2"),
        ("ON 2 GOSUB 30,40:PRINT 9 | END | PRINT 3:RETURN | PRINT 4:RETURN", "4 9"),
        ('READ A,B$,C$ | DATA -1.5E1, two words ,"A,B:" | PRINT A;B$;C$', "-15 two wordsA,B:"),
        ("READ A | RESTORE | READ B | RESTORE 60 | DATA 1 | DATA 2 | READ C$ | PRINT A;B;C$", "1 1 2"),
        ("READ I,A(I) | DATA 3,7 | PRINT A(3)", "7"),
        ("DIM A(2,3,4) | A(2,3,4)=5 | A(1,3,4)=6 | A=7 | PRINT A(2,3,4);A(1,3,4);A(2,2,4);A", "5 6 0 7"),
        ('N=20:DIM A$(N):A$(N)="Z":PRINT A$(20)', "Z"),
        ("GOTO 30 | DIM A(20) | A(20)=1 | PRINT A(20)", "1"),
        ("DIM A(5) | A(1)=A(1)+1 | IF A(1)<3 THEN 10 | PRINT A(1)", "3"),
        ("X=5 | DEF FNA(X)=X*X+Y | Y=1 | PRINT FNA(3);X", "10 5"),
        ("PRINT FNB(2) | DEF FNP=3 | DEF FNB(X)=FNP*X", "6"),
        ('DEF FN PAD$(A$,N)=LEFT$(A$+"...",N) | PRINT FNPAD$("A",3)', "A.."),
        ("DEF FNA(X)=1:PRINT FNA(0):DEF FNA(X)=2:PRINT FNA(0)", "1 2"),
        ("0 PRINT 1 | 0020 GO TO 99999 | 30 PRINT 2 | 99999 ?3 ' done", "1 3"),
    ],
)
def test_statements(source, printed):
    assert words(source) == printed


@pytest.mark.parametrize(
    ("source", "standard", "microsoft"),
    [
        ("A(1)=1 | A(2)=2 | PRINT A(1.6)", " 2 \n", " 1 \n"),
        ("ON 1.6 GOTO 20,30 | PRINT 1; | PRINT 2;", " 2 ", " 1  2 "),
        ('PRINT TAB(3);"A";TAB(2);"B"', "  A\n B\n", "   AB\n"),
        ('PRINT "A","B"', "A" + " " * 15 + "B\n", "A" + " " * 13 + "B\n"),
        ('PRINT "A";TAB(3)', "A \n", "A  "),
    ],
)
def test_where_the_dialects_differ(source, standard, microsoft):
    assert output(source) == standard
    assert output(source, dialect="microsoft") == microsoft
    assert output(source + " | X=1:X=2") == microsoft
    assert output(source + " | X=1:X=2", dialect="standard") == standard


def test_microsoft_goes_on_when_on_chooses_no_line():
    assert words("ON 0 GOTO 20:ON 2 GOSUB 20:PRINT 1:END | PRINT 2") == "1"


def test_a_microsoft_listing_may_have_a_bad_jump_that_it_never_takes():
    assert words("IF 0 THEN 99 | PRINT 1:END") == "1"
    assert failure("X=1:IF X THEN 99").cause == "there is no line 99"


def test_a_microsoft_listing_may_leave_its_last_string_open():
    assert words('PRINT:PRINT "HI') == "HI"


def test_rnd_repeats_until_randomize():
    assert output("PRINT RND;RND") == output("PRINT RND(1);RND(0)") != output("PRINT RND;RND", seed=5)
    assert len({output("RANDOMIZE | PRINT RND") for _ in range(3)}) == 3
    assert output("RANDOMIZE 4 | PRINT RND") == output("X=RND(-2) | RANDOMIZE 4 | PRINT RND")
    assert output("PRINT RND(-3);RND") == output("X=RND | PRINT RND(-3);RND")


def test_a_seed_makes_randomize_repeatable_but_not_constant():
    first, second = (Session("RANDOMIZE | PRINT RND", seed=7) for _ in range(2))
    runs = [first.enter("RUN"), first.enter("RUN")]
    assert runs == [second.enter("RUN"), second.enter("RUN")]
    assert runs[0] != runs[1]


def test_program_text_never_becomes_python():
    text = "');import os;os._exit(3)#{0}\\"
    assert output(f'A$="{text}" | READ FLOOR$ | DATA {text} | PRINT A$ | PRINT FLOOR$') == f"{text}\n" * 2
    assert words("FRAMES=1 | BASE=2 | G0=3 | T1=4 | A(1)=5 | PRINT FRAMES+BASE+G0+T1+A(1)") == "15"
