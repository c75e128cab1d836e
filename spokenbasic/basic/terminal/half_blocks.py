"""A graphics screen as cells of a terminal: two pixels to a cell, and printed text as text."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import NamedTuple, Protocol

from spokenbasic.basic.graphics.images import Bitmap, Box, shrunk
from spokenbasic.basic.records import Lettering, Rgb

_CUBE_START, _CUBE_LEVELS = 16, (0, 95, 135, 175, 215, 255)  # of the 256 colours that terminals share
_NEAREST_LEVEL = [min((abs(level - each), level) for level in _CUBE_LEVELS)[1] for each in range(256)]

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
    room: int  # columns; text may run on beyond a small picture

    @classmethod
    def within(cls, columns: int, rows: int) -> "Frame":
        """A cell is twice as high as wide, and the picture 4 by 3."""
        return cls(max(min(columns, rows * 8 // 3), 1), max(min(rows, columns * 3 // 8), 1), columns)

    def pitch(self, picture: Lettered) -> int:
        """Where there is room to spare, a letter is followed by a gap."""
        return max(self.columns // picture.columns, 1)

    def places(self, picture: Lettered, words: Sequence[Lettering]) -> Iterator[tuple[int, int, Lettering]]:
        """The row and column, from 0, of words in reading order. Those that would overlap move apart."""
        rows = [list(row) for _, row in groupby(words, attrgetter("row"))][-self.rows :]
        y = -1
        for done, row in enumerate(rows):
            y = max((2 * row[0].row - 1) * self.rows // (2 * picture.rows), y + 1)
            y = min(y, self.rows - len(rows) + done)
            x = next_column = 0
            for each in row:
                if each.column != next_column:
                    x = max((each.column - 1) * self.columns // picture.columns, x + (x > 0))
                yield y, x, each
                x, next_column = x + len(each.text) * self.pitch(picture), each.column + len(each.text)

    def cursor_place(self, picture: Lettered, row: int, column: int) -> tuple[int, int]:
        cursor = Lettering(row, column, "", 0)
        places = self.places(picture, sorted((*picture.words, cursor)))
        return next(((y, x) for y, x, each in places if each is cursor), (0, 0))


def half_blocks(picture: Lettered, frame: Frame, has_true_color: bool) -> list[list[Run]]:
    """Without true colour, each colour is one of those that terminals share."""
    levels = range(256) if has_true_color else _NEAREST_LEVEL
    colors = shrunk(picture, frame.columns, 2 * frame.rows, levels, _boxes_of_words(picture))
    halves = [colors[at : at + frame.columns] for at in range(0, len(colors), frame.columns)]
    cells: list[list[Cell]] = [
        [(" " if upper == lower else "▀", upper, lower) for upper, lower in zip(*pair, strict=True)]
        for pair in zip(halves[::2], halves[1::2], strict=True)
    ]
    palette = picture.palette if has_true_color else [*map(_shared, picture.palette)]
    for y, x, (_, _, text, color) in frame.places(picture, picture.words):
        letters = "".join((char if char.isprintable() else " ").ljust(frame.pitch(picture)) for char in text)
        cells[y] += [(" ", palette[0], palette[0])] * (x - len(cells[y]))
        cells[y][x : x + len(letters)] = [(char, palette[color], palette[0]) for char in letters]
    return [_runs(row[: frame.room]) for row in cells]


def _boxes_of_words(picture: Lettered) -> Iterator[Box]:
    across, down = picture.width // picture.columns, picture.height // picture.rows
    for row, column, text, _ in picture.words:
        yield (column - 1) * across, (row - 1) * down, (column - 1 + len(text)) * across, row * down


def _runs(row: list[Cell]) -> list[Run]:
    runs = groupby(row, itemgetter(1, 2))
    return [("".join(cell[0] for cell in run), front, back) for (front, back), run in runs]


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
