"""CHANGE, INSERT, APPEND, REMOVE and SPELL, as the grammars write them and as they are typed."""

import pytest

from spokenbasic.language import LearnedName
from tests.session.scripted import User

EDITS = [
    ("50 IF GUESS=SECRET THEN 90", "CHANGE SECRET TO SECRET+1", "50 IF GUESS=SECRET+1 THEN 90"),
    ('10 PRINT "GOOD  DAY TO YOU"', "CHANGE GOOD DAY TO BAD NIGHT", '10 PRINT "BAD NIGHT TO YOU"'),
    ('10 PRINT "GO TO BED IN TEN"', "CHANGE IN TO AFTER", '10 PRINT "GO TO BED AFTER TEN"'),
    ('10 PRINT "GO TO BED"', "CHANGE GOTO BED TO SLEEP", '10 PRINT "SLEEP"'),
    ('10 PRINT "HI, BOB"', "CHANGE , TO !", '10 PRINT "HI! BOB"'),
    ("10 FOR I=1 TO 5", "CHANGE 1 TO 5 TO 2 TO 9", "10 FOR I=2 TO 9"),
    ('10 PRINT "UP TO YOU"', "CHANGE UP TO TO ALL FOR", '10 PRINT "ALL FOR YOU"'),
    ('10 PRINT "ME TO, BOB"', "CHANGE ME TO ,TO YOU TOO,", '10 PRINT "YOU TOO, BOB"'),
    ('10 PRINT "IT PRINT A MAP"', "CHANGE PRINT TO PRINTS", '10 PRINT "IT PRINTS A MAP"'),
    ("10 FOR I=1 TO 5", "CHANGE 5 TO 9 STEP 2", "10 FOR I=1 TO 9 STEP 2"),
    ("10 IF A+B THEN 10", "CHANGE + TO AND", "10 IF A AND B THEN 10"),
    ('10 PRINT"A"', 'CHANGE "A" TO "B"', '10 PRINT"B"'),
    ("10 IF X THEN 10", "INSERT +1 AFTER X", "10 IF X+1 THEN 10"),
    ("10 IF X THEN 10", "INSERT >1 BEFORE THEN", "10 IF X>1 THEN 10"),
    ("10 IF X THEN 10", "INSERT NOT AFTER IF", "10 IF NOT X THEN 10"),
    ("10 PRINT Y", "INSERT - BEFORE Y", "10 PRINT -Y"),
    ("10 PRINT Y", 'INSERT "Y IS"; AFTER PRINT', '10 PRINT "Y IS";Y'),
    ("10 PRINT Y", "INSERT $ AFTER Y IN 10", "10 PRINT Y$"),
    ("10 X=1", "INSERT LET BEFORE X", "10 LET X=1"),
    ('10 PRINT "HELLO WORLD"', "INSERT BIG AFTER HELLO", '10 PRINT "HELLO BIG WORLD"'),
    ('10 PRINT "Hello world"', "INSERT , AFTER HELLO", '10 PRINT "Hello, world"'),
    ('10 PRINT "HI, BOB"', "INSERT BIG AFTER ,", '10 PRINT "HI, BIG BOB"'),
    ("10 PRINT X", "APPEND ;", "10 PRINT X;"),
    ("10 PRINT X", "APPEND :GOTO 10 IN 10", "10 PRINT X:GOTO 10"),
    ("10 PRINT", "APPEND -X", "10 PRINT -X"),
    ("10 FOR I=1 TO LEN(A$)", "APPEND STEP 2", "10 FOR I=1 TO LEN(A$) STEP 2"),
    ('10 PRINT "HELLO"', "APPEND WORLD", '10 PRINT "HELLO WORLD"'),
    ('10 PRINT "HELLO"', "APPEND !", '10 PRINT "HELLO!"'),
    ('10 PRINT "HELLO"', "APPEND ;X", '10 PRINT "HELLO";X'),
    ("10 LET Y=X+1", "CHANGE +1 TO -1", "10 LET Y=X-1"),
    ("10 DATA 1,2,4", "INSERT 3 AFTER 2", "10 DATA 1,2,3,4"),
    ("10 DATA RED,BLUE", "APPEND GREEN", "10 DATA RED,BLUE,GREEN"),
    ("10 DATA RED,BLUE,PINK", "REMOVE BLUE", "10 DATA RED,PINK"),
    ("10 DATA 1,2", "REMOVE 2", "10 DATA 1"),
    ('10 DATA "A","B","C"', 'REMOVE "B"', '10 DATA "A","C"'),
    ('10 DATA "RED","BLUE"', "REMOVE RED", '10 DATA "BLUE"'),
    ('10 DATA "A","B"', 'APPEND "C"', '10 DATA "A","B","C"'),
    ('10 DATA "A","C"', 'INSERT "B" AFTER "A"', '10 DATA "A","B","C"'),
    ("10 DATA 1,2", "APPEND 3,1E-3", "10 DATA 1,2,3,1E-3"),
    ('10 PRINT "PRICE 4.99"', "CHANGE 99 TO 50", '10 PRINT "PRICE 4.50"'),
    ("10 DATA 1,2,3,4", "REMOVE 2,3", "10 DATA 1,4"),
    ("10 DATA LONDON", "APPEND NEW YORK", "10 DATA LONDON,NEW YORK"),
    ("10 DATA 5,2.5,.5,5.1", "CHANGE 5 TO 6", "10 DATA 6,2.5,.5,5.1"),
    ('10 PRINT "YOU WIN"', "APPEND 10 POINTS", '10 PRINT "YOU WIN 10 POINTS"'),
    ('10 PRINT "HI"', "APPEND NOT BAD", '10 PRINT "HI NOT BAD"'),
    ("10 DATA BIG DOG,CAT", "REMOVE BIG", "10 DATA DOG,CAT"),
    ("10 X=1:PRINT X", "REMOVE PRINT X", "10 X=1"),
    ("10 CLS:PRINT X", "REMOVE CLS", "10 PRINT X"),
    ("10 REM ADD", "APPEND THEM UP", "10 REM ADD THEM UP"),
    ("10 IF X*2>1 THEN 10", "REMOVE *2", "10 IF X>1 THEN 10"),
    ("10 FOR I=1 TO 9 STEP 2", "REMOVE STEP 2 IN 10", "10 FOR I=1 TO 9"),
    ("10 LET X=1", "REMOVE LET", "10 X=1"),
    ('10 PRINT "A BIG DOG"', "REMOVE BIG", '10 PRINT "A DOG"'),
    ('10 PRINT "BIG DOG"', "REMOVE BIG", '10 PRINT "DOG"'),
    ('10 PRINT "DOG BITES!"', "REMOVE BITES", '10 PRINT "DOG!"'),
    ("10 LET KESTRAL=KESTRAL+X", "SPELL KESTREL", "10 LET KESTREL=KESTREL+X"),
    ("10 INPUT NAIM$", "SPELL NAME1", "10 INPUT NAME1$"),
    ('10 PRINT "THE CASTRO FLIES";X', "SPELL KESTREL", '10 PRINT "THE KESTREL FLIES";X'),
    ('10 PRINT "A CAST RAIL FLIES"', "SPELL CASTRAIL", '10 PRINT "A CASTRAIL FLIES"'),
]


@pytest.fixture
def user():
    return User()


@pytest.mark.parametrize("way", ["say", "type"])
@pytest.mark.parametrize(("line", "command", "result"), EDITS)
def test_an_edit_shows_its_line_and_is_one_step_to_undo(user, way, line, command, result):
    user.type(line)
    assert f"{result}\n" in getattr(user, way)(command)
    assert user.listing == [result]
    user.say("UNDO")
    assert user.listing == [line]


@pytest.mark.parametrize(
    ("line", "command", "result"),
    [
        ('10 PRINT "NAME?"', "APPEND", '10 PRINT "NAME? "'),
        ('10 PRINT "A B"', "INSERT   AFTER A", '10 PRINT "A  B"'),
        ('10 PRINT "HIGH WAY"', "REMOVE", '10 PRINT "HIGHWAY"'),
        ('10 PRINT "HI"', "CHANGE HI TO HI,BOB", '10 PRINT "HI, BOB"'),
        ('10 PRINT "HI"', 'CHANGE "HI" TO GOOD DAY', '10 PRINT "GOOD DAY"'),
        ("10 IF X THEN 10", "INSERT =1 AFTER X", "10 IF X=1 THEN 10"),
    ],
)
def test_speech_shows_no_spaces_or_quotes_and_gets_those_that_it_means(user, line, command, result):
    user.type(line)
    user.say(command)
    assert user.listing == [result]


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        ("REMOVE )", "Not changed"),
        ("APPEND +", "Not changed"),
        ("INSERT ( BEFORE X", "Not changed"),
        ("REMOVE PRINT (X)", "not leave a numbered line"),
        ("REMOVE 10", "not leave a numbered line"),
        ("INSERT 1 AFTER Q", "There is no Q in 10"),
        ("APPEND ; IN 99", "There is no line 99"),
        ("SPELL PRINT", "can be spelled PRINT"),
    ],
)
def test_an_edit_that_cannot_be_made_gives_the_reason_and_changes_nothing(user, command, reason):
    user.type("10 PRINT (X)")
    assert reason in user.say(command)
    assert user.listing == ["10 PRINT (X)"]
    user.type("UNDO")
    assert user.listing == []


def test_the_places_of_a_piece_are_numbered_and_another_can_be_chosen(user):
    user.type("10 LET X=X*X")
    shown = user.say("CHANGE X TO Y")
    assert shown.endswith("  1: 10 LET X=X*Y\n  2: 10 LET Y=X*X\n  3: 10 LET X=Y*X\n")
    user.say("CHOOSE 3")
    assert user.listing == ["10 LET X=Y*X"]
    user.say("CHOOSE 2")
    assert user.listing == ["10 LET Y=X*X"]


def test_a_place_that_would_spoil_the_line_is_not_offered(user):
    user.type("10 PRINT X:INPUT X")
    assert "  1: " not in user.say("INSERT +1 AFTER X")
    assert user.listing == ["10 PRINT X+1:INPUT X"]


def test_the_rivals_of_a_doubtful_edit_are_choices_even_in_another_line(user):
    user.type("15 PRINT 1", "50 PRINT 1")
    user.say("CHANGE 1 TO 2 IN 50", 0.7, ["CHANGE 1 TO 2 IN 15", "CHANGE 7 TO 2"])
    assert "50 PRINT 1\n" in user.say("CHOOSE 2")
    assert user.listing == ["15 PRINT 2", "50 PRINT 1"]


def test_a_rival_is_only_offered_when_the_edit_as_heard_cannot_be_made(user):
    user.type("10 PRINT 15")
    assert user.say("CHANGE 50 TO 2", 0.7, ["CHANGE 15 TO 2"]).endswith("  1: 10 PRINT 2\n")
    assert user.listing == ["10 PRINT 15"]
    user.say("CHOOSE 1")
    assert user.listing == ["10 PRINT 2"]


def test_a_piece_of_another_line_is_changed_only_after_a_yes(user):
    user.type("10 PRINT 7", "20 END")
    assert "It is in line 10" in user.say("CHANGE 7 TO 8")
    assert user.listing == ["10 PRINT 7", "20 END"]
    user.say("YES")
    assert user.listing == ["10 PRINT 8", "20 END"]


def test_spelling_gives_a_learned_sound_its_new_name_and_offers_the_other_lines(user):
    user.say("10 LET ZORB=1", learned=(LearnedName("ZORB", ("Z",)),))
    user.say("20 PRINT ZORB")
    assert "still in line 10" in user.say("SPELL ZORP")
    user.say("YES")
    assert user.listing == ["10 LET ZORP=1", "20 PRINT ZORP"]
    assert user.session.context.names == (LearnedName("ZORP", ("Z",)),)


def test_spelling_prefers_the_word_that_an_edit_has_just_brought(user):
    user.type('10 PRINT "SEA THE DOG"')
    user.say("CHANGE DOG TO SEE")
    user.say("SPELL SEAL")
    assert user.listing == ['10 PRINT "SEA THE SEAL"']


def test_without_a_pane_the_change_and_the_doubt_are_put_in_words():
    user = User(describes=True)
    assert "Unsure of 15\n" in user.say("10 PRINT X+15", 0.6, ["10 PRINT X+50"])
    assert "In line 10, 15 is now 16." in user.say("CHANGE 15 TO 16")
    assert "In line 10, X+ is gone." in user.say("REMOVE X+")


def test_other_readings_of_a_doubtful_spelling_are_choices(user):
    user.type('10 PRINT "BOTH WAEYS"')
    assert '  2: 10 PRINT "BOTH WAYS"' in user.say("SPELL WANS", 0.7, ["SPELL WAYS"])
    user.say("CHOOSE 2")
    assert user.listing == ['10 PRINT "BOTH WAYS"']


def test_a_spoken_change_of_a_word_to_itself_points_to_spelling():
    user = User()
    user.type('10 PRINT "TWO LEADERS"')
    assert "that is spelled" in user.say("CHANGE LEADERS TO LEADERS")


def test_a_spoken_mark_that_replaces_a_word_closes_up_to_the_word_before():
    user = User()
    user.type('10 PRINT "HELLO COMMON BOB"')
    user.say("CHANGE COMMON TO ,")
    assert user.listing == ['10 PRINT "HELLO, BOB"']


def test_an_edit_that_reaches_the_lines_own_number_asks_before_overwriting(user):
    user.type("10 FOR I=1 TO 10", "20 NEXT I", "30 GOTO 10", "CHANGE 10 TO 20 IN 10")
    assert "would overwrite 20 NEXT I" in user.type("AGAIN")
    assert user.listing == ["10 FOR I=1 TO 20", "20 NEXT I", "30 GOTO 10"]
    assert "still a jump to 10 in line 30" in user.type("YES")


def test_spell_says_when_its_offer_would_make_two_variables_one(user):
    user.type("10 GUES=1", "20 GUESS=2", "30 PRINT GUES")
    assert "make GUES and GUESS one variable" in user.say("SPELL GUESS")


@pytest.mark.parametrize(
    ("heard", "word", "result"),
    [("IT IS SHIVAWN", "SIOBHAN", "IT IS SIOBHAN"), ("TO MORROW", "TOMORROW", "TOMORROW")],
)
def test_a_spelling_takes_the_place_of_two_words_only_if_it_is_clearly_both(user, heard, word, result):
    user.type(f'10 PRINT "{heard}"', f"SPELL {word}")
    assert user.listing == [f'10 PRINT "{result}"']


def test_more_places_than_can_be_chosen_are_mentioned(user):
    assert "There are more" in user.type("10 DATA " + ",".join("0" * 12), "CHANGE 0 TO 1")


def test_a_faulty_line_is_said_not_to_be_stored(user):
    assert "not stored" in user.type("30 PRINT X+")
    assert "not stored" not in user.type("PRINT X+")
