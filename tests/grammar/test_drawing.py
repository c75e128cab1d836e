"""The words for graphics and sound, against the manual."""

from pathlib import Path
from random import Random

import pytest

from spokenbasic.basic import check_line
from spokenbasic.language import Context, screens
from spokenbasic.language.script import Spelling, script_for
from spokenbasic.language.situation import Situation
from spokenbasic.language.tasks import task_without_a_model
from spokenbasic.recognizer import Options
from tests.grammar.test_spoken_basic import EXAMPLE_ROW

MANUAL = (Path(__file__).parents[2] / "docs/reference/drawing.md").read_text(encoding="utf-8")
EXAMPLES = [(said, row["text"]) for row in EXAMPLE_ROW.finditer(MANUAL) for said in row["said"].split(" · ")]
PROGRAM = ("SCREEN 12", "DIM SHIP(99)", "INPUT X,Y,R,K$,T$")


@pytest.fixture(scope="module")
def written():
    task = task_without_a_model(Options())

    def write(said, *program, **context):
        return Situation(task, Context(program, **context)).understand(said.split())

    return write


def test_the_manual_has_examples():
    assert len(EXAMPLES) > 50


@pytest.mark.parametrize(("said", "text"), EXAMPLES)
def test_the_manual_says_what_is_written_with_line_numbers_and_without(written, said, text):
    program = [f"{number} {line}" for number, line in enumerate(PROGRAM, 1)]
    assert written(f"ninety {said}", *program) == f"90 {text}"
    assert written(said, *program, unnumbered=True) == text


@pytest.mark.parametrize(
    ("setting", "table"),
    [
        ("SCREEN 12", screens.SIXTEEN),
        ("SCREEN 1", screens.COOL),
        ("SCREEN 1:COLOR 0,0", screens.WARM),
        ("SCREEN 2", screens.TWO),
    ],
)
def test_a_colour_has_the_screens_own_number_or_stays_a_name(written, setting, table):
    for name in (*screens.SIXTEEN, "ORANGE"):
        said = name.lower().replace("light", "light ").replace("bright", "bright ").replace("dark", "dark ")
        line = written(f"twenty plot one comma two in {said}", f"10 {setting}")
        assert line == f"20 PSET (1,2),{table.get(name, name)}"


@pytest.mark.parametrize(
    ("program", "said", "text"),
    [
        (["10 SCREEN 1", "30 SCREEN 12"], "twenty plot one comma two in white", "20 PSET (1,2),3"),
        (["10 SCREEN 1", "30 SCREEN 12"], "forty plot one comma two in white", "40 PSET (1,2),15"),
        (["10 SCREEN 1", "20 SCREEN 0:END"], "thirty plot one comma two in white", "30 PSET (1,2),3"),
        (["90 SCREEN 1"], "twenty plot one comma two in white", "20 PSET (1,2),3"),
        (['10 PRINT "SCREEN 1"'], "twenty color white", "20 COLOR 15"),
        ([], "ten screen two colon plot one comma two in white", "10 SCREEN 2:PSET (1,2),1"),
        (["10 SCREEN 1"], "twenty background red", "20 COLOR 4"),
        (["10 SCREEN 12:PALETTE 4,63"], "twenty plot one comma two in red", "20 PSET (1,2),RED"),
        (["10 SCREEN 9:COLOR 7,1"], "twenty plot one comma two in black", "20 PSET (1,2),BLACK"),
        (["10 SCREEN 12:RED=12"], "twenty plot one comma two in red", "20 PSET (1,2),RED"),
        (["10 SCREEN 13"], "twenty circle in the middle radius five", "20 CIRCLE (160,100),5"),
    ],
)
def test_the_screen_is_the_one_in_force_at_the_line(written, program, said, text):
    assert written(said, *program) == text


@pytest.mark.parametrize(
    ("said", "text"),
    [
        ("line ten print x", "10 PRINT X"),
        ("line two ten end", "210 END"),
        ("line twenty line from ten ten to ninety forty", "20 LINE (10,10)-(90,40)"),
        ("twenty sound equals point five", "20 SOUND=.5"),
        ("next screen", "PAGE DOWN"),
    ],
)
def test_the_words_of_drawing_keep_their_other_uses(written, said, text):
    assert written(said, "5 SCREEN 12") == text


def test_an_edit_never_brings_in_a_colour_as_an_empty_variable():
    situation = Situation(task_without_a_model(Options()), Context(("10 SCREEN 12", "20 PSET (1,2),4")))
    assert situation.meaning_of("CHANGE 4 TO 9").changes == {20: "20 PSET (1,2),9"}
    assert situation.meaning_of("CHANGE 4 TO BLUE").changes is None


def drawn_at_random(random):
    def number():
        return random.choice([str(random.randrange(640)), "X", "Y+5", "-3", "R*2", ".5", "SIN(X)*40"])

    def point():
        return f"{random.choice(['', '', 'STEP'])}({number()},{number()})"

    def some(*arguments):
        kept = arguments[: random.randint(0, len(arguments))]
        return "".join(f",{random.choice([each, each, ''])}" for each in kept).rstrip(",")

    def macro(pieces):
        return '"' + random.choice(["", " "]).join(random.choices(pieces.split(), k=4)) + '"'

    colour, corners = random.choice(["C", str(random.randrange(16))]), f"{point()}-{point()}"
    box = f"({number()},{number()})-({number()},{number()})"
    return [
        f"SCREEN {random.choice([1, 2, 7, 9, 12, 13])}{some('0', '1', '0')}",
        f"{random.choice(['PSET', 'PRESET'])} {point()}{some(colour)}",
        f"LINE {random.choice([corners, '-' + point()])}{some(colour, random.choice(['B', 'BF']), '&HF0F0')}",
        f"CIRCLE {point()},{number()}{some(colour, number(), number(), number())}",
        f"PAINT {point()}{some(random.choice([colour, 'T$']), '15')}",
        f"GET {corners},{random.choice(['SHIP', 'A%', 'SHIP(50)'])}",
        f"PUT {point()},SHIP{some(random.choice(['PSET', 'PRESET', 'AND', 'OR', 'XOR']))}",
        f"VIEW {random.choice(['', 'SCREEN '])}{box}{some(colour, '15')}",
        f"WINDOW {random.choice(['', 'SCREEN '])}{box}",
        random.choice(["PALETTE", f"PALETTE {colour},63", "PALETTE USING SHIP(0)", "VIEW", "PCOPY 1,0"]),
        f"COLOR {colour}{some('1')}",
        f"X={random.choice(['POINT(X,Y)', 'POINT(0)', 'PMAP(X,0)', 'PLAY(0)', 'SCREEN(1,2)'])}",
        f"SOUND {number()},{number()}",
        f"DRAW {macro('U10 NR5 BM9,9 M+9,-9 C4 S8 A1 TA-30 P2,4 E XT$; R=X;')}",
        f"PLAY {macro('C F# B- C8 C4. N34 P4 O2 < > L16 T120 MB ML A+')}",
        random.choice(['PLAY "X"+VARPTR$(T$)', 'DRAW "TA"+STR$(X)+"U9"', "PLAY T$"]),
    ]


@pytest.mark.parametrize("unnumbered", [False, True])
def test_every_statement_has_a_script_that_gives_it_back(unnumbered):
    program = tuple(f"{number} {line}" for number, line in enumerate(PROGRAM, 1))
    situation = Situation(task_without_a_model(Options()), Context(program, unnumbered=unnumbered))
    random, label = Random(30 + unnumbered), "" if unnumbered else "90 "
    for line in (label + each for _ in range(4) for each in drawn_at_random(random)):
        check_line(line)
        words = script_for(line, situation)
        assert words, line
        assert Spelling.of(situation.understand(words.split())) == Spelling.of(line)
