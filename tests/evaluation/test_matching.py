import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spokenbasic.evaluation.matching import differences, missing_slots, same_line, spoken_words


@pytest.mark.parametrize(
    ("reference", "heard"),
    [
        ("10 LET X = .5", "10 X=0.50"),
        ("10 go to 20", "10 GOTO 20"),
        ("10 FOR I=1TO9", "10 FOR I=1 TO 9"),
        ("IF A THEN LET B=2E-3", "IF A THEN B=0.002"),
        ('PRINT "HI,JO"', 'PRINT "HI, JO"'),
        ('PRINT "X=";X', 'PRINT "X = ";X'),
        ('PRINT "IT\'S"', 'PRINT "ITS"'),
        ("DATA 1.50, RED", "DATA 1.5,RED"),
        ("FORI=1TO9:PRINTI", "FOR I=1 TO 9:PRINT I"),
        ("PRINT 1000", "PRINT 1E3"),
        ("PRINT “Hello, world!”", 'PRINT "HELLO WORLD"'),
    ],
)
def test_lines_that_differ_only_in_form_are_the_same(reference, heard):
    assert same_line(reference, heard)


@pytest.mark.parametrize(
    ("reference", "heard"),
    [
        ("10 X=1", "100 X=1"),
        ("X=10", "X=1"),
        ('PRINT "NOW HERE"', 'PRINT "NOWHERE"'),
        ('PRINT "NOW,HERE"', 'PRINT "NOWHERE"'),
        ("REM NOW HERE", "REM NOWHERE"),
        ("DATA NOW HERE", "DATA NOWHERE"),
        ("now here", "nowhere"),
        ("DATA 1 2", "DATA 12"),
        ("PRINT 1 2", "PRINT 12"),
        ("PRINT A B", "PRINT AB"),
        ("X01=1", "X1=1"),
        ("LETTER=1", "TER=1"),
        ("PRINT A;B", "PRINT A,B"),
        ("IF A<B THEN 20", "IF A<=B THEN 20"),
        ('PRINT "LET GO"', 'PRINT "GO"'),
        ("REM LET GO", "REM GO"),
        ('PRINT "3.5"', 'PRINT "35"'),
        ('PRINT "A+B"', 'PRINT "AB"'),
        ('PRINT "A"', "PRINT A"),
    ],
)
def test_lines_that_mean_something_else_differ(reference, heard):
    assert not same_line(reference, heard)


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(st.text(alphabet='019.E-+ "LETREM;$X', max_size=30))
def test_any_line_is_itself_and_no_longer_line(line):
    assert same_line(line, f" {line.lower()} ")
    assert not same_line(line, line + "Q")


def test_words_are_compared_without_case_or_punctuation():
    assert spoken_words("I’d like an X-ray, please.") == ["i'd", "like", "an", "x", "ray", "please"]


def test_a_slot_is_whole_words_that_serve_no_other_slot():
    assert missing_slots(["soy milk", "Small"], "a small latte with soy milk") == []
    assert missing_slots(["teen ounce"], "a sixteen ounce latte") == ["teen ounce"]
    assert missing_slots(["medium", "medium roast"], "a medium roast latte") == ["medium"]


def test_differences_name_substitutions_deletions_and_insertions():
    said, heard = ["let", "b", "equals", "one"], ["v", "equals", "one", "oh"]
    assert len(differences(said, heard)) == 3
    assert differences(said[1:], heard) == [("b", "v"), ("", "oh")]
    assert differences(said, said[1:]) == [("let", "")]
