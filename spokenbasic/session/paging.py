"""Which lines of a program are in view, where there is room for only some."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter
from unicodedata import combining, east_asian_width

from spokenbasic.basic import Line, Program
from spokenbasic.editor.listed import listed


def columns_of(text: str) -> int:
    """Kana take two columns each."""
    if text.isascii():
        return len(text)
    return sum(0 if combining(char) else 1 + (east_asian_width(char) in "WF") for char in text)


@dataclass(frozen=True)
class Room:
    """What a page may take up. Longer lines wrap."""

    rows: int
    columns: int

    def rows_for(self, line: Line) -> int:
        return max(1, -(-columns_of(listed(line)) // max(self.columns, 1)))

    def holds(self, lines: Sequence[Line]) -> int:
        """How many of the lines, from the first on. One always fits."""
        used = 0
        for count, line in enumerate(lines):
            used += self.rows_for(line)
            if used > self.rows:
                return max(count, 1)
        return len(lines)


PLAIN_PAGE = Room(rows=20, columns=10_000)


@dataclass(frozen=True, eq=False)
class ListingView:
    """A snapshot, which a screen can draw at any size on its own thread."""

    program: Program = Program()
    top: int = 0
    """The number of the first line in view, unless `focus` needs another."""
    focus: int | None = None

    def window(self, room: Room) -> range:
        """The indexes of the lines in view."""
        lines = self.program.lines
        start = min(self.index_of(self.top), self.start_before(len(lines), room))
        if self.focus is not None and lines:
            focus = min(self.index_of(self.focus), len(lines) - 1)
            # A line on either side shows where the focus is, if there is room for one.
            earliest = max(self.start_before(min(focus + 2, len(lines)), room), 0)
            start = min(max(min(start, focus - 1), earliest), focus)
        return range(start, start + room.holds(lines[start : start + room.rows + 1]))

    def index_of(self, number: int) -> int:
        return bisect_left(self.program.lines, number, key=attrgetter("number"))

    def start_before(self, stop: int, room: Room) -> int:
        """Where the page begins that ends just before this index."""
        return stop - room.holds(self.program.lines[max(stop - room.rows - 1, 0) : stop][::-1])
