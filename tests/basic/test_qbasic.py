"""QBasic as text, and what its own programs in qbasic/ do not show: messages, warnings, limits and CHAIN."""

import io

import pytest

from spokenbasic.basic import (
    BasicError,
    Block,
    Declared,
    Interpreter,
    Line,
    Opening,
    Program,
    SetView,
    WorkingFolder,
    check_row,
    outline,
)


def run(source, replies="", **options):
    """What it prints and its warnings. " | " parts the rows."""
    stdout, stderr = io.StringIO(), io.StringIO()
    Interpreter(
        source.replace(" | ", "\n"), stdin=io.StringIO(replies), stdout=stdout, stderr=stderr, **options
    ).run()
    return " ".join(stdout.getvalue().split()), stderr.getvalue()


@pytest.mark.parametrize(
    "data",
    [b"' a\r\n\r\n  PRINT 1  \n10 END", b"\xef\xbb\xbfx = 1\r\r", 'PRINT "\xe9"\n\x1a'.encode("cp1252")],
)
def test_every_row_is_a_line_and_is_saved_as_it_was(data):
    program = Program.from_bytes(data)
    assert (program.is_numbered, program.dialect, program.to_bytes()) == (False, "qbasic", data)
    assert [line.number for line in program.lines] == [*range(1, len(program) + 1)]


def test_edits_count_the_rows_again_and_keep_identities_and_line_ends():
    program = Program.from_bytes(b"a = 1\r\nb = 2\r\nc = 3")
    edited = program.with_rows_inserted(1, ["", "top:"]).without(3, 3).with_line(Line(4, "  c = 4"))
    assert edited.with_rows_inserted(5, ["END"]).to_bytes() == b"\r\ntop:\r\nb = 2\r\n  c = 4\r\nEND\r\n"
    assert [line.identity for line in edited.lines[2:]] == [line.identity for line in program.lines[1:]]


def test_remarks_alone_are_saved_so_that_they_load_as_rows():
    assert not Program.from_bytes(Program.unnumbered(["' a plan"]).to_bytes()).is_numbered


def test_numbered_lines_with_blocks_are_qbasic():
    source = "20 I=I+1 | 10 DO | 30 LOOP UNTIL I=3 | 40 PRINT 1/I"
    assert run(source) == (".3333333", "")
    assert run("10 PRINT 1/3", dialect="qbasic") == (".3333333", "")


@pytest.mark.parametrize(
    ("row", "closes", "continues", "opens"),
    [
        ("IF x THEN ' why", (), None, (Opening(Block.IF, "END IF"),)),
        ("IF x THEN PRINT 1 ELSE PRINT 2", (), None, ()),
        ("ELSE IF x THEN", (), Block.IF, (Opening(Block.IF, "END IF"),)),
        ("CASE ELSE: END", (), Block.SELECT, ()),
        ("NEXT j, i: for k = 1 to 2", (Block.FOR, Block.FOR), None, (Opening(Block.FOR, "NEXT K", "K"),)),
        ("DO: LOOP: endif", (Block.IF,), None, ()),
        ("DECLARE SUB a ()", (), None, ()),
        ("DEF FNa (x) = x", (), None, ()),
    ],
)
def test_a_row_s_outline(row, closes, continues, opens):
    check_row(row)
    assert outline(row)[1:4] == (closes, continues, opens)


def test_a_row_s_names():
    declared = outline("SUB Sort (a() AS Pet, n%): DIM k(1 TO 2, 3), t AS STRING * 2").declares
    assert [each[:4] for each in declared] == [
        (Declared.SUB, "SORT", "", False),
        (Declared.PARAMETER, "A", "PET", True),
        (Declared.PARAMETER, "N%", "", False),
        (Declared.VARIABLE, "K", "", True),
        (Declared.VARIABLE, "T", "STRING", False),
    ]
    assert outline("again: Greet (a), 2: p(1).x = 1: CALL Other").calls == ("GREET", "OTHER")


@pytest.mark.parametrize(
    "row", ["a$ = 1", "IF THEN", 'PRINT "a', "loop = 1", "CIRCLE (1, 2)", "x = 1\ny = 2"]
)
def test_a_faulty_row_is_refused_alone(row):
    with pytest.raises(BasicError):
        check_row(row)


@pytest.mark.parametrize(
    ("source", "line", "cause"),
    [
        ("DO | IF x THEN | LOOP", 2, "IF has no END IF before the LOOP of line 3"),
        ("FOR i = 1 TO 2 | FOR j = 1 TO 2 | NEXT i | NEXT j", 3, "NEXT I does not match the FOR of line 2"),
        ("SUB a | FOR i = 1 TO 2 | END SUB", 2, "FOR I has no NEXT I before the END SUB of line 3"),
        ('PRNT "a"', 1, "did you mean PRINT?"),
        ("DECLARE FUNCTION f (x) | PRINT f(1)", 2, "F is declared, but there is no FUNCTION F"),
        ("a n% | SUB a (x) | END SUB", 1, "put it in brackets to pass its value"),
        ("PRINT 200 * 200", 1, "does not fit an INTEGER"),
        (
            "PRINT f(1) | FUNCTION f (x) | f = f(x) | END FUNCTION",
            3,
            "nested more than 10,000 deep; does F call",
        ),
        ("again: GOSUB again", 1, "GOSUB is nested more than 100,000 deep"),
        ("a | SUB a | DIM b(1000) | b(1) = 1: a | END SUB", 3, "all arrays together hold 4,000,000"),
        (
            "DIM a$(999) | FOR i = 0 TO 999: b a$(i): NEXT | SUB b (t$) | t$ = SPACE$(30000) | END SUB",
            4,
            "string space",
        ),
        ("// why", 1, "a remark begins with ' or REM"),
        ("DEF SEG = 0", 1, "DEF SEG is not supported"),
        ("x = PEEK(1)", 1, "PEEK is not supported"),
        ("SCREEN 12", 1, "SCREEN 12 is not supported"),
        ("LINE (1, 2)-(3, 4)", 1, "LINE is not supported"),
        ('SHELL "dir"', 1, "SHELL is not supported"),
    ],
)
def test_a_fault_is_explained(source, line, cause):
    with pytest.raises(BasicError) as raised:
        run(source)
    assert raised.value.line == line and cause in raised.value.cause


@pytest.mark.parametrize(
    ("source", "warning"),
    [
        (
            "n = 1: a | SUB a | PRINT n | END SUB",
            "line 3: N is never assigned in A, so it is always 0; to use",
        ),
        ("total = 1: PRINT totl", "did you mean TOTAL?"),
        ("a: PRINT | SUB a | END SUB", "A: is a label here"),
        ("PRINT pi", "write CONST PI"),
        ("x = 1: IF 0 < x < 2 THEN END", "join the two with AND"),
        ('IF 0 THEN SHELL "dir"', "the run stops if it comes to this line"),
    ],
)
def test_a_likely_mistake_gets_a_warning(source, warning):
    assert warning in run(source)[1]


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ('INPUT width: name$ = "a": color = 2: COLOR color: PRINT width * color; name$', "? 6 a"),
        ('PRINT USING "#"; 1; TAB(4); 2; : PRINT STRING$(2, 65)', "1 2AA"),
        ('CLS : LOCATE 3, 5: PRINT "Ab": PRINT SCREEN(3, 6); SCREEN(3, 7); CSRLIN', "Ab 98 32 4"),
        ("TIMER ON: WIDTH 80, 50: LOCATE 49: PRINT CSRLIN", "49"),
        ("a = FRE(-1): DIM b(9): b(0) = 1: PRINT a - FRE(-1)", "40"),
        ("x = 1: PRINT x + f(x); x | FUNCTION f (n) | n = 5: f = 1 | END FUNCTION", "2 5"),
        ("FOR i = 1 TO 900: a: NEXT: PRINT i | SUB a | DIM b(9999) | END SUB", "901"),
    ],
)
def test_what_it_prints(source, printed):
    assert run(source, "3\n") == (printed, "")


def test_view_print_sets_the_rows_that_scroll():
    operations = []
    run("VIEW PRINT 3 TO 5: VIEW PRINT", control_screen=operations.append)
    assert [each for each in operations if isinstance(each, SetView)] == [SetView(3, 5), SetView(1, 24)]


def test_a_reply_that_is_too_large_is_asked_for_again():
    assert run("INPUT n%: PRINT n%", "32768\n-32768\n")[0] == "? Redo from start ? -32768"


def test_sleep_leaves_replies_in_a_pipe_alone():
    assert run("SLEEP .01: INPUT n: PRINT n", "42\n") == ("? 42", "")


def test_chain_hands_on_common_and_run_does_not(tmp_path):
    (tmp_path / "next.bas").write_text('COMMON m, t$()\nPRINT m; k;\nIF m THEN PRINT t$(2): RUN "next"\n')
    source = 'DIM w$(2) | COMMON n, w$() | n = 7: k = 1: w$(2) = "x" | CHAIN "next" | PRINT "no"'
    assert run(source, disk=WorkingFolder(tmp_path)) == ("7 0 x 0 0", "")


@pytest.mark.parametrize(
    ("text", "cause"),
    [("\nDO\n", "in b.BAS, line 2: DO has no LOOP"), ("PRINT 1 / 0", "in b.BAS, line 1: division by zero")],
)
def test_a_fault_of_a_chained_program_names_its_file(tmp_path, text, cause):
    (tmp_path / "b.bas").write_text(text)
    with pytest.raises(BasicError, match=cause):
        run('CHAIN "b"', disk=WorkingFolder(tmp_path))


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ("10 GOSUB 30 | 20 END | 30 RETURN 50 | 40 PRINT 4 | 50 PRINT 5:SYSTEM | 60 PRINT 6", "5"),
        ("10 X=1:RUN 20 | 20 PRINT X;12 EQV 10;-1 IMP 0", "0 -7 0"),
        ('10 PRINT LTRIM$(" A")RTRIM$("B ")CSRLIN', "AB 1"),
        ("10 NAME=1:SLEEP=2:CLOSE=3:PRINT NAME+SLEEP+CLOSE", "6"),
    ],
)
def test_numbered_programs_share_some_of_its_words(source, printed):
    assert run(source) == (printed, "")
