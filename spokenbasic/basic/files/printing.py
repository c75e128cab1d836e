"""PRINT # and WRITE #: zones and TAB as on the screen, but every character is written as it is."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from spokenbasic.basic.limits import MAX_STRING_LENGTH
from spokenbasic.basic.running.arithmetic import whole_between

if TYPE_CHECKING:
    from spokenbasic.basic.running.formats import FormatPrinter

DOS_LINE_END = "\r\n"
_ZONE_WIDTH = 14


class FilePrinter:
    def __init__(self, write: Callable[[str], None], line_end: str = DOS_LINE_END) -> None:
        self._write = write
        self._line_end = line_end
        self._column = 0
        self.margin: int | None = None

    def text(self, text: str) -> None:
        if self.margin and self._column and self._column + len(text) > self.margin:
            self.new_line()
        self._write(text)
        if "\r" in text:
            self._column = len(text.rpartition("\r")[2].removeprefix("\n"))
        else:
            self._column += len(text)

    def new_line(self) -> None:
        self._write(self._line_end)
        self._column = 0

    def next_zone(self) -> None:
        zone = self._column // _ZONE_WIDTH + 1
        if self.margin and zone >= self.margin // _ZONE_WIDTH:
            self.new_line()
        else:
            self.text(" " * (zone * _ZONE_WIDTH - self._column))

    def spaces(self, count: float) -> None:
        self.text(" " * self._within_margin("SPC", count, 0))

    def tab(self, position: float) -> None:
        column = self._within_margin("TAB", position, 1)
        if column < self._column:
            self.new_line()
        self.text(" " * (column - self._column))

    def using(self, format_text: str) -> "FormatPrinter":
        from spokenbasic.basic.running.formats import FormatPrinter  # decimal is slow to load

        return FormatPrinter(format_text, self.text)

    def _within_margin(self, function: str, value: float, first: int) -> int:
        columns = whole_between(function, max(value, first), first, MAX_STRING_LENGTH) - first
        return columns % self.margin if self.margin else columns
