"""Edits in other words than the usual ones."""

import re
from pathlib import Path

import pytest

from spokenbasic.language import Mode
from spokenbasic.language.policy import is_sure
from tests.recognizer.ideal import read, understood

MANUAL = (Path(__file__).parents[2] / "docs/reference" / "spoken-language.md").read_text(encoding="utf-8")
LINE, TABLE = re.search(r"`(20 [^`]+)` as the current line:\n\n.+\n.+\n((?:\|.+\n)+)", MANUAL).groups()
EXAMPLES = [
    (said, text) for row, text in re.findall(r"\| (.+) \| (.+) \|", TABLE) for said in row.split(" · ")
]


@pytest.mark.parametrize(("said", "text"), EXAMPLES)
def test_the_manuals_examples(said, text):
    assert understood(said, LINE) == text


@pytest.mark.parametrize(
    ("said", "text"),
    [
        ("delete from line twenty", "DELETE 20"),
        ("delete from line twenty to the end", "DELETE 20-"),
        ("add five to a", "A=A+5"),
        ("change five to a plus two", "CHANGE 5 TO A+2"),
        ("change b dollar to a dollar", "CHANGE B$ TO A$"),
        ("change the b dollar to a dollar", "CHANGE B$ TO A$"),
        ("change five to a six", "CHANGE 5 TO 6"),
        ("line twenty change five to six", "CHANGE 5 TO 6 IN 20"),
    ],
)
def test_forms_that_are_alike_keep_their_meanings(said, text):
    assert understood(said, LINE) == text


@pytest.mark.parametrize("said", ["delete five", "get rid of five"])
def test_a_bare_number_to_delete_is_a_line_even_if_there_is_none(said):
    assert understood(said, "5 CLS", LINE) == "DELETE 5"
    assert understood(said, LINE) not in ("REMOVE 5", "REMOVE +5")


def test_an_a_that_may_be_an_article_or_a_name_leaves_a_choice():
    heard = read("change the a to a b", LINE)
    assert "CHANGE A TO B" in (heard.text, heard.alternatives[0].text)


def test_lines_to_move_with_no_place_are_not_surely_one_line_and_its_place():
    assert not is_sure(read("move lines ten to thirty", "10 PRINT X").confidence)


def test_a_statement_that_reorders_its_words_writes_no_marks():
    assert "⟨" not in (understood("insert add one to a after line twenty", LINE) or "")


@pytest.mark.parametrize("mode", [Mode.RUNNING, Mode.NUMBER_REPLY, Mode.KEY_REPLY])
def test_a_program_can_be_stopped_in_other_words(mode):
    assert understood("stop running", mode=mode) == "BREAK"


def test_the_belongs_to_the_piece_if_the_line_has_it_there():
    assert understood("change the cat to a dog", '10 PRINT "FEED THE CAT"') == "CHANGE THE CAT TO A DOG"
    assert understood("change the cat to dog", '10 PRINT "MY CAT"') == "CHANGE CAT TO DOG"


@pytest.mark.parametrize(
    ("line", "said", "text"),
    [
        ('10 PRINT "THANKS"', "after thanks add for coming", "INSERT FOR COMING AFTER THANKS"),
        ('10 PRINT "YES NO"', "insert slash after yes", "INSERT / AFTER YES"),
        ('10 PRINT "WAIT"', "put dot dot dot after wait", "INSERT ... AFTER WAIT"),
        ("10 DIM B(4)", "replace four with numeral six", "CHANGE 4 TO 6"),
        ("10 LET X=7", "rename x to z everywhere", "RENAME X TO Z"),
        ('10 PRINT "GOOD BUY"', "change buy to bye b y e", "CHANGE BUY TO BYE"),
        ('10 PRINT "GOOD BUY"', "in line ten change buy to by spelled b y e", "CHANGE BUY TO BYE IN 10"),
        ('10 PRINT "TO SMALL"', "to should be t double o", "CHANGE TO TO TOO"),
        ("10 PRINT X", "twenty comment out of fuel", "20 REM OUT OF FUEL"),
        ('10 PRINT "HELLO WORLD"', "change world to big wide world", "CHANGE WORLD TO BIG WIDE WORLD"),
        ('10 PRINT "YOU WIN"', "change win to have won", "CHANGE WIN TO HAVE WON"),
        ('10 PRINT "A BLUE CAR"', "change blue to red", "CHANGE BLUE TO RED"),
        ('10 PRINT "THE DOOR"', "change door to gate instead", "CHANGE DOOR TO GATE"),
        ('10 PRINT "YES OR NO"', "change or to slash", "CHANGE OR TO /"),
        ('10 PRINT "AGAIN"', "append y slash n", "APPEND Y/N"),
        ('10 PRINT "PASSED"', "append by cup", "APPEND BY CUP"),
        ('10 PRINT "GOAL ON"', "change on to to go", "CHANGE ON TO TO GO"),
        ("10 PRINT X", "save it again", "SAVE"),
        ("10 LET X=20", "make the twenty a five", "CHANGE 20 TO 5"),
    ],
)
def test_words_that_describe_an_edit_or_are_text_are_not_taken_for_code(line, said, text):
    assert understood(said, line) == text


@pytest.mark.parametrize(
    ("old", "new"),
    [("commuting", "computing"), ("morris to", "morristown")],
)
def test_new_words_are_not_taken_for_the_like_words_that_they_replace(old, new):
    said = f"change {old} to {new}"
    heard = read(said, f'10 PRINT "THE {old.upper()}"')
    assert (heard.suggestion or heard).text == said.upper()


def test_all_belongs_to_the_piece_if_the_line_has_it_there():
    assert understood("change all done to ready", '10 PRINT "ALL DONE"') == "CHANGE ALL DONE TO READY"
    assert understood("change all done to ready", '10 PRINT "DONE"') == "CHANGE DONE TO READY EVERYWHERE"
    assert (
        understood("change all the scores to points", "10 SCORES=1") == "CHANGE SCORES TO POINTS EVERYWHERE"
    )


@pytest.mark.parametrize(
    ("said", "screen", "text"),
    [
        ("change black to white", 12, "CHANGE 0 TO 15"),
        ("change black to white", 1, "CHANGE 0 TO 3"),
        ("make the radius thirty", 12, "CHANGE 25 TO 30"),
    ],
)
def test_an_edit_may_name_a_colour_or_a_radius(said, screen, text):
    assert read(said, f"10 SCREEN {screen}", "20 CIRCLE (160,100),25,0").text == text
