"""A graphics screen as rows for a terminal: two pixels to a cell, and printed text as text."""

from typing import NamedTuple

from spokenbasic.basic.graphics.display import Display, Picture
from spokenbasic.basic.graphics.images import shrunk
from spokenbasic.basic.records import Rgb

_CUBE_START, _CUBE_LEVELS = 16, (0, 95, 135, 175, 215, 255)  # of the 256 colours that terminals share
_NEAREST_LEVEL = [min(range(6), key=lambda level: abs(_CUBE_LEVELS[level] - each)) for each in range(256)]

Cell = tuple[str, Rgb, Rgb]  # a character, its colour and its background


class Frame(NamedTuple):
    columns: int
    rows: int

    @classmethod
    def within(cls, columns: int, rows: int) -> "Frame":
        """A cell is twice as high as wide, and the picture 4 by 3, unless its text needs more columns."""
        return cls(min(columns, max(rows * 8 // 3, 80)), max(min(rows, columns * 3 // 8), 1))

    def place(self, display: Display, row: int, column: int) -> tuple[int, int]:
        """Where a place of the program's text lies, from 0."""
        text = display.text
        return (2 * row - 1) * self.rows // (2 * text.height), (column - 1) * self.columns // text.columns


def half_blocks(display: Display, picture: Picture, frame: Frame, has_true_color: bool) -> list[str]:
    columns, rows = frame
    colors = shrunk(picture, columns, 2 * rows)
    cells: list[list[Cell]] = [
        [("▀", colors[at], colors[at + columns]) for at in range(start, start + columns)]
        for start in range(0, len(colors), 2 * columns)
    ]
    is_wide = columns >= 2 * display.text.columns
    letters = display.text.legible(picture.pixels)
    for (row, column), (char, color) in letters.items():
        y, x = frame.place(display, row, column)
        # Where there is room to spare, a letter is followed by a gap.
        for shown, at in zip(char + " " * is_wide, range(x, columns), strict=False):
            cells[y][at] = shown if shown.isprintable() else " ", picture.palette[color], picture.palette[0]
    return [_row(each, has_true_color) for each in cells]


def _row(cells: list[Cell], has_true_color: bool) -> str:
    parts, last = [], None
    for char, front, back in cells:
        if (front, back) != last:
            parts.append(f"\x1b[38;{_code(front, has_true_color)};48;{_code(back, has_true_color)}m")
            last = front, back
        parts.append(" " if front == back else char)
    return "".join(parts) + "\x1b[0m"


def _code(color: Rgb, has_true_color: bool) -> str:
    if has_true_color:
        return "2;{};{};{}".format(*color)
    red, green, blue = (_NEAREST_LEVEL[each] for each in color)
    return f"5;{_CUBE_START + 36 * red + 6 * green + blue}"
