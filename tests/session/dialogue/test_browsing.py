"""The current line, and the commands that only look."""

import pytest

from spokenbasic.session import Room
from tests.session.scripted import User

LONG = [f"{number}0 PRINT {number}" for number in range(1, 51)]


@pytest.fixture
def user():
    user = User()
    user.type("10 LET TOTAL=1", '20 PRINT "TOTAL";1', "30 PRINT SUBTOTAL+1", "40 PRINT TOTAL+1")
    return user


def test_edit_next_and_previous_choose_the_line_that_edits_change(user):
    assert user.say("EDIT 20") == 'EDIT 20\n20 PRINT "TOTAL";1\n'
    user.say("EDIT NEXT")
    assert user.session.context.current_line == 30
    user.say("CHANGE 1 TO 2")
    assert user.listing[2] == "30 PRINT SUBTOTAL+2"
    user.type("EDIT PREVIOUS", "AGAIN")
    assert "Line 10 is the first" in user.say("AGAIN")
    assert "no line 15" in user.say("EDIT 15")


def test_the_current_line_outlasts_renumbering_and_other_lines_going(user):
    user.type("EDIT 30", "DELETE 10", "RENUMBER 100", "CHANGE 1 TO 2")
    assert user.listing[1] == "110 PRINT SUBTOTAL+2"


def test_an_edit_that_is_undone_can_be_tried_again_on_its_line(user):
    user.type("CHANGE 1 TO 2 IN 10", "UNDO", "CHANGE 1 TO 3")
    assert user.listing[0] == "10 LET TOTAL=3"


def test_find_lists_the_lines_and_again_goes_through_them(user):
    shown = user.say("FIND TOTAL")
    assert "SUBTOTAL" not in shown and "TOTAL is in 3 lines. Line 10 is current." in shown
    assert "Line 20 is current" in user.say("AGAIN")
    assert "No line has 10." in user.say("FIND 10")


def test_find_shows_no_more_than_stays_in_view_and_says_so():
    user = User(pane=lambda: Room(9, 77))
    user.type(*LONG)
    shown = user.type("FIND PRINT")
    assert "50 lines, 9 of them shown" in shown and shown.count("0 PRINT") == 9


def test_again_repeats_an_edit_and_undo_counts(user):
    user.type("APPEND +2", "AGAIN", "AGAIN")
    assert user.listing[-1] == "40 PRINT TOTAL+1+2+2+2"
    user.say("UNDO 2")
    assert user.listing[-1] == "40 PRINT TOTAL+1+2"
    assert "2 of 9" in user.say("REDO 9")


@pytest.mark.parametrize("command", ["50 END", "DELETE 10-20", 'SAVE "A"'])
def test_again_repeats_nothing_that_could_lose_work(user, command):
    user.type(command)
    assert "nothing that can be done again" in user.say("AGAIN")


def test_after_an_error_its_line_is_current_and_the_hint_says_how_to_mend_it():
    user = User(describes=True)
    user.session.start_sound()
    assert "Line 20 is current" in user.type("10 X=-4", "20 PRINT SQR(X)", "30 END", "RUN")
    assert user.session.state.hint == 'say "change ... to ...", then "run"'
    user.say("INSERT - BEFORE X")
    assert user.say("RUN") == "RUN\n 2 \n"


def test_without_a_pane_pages_are_listed():
    user = User()
    user.type(*LONG, "EDIT 10")
    assert user.type("PAGE DOWN").splitlines() == LONG[:20]
    assert user.type("PAGE DOWN").splitlines() == LONG[20:40]
    assert user.type("PAGE DOWN").splitlines() == LONG[40:]
    assert "the end" in user.type("PAGE DOWN")
    assert user.type("PAGE UP").splitlines() == LONG[10:30]
    assert user.type("LIST 490-").splitlines() == LONG[48:]


@pytest.mark.parametrize("rows", [1, 2, 5, 9])
def test_a_pane_follows_the_current_line_and_its_pages_miss_no_line(rows):
    room = Room(rows, 20)
    user = User(pane=lambda: room)
    user.type(*LONG, '255 PRINT "A LINE THAT TAKES THREE ROWS OF THE PANE"')
    for number in (500, 10, 255, 260, 250, 10):
        user.type(f"EDIT {number}")
        view = user.pane.view
        assert view.index_of(number) in view.window(room)
    seen = set(view.window(room))
    while not user.type("PAGE DOWN"):
        seen |= set(user.pane.view.window(room))
    assert seen == set(range(51))


def test_files_are_listed_and_expected(user, folder):
    assert "no programs" in user.say("FILES")
    for name in ("hangman.bas", "v1.2.BAS", "notes.txt"):
        (folder / name).write_text("5 END\n")
    assert user.say("FILES") == "FILES\nhangman.bas  v1.2.BAS\n"
    assert user.session.context.files == ("hangman", "v1.2")
    assert "Loaded 1 line from v1.2.BAS" in user.type('LOAD "v1.2"', "YES")


def test_say_gives_the_words_for_a_line_or_says_that_there_are_none():
    user = User()
    user.type("40 PRINT X*2", '50 PRINT "~"')
    assert "forty print x times two" in user.say("SAY 40")
    assert "No words give" in user.say("SAY 50")
