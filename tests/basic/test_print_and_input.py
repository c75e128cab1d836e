import pytest

from spokenbasic.basic import ValueKind
from tests.basic.helpers import Session, failure, output, words


@pytest.mark.parametrize(
    ("number", "printed"),
    [
        ("-0", " 0"),
        ("-12", "-12"),
        ("99999999", " 99999999"),
        ("100000000", " 1.E+8"),
        ("99999999.7", " 1.E+8"),
        ("9.999999999", " 10"),
        ("1/3", " .33333333"),
        (".1+.2", " .3"),
        (".00000001", " .00000001"),
        ("1/30", " 3.3333333E-2"),
        ("-1234567886", "-1.2345679E+9"),
        ("1E-300", " 1.E-300"),
    ],
)
def test_numbers_are_printed_in_their_shortest_standard_form(number, printed):
    assert output(f"PRINT {number}") == printed + " \n"


def test_a_comma_in_the_last_zone_starts_a_new_line():
    assert output('PRINT ,,,,"A","B"') == " " * 64 + "A\nB\n"


def test_an_item_that_would_cross_the_margin_starts_a_new_line():
    assert output('PRINT TAB(79);"A";"B";"C"') == " " * 78 + "AB\nC\n"
    assert output('PRINT TAB(79);"A";"BC"') == " " * 78 + "A\nBC\n"
    assert output(f'PRINT "{"X" * 90}"') == "X" * 80 + "\n" + "X" * 10 + "\n"


def test_tab_wraps_at_the_margin_and_reports_a_column_below_one():
    assert output('PRINT TAB(163);"A"') == "  A\n"
    session = Session('PRINT TAB(.6);"A" | PRINT TAB(.4);"B"')
    assert session.enter("RUN") == "A\nB\n"
    assert session.warnings == ["Warning: line 20: TAB(.4) is less than 1; going on with TAB(1)"]


def test_items_need_no_separator():
    assert output('N=2 | PRINT "N"N"X"SPC(2)"Y"') == "N 2 X  Y\n"


def test_a_program_cannot_steer_the_terminal():
    assert output('PRINT CHR$(27);"[2J";CHR$(155);CHR$(7);CHR$(10);TAB(1);"A"') == "␛[2J\a\n A\n"
    assert "\x1b" not in Session("REM \x1b[2J").enter("LIST") + str(failure("PRINT \x1b[2J"))


def test_replies_fill_the_variables_in_order():
    assert (
        words("INPUT I,A(I),B$,C$ | PRINT A(2);B$;C$", '2, -1E2 , it\'s so ," A,B"\r\n')
        == "? -100 it's so A,B"
    )


def test_prompts():
    assert output('INPUT "AGE";A | INPUT "NAME: ",A$', "1\nX\n") == "AGE? \nNAME: \n"
    assert output('INPUT "AGE";A', "1\n", echo=True) == "AGE? 1\n"


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ("1,A,2", "too many values"),
        ("1", "too few values"),
        ("X,A", "a number is wanted"),
        ('"1",A', "a number is wanted"),
        ("1 2,A", "a number is wanted"),
        ("NAN,A", "a number is wanted"),
        ("1E999,A", "overflow"),
        ("1,", "a value is missing"),
        ('1,"A"B', "a quote may only"),
    ],
)
def test_a_bad_reply_assigns_nothing_and_is_asked_for_again(reply, cause):
    session = Session("INPUT A(A(0)),B$ | PRINT A(0);A(1);B$", f"{reply}\n5,Z\n")
    assert session.enter("RUN") == "? \n? \n 5  0 Z\n"
    assert len(session.warnings) == 1
    assert cause in session.warnings[0]


def test_microsoft_takes_replies_piecemeal():
    session = Session("INPUT A,B,C$:PRINT A;B;C$", "1\n\nX,Y\n")
    assert session.enter("RUN") == "? \n?? \n?? \n 1  0 X\n"
    assert "the rest ignored" in session.warnings[0]


def test_replies_that_run_out_end_the_program():
    error = failure("INPUT A | GOTO 10", "1\n2")
    assert (error.line, error.cause) == (10, "INPUT needs a reply, but the input has ended")


def test_an_endless_reply_is_refused():
    assert "longer than 32,767" in failure("INPUT A$", "X" * 100_000).cause


def test_the_hook_is_told_what_is_wanted():
    requests = []
    source = 'PRINT "WHO "; | INPUT "AND AGE";N$,A | PRINT N$;A'
    assert words(source, read_reply=lambda request: requests.append(request) or "AL,7") == "WHO AND AGE? AL 7"
    assert [(each.prompt, each.pending_line, each.kinds) for each in requests] == [
        ("AND AGE? ", "WHO AND AGE? ", (ValueKind.STRING, ValueKind.NUMBER))
    ]
