"""What a program has written and can still change.

Usually that is only its unfinished line. After CLS or LOCATE it is a screenful, which is drawn above the
status bar like any other text, so a program cannot disturb the prompt or send an escape of its own.
"""

from itertools import groupby
from operator import itemgetter

from prompt_toolkit.formatted_text import StyleAndTextTuples

from spokenbasic.basic import ClearScreen, KeepBottomRow, MoveCursor, ScreenOperation, SetColor
from spokenbasic.basic.records import SCREEN_COLUMNS, SCREEN_ROWS, SetView

_PC_COLORS = (
    *("black", "blue", "green", "cyan", "red", "magenta", "yellow", "gray"),
    *(
        "brightblack",
        "brightblue",
        "brightgreen",
        "brightcyan",
        "brightred",
        "brightmagenta",
        "brightyellow",
        "white",
    ),
)
_LONGEST_OPEN_LINE = 1000
_WHOLE = SetView(1, SCREEN_ROWS)
_BLANK = ("", " ")

Row = list[tuple[str, str]]
"""A style and a character for each column."""


class Canvas:
    def __init__(self) -> None:
        self._rows: list[Row] = [[]]
        self._row = self._column = 0
        self._height = 1
        self._view = _WHOLE
        self._text_style = self._background = ""
        self._blank_row: Row = []

    @property
    def is_screen(self) -> bool:
        return self._height > 1

    @property
    def rows_used(self) -> int:
        return len(self._rows)

    def write(self, text: str) -> StyleAndTextTuples:
        """Gives the lines that have scrolled off the top."""
        finished: StyleAndTextTuples = []
        style = f"{self._text_style} {self._background}".strip()
        for place, part in enumerate(text.split("\n")):
            if place:
                finished += self._new_line()
            row = self._rows[self._row]
            if part:
                row += [_BLANK] * (self._column - len(row))
                row[self._column : self._column + len(part)] = [(style, char) for char in part]
                self._column += len(part)
        return finished + self._new_line() if self._column > _LONGEST_OPEN_LINE else finished

    def control(self, operation: ScreenOperation, rows: int, columns: int) -> None:
        """A terminal with less room than a PC's screen has its last row stand for those below it."""
        match operation:
            case ClearScreen():
                self._height = max(min(rows, SCREEN_ROWS), 2)
                self._blank_row = (
                    [(self._background, " ")] * min(columns - 1, SCREEN_COLUMNS) * bool(self._background)
                )
                self._rows, self._row, self._column = [[*self._blank_row]], 0, 0
                self._reach(self._height - 1 if self._blank_row else 0)
            case MoveCursor(row, column):
                self._height = max(min(rows, SCREEN_ROWS), len(self._rows), 2)
                self._row = self._row if row is None else min(row, self._height) - 1
                self._column = self._column if column is None else column - 1
                self._reach(self._row)
            case KeepBottomRow():
                self._view = SetView(1, SCREEN_ROWS - 1)
            case SetView():
                self._view = operation
            case SetColor(foreground, background, blinks):
                if foreground is not None:
                    self._text_style = f"fg:ansi{_PC_COLORS[foreground]}{' blink' * blinks}"
                if background is not None:
                    self._background = f"bg:ansi{_PC_COLORS[background]}" if background else ""

    def finish(self) -> StyleAndTextTuples:
        """Gives all that is left, and begins again with one plain line."""
        rows = self._rows
        while rows and not rows[-1]:
            rows.pop()
        self._rows, self._row, self._column, self._height = [[]], 0, 0, 1
        self._text_style, self._background, self._blank_row = "", "", []
        self._view = _WHOLE
        return [fragment for row in rows for fragment in (*runs_of(row), ("", "\n"))]

    def above_cursor(self, with_its_row: bool) -> StyleAndTextTuples:
        return _joined(self._rows if with_its_row else self._rows[: self._row])

    def before_cursor(self) -> StyleAndTextTuples:
        row = self._rows[self._row][: self._column]
        return runs_of(row + [_BLANK] * (self._column - len(row)))

    def below_cursor(self) -> StyleAndTextTuples:
        return _joined(self._rows[self._row + 1 :])

    def _new_line(self) -> StyleAndTextTuples:
        scrolling = min(
            self._view.bottom, self._height - (self._view.bottom < SCREEN_ROWS and self.is_screen)
        )
        self._row, self._column = self._row + 1, 0
        if self._row < scrolling:
            self._reach(self._row)
            return []
        self._reach(scrolling - 1)
        self._rows.insert(scrolling, [*self._blank_row])
        self._row = scrolling - 1
        return [*runs_of(self._rows.pop(min(self._view.top, scrolling) - 1)), ("", "\n")]

    def _reach(self, row: int) -> None:
        self._rows += [[*self._blank_row] for _ in range(row + 1 - len(self._rows))]


def runs_of(row: Row) -> StyleAndTextTuples:
    return [(style, "".join(char for _, char in cells)) for style, cells in groupby(row, itemgetter(0))]


def _joined(rows: list[Row]) -> StyleAndTextTuples:
    return [fragment for row in rows for fragment in (*runs_of(row), ("", "\n"))][:-1]
