"""What programs draw, in both dialects."""

import io
import random

import pytest

from spokenbasic.basic import BasicError, Interpreter, check_line, check_row
from spokenbasic.basic.graphics.canvas import Canvas, Rectangle
from tests.basic.helpers import numbered


class Drawn:
    def __init__(self, source, dialect="qbasic", replies=""):
        displays, self.stdout, stderr = [], io.StringIO(), io.StringIO()
        Interpreter(
            source.replace(" | ", "\n") if dialect == "qbasic" else numbered(source),
            dialect=dialect,
            stdin=io.StringIO(replies),
            stdout=self.stdout,
            stderr=stderr,
            show_graphics=displays.append,
        ).run()
        assert stderr.getvalue() == ""
        self.display = displays[-1]
        self.picture = self.display and self.display.picture()
        self.words = " ".join(self.stdout.getvalue().split())

    def corner(self, width, height):
        rows = (self.picture.pixels[y * self.picture.width :][:width] for y in range(height))
        return " ".join("".join(f"{each:x}" if each else "." for each in row) for row in rows)

    def letters(self, row):
        found = self.display.text.legible(self.picture.pixels)
        return "".join(found.get((row, column), " ")[0] for column in range(1, 81)).rstrip()


@pytest.fixture(params=["gwbasic", "qbasic"])
def dialect(request):
    return request.param


@pytest.mark.parametrize(
    ("source", "rows"),
    [
        ("PSET (1,0),4:PSET STEP(1,1):PSET (0,2):PRESET (0,2):PRESET (3,2),2", ".4... ..f.. ...2. ....."),
        ("LINE (0,0)-(4,2),1:LINE -STEP(-4,1),2", "11... ..11. ..222 22..."),
        ("LINE (0,0)-(3,2),3,B", "3333. 3..3. 3333. ....."),
        ("DEFINT A-Z | B=2:LINE (B,B)-STEP(1,1),B,BF", "..... ..... ..22. ..22."),
        ("LINE (4,0)-(0,0),,,&HCFFF", "ff..f ..... ..... ....."),
        ("CIRCLE (2,2),2,5,,,1:PAINT STEP(0,0),6,5", ".555. 56665 56665 56665"),
        ("CIRCLE (2,2),2,5,0,3.1416,1", ".555. 5...5 5...5 ....."),
        ('DRAW "BM0,0 C2 R2 ND2 BR1 S8 C3 D1"', "2223. ..23. ..23. ....."),
        ('A$="R2":N=3:DRAW "BM0,0 X"+VARPTR$(A$)+"D="+VARPTR$(N)', "fff.. ..f.. ..f.. ..f.."),
        ('DIM A$(2):A$(1)="R1":N%=2:DRAW "BM0,0 XA$(1);D=N%;"', "ff... .f... .f... ....."),
        ('P$=VARPTR$(N):N=2:DRAW "BM0,0 R="+P$', "fff.. ..... ..... ....."),
        ("VIEW (1,1)-(3,2),1,2:PSET (0,0),3:PSET (3,0),3", "22222 23112 21112 22222"),
        ("LINE (0,0)-(4,3),1,BF:VIEW SCREEN (1,1)-(3,2):CLS:PSET (2,2),3", "11111 1...1 1.3.1 11111"),
        ("VIEW (0,0)-(4,2):WINDOW (0,0)-(1,1):PSET (0,0):PSET (1,1),1", "....1 ..... f.... ....."),
        ("VIEW SCREEN (1,1)-(3,3):WINDOW SCREEN (0,0)-(1,1):LINE (0,0)-(1,1)", "..... .f... ..f.. ...f."),
        ("SCREEN 7,,1,0:PSET (0,0):PCOPY 1,0:PSET (1,0)", "f.... ..... ..... ....."),
        ("COLOR 4:PSET (0,0):IF 1 THEN LINE (1,1)-(2,2),,BF ELSE VIEW", "4.... .44.. .44.. ....."),
        ("PAINT (0,0),CHR$(&HC0)+CHR$(&HA0)+CHR$(0)+CHR$(0),9", "312.. 312.. 312.. 312.."),
    ],
)
def test_a_statement_draws_these_pixels(source, rows, dialect):
    assert Drawn(f"SCREEN 7 | {source}", dialect).corner(5, 4) == rows


@pytest.mark.parametrize(
    ("verb", "row"),
    [("", "5a"), (",XOR", "5a"), (",PSET", "3c"), (",PRESET", "c3"), (",AND", "24"), (",OR", "7e")],
)
def test_put_combines_a_picture_with_the_screen(verb, row, dialect):
    source = "SCREEN 9:DIM A(9) | PSET (0,0),3:PSET (1,0),12:GET (0,0)-STEP(1,0),A | LINE (0,0)-(1,0),6"
    assert Drawn(f"{source} | PUT (0,0),A{verb}", dialect).corner(2, 1) == row


@pytest.mark.parametrize("mode", [1, 2, 7, 8, 9, 11, 12, 13])
@pytest.mark.parametrize("array", ["A%", "A!", "A#"])
def test_any_array_keeps_any_picture(mode, array, dialect):
    noise = "FOR I=1 TO 99:PSET (RND*20,RND*4),INT(RND*256):NEXT:LINE (0,5)-(20,9),255,BF"
    source = f"SCREEN {mode}:DIM {array}(120,1) | {noise} | GET (0,0)-(20,9),{array}(3,1)"
    assert Drawn(source, dialect).corner(21, 10).strip(". ")
    assert not any(Drawn(f"{source} | PUT (0,0),{array}(3,1)", dialect).picture.pixels)


def test_arrays_hold_the_bytes_that_a_pc_would(dialect):
    source = "SCREEN 13:DIM A%(2,1) | PSET (0,0),1:PSET (3,0),2 | GET (0,0)-(3,0),A%"
    assert Drawn(f"{source} | PRINT A%(0,0);A%(1,0);A%(2,0);A%(0,1)", dialect).words == "32 1 1 512"


def test_procedures_draw_with_their_own_arrays_and_strings():
    source = """SCREEN 12: DIM s(1 TO 9) AS LONG: Keep s(): PUT (Two, 1), s
        SUB Keep (a() AS LONG): m$ = "R1": DRAW "BM0,0X" + VARPTR$(m$): GET (0, 0)-(1, 0), a(1): END SUB
        FUNCTION Two: Two = 2: END FUNCTION"""
    assert Drawn(source).corner(4, 2) == "ff.. ..ff"


def test_point_and_pmap_tell_colours_and_places(dialect):
    source = "SCREEN 1:PSET (5,6),2 | LOCATE 9:PRINT POINT(5,6);POINT(-1,0);POINT(0);POINT(1)"
    assert Drawn(source, dialect).words == "2 -1 5 6"
    assert (
        Drawn("SCREEN 1:WINDOW (0,0)-(1,1):PRINT PMAP(1,0);PMAP(1,1);PMAP(199,3)", dialect).words == "319 0 0"
    )


@pytest.mark.parametrize(
    ("source", "place", "color"),
    [
        ("SCREEN 1:COLOR 1,0", 0, (0, 0, 170)),
        ("SCREEN 1:COLOR ,0", 3, (170, 85, 0)),
        ("SCREEN 9:PALETTE 1,36", 1, (255, 0, 0)),
        ("SCREEN 9:PALETTE 1,36:PALETTE", 1, (0, 0, 170)),
        ("SCREEN 7:DIM P%(16):P%(3)=14:PALETTE USING P%(1)", 2, (255, 255, 85)),
        ("SCREEN 12:PALETTE 2,63*65536+63", 2, (255, 0, 255)),
        ("SCREEN 13", 40, (255, 0, 0)),
    ],
)
def test_the_palette(source, place, color, dialect):
    assert Drawn(source, dialect).picture.palette[place] == color


def test_text_is_drawn_wraps_and_scrolls_with_the_picture(dialect):
    drawn = Drawn('SCREEN 1:PSET (319,8) | INPUT "WHO";A$ | LOCATE 23:PRINT STRING$(45,"X")', dialect, "ME\n")
    assert [drawn.letters(row) for row in (22, 23)] == ["X" * 40, "X" * 5]
    assert drawn.picture.pixels[319] == 3
    assert Drawn('SCREEN 12 | INPUT "WHO";A$', dialect, "ME\n").letters(1) == "WHO? ME"


def test_a_letter_in_the_last_corner_does_not_scroll(dialect):
    drawn = Drawn('SCREEN 1:PRINT "TOP" | LOCATE 25,40:PRINT "X"; | LOCATE 2,1:PRINT "Y"', dialect)
    assert [drawn.letters(row).strip() for row in (1, 2, 25)] == ["TOP", "Y", "X"]


def test_width_changes_the_mode_or_the_rows():
    assert Drawn("SCREEN 1:WIDTH 80").picture[:2] == (640, 200)
    assert Drawn('SCREEN 12:WIDTH 80,60:LOCATE 60,1:PRINT "LOW";').letters(60) == "LOW"
    assert Drawn('SCREEN 13:SCREEN 0:PRINT STRING$(50,"X")').words == "X" * 50


@pytest.mark.parametrize(
    ("source", "code", "cause"),
    [
        ("PSET (1,1)", 5, "PSET needs a graphics mode"),
        ("SCREEN 5", 5, "there is no SCREEN 5"),
        ("SCREEN 1:PSET (40000,1)", 6, "overflow"),
        ("SCREEN 1:LINE (0,0)-(-1E30,1)", 6, "overflow"),
        ("SCREEN 1:CIRCLE (1,1),1E9", 6, "overflow"),
        ("SCREEN 1:WINDOW (0,0)-(1E-30,1E-30):PSET (1E30,1)", 6, "overflow"),
        ("SCREEN 1:PSET (1,1),1E9", 5, "a colour goes from"),
        ("SCREEN 1:WINDOW (0,0)-(0,1)", 5, "corners that differ"),
        ("SCREEN 1:CIRCLE (1,1),9,1,0,90", 5, "radians"),
        ('SCREEN 1:A$="R1XB$;":B$="XA$;XA$;":DRAW A$', 7, "a string calls itself"),
        ('SCREEN 1:DRAW "R5 Q"', 5, '"Q" is not a command'),
        ('SCREEN 1:A$="":DRAW "R=A$;"', 13, "R needs a number"),
        ("SCREEN 1:DIM A%(3):GET (0,0)-(50,50),A%", 5, "the picture takes 334 elements"),
        ("SCREEN 1:DIM A%(99):GET (0,0)-(9,9),A%:PUT (315,0),A%", 5, "whole picture in view"),
        ("SCREEN 1:DIM A%(9):A%(0)=-1:A%(1)=-1:PUT (0,0),A%", 5, "the picture takes"),
        ("SCREEN 13:PCOPY 0,1", 5, "a page of SCREEN 13"),
        ("SCREEN 12:PALETTE 1,64", 5, "each from 0 to 63"),
        ("SCREEN 1:CIRCLE (1,1)", 5, "needs a radius"),
        ("SCREEN 1:CIRCLE 1,2,3", 5, "as in CIRCLE (160,100),50"),
        ("SCREEN 1:LINE 1,2,3,4", 5, "as in LINE (0,0)-(50,20)"),
        ("SCREEN 1:LINE (1,1)+(2,2)", 5, 'expected "-"'),
        ("SCREEN 1:DIM A$(9):GET (1,1)-(2,2),A$", 5, "an array of numbers"),
    ],
)
def test_a_mistake_has_basics_error(source, code, cause, dialect):
    with pytest.raises(BasicError) as raised:
        Drawn(source, dialect)
    assert cause in raised.value.cause and raised.value.code in (code, 2)


def test_huge_shapes_are_cut_off():
    drawn = Drawn("SCREEN 12:LINE (-32000,-32000)-(32000,32000),1:CIRCLE (0,0),32000:PAINT (9,0),2,1")
    assert drawn.corner(3, 3) == "122 .12 ..1"


def test_a_clipped_line_keeps_its_pixels():
    choose = random.Random(1).randint
    for _ in range(500):
        start, end = ((choose(0, 39), choose(0, 39)) for _ in range(2))
        whole = Canvas(bytearray(1600), 40, Rectangle(0, 0, 39, 39))
        clipped = Canvas(bytearray(1600), 40, Rectangle(10, 12, 25, 30))
        for canvas in (whole, clipped):
            canvas.line(start, end, 1)
        assert whole.read(clipped.clip) == clipped.read(clipped.clip)
        assert sum(clipped.pixels) == sum(clipped.read(clipped.clip))
        assert sum(whole.pixels) == max(abs(start[0] - end[0]), abs(start[1] - end[1])) + 1


def test_random_strings_for_draw_end_in_a_picture_or_basics_error():
    generator, errors = random.Random(2), 0
    pieces = [*"UDMBNACSPX=;,+-", "TA", "9", "255", "99999999999", "A$;", "N;", "(", "\x03", "M+9,9", "R"]
    basic = Interpreter('10 SCREEN 9:N=1E30:A$="U9"', show_graphics=lambda display: None)
    basic.run()
    for _ in range(300):
        text = "".join(generator.choices(pieces, k=4)).replace("\x03", '"+CHR$(3)+"')
        try:
            basic.enter(f'DRAW "{text}"')
        except BasicError as error:
            errors += 1
            assert error.code in (5, 6, 13)
    assert 0 < errors < 300


def test_the_new_words_are_still_names_in_numbered_programs():
    source = "PLAY=1:SOUND=2:DIM POINT(3),LINE(3):POINT(1)=3:LINE(1)=4:B=5:BF=6:WINDOW=7:VIEW=8"
    printing = "PRINT PLAY;SOUND;POINT(1);LINE(1);B;BF;WINDOW;VIEW"
    assert Drawn(f"SCREEN 2 | {source} | {printing}", "gwbasic").words == "1 2 3 4 5 6 7 8"


def test_words_may_run_together():
    source = 'SCREEN7:A$="R1":FORI=0TO1:PSET(I,I),I+1:NEXT:DRAWA$:IFI=2THENLINE(0,2)-STEP(1,0),3,BF'
    assert Drawn(source, "gwbasic").corner(3, 3) == "1.. .22 33."


@pytest.mark.parametrize(
    "line", ["SCREEN 9", "CIRCLE (1,2),3", "X=POINT(1,2):PSET (1,1)", 'PLAY "C"', "VIEW"]
)
def test_a_line_is_sound_but_an_interpreter_without_the_hooks_refuses_it(line):
    check_line(line)
    check_row(line)
    with pytest.raises(BasicError, match="is not supported: .* nothing to show or play it with"):
        Interpreter(f"10 {line}").run()


def test_on_error_cannot_hide_the_refusal():
    with pytest.raises(BasicError, match="SCREEN 9 is not supported"):
        Interpreter(numbered("ON ERROR GOTO 30:M=9:SCREEN M | END | RESUME NEXT")).run()
