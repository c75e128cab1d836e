import random
import re

import pytest

from spokenbasic.grammar.sampling import Sampler
from spokenbasic.language import LearnedName, Mode
from tests.recognizer.ideal import parsed, read, task, understood


@pytest.mark.parametrize(
    "said",
    [
        "ten let y equals the square of x",
        "ten let x equals a random whole number",
        "ten let cunt equals one",
    ],
)
def test_words_that_the_grammar_lacks_are_not_made_into_names_or_strings(said):
    assert understood(said, "5 SCORE=0") is None


@pytest.mark.parametrize(
    ("said", "text"),
    [
        ("ten four i equals one too nine", "10 FOR I=1 TO 9"),
        ("ten print quote lost in space end quote", '10 PRINT "LOST IN SPACE"'),
        ("ten print quote hello space end quote semicolon y", '10 PRINT "HELLO ";Y'),
        ("ten print quote no more space end quote", '10 PRINT "NO MORE SPACE"'),
        ("ten print quote capital of space end quote semicolon y", '10 PRINT "CAPITAL OF ";Y'),
        ("ten print quote out of space end quote semicolon y", '10 PRINT "OUT OF SPACE";Y'),
        ("ten print quote wait and then go", '10 PRINT "WAIT AND THEN GO"'),
        ("ten print two times a random number from one to six", "10 PRINT 2*INT(RND*6+1)"),
        ("ten input the next number", "10 INPUT NUMBER"),
        ("ten let a dollar equals blank space", '10 LET A$=" "'),
        ("ten goto twenty", "10 GOTO 20"),
        ("ten print why semi colon", "10 PRINT Y;"),
        ("ten print quote apostrof try apostrove unquote", "10 PRINT \"'TRY'\""),
        ("ten go to go to twenty", "10 GOTO 20"),
        ("ten let x equal two plus y", "10 LET X=2+Y"),
        ("ten x equals five five", "10 X=55"),
        ("ten print quote very very good end quote", '10 PRINT "VERY VERY GOOD"'),
        ("ten print quote the end end quote", '10 PRINT "THE END"'),
        ("ten print thank you", '10 PRINT "THANK YOU"'),
        ("ten rem say thank you", "10 REM SAY THANK YOU"),
    ],
)
def test_other_spellings_and_repeats(said, text):
    assert understood(said, "5 Y=1") == text


@pytest.mark.parametrize(
    ("said", "text"),
    [
        ("twenty data nine comma for comma six", "20 DATA 9,4,6"),
        ("twenty data red green blue", None),
    ],
)
def test_what_sounds_alike_is_told_apart_by_its_place(said, text):
    assert understood(said, "10 GUESS=ZORP") == text


def test_a_stray_verb_is_not_glued_to_a_name():
    heard = read("twenty put total equals five", "10 TOTAL=1")
    assert (heard.text, heard.passed_over) == ("20 TOTAL=5", "put")


def test_plain_words_are_a_message_unless_the_program_has_them_as_a_name():
    assert parsed("print high score") == 'PRINT "HIGH SCORE"'
    assert understood("print high score", "10 HIGHSCORE=0") == "PRINT HIGHSCORE"
    assert parsed("print correct") == 'PRINT "CORRECT"'
    assert understood("print correct", "10 CORRECT=0") == "PRINT CORRECT"
    assert understood("print the total", "10 TOTAL=0") == "PRINT TOTAL"


def test_a_known_name_is_found_however_the_decoder_spells_it():
    learned = (LearnedName("ZORP", ("Z", "AO", "R", "P")),)
    assert understood("twenty print sorb", "10 ZORP=1", names=learned) == "20 PRINT ZORP"
    assert understood("twenty print height", "10 ZORP=1", names=learned) == "20 PRINT HEIGHT"


def test_the_context_says_what_is_expected():
    assert understood("why", mode=Mode.STRING_REPLY) == '"WHY"'
    assert understood("why", mode=Mode.STRING_REPLY, replies=("y", "N")) == '"y"'
    assert understood("load hang men", files=("hangman", "star-trek")) == 'LOAD "hangman"'
    assert understood("load hang men dot bas", files=("hangman",)) == 'LOAD "hangman.BAS"'
    assert understood("load star trek", files=("hangman", "star-trek")) == 'LOAD "star-trek"'
    assert (
        understood("change in to after", "10 PRINT IN", "20 PRINT N", current_line=10) == "CHANGE IN TO AFTER"
    )


@pytest.mark.parametrize("seed", range(4))
def test_random_words_never_crash_it_and_a_sentence_of_the_grammar_parses(seed):
    chance = random.Random(seed)
    vocabulary = [*sorted(task("en").graphs), "zorp", "o'clock", "'", "x" * 200]
    for _ in range(40):
        understood(" ".join(chance.choices(vocabulary, k=chance.randint(1, 9))), "10 TOTAL=1")
    for rule in ("numbered", "editing", "conditional"):
        for _ in range(25):
            understood(
                " ".join(Sampler(task("en").network, chance, ["zorp", "space"]).sentence(rule, 12).words),
                "10 A=1",
            )
    sentences = [Sampler(task("en").network, chance, ["maze"]).sentence("command", 10) for _ in range(40)]
    possible = (" ".join(each.words) for each in sentences if not re.search(r"\d{5}", each.text))
    assert [said for said in possible if not parsed(said, files=("maze",))] == []


@pytest.mark.parametrize("said", ["go to the kitchen", "the lamp", "good morning", "i think so"])
def test_a_string_reply_keeps_its_opening_words(said):
    assert understood(said, mode=Mode.STRING_REPLY) == f'"{said.upper()}"'


@pytest.mark.parametrize(
    ("mode", "said", "text"),
    [
        (Mode.NUMBER_REPLY, "how about forty five", "45"),
        (Mode.NUMBER_REPLY, "i'll bet twenty dollars", "20"),
        (Mode.NUMBER_REPLY, "two and a half", "2.5"),
        (Mode.NUMBER_REPLY, "the second one", "2"),
        (Mode.NUMBER_REPLY, "how about lunch", None),
        (Mode.NUMBER_REPLY, "quit", "BREAK"),
        (Mode.KEY_REPLY, "hit the space bar", "PRESS SPACE"),
        (Mode.KEY_REPLY, "the letter a", "PRESS A"),
        (Mode.CONFIRMATION, "no keep it", "NO"),
        (Mode.CONFIRMATION, "okay", None),
    ],
)
def test_answers_may_be_chatty(mode, said, text):
    assert understood(said, mode=mode) == text


@pytest.mark.parametrize(
    ("said", "text"),
    [
        ("on x go to ten twenty comma ten thirty", "ON X GOTO 1020,1030"),
        ("on x go to ten fifty", "ON X GOTO 1050"),
        ("on x go to twenty thirty forty", "ON X GOTO 20,30,40"),
        ("on x go sub one hundred and two hundred", "ON X GOSUB 100,200"),
        ("print quote look and stop", 'PRINT "LOOK AND STOP"'),
        ("if x then print you win and stop", 'IF X THEN PRINT "YOU WIN":STOP'),
        ("y equals b over two a", None),
    ],
)
def test_lists_and_everyday_forms_are_grouped_as_meant_or_not_taken(said, text):
    assert parsed(f"ten {said}") == (text and f"10 {text}")
