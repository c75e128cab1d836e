"""The drawing lesson, and colours that a screen lacks."""

import pytest

from spokenbasic.language.situation import Situation
from tests.recognizer.ideal import task
from tests.session.scripted import User


def speak(user, words):
    return user.say(Situation(task("en"), user.session.context).understand(words.split()))


def next_words(shown):
    return shown.rpartition('Say "')[2].partition('"')[0]


def test_the_lesson_leads_to_a_picture():
    user = User()
    shown = speak(user, "teach me to draw")
    for _ in range(6):
        shown = speak(user, next_words(shown))
    assert "That is the whole lesson" in shown + user.wait()
    assert user.type("PRINT POINT(320,200);POINT(320,320)").split()[-2:] == ["14", "1"]


def test_a_misheard_line_of_the_lesson_is_asked_for_again():
    user = User()
    speak(user, "teach me to draw")
    assert "came out differently" in user.say("10 SCREEN 2")
    assert next_words(user.say("UNDO")) == "ten screen twelve"


@pytest.mark.parametrize(
    ("setting", "said", "cause"),
    [
        ("SCREEN 1", "plot one comma two in red", "no red by name. Say black, cyan, magenta, white,"),
        ("SCREEN 2", "draw color light blue up ten", "SCREEN 2 has no light blue"),
        ("SCREEN 12", "color orange", "SCREEN 12 has no orange"),
        ("SCREEN 12:PALETTE 4,0", "red line to one comma two", "has changed red"),
    ],
)
def test_a_colour_that_the_screen_lacks_is_refused(setting, said, cause):
    user = User()
    user.type(f"10 {setting}")
    assert cause in speak(user, f"twenty {said}") and len(user.listing) == 1


@pytest.mark.parametrize("line", ["20 PSET (1,2),ORANGE", "20 INPUT A,RED", '20 PRINT "COLOR RED"'])
def test_a_variable_may_have_a_colours_name(line):
    user = User()
    user.type("10 SCREEN 1:ORANGE=2")
    user.say(line)
    assert user.listing[-1] == line
