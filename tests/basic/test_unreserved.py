"""A program that assigns one of GW-BASIC's words has a variable of that name, as it had in version 0.1."""

import pytest

from spokenbasic.basic import (
    UNRESERVED_FUNCTIONS,
    UNRESERVED_KEYWORDS,
    BasicError,
    Program,
    TokenKind,
    check_line,
    choose_dialect,
    is_name,
    tokenize,
)
from tests.basic.helpers import Session, numbered, output, words

LOOKALIKES = ["MODE", "MOD2", "TIMER1", "PIE", "ERRORS", "WHILEA", "COLORS", "PEEK", "POINT", "LINE1", "D2"]
NAMES = [
    word for word in (*sorted(UNRESERVED_KEYWORDS), *UNRESERVED_FUNCTIONS) if "$" not in word
] + LOOKALIKES


@pytest.mark.parametrize("name", NAMES)
def test_an_assigned_word_is_a_variable(name):
    assert is_name(name)
    source = f'PRINT {name} | {name}=4 | PRINT "A" {name} "B";{name}+1,{name} | ON {name}-3 GOTO 50 | END'
    assert output(source) == " 0 \nA 4 B 5        4 \n"
    assert words(f"PRINT 1 | {name}(1)=4 | PRINT {name}(1);{name} (1.6)") == "1 4 0"
    assert choose_dialect(Program.from_text(numbered(f"{name}=4 | PRINT {name}"))).name == "standard"


@pytest.mark.parametrize(
    "assignment",
    ["LET #=4", "LET#=4", "#!=4", "READ X,#", "INPUT #", "FOR #=4 TO 0 | NEXT #", "IF 1 THEN #=4"],
)
@pytest.mark.parametrize("name", ["TIMER", "PI", "ERR"])
def test_every_way_of_assigning_counts(assignment, name):
    source = f"{assignment.replace('#', name)} | PRINT {name} | DATA 1,4"
    assert words(source, "4\n").removeprefix("? ") == "4"


def test_string_words_and_arrays_that_are_only_dimensioned():
    assert words('DATE$="MAY":DIM POS(3),HEX$(3):PRINT DATE$;POS(0);HEX$(1)') == "MAY 0"


def test_a_parameter_is_a_variable_only_in_its_function():
    assert words("DEF FNA(PI)=PI*2:PRINT FNA(1);PI") == "2 3.1415927"


def test_print_items_that_look_like_new_syntax_stay_items():
    assert Session('USING=1:D2=5:PRINT USING "#";1D2').enter("RUN") == " 1 # 1  5 \n"
    session = Session("MOD=5 | PRINT 7 MOD 3")
    assert session.enter("RUN") == " 7  5  3 \n"
    assert "MOD is printed as a variable" in session.warnings[0]


def test_a_statement_or_operator_is_known_by_its_place():
    assert words("COLOR=3:MOD=5:WHILE=2:COLOR COLOR:WHILE WHILE:WHILE=0:WEND:PRINT (17 MOD MOD)") == "2"


def test_a_glued_remark_that_looks_like_an_assignment_stays_a_remark():
    assert output("REMCOUNT%=THE COUNT | PRINT 1,2") == " 1               2 \n"


def test_tokens_follow_the_line_and_the_given_names():
    def kind(text, *names):
        return tokenize(text, set(names))[1].kind

    assert kind("PRINT PI") is TokenKind.FUNCTION
    assert kind("PRINT PI", "PI") is kind("PRINT PI:PI=3") is TokenKind.NAME


def test_a_line_may_be_entered_before_the_one_that_makes_it_right():
    session = Session()
    check_line("20 PRINT POINT(1);FIX(1,1)")
    session.enter("20 PRINT POINT(1);FIX(1,1)")
    assert "POINT is not supported" in session.outcome.warnings[0].cause
    with pytest.raises(BasicError, match="POINT is not supported"):
        session.enter("RUN")
    session.enter("10 DIM POINT(2),FIX(2,2)", "30 PRINT POINT(2);7 MOD 4")
    assert session.outcome.warnings == ()
    assert session.enter("RUN") == " 0  0 \n 0  3 \n"


def test_immediate_lines_share_the_words_of_the_program_and_of_each_other():
    session = Session("TIMER=1")
    assert session.enter("PRINT TIMER;PI") == " 0  3.1415927 \n"
    assert session.enter("PI=3", "POS(0)=7", "PRINT PI;POS(0)") == " 3  7 \n"
    assert session.enter("NEW", "PRINT PI") == " 3.1415927 \n"


def test_renumbering_leaves_a_variable_called_erl_alone():
    program = Program.from_text(numbered("ERL=20:ERROR=1 | IF ERL=20 THEN ON ERROR GOTO 10,20"))
    assert program.renumbered(1, 1).lines[1].text == "IF ERL=20 THEN ON ERROR GOTO 1,2"
