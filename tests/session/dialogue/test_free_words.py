"""Edits and commands in people's own words, heard without fault, are done at once or after "yes"."""

from pathlib import Path
from random import Random

import numpy as np
import pytest

from spokenbasic.basic import check_line
from spokenbasic.language import Recognizer
from spokenbasic.session.replay import rerun
from spokenbasic.sessions import read_session
from spokenbasic.sessions.events import Header
from spokenbasic.sessions.recorder import FolderRecorder
from tests.session.scripted import User

RECOGNIZER = Recognizer()
FIRST, SECOND, THIRD = PROGRAM = ["10 LET TOTAL=0", "20 PRINT TOTAL", '30 PRINT "DONE"']


def user_with(*lines, **setup):
    user = User(**setup)
    user.type(*lines)
    return user


def say(user, words):
    return user.utter(RECOGNIZER.read(words, user.session.context), np.zeros(1600, np.float32))


def insist(user, words):
    shown = say(user, words)
    return shown + (user.say("YES") if user.dialogue.is_asking or user.dialogue.has_offer else "")


@pytest.mark.parametrize(
    ("line", "said", "meant"),
    [
        ("10 LET S=10", "could you make that a hundred please", "10 LET S=100"),
        ("10 LET P=2*L+2*L", "change the first l to w", "10 LET P=2*W+2*L"),
        ("10 IF X=Y THEN 10", "change x to a and y to b", "10 IF A=B THEN 10"),
        ('10 PRINT "HELLO WORLD"', "change world to lower case", '10 PRINT "HELLO world"'),
        ("10 GOTO 20", "no go to fifty", "10 GOTO 50"),
        ("10 IF M>5 THEN 10", "it must be smaller than", "10 IF M<5 THEN 10"),
        ("10 FOR I=1 TO 9 STEP 2", "set the step to three", "10 FOR I=1 TO 9 STEP 3"),
        ("10 FOR I=1 TO 9 STEP 2", "we don't need the step", "10 FOR I=1 TO 9"),
        ("10 FOR I=1 TO 9", "it should start at zero", "10 FOR I=0 TO 9"),
        ("10 GOSUB 30", "change the number after go sub to forty", "10 GOSUB 40"),
        ('10 PRINT "HELLO"', "make it say good morning", '10 PRINT "GOOD MORNING"'),
        ('10 PRINT "GAME OVEN"', "it's supposed to say game over", '10 PRINT "GAME OVER"'),
        ('10 PRINT "ADD THE FLOWER"', "i meant flour f l o u r", '10 PRINT "ADD THE FLOUR"'),
        ('10 PRINT "DUE IN 30 DAYS"', "sixty days instead of thirty", '10 PRINT "DUE IN 60 DAYS"'),
        ('10 PRINT "SEE YOU SOON THEN"', "delete the last two words", '10 PRINT "SEE YOU"'),
        ('10 PRINT "SUM";S;T', "delete everything after the s", '10 PRINT "SUM";S'),
        ('10 PRINT "GAMEOVER"', "put a space between game and over", '10 PRINT "GAME OVER"'),
        ("10 INPUT X,Y", "add z to the list", "10 INPUT X,Y,Z"),
        ("10 LET E=(F*2)", "lose the brackets", "10 LET E=F*2"),
        ("10 LET Q=A/B", "wrap a over b in int", "10 LET Q=INT(A/B)"),
        ("10 LET Z=7", "make the seven negative", "10 LET Z=-7"),
        ("10 PRINT X,Y", "switch x and y round", "10 PRINT Y,X"),
        ("10 LET X=1", "make it twenty no wait thirty", "10 LET X=30"),
        ("10 LET X=20", "make that twenty five", "10 LET X=25"),
        ("10 COLOR 1", "i want five instead", "10 COLOR 5"),
        ("10 PRINT TAB(30);X", "make the tab thirty five", "10 PRINT TAB(35);X"),
        ("10 PRINT A$", "without the dollar", "10 PRINT A"),
        ('10 PRINT "X"', "take the speech marks off", "10 PRINT X"),
        ('10 PRINT "MENU"', "put c l s colon at the start", '10 CLS:PRINT "MENU"'),
        ('10 PRINT "DEBUG"', "comment it out", '10 REM PRINT "DEBUG"'),
        ('10 PRINT "A BOLD NIGHT"', "knight with a k", '10 PRINT "A BOLD KNIGHT"'),
        ('10 PRINT "A BOLD NIGHT"', "night with a k", '10 PRINT "A BOLD KNIGHT"'),
        ('10 PRINT "HELLO WORLD"', "capitalize hello", '10 PRINT "Hello WORLD"'),
        ('10 PRINT "YOU LOSE"', "add an o to lose", '10 PRINT "YOU LOOSE"'),
        ("10 GOSUB 500", "change the line number after go sub to six hundred", "10 GOSUB 600"),
        ('10 PRINT "YOU LOOSE"', "lose only has one o", '10 PRINT "YOU LOSE"'),
        ('10 PRINT "THAT IS WRITE"', "wrong one it goes r i g h t", '10 PRINT "THAT IS RIGHT"'),
        ("10 DATA 2,30,30,4", "remove one of the thirties", "10 DATA 2,30,4"),
        ("10 PRINT N,Q,P", "we don't need the q", "10 PRINT N,P"),
        ("10 LET K=K+5", "rename k to g everywhere in this line", "10 LET G=G+5"),
        ("10 LET V=I/R", "flip the division to multiplication", "10 LET V=I*R"),
        ("10 IF Z=1 THEN 10", "then sixty", "10 IF Z=1 THEN 60"),
        ('10 PRINT "THE END"', "change the text to the door opens", '10 PRINT "THE DOOR OPENS"'),
        ('10 PRINT "SKY BLEW"', "blew should be blue as in the colour", '10 PRINT "SKY BLUE"'),
    ],
)
def test_the_line_becomes_what_was_asked_for_in_one_step(line, said, meant):
    user = user_with(line)
    insist(user, said)
    assert user.listing == [meant]
    user.say("UNDO")
    assert user.listing == [line]


@pytest.mark.parametrize(
    "said",
    [
        "hang on a second",
        "it should be fine",
        "what time is it",
        "where did i put my glasses",
        "no idea",
        "then we eat",
    ],
)
@pytest.mark.parametrize("line", ['10 PRINT "HELLO WORLD"', "10 FOR I=1 TO 10"])
def test_talk_changes_nothing(line, said):
    user = user_with(line)
    say(user, said)
    assert user.listing == [line]


@pytest.mark.parametrize(
    ("said", "listing"),
    [
        ("could you take line twenty out", [FIRST, THIRD]),
        ("line ten can go", [SECOND, THIRD]),
        ("wipe out lines ten to thirty", []),
        ("delete everything between line ten and line thirty", [FIRST, THIRD]),
        ("shift line ten to twenty five", [SECOND, "25 LET TOTAL=0", THIRD]),
        ("i wanted it on line thirty five", [FIRST, SECOND, '35 PRINT "DONE"']),
        ("change the line number to thirty five", [FIRST, SECOND, '35 PRINT "DONE"']),
        ("make line forty the same as line twenty", [*PROGRAM, "40 PRINT TOTAL"]),
        ("everywhere it says total make it sum", ["10 LET SUM=0", "20 PRINT SUM", THIRD]),
        ("take back my last two edits", [FIRST]),
        ("make it say goodbye", [FIRST, SECOND, '30 PRINT "GOODBYE"']),
        ("in line ten make it five", ["10 LET TOTAL=5", SECOND, THIRD]),
        ("comment line twenty out", [FIRST, "20 REM PRINT TOTAL", THIRD]),
        ("make done lowercase", [FIRST, SECOND, '30 PRINT "done"']),
        ("join lines ten and twenty", ["10 LET TOTAL=0:PRINT TOTAL", THIRD]),
        ("swap lines ten and twenty", ["10 PRINT TOTAL", "20 LET TOTAL=0", THIRD]),
        ("move lines ten through twenty to one hundred", [THIRD, "100 LET TOTAL=0", "110 PRINT TOTAL"]),
    ],
)
def test_a_command_is_done(said, listing):
    user = user_with(*PROGRAM)
    insist(user, said)
    assert user.listing == listing


@pytest.mark.parametrize(
    "said", ["take line ninety out", "swap lines ten and fifteen", "join lines ten and fifteen"]
)
def test_a_line_that_is_not_there_is_not_taken_for_another(said):
    user = user_with(*PROGRAM)
    say(user, said)
    assert user.listing == PROGRAM


def test_lines_are_listed_and_files_saved_and_loaded():
    Path("hangman.bas").write_text("10 END\n")
    user = user_with(*PROGRAM)
    assert f"{FIRST}\n{SECOND}\n" in insist(user, "what's in lines ten through twenty")
    insist(user, "store it under example")
    insist(user, "get me the hangman one")
    assert THIRD in Path("example.bas").read_text() and user.listing == ["10 END"]


@pytest.mark.parametrize(
    ("said", "line"),
    [
        ("ten x equals two million and one", "10 X=2000001"),
        ("ten x equals one million five hundred", "10 X=1000500"),
        ("ten print quote no one came end quote", '10 PRINT "NO ONE CAME"'),
        ("ten print quote agent zero zero seven end quote", '10 PRINT "AGENT 007"'),
    ],
)
def test_numbers_are_written_as_they_are_meant(said, line):
    user = user_with()
    say(user, said)
    assert user.listing == [line]


def test_a_string_with_many_numbers_in_it_can_still_be_closed():
    user = user_with()
    say(user, "ten print quote one add two list three total four quit end quote")
    [line] = user.listing
    assert line.startswith('10 PRINT "') and line.endswith(' QUIT"')


def test_a_session_replays_a_request(tmp_path):
    user = user_with("10 LET S=10", recorder=FolderRecorder(tmp_path / "session", Header(0)))
    insist(user, "make it five")
    user.session.close(keep_journal=False)
    assert rerun(read_session(tmp_path / "session")).listing.strip() == "10 LET S=5"


def test_any_words_leave_valid_basic_that_one_undo_takes_back():
    random, changes = Random(7), 0
    lines = [
        '10 IF A$<="Y" THEN 20 ELSE PRINT TAB(3);"A B"',
        "10 REM",
        "10 DATA 1,,TWO",
        '10 PRINT ""',
        "10 END",
    ]
    cues = [
        "change",
        "make it",
        "remove",
        "add",
        "put",
        "no",
        "swap",
        "instead of",
        "delete everything after",
    ]
    parts = (
        "the first|the last|both|word|two|a|quote|space|step|to|and|after|before|at the end|y|brackets|three"
    )
    for _ in range(300):
        user = user_with(line := random.choice(lines))
        words = [random.choice(cues), *random.choices(parts.split("|"), k=random.randint(0, 4))]
        before = user.session.context
        say(user, " ".join(words))
        if user.listing != [line]:
            changes += 1
            for each in user.listing:
                check_line(each)
            was_an_undo = (RECOGNIZER.read(" ".join(words), before).text or "").startswith("UNDO")
            user.type("REDO" if was_an_undo else "UNDO")
            assert user.listing == [line]
    assert changes > 10


@pytest.mark.parametrize(("ordinal", "place"), [("ninth", 9), ("twelfth", 12), ("twenty first", 21)])
def test_an_ordinal_names_a_line_far_down(ordinal, place):
    lines = [f"{100 + 7 * row} BEEP" for row in range(1, 26)]
    user = user_with(*lines)
    insist(user, f"delete the {ordinal} line")
    assert user.listing == lines[: place - 1] + lines[place:]
