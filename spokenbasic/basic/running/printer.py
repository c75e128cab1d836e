"""PRINT's zones, margin and TAB."""

import re
from collections.abc import Callable
from math import floor
from typing import TYPE_CHECKING, Protocol

from spokenbasic.basic.dialect import STANDARD, Dialect
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.limits import MAX_STRING_LENGTH
from spokenbasic.basic.numerals import format_number

if TYPE_CHECKING:
    from spokenbasic.basic.running.formats import FormatPrinter
    from spokenbasic.basic.running.screen_memory import ScreenMemory

ZONES = 5
_TAB_STOP = 8
_REMEMBERED = 1000  # characters of an unfinished line
_LINE_BREAK = re.compile(r"([\r\n\a])")
_PC_CONTROL = re.compile(r"([\n\a\t])")
# A program may ring the bell and move to a new line, but may not steer the terminal.
_HARMLESS = {code: None for code in (*range(32), *range(127, 160)) if chr(code) not in "\a\t\n\r"} | {
    0x1B: "\N{SYMBOL FOR ESCAPE}"
}
# A PC shows most control codes as pictures, and its carriage return starts a new line.
_PC_PICTURES = dict(zip((*range(1, 7), *range(14, 27)), "☺☻♥♦♣♠♫☼►◄↕‼¶§▬↨↑↓→", strict=True))
_PC_HARMLESS = _HARMLESS | _PC_PICTURES | {0: " ", 0x0D: "\n"}
# The codes that steer a PC's screen, and the statement that does the same here.
_PC_SCREEN_CODES = {"\f": "CLS", **dict.fromkeys("\b\v\x1c\x1d\x1e\x1f", "LOCATE")}


class Output(Protocol):
    def write(self, text: str, /) -> object: ...

    def flush(self) -> object: ...


class Printer:
    def __init__(self, stream: Output, warn: Callable[[str], None]) -> None:
        self.stream = stream
        self.row = self.column = 0
        self.pending_line = ""
        self._wrapped_to = -1  # the last row that began because the one before was full
        self._at_line_end: Callable[[], object] | None = None
        self._warn = warn
        self.memory: ScreenMemory | None = None
        self.follow(STANDARD)

    def follow(self, dialect: Dialect) -> None:
        self.dialect, self.margin, self._zones = dialect, dialect.margin, ZONES
        self._is_pc = dialect.is_pc
        self._codes_to_report = dict(_PC_SCREEN_CODES) if self._is_pc else {}

    def set_margin(self, margin: int | None) -> None:
        self.margin = margin
        self._zones = margin // self.dialect.zone_width if margin else ZONES
        if margin and self.column >= margin:
            self.new_line()

    def text(self, text: str) -> None:
        if text.isprintable():
            self._item(text)
            return
        for code in [each for each in self._codes_to_report if each in text]:
            self._warn(f"PRINT drops CHR$({ord(code)}); use {self._codes_to_report.pop(code)}")
        breaks, harmless = (_PC_CONTROL, _PC_HARMLESS) if self._is_pc else (_LINE_BREAK, _HARMLESS)
        for part in breaks.split(text.translate(harmless)):
            if part == "\t" and self._is_pc:
                self._write(" " * (_TAB_STOP - self.column % _TAB_STOP))
            elif part not in ("\r", "\n", "\a"):
                self._item(part)
            else:
                self.stream.write(part)
                if part != "\a":
                    self.forget_line()

    def using(self, format_text: str) -> "FormatPrinter":
        from spokenbasic.basic.running.formats import FormatPrinter  # decimal is slow to load

        return FormatPrinter(format_text, self.text)

    def new_line(self) -> None:
        self.stream.write("\n")
        self.forget_line()

    def end_line(self) -> None:
        if self.column:
            self.new_line()

    def forget_line(self) -> None:
        """Note that the line has ended, as it does when the user presses Enter."""
        self.row, self.column, self.pending_line = self.row + 1, 0, ""
        if self.memory:
            self.memory.new_line()
        if at_line_end := self._at_line_end:
            self._at_line_end = None
            at_line_end()

    def note_shown(self, text: str) -> None:
        """Note text that has been added to the line, as a reply is."""
        self.column += len(text)
        if self.memory:
            self.memory.write(text)
        self.pending_line = (self.pending_line + text)[-_REMEMBERED:]

    def moved_to(self, row: int, column: int, at_line_end: Callable[[], object] | None = None) -> None:
        """Note that the cursor has been moved. `at_line_end` is called once the line there has ended."""
        self._at_line_end = at_line_end
        if (row, column) != (self.row, self.column):
            self.row, self.column, self.pending_line = row, column, " " * column
        self._wrapped_to = -1

    def position(self, _: float) -> float:
        """POS."""
        return self.column + 1.0

    def next_zone(self) -> None:
        width = self.dialect.zone_width
        if not self.column and self.row == self._wrapped_to:
            self._wrapped_to = -1  # the new line that the comma asks for is there already
            return
        if self.column >= width * (self._zones - 1):
            self.new_line()
        else:
            self._write(" " * (width - self.column % width))

    def spaces(self, count: float) -> None:
        if count > MAX_STRING_LENGTH:
            raise BasicError(f"PRINT cannot move more than {MAX_STRING_LENGTH:,} columns")
        if self._is_pc:
            whole = floor(max(count, 0) + 0.5)
            self._write(" " * (whole % self.margin if self.margin else whole))
        else:
            self._item(" " * floor(max(count, 0)))

    def tab(self, position: float) -> None:
        if self.dialect.margin is None:
            self.spaces(position - self.column)
            return
        if position < 0.5 and not self._is_pc:
            self._warn(f"TAB({format_number(position).strip()}) is less than 1; going on with TAB(1)")
        self.move_to_column(max(floor(position + 0.5) - 1, 0) % (self.margin or MAX_STRING_LENGTH))

    def move_to_column(self, column: int) -> None:
        if column < self.column:
            self.new_line()
        self._write(" " * (column - self.column))

    def _item(self, text: str) -> None:
        margin = self.margin
        if margin and text and self.column + len(text) > margin:
            self.end_line()
            while len(text) > margin:
                self._write(text[:margin])
                self.end_line()
                text = text[margin:]
        self._write(text)

    def _write(self, text: str) -> None:
        # A PC's cursor goes to the next line as soon as this one is full.
        if self._is_pc and self.margin and 0 < (room := self.margin - self.column) <= len(text):
            self.stream.write(text[:room])
            self.note_shown(text[:room])
            self.new_line()
            text, self._wrapped_to = text[room:], self.row
        self.stream.write(text)
        self.note_shown(text)
