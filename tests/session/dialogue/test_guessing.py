"""Words that the grammar lacks change nothing, but the line or command that they ask for is offered."""

from pathlib import Path
from random import Random

import numpy as np
import pytest

from spokenbasic.basic import check_line
from spokenbasic.language import Alternative, Recognition, Rejection
from spokenbasic.recognizer import Options
from spokenbasic.session.replay import rerun
from spokenbasic.session.voice import Voice
from spokenbasic.sessions import read_session
from spokenbasic.sessions.events import Header
from spokenbasic.sessions.recorder import FolderRecorder
from tests.session.scripted import User

VOICE = Voice(Options())


def user_with(*lines, **environment):
    user = User(understanding=VOICE.understanding, **environment)
    user.type(*lines)
    return user


def rejected(words, suggestion=None):
    return Recognition(None, None, 0.0, reason=Rejection.NO_MATCH, heard=words, suggestion=suggestion)


@pytest.mark.parametrize(
    ("line", "said", "meant"),
    [
        ("10 LET S=10", "could you make that a hundred please", "10 LET S=100"),
        ("10 GOTO 20", "no go to fifty", "10 GOTO 50"),
        ("10 IF M>5 THEN 10", "it must be smaller than", "10 IF M<5 THEN 10"),
        ("10 LET P=2*L+2*L", "change the first l to w", "10 LET P=2*W+2*L"),
        ("10 DIM M(3,3)", "change both threes to fours", "10 DIM M(4,4)"),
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
        ("10 DATA RED,BLUE", "add green", "10 DATA RED,BLUE,GREEN"),
        ("10 LET E=(F*2)", "lose the brackets", "10 LET E=F*2"),
        ("10 LET Q=A/B", "wrap a over b in int", "10 LET Q=INT(A/B)"),
        ("10 LET Z=7", "make the seven negative", "10 LET Z=-7"),
        ("10 PRINT X,Y", "switch x and y round", "10 PRINT Y,X"),
        ("10 LET X=1", "make it twenty no wait thirty", "10 LET X=30"),
        ("10 LET X=20", "make that twenty five", "10 LET X=25"),
        ("10 COLOR 1", "i want five instead", "10 COLOR 5"),
        ("10 PRINT TAB(30);X", "make the tab thirty five", "10 PRINT TAB(35);X"),
        ("10 PRINT X;X*X", "change the x's to n's", "10 PRINT N;N*N"),
        ("10 PRINT A$", "without the dollar", "10 PRINT A"),
        ('10 PRINT "X"', "take the speech marks off", "10 PRINT X"),
        ('10 PRINT "MENU"', "put c l s colon at the start", '10 CLS: PRINT "MENU"'),
        ('10 PRINT "DEBUG"', "comment it out", '10 REM PRINT "DEBUG"'),
        ('10 PRINT "A BOLD NIGHT"', "knight with a k", '10 PRINT "A BOLD KNIGHT"'),
        ('10 PRINT "A BOLD NIGHT"', "night with a k", '10 PRINT "A BOLD KNIGHT"'),
        ('10 PRINT "YOU LOSE"', "add an o to lose", '10 PRINT "YOU LOOSE"'),
        ("10 GOSUB 500", "change the line number after go sub to six hundred", "10 GOSUB 600"),
        ('10 PRINT "YOU LOOSE"', "lose only has one o", '10 PRINT "YOU LOSE"'),
        ('10 PRINT "THAT IS WRITE"', "wrong one it goes r i g h t", '10 PRINT "THAT IS RIGHT"'),
        ('10 PRINT "WAIT"', "add three dots after wait", '10 PRINT "WAIT..."'),
        ("10 LET P=3.14", "make that three point one four one five nine", "10 LET P=3.14159"),
        ("10 DATA 2,30,30,4", "remove one of the thirties", "10 DATA 2,30,4"),
        ("10 PRINT N,Q,P", "we don't need the q", "10 PRINT N,P"),
        ("10 IF X=Y THEN 10", "change x to a and y to b", "10 IF A=B THEN 10"),
        ("10 LET K=K+5", "rename k to g everywhere in this line", "10 LET G=G+5"),
        ("10 LET V=I/R", "flip the division to multiplication", "10 LET V=I*R"),
        ("10 LET G=9.8", "that should be negative", "10 LET G=-9.8"),
        ("10 LET R=X+Y", "take the square root of the right hand side", "10 LET R=SQR(X+Y)"),
        ("10 INPUT N", "make the variable a string", "10 INPUT N$"),
        ("10 PRINT N", "dollar sign is missing after n", "10 PRINT N$"),
        ("10 FOR I=1 TO 9", "step two", "10 FOR I=1 TO 9 STEP 2"),
        ("10 IF Z=1 THEN 10", "then sixty", "10 IF Z=1 THEN 60"),
        ('10 PRINT "THE END"', "change the text to the door opens", '10 PRINT "THE DOOR OPENS"'),
        ('10 PRINT "SKY BLEW"', "blew should be blue as in the colour", '10 PRINT "SKY BLUE"'),
    ],
)
def test_the_line_that_was_asked_for_is_offered_and_yes_takes_it(line, said, meant):
    user = user_with(line)
    assert f'Say "yes" for: {meant}\n' in user.utter(rejected(said))
    assert user.listing == [line]
    user.say("YES")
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
def test_talk_gets_no_offer(line, said):
    assert "yes" not in user_with(line).utter(rejected(said))


@pytest.mark.parametrize(
    ("said", "command"),
    [
        ("could you take line twenty out", "DELETE 20"),
        ("wipe out lines ten to thirty", "DELETE 10-30"),
        ("what's in lines ten through twenty", "LIST 10-20"),
        ("shift line ten to twenty five", "MOVE 10 TO 25"),
        ("make line forty the same as line twenty", "COPY 20 TO 40"),
        ("everywhere it says total make it sum", "RENAME TOTAL TO SUM"),
        ("get me the hangman one", 'LOAD "HANGMAN"'),
        ("store it under example", 'SAVE "EXAMPLE"'),
        ("take back my last two edits", "UNDO 2"),
        ("turn the mic off", "SLEEP"),
        ("make it say goodbye", '30 PRINT "GOODBYE"'),
        ("take line ninety out", None),
        ("comment line twenty out", "20 REM PRINT TOTAL"),
        ("change the line number to thirty five", "MOVE 30 TO 35"),
        ("i wanted it on line thirty five", "MOVE 30 TO 35"),
        ("i'm too far from the microphone", None),
    ],
)
def test_a_command_is_offered_if_what_it_names_is_there(said, command):
    Path("hangman.bas").write_text("10 END\n")
    user = user_with("10 LET TOTAL=0", "20 PRINT TOTAL", '30 PRINT "DONE"')
    shown = user.utter(rejected(said))
    assert (shown.split("for: ")[1].strip() if "for: " in shown else None) == command
    assert len(user.listing) == 3


def test_yes_carries_out_the_command():
    user = user_with("10 PRINT 1", "20 END")
    user.utter(rejected("line ten can go"))
    user.say("YES")
    assert user.listing == ["20 END"]


def test_a_command_for_a_line_that_is_not_there_gets_an_offer_too():
    heard = Recognition("EDIT 235", "", 1.0, heard="change the line number to thirty five")
    assert 'Say "yes" for: MOVE 10 TO 35' in user_with("10 END").utter(heard)


def test_another_line_can_be_named():
    shown = user_with("10 LET X=1", "20 LET Y=2").utter(rejected("in line ten make it five"))
    assert "for: 10 LET X=5" in shown


def test_a_numbered_line_that_was_nearly_said_is_offered_before_any_edit():
    nearest = Alternative("20 LET X=4", "twenty let x equals four", 0.0)
    assert "for: 20 LET X=4" in user_with("10 LET X=1").utter(rejected("no make it four", nearest))


def test_a_refused_edit_gives_its_reason_and_then_the_offer():
    user = user_with("10 INPUT A,B,C")
    shown = user.utter(Recognition("REMOVE C", "remove the c", 1.0))
    assert shown.index("Not changed") < shown.index("for: 10 INPUT A,B\n")
    user.say("YES")
    assert user.listing == ["10 INPUT A,B"]


def test_a_session_replays_the_guess_and_does_not_take_it_for_what_was_said(tmp_path):
    user = user_with("10 LET S=10", recorder=FolderRecorder(tmp_path / "session", Header(0)))
    user.utter(rejected("make it five"), samples=np.zeros(1600, np.float32))
    user.say("YES")
    user.session.close(keep_journal=False)
    session = read_session(tmp_path / "session")
    assert rerun(session).listing.strip() == "10 LET S=5"
    assert session.utterances[0].text is None


def test_any_words_leave_the_program_alone_and_any_offer_is_valid():
    random, offers = Random(7), 0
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
    for _ in range(150):
        user = user_with(line := random.choice(lines))
        words = [random.choice(cues), *random.choices(parts.split("|"), k=random.randint(0, 4))]
        shown = user.utter(rejected(" ".join(words)))
        assert user.listing == [line]
        if "for: " in shown:
            offers += 1
            check_line(offered := shown.split("for: ")[1].rstrip("\n"))
            assert offered.startswith("10")
    assert offers > 10
