"""A graphics screen as cells of a terminal: two pixels to a cell, and printed text as text."""

from itertools import groupby
from operator import itemgetter
from typing import NamedTuple, Protocol

from spokenbasic.basic.graphics.images import Bitmap, shrunk
from spokenbasic.basic.records import Lettering, Rgb

_CUBE_START, _CUBE_LEVELS = 16, (0, 95, 135, 175, 215, 255)  # of the 256 colours that terminals share
_NEAREST_LEVEL = [min((abs(level - each), level) for level in _CUBE_LEVELS)[1] for each in range(256)]
_COLORS = itemgetter(1, 2)

Cell = tuple[str, Rgb, Rgb]  # a character, its colour and its background
Run = tuple[str, Rgb, Rgb]  # characters of the same colours


class Lettered(Bitmap, Protocol):
    """The interpreter's picture, or a session's event."""

    @property
    def columns(self) -> int: ...
    @property
    def rows(self) -> int: ...
    @property
    def words(self) -> tuple[Lettering, ...]: ...


class Frame(NamedTuple):
    columns: int
    rows: int

    @classmethod
    def within(cls, columns: int, rows: int) -> "Frame":
        """A cell is twice as high as wide, and the picture 4 by 3, unless its text needs more columns."""
        return cls(max(min(columns, max(rows * 8 // 3, 80)), 1), max(min(rows, columns * 3 // 8), 1))

    def place(self, picture: Lettered, row: int, column: int) -> tuple[int, int]:
        """Where a place of the program's text lies, from 0. Rows that would cover each other move apart."""
        used = sorted({row, *(each.row for each in picture.words)})[-self.rows :]
        y = -1
        for later, each in zip(range(len(used) - 1, -1, -1), used, strict=True):
            if each <= row:
                y = min(max((2 * each - 1) * self.rows // (2 * picture.rows), y + 1), self.rows - 1 - later)
        return y, (column - 1) * self.columns // picture.columns


def half_blocks(picture: Lettered, frame: Frame, has_true_color: bool) -> list[list[Run]]:
    """Without true colour, each colour is one of those that terminals share."""
    columns, rows = frame
    colors = shrunk(picture, columns, 2 * rows, range(256) if has_true_color else _NEAREST_LEVEL)
    cells: list[list[Cell]] = [
        [
            (" " if upper == lower else "▀", upper, lower)
            for upper, lower in zip(
                colors[at : at + columns], colors[at + columns : at + 2 * columns], strict=True
            )
        ]
        for at in range(0, len(colors), 2 * columns)
    ]
    palette = picture.palette if has_true_color else [*map(_shared, picture.palette)]
    # Where there is room to spare, a letter is followed by a gap.
    gap = " " * (columns >= 2 * picture.columns)
    for row, first, text, color in picture.words:
        y = frame.place(picture, row, first)[0]
        for column, char in enumerate(text if y >= 0 else "", first):
            x = (column - 1) * columns // picture.columns
            for shown, at in zip(char + gap, range(x, columns), strict=False):
                cells[y][at] = shown if shown.isprintable() else " ", palette[color], palette[0]
    return [
        [("".join(cell[0] for cell in run), front, back) for (front, back), run in groupby(row, _COLORS)]
        for row in cells
    ]


def with_escapes(row: list[Run], has_true_color: bool) -> str:
    code = _true_code if has_true_color else _shared_code
    return "".join(f"\x1b[38;{code(front)};48;{code(back)}m{text}" for text, front, back in row) + "\x1b[0m"


def _shared(color: Rgb) -> Rgb:
    red, green, blue = color
    return _NEAREST_LEVEL[red], _NEAREST_LEVEL[green], _NEAREST_LEVEL[blue]


def _true_code(color: Rgb) -> str:
    return "2;{};{};{}".format(*color)


def _shared_code(color: Rgb) -> str:
    red, green, blue = map(_CUBE_LEVELS.index, color)
    return f"5;{_CUBE_START + 36 * red + 6 * green + blue}"
