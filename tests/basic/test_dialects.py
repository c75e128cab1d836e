"""Which dialect a program gets, and what GW-BASIC's changes."""

import pytest

from spokenbasic.basic import Interpreter, Program, changed_rules, choose_dialect
from tests.basic.helpers import numbered, output, words


def program(source):
    return Program.from_text(numbered(source))


@pytest.mark.parametrize(
    ("line", "choice"),
    [
        ("PRINT PI;1E+5", ("standard", None, "")),
        ("IF ERR THEN 10", ("standard", None, "")),
        ("TRON", ("standard", None, "")),
        ("REM WHILE X MOD 2", ("standard", None, "")),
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


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        ("DIM A(5):DIM A(5):PRINT FNA(1) | DEF FNA(X)=X", "1"),
        ('A$="X":FOR I=1 TO 9:A$=A$+A$:NEXT:PRINT LEN(MID$(A$,300))', "213"),
        ("INPUT A,B:PRINT A;B", "? ?? 1 2"),
        ("FOR I=1 TO 3:PRINT I", "1"),
    ],
)
def test_what_version_0_1_ran_beside_randomize_timer_still_runs(source, printed):
    assert words(f"RANDOMIZE TIMER:{source}", "1\n2\n") == printed


def test_gw_basic_wraps_as_a_pc_does():
    assert output('WIDTH 40:PRINT 1,2,3:PRINT STRING$(38,"A");123:PRINT STRING$(41,"B")').splitlines() == [
        *(" 1             2 ", " 3 "),
        *("A" * 38, " 123 "),
        *("B" * 40, "B"),
    ]


def test_the_rules_that_a_switch_changes_come_with_their_lines():
    listing = program("PRINT TAB(5);A(1) | A(X/2)=RND(0):PRINT 1,TAB(2) | PRINT 1")
    assert changed_rules(listing, "microsoft", "gwbasic") == (
        ("TAB counts from 1", (10, 20)),
        ("a fraction in a subscript is rounded", (20,)),
        ("RND(0) repeats the last number", (20,)),
    )
    assert changed_rules(program("X=1 | PRINT 123456789"), "microsoft", "gwbasic")[0].lines == (20,)
    assert changed_rules(program('PRINT "A,B";A(1)'), "standard", "microsoft") == ()
