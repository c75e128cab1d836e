"""Lines and edits as people say them untaught, heard without fault."""

import pytest

from spokenbasic.language import Mode
from spokenbasic.language.policy import Action, Stake, action_for
from tests.recognizer.ideal import read, understood

PROGRAM = (
    "10 INPUT NAME$",
    '20 PRINT "HELLO":PRINT NAME$',
    "30 FOR I=1 TO 9 STEP 2",
    "40 PRINT I",
    "50 NEXT I",
)


def test_new_names_that_are_read_at_once_are_stored_and_pointed_out():
    said, text = "sixty while fuel is above zero and speed is below twelve", "60 WHILE FUEL>0 AND SPEED<12"
    heard = read(said, "50 CLS")
    assert (heard.text, heard.unmentioned) == (text, ("FUEL", "SPEED"))
    among_other_names = read(said, *PROGRAM)
    assert (among_other_names.suggestion or among_other_names).text == text


@pytest.mark.parametrize(
    ("said", "text"),
    [
        ("sixty hang on while i is below five", "60 WHILE I<5"),
        ("sixty um just return", "60 RETURN"),
        ("sixty let me see print i", "60 PRINT I"),
        ("sixty y equals four no sorry seven", "60 Y=7"),
        ("sixty print name dollar i mean i", "60 PRINT I"),
        ("sixty go to ten oh no wait forty", "60 GOTO 40"),
        ("sixty let y equals sorry let z equals three", "60 LET Z=3"),
        ("sixty no seventy print i", "70 PRINT I"),
        ("sixty y equals two new line seventy print y", "60 Y=2\n70 PRINT Y"),
        ("sixty let y equals two seventy print y", "60 LET Y=2\n70 PRINT Y"),
        ("sixty input town with a dollar sign", "60 INPUT TOWN$"),
        ("sixty print i in brackets", "60 PRINT (I)"),
        ("sixty if name dollar equals capital n in quotes then ten", '60 IF NAME$="N" THEN 10'),
        ("sixty print quote pick one two or three end quote", '60 PRINT "PICK 1, 2 OR 3"'),
        ("sixty print quote small n end quote", '60 PRINT "n"'),
    ],
)
def test_lines_with_fillers_corrections_and_marks(said, text):
    assert understood(said, *PROGRAM) == text


@pytest.mark.parametrize(
    ("said", "usual", "other"),
    [("one more try", "ONE MORE TRY", "1 MORE TRY"), ("round four", "ROUND 4", "ROUND FOUR")],
)
def test_a_number_in_prose_is_written_as_a_person_would_with_the_other_way_as_a_choice(said, usual, other):
    heard = read(f"sixty print quote {said} end quote", *PROGRAM)
    assert heard.text == f'60 PRINT "{usual}"'
    assert f'60 PRINT "{other}"' in [each.text for each in heard.alternatives]


def test_money_is_a_reply():
    assert understood("forty two dollars and twenty five cents", mode=Mode.NUMBER_REPLY) == "42.25"


@pytest.mark.parametrize(
    ("line", "said", "text"),
    [
        (20, "make that lower case", 'REWRITE 20 PRINT "hello":PRINT NAME$'),
        (20, "capitalize hello", 'REWRITE 20 PRINT "Hello":PRINT NAME$'),
        (50, "swap lines twenty and forty", "SWAP 20 AND 40"),
        (50, "join lines forty and fifty", "JOIN 40-50"),
        (50, "split line twenty at the colon", "SPLIT 20"),
        (50, "move lines thirty to fifty to one hundred", "MOVE 30-50 TO 100"),
        (50, "copy lines ten to twenty to sixty", "COPY 10-20 TO 60"),
        (50, "delete lines twenty to forty", "DELETE 20-40"),
        (30, "make the step four", "CHANGE 2 TO 4"),
    ],
)
def test_edits_are_done_without_asking(line, said, text):
    heard = read(said, *PROGRAM, current_line=line)
    assert heard.text == text and action_for(Stake.CHANGE, heard.confidence) >= Action.MARK


@pytest.mark.parametrize("said", ["sixty open quote scores end quote", "for input as number two"])
def test_neither_half_of_a_line_of_another_basic_is_a_line_and_both_can_be_shown(said):
    heard = read(said, *PROGRAM)
    assert heard.rejected and heard.heard == said
