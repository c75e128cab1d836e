"""Lines and replies whose words could be read in more than one way."""

import re
from pathlib import Path

import pytest

from spokenbasic.grammar.prediction import Predictor
from spokenbasic.language import Context, Mode
from spokenbasic.language.semantics import IMPROBABLE, LIKELY, UNLIKELY, SemanticFilter
from spokenbasic.resources import GRAMMARS
from tests.recognizer.ideal import parsed, task, understood

MANUAL = (Path(__file__).parents[2] / "docs/reference" / "spoken-language.md").read_text(encoding="utf-8")
TWO_LINES = re.findall(r"^\| ([a-z ]+) \| `(\d+ .+)` \| `(\d+ .+)` \|$", MANUAL, re.MULTILINE)


def test_the_manuals_two_lines_in_a_breath():
    assert len(TWO_LINES) == 3
    assert [understood(said).split("\n") for said, *_ in TWO_LINES] == [lines for _, *lines in TWO_LINES]


def test_the_first_line_of_a_breath_is_context_for_the_second():
    rank = SemanticFilter(Context()).rank
    assert rank("next_variable", "K", "10 FOR K=1 TO 9\n20 NEXT ") is LIKELY
    assert rank("next_variable", "J", "10 FOR K=1 TO 9\n20 NEXT ") is IMPROBABLE
    assert rank("variable", "N", "10 ⟨N⟩①=①+1\n20 PRINT ") is LIKELY
    assert rank("line_number", "16", "12 CLS\n14 CLS\n") is LIKELY


@pytest.mark.parametrize(
    ("said", "text"),
    [
        ("ten print twenty five", "10 PRINT 25"),
        ("ten if x then go to one twenty", "10 IF X THEN GOTO 120"),
        ("ten x equals two million and one", "10 X=2000001"),
        ("ten input f and a dollar sign", "10 INPUT F$"),
        ("ten input f and a dollar", "10 INPUT F,A$"),
        ("ten print quote how small a number end quote", '10 PRINT "HOW SMALL A NUMBER"'),
        ("ten print quote one play game end quote", '10 PRINT "1 PLAY GAME"'),
        ("ten print quote pick from one to six end quote", '10 PRINT "PICK FROM 1 TO 6"'),
        ("for output as number one", None),
    ],
)
def test_lines(said, text):
    assert understood(said, "5 INPUT X") == text


def test_the_tail_of_a_line_is_no_statement_and_changes_nothing():
    """It may pass for a choice of the reading that stands already."""
    assert understood("output as number one", "5 INPUT X") in (None, "CHOOSE 1")


@pytest.mark.parametrize(
    ("usual", "other", "before"),
    [("ONE MORE TIME", "1 MORE TIME", '10 PRINT "'), ("3", "THREE", "10 REM LEVEL ")],
)
def test_the_other_way_to_write_a_number_stays_near(usual, other, before):
    rank = SemanticFilter(Context()).rank
    assert (rank("text_number", usual, before), rank("text_number", other, before)) == (LIKELY, UNLIKELY)


@pytest.mark.parametrize(
    ("said", "text"),
    [
        ("ninety five dollars and fifty cents", "95.5"),
        ("two pounds five", "2.05"),
        ("fifty cents", "50"),
        ("there are fifty pupils", "50"),
        ("two dozen", "24"),
        ("five grand", None),
        ("two thirds", None),
    ],
)
def test_a_reply_loses_its_unit_but_no_part_of_its_number(said, text):
    assert parsed(said, mode=Mode.NUMBER_REPLY) == text
    assert understood(said, mode=Mode.NUMBER_REPLY) in (text, None)


def test_one_is_a_word_in_a_message_without_quotes():
    assert parsed("ten print no one came") == '10 PRINT "NO ONE CAME"'


def test_the_lines_between_two_are_not_deleted_with_them():
    program = ("10 CLS", "20 BEEP", "30 END")
    assert understood("delete everything between line ten and line thirty", *program) != "DELETE 10-30"
    assert understood("delete everything from line ten to line thirty", *program) == "DELETE 10-30"


@pytest.mark.parametrize(
    ("rule", "said", "text"),
    [
        ("answer_or_line", "yes", "YES"),
        ("answer_or_line", "ten end", "10 END"),
        ("second_thoughts", "oh no sorry i mean", ""),
        ("second_thoughts", "print", None),
    ],
)
def test_the_start_rules_that_are_no_modes(rule, said, text):
    assert Predictor(task("en").network).text_of(said.split(), rule) == text


def test_the_english_grammar_fits_a_screen():
    lines = [line for path in GRAMMARS.glob("en/**/*.lark") for line in path.read_text("utf-8").splitlines()]
    assert [line for line in lines if len(line) > 110] == []
