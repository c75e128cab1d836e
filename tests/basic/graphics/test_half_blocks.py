"""A picture in a terminal's cells."""

import io

import pytest

from spokenbasic.basic import Interpreter
from spokenbasic.basic.terminal.half_blocks import Frame, half_blocks


def rows_of(line, columns, rows):
    displays = []
    Interpreter(stdout=io.StringIO(), show_graphics=displays.append).enter(line)
    return half_blocks(displays[-1].picture(), Frame.within(columns, rows), has_true_color=True)


def text_of(line, columns, rows):
    return ["".join(run[0] for run in row).rstrip() for row in rows_of(line, columns, rows)]


@pytest.mark.parametrize(("columns", "rows"), [(80, 17), (80, 60), (200, 50)])
def test_a_circle_is_round_in_any_terminal(columns, rows):
    cells = rows_of("SCREEN 9: CIRCLE (320,175),200,15: PAINT (320,175),15", columns, rows)
    widths = [sum(len(text) for text, front, back in row if any(front + back)) for row in cells]
    assert max(widths) == pytest.approx(2 * sum(map(bool, widths)), abs=3)


def test_text_stays_whole_on_a_picture_that_is_too_small_for_it():
    lines = text_of('SCREEN 12: FOR I=1 TO 9: PRINT "ROW";I: NEXT: COLOR 4: PRINT STRING$(79,"X")', 80, 12)
    assert [line for line in lines if line] == [*(f"ROW {number}" for number in range(1, 10)), "X" * 79]


def test_words_keep_their_order_and_their_gaps():
    line = 'SCREEN 12: PRINT "LIVES";: COLOR 4: PRINT "3";: LOCATE 1,8: PRINT "LEFT";: LOCATE 1,61: PRINT "Z"'
    assert text_of(line, 80, 12)[0] == "LIVES3 LEFT".ljust(24) + "Z"


@pytest.mark.parametrize(("columns", "rows"), [(1, 1), (10, -3), (3, 40)])
def test_a_tiny_terminal_gets_what_fits(columns, rows):
    lines = text_of('SCREEN 1: PRINT "ONE LONG LINE": PRINT "TWO"', columns, rows)
    assert 1 <= len(lines) <= max(rows, 1) and max(map(len, lines)) <= columns
