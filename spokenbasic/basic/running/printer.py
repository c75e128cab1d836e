"""PRINT's zones, margin and TAB."""

import re
from collections.abc import Callable
from math import floor
from typing import Protocol

from spokenbasic.basic.dialect import STANDARD
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.limits import MAX_STRING_LENGTH
from spokenbasic.basic.numerals import format_number

ZONES = 5
_REMEMBERED = 1000  # characters of an unfinished line
_LINE_BREAK = re.compile(r"([\r\n\a])")
# A program may ring the bell and move to a new line, but may not steer the terminal.
_HARMLESS = {code: None for code in (*range(32), *range(127, 160)) if chr(code) not in "\a\t\n\r"} | {
    0x1B: "\N{SYMBOL FOR ESCAPE}"
}


class Output(Protocol):
    def write(self, text: str, /) -> object: ...

    def flush(self) -> object: ...


class Printer:
    def __init__(self, stream: Output, warn: Callable[[str], None]) -> None:
        self.stream = stream
        self.dialect = STANDARD
        self.column = 0
        self.pending_line = ""
        self._warn = warn

    def number(self, value: float) -> None:
        self._item(format_number(value) + " ")

    def text(self, text: str) -> None:
        if text.isprintable():
            self._item(text)
            return
        for part in _LINE_BREAK.split(text.translate(_HARMLESS)):
            if part not in ("\r", "\n", "\a"):
                self._item(part)
                continue
            self.stream.write(part)
            if part != "\a":
                self.forget_line()

    def new_line(self) -> None:
        self.stream.write("\n")
        self.forget_line()

    def end_line(self) -> None:
        if self.column:
            self.new_line()

    def forget_line(self) -> None:
        """Note that the line has ended, as it does when the user presses Enter."""
        self.column, self.pending_line = 0, ""

    def next_zone(self) -> None:
        width = self.dialect.zone_width
        if self.column >= width * (ZONES - 1):
            self.new_line()
        else:
            self._write(" " * (width - self.column % width))

    def spaces(self, count: float) -> None:
        if count > MAX_STRING_LENGTH:
            raise BasicError(f"PRINT cannot move more than {MAX_STRING_LENGTH:,} columns")
        self._item(" " * floor(max(count, 0)))

    def tab(self, position: float) -> None:
        margin = self.dialect.margin
        if margin is None:
            self.spaces(position - self.column)
            return
        if position < 0.5:
            self._warn(f"TAB({format_number(position).strip()}) is less than 1; going on with TAB(1)")
        column = max(floor(position + 0.5) - 1, 0) % margin
        if column < self.column:
            self.new_line()
        self._write(" " * (column - self.column))

    def _item(self, text: str) -> None:
        margin = self.dialect.margin
        if margin and text and self.column + len(text) > margin:
            self.end_line()
            while len(text) > margin:
                self.stream.write(text[:margin] + "\n")
                text = text[margin:]
        self._write(text)

    def _write(self, text: str) -> None:
        self.stream.write(text)
        self.column += len(text)
        self.pending_line = (self.pending_line + text)[-_REMEMBERED:]
