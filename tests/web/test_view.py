"""The frames, applied as the page applies them, against the session that they tell of."""

import random
from pathlib import Path

import pytest

from spokenbasic.session import Session, Setup
from spokenbasic.session.dialogue.phrasebook import PHRASEBOOKS
from spokenbasic.web.shelf import Shelf
from spokenbasic.web.view.tail import Tail
from spokenbasic.web.view.view import View


def followed(items, tail):
    return items[max(len(items) - tail["keep"], 0) :] + tail["add"] if tail else items


def text_of(runs):
    return "".join(text for text, _ in runs)


class Mirror:
    def __init__(self, lang="en"):
        shelf = Shelf(Path())
        self.view = View(PHRASEBOOKS[lang], shelf, {})
        self.session = Session(self.view.follow, Setup(has_screen=True), files=shelf)
        self.rows, self.numbers, self.finished, self.parts = [], [], [], {}

    def type(self, *lines):
        for line in lines:
            self.session.type(line)
        return self.draw()

    def draw(self):
        frame = self.view.frame()
        listing, screen = frame.get("listing", {}), frame.get("screen", {})
        for splice in listing.get("splices", ()):
            self.rows[splice["start"] : splice["start"] + splice["remove"]] = splice["rows"]
        self.numbers = listing.get("numbers", self.numbers)
        self.finished = followed(self.finished, screen.get("finished"))
        self.parts |= frame | screen
        return frame

    @property
    def lines(self):
        return [
            f"{number} {text_of(row['runs'])}" for number, row in zip(self.numbers, self.rows, strict=True)
        ]

    def marked(self, mark):
        return [text for row in self.rows for text, classes in row["runs"] if mark in classes.split()]


@pytest.mark.parametrize("seed", range(5))
def test_the_rows_follow_any_edits_however_seldom_they_are_drawn(seed):
    dice, page = random.Random(seed), Mirror()
    statements = ["PRINT 1", "PRINT 2", "FOR I=1 TO 2", "NEXT", 'A$="é<b>"', "REM"]
    for _ in range(150):
        first, second = dice.randrange(1, 30), dice.randrange(1, 30)
        others = ["UNDO", "REDO", "RENUMBER", f"DELETE {first}", f"MOVE {first} TO {second}", "CHANGE 1 TO 2"]
        page.session.type(dice.choice([f"{first} {dice.choice(statements)}", dice.choice(others)]))
        if dice.random() < 0.4:
            page.draw()
            assert page.lines == list(map(str, page.session.program.lines))


@pytest.mark.parametrize("seed", range(20))
def test_a_tail_is_right_at_its_end_in_a_flood_and_whole_after_it(seed):
    dice, tail, items, shown = random.Random(seed), Tail(20), [], []
    for step in range(200):
        more = [(step, place) for place in range(dice.choice([0, 1, 3, 9, 30]))]
        tail.extend(more)
        items = (items + more)[-20:]
        if dice.random() < 0.05:
            tail.clear()
            items = []
        if dice.random() < 0.5:
            most = dice.choice([5, 5, None])
            shown = followed(shown, tail.change(most))
            assert shown == items if most is None else shown == items[len(items) - len(shown) :]
            assert len(shown) >= min(len(items), 5)


def test_one_change_in_a_long_program_sends_one_row():
    page = Mirror()
    page.session.replace_text("".join(f"{number} PRINT {number % 7}\n" for number in range(1, 500)))
    page.draw()
    (splice,) = page.type("CHANGE 3 TO 4 IN 10")["listing"]["splices"]
    assert len(splice["rows"]) == 1 and page.marked("changed") == ["4"]
    assert page.draw() == {}


def test_loops_are_indented():
    page = Mirror()
    page.type(
        "10 FOR I=1 TO 2", "20 WHILE X", "30 PRINT", "40 WEND", "50 NEXT", "60 FOR J=1 TO 2:NEXT", "70 END"
    )
    assert [row["depth"] for row in page.rows] == [0, 1, 2, 1, 0, 0, 0]


def test_an_error_stays_by_its_line_until_the_program_is_changed():
    page = Mirror()
    page.type("10 X=-1", "20 PRINT SQR(X)", "RUN", "PRINT X")
    assert ["error" in row for row in page.rows] == [False, True]
    page.type("10 X=1")
    assert not any("error" in row for row in page.rows)


def test_a_refused_line_leaves_no_mark_on_the_one_that_stands():
    page = Mirror()
    page.type("10 PRINT 1", "10 PRINT (")
    assert page.lines == ["10 PRINT 1"] and "error" not in page.rows[0]


def test_a_flood_of_output_is_cut_short_and_its_end_is_kept():
    page = Mirror()
    page.type("10 FOR I=1 TO 3000:PRINT I:NEXT", "RUN")
    for _ in range(30):
        page.session.advance()
    assert len(page.draw()["screen"]["finished"]["add"]) == 60
    while page.session.is_computing:
        page.session.advance()
    page.draw()
    assert [int(text_of(runs)) for runs in page.finished] == list(range(2001, 3001))


def test_a_program_places_and_colours_its_text():
    page = Mirror()
    page.type('PRINT "OLD"', '10 CLS:LOCATE 2,3:COLOR 12,1:PRINT "HI";:COLOR 7,0:INPUT A', "RUN")
    first, second = page.parts["live"]["rows"]
    assert page.finished == first == []
    assert second == [("  ", ""), ("HI", "fg-brightred bg-blue"), ("? ", "fg-gray"), ("", "cursor")]


@pytest.mark.parametrize("lang", PHRASEBOOKS)
def test_what_can_be_said_follows_the_turn(lang):
    page = Mirror(lang)

    def sayable(*lines):
        page.type(*lines)
        return {text_of(each["runs"]) for each in page.parts["sayings"]}

    assert "TEACH" in sayable()
    assert {"RUN", "UNDO"} <= sayable("10 INPUT X")
    assert {"42", "BREAK"} <= sayable("RUN")
    assert sayable("1", "BYE") == {"YES", "NO"}
    assert sayable("NO", "SLEEP") == {"WAKE"}


def test_an_example_is_loaded_by_its_name_and_saved_in_the_folder(folder):
    page = Mirror()
    page.type('LOAD "PRIMES"', "140 STOP", "SAVE")
    assert (folder / "primes.bas").read_text().endswith("140 STOP\n")
    assert [each["name"] for each in page.parts["programs"]["own"]] == ["primes"]
    assert "primes" not in [each["name"] for each in page.parts["programs"]["examples"]]
    page.type("NEW", 'LOAD "PRIMES"')
    assert page.lines[-1] == "140 STOP"
