"""Which dialect a program gets, and what GW-BASIC's changes."""

import pytest

from spokenbasic.basic import BasicError, Interpreter, Program, choose_dialect
from tests.basic.helpers import Session, failure, numbered, output, words


def program(source):
    return Program.from_text(numbered(source))


@pytest.mark.parametrize(
    ("line", "choice"),
    [
        ("PRINT PI;1E+5", ("standard", None, "")),
        ("IF ERR THEN 10", ("standard", None, "")),
        ("TRON", ("standard", None, "")),
        ("REM WHILE X MOD 2", ("standard", None, "")),
        ("DIM A(3):REM TABLE", ("standard", None, "")),
        ("NEXT I ' ONE, TWO", ("standard", None, "")),
        ("X=1:Y=2:REM", ("microsoft", 20, "a colon")),
        ("X=1:Y=2", ("microsoft", 20, "a colon")),
        ("X=RND(1)", ("microsoft", 20, "RND with an argument")),
        ("X=1:CLS", ("gwbasic", 20, "CLS")),
        ("X=7\\2", ("gwbasic", 20, "\\")),
        ("X%=1", ("gwbasic", 20, "X%")),
        ("X=&HF", ("gwbasic", 20, "&HF")),
        ("RANDOMIZE TIMER", ("gwbasic", 20, "TIMER")),
    ],
)
def test_the_first_line_with_a_dialects_syntax_decides(line, choice):
    assert choose_dialect(program(f"PRINT 1 | {line} | {line}")) == choice


def test_a_given_dialect_holds_and_still_has_the_words():
    assert Interpreter("10 CLS", dialect="microsoft").dialect == ("microsoft", None, "")
    assert words("A(1.5)=7 MOD 4:PRINT A(1)", dialect="microsoft") == "3"


def test_gw_basic_rounds_counts_tab_from_one_and_repeats_rnd():
    source = 'A(1.5)=1:X=RND(1) | PRINT TAB(3);A(2);X=RND(0);LEFT$("AB",1.5)'
    assert output(source) == "    0  0 A\n"
    assert output(source + " | KEY OFF") == "   1 -1 AB\n"


def test_gw_basic_wraps_as_a_pc_does():
    assert output('WIDTH 40:PRINT 1,2,3:PRINT STRING$(38,"A");123:PRINT STRING$(41,"B")').splitlines() == [
        *(" 1             2 ", " 3 "),
        *("A" * 38, " 123 "),
        *("B" * 40, "B"),
    ]


def test_a_clock_is_gw_basics_like_any_other_of_its_words():
    assert "exists already" in failure("RANDOMIZE TIMER:DIM A(5):DIM A(5)").cause


def test_no_edit_changes_the_dialect_and_a_new_program_is_gw_basic():
    session = Session("PRINT 1E9")
    assert session.enter("5 KEY OFF", "RENUMBER", "RUN") == " 1.E+9 \n"
    assert session.basic.dialect == ("standard", None, "")
    assert session.enter("NEW", "10 PRINT 1E9", "RUN") == " 1E+09 \n"


def test_an_unnumbered_remark_can_state_the_dialect():
    assert Program.from_text("' Spokenbasic dialect: Microsoft\n10 CLS").dialect == "microsoft"
    with pytest.raises(BasicError, match="there is no dialect 'cobol'"):
        Program.from_text("REM spokenbasic dialect: cobol\n10 CLS")
