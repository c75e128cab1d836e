"""The listing that stays in view below the prompt."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from prompt_toolkit.formatted_text import StyleAndTextTuples

from spokenbasic.basic import Line
from spokenbasic.basic.errors import printable
from spokenbasic.editor.differences import Span
from spokenbasic.session.paging import Room, columns_of
from spokenbasic.terminal.canvas import Row, runs_of
from spokenbasic.terminal.highlighting import highlighted
from spokenbasic.terminal.listing_copy import MarkedListing
from spokenbasic.terminal.wording import variable_text

_MARK, _MARGIN = "> ", "  "
_BREAKPOINT, _NEXT, _WATCHING = "*", "next ", "watch: "
# The pane has half of what is left beside these, and help must fit in the other half.
_OTHER_ROWS = 6
_MOST_ROWS = 30
_ROWS_AROUND = 3  # the prompt, the rule and the status bar


def room_in(rows: int, columns: int) -> Room:
    """A terminal too low for a pane has a room of no rows."""
    return Room(max(min((rows - _OTHER_ROWS) // 2, _MOST_ROWS), 0), max(columns - len(_MARGIN) - 1, 1))


def rows_above_pane(rows: int, columns: int) -> int:
    """When the pane is full."""
    return rows - room_in(rows, columns).rows - _ROWS_AROUND


# One command is drawn several times: at Enter, with its echo and with its result.
@lru_cache(maxsize=1)
def pane_text(listing: MarkedListing, room: Room) -> StyleAndTextTuples:
    lines = listing.view.program.lines
    if not lines or not room.rows:
        return []
    watches = _watch_rows(listing, room)
    width, gutter = room.columns + len(_MARGIN), len(_gutter(0, listing))
    room = Room(room.rows - len(watches), max(room.columns - gutter - _padding(1, listing), 1))
    shown = listing.view.window(room)
    beyond = [
        f"{count} {side}"
        for count, side in ((shown.start, "above"), (len(lines) - shown.stop, "below"))
        if count
    ]
    title = f"-- {', '.join(beyond)} " if beyond else ""
    fragments: StyleAndTextTuples = [("class:rule", title.ljust(width, "-"))]
    rows = [row for line in lines[shown.start : shown.stop] for row in _rows(line, listing, room.columns)]
    for row in [*rows[: room.rows], *watches]:
        fragments += [("", "\n"), *runs_of(row)]
    return fragments


def _rows(line: Line, listing: MarkedListing, columns: int) -> Iterator[Row]:
    text = str(line)
    if listing.numbered:
        fragments = highlighted(text)
    else:
        fragments = [("class:rule", text.removesuffix(line.text)), *highlighted(line.text, is_row=True)]
    styles = [style for style, part, *_ in fragments for _ in part]
    _mark(styles, listing.changed.get(line.number, ()), "class:changed")
    _mark(styles, listing.doubted.get(line.number, ()), "class:unsure")
    gutter, padding = _gutter(line.number, listing), " " * _padding(line.number, listing)
    row: Row = [
        ("class:debugging", gutter),
        ("class:mark", (_MARK if line.number == listing.current else _MARGIN) + padding),
    ]
    used = 0
    for style, char in zip(styles, printable(text), strict=True):
        if used + columns_of(char) > columns:
            yield row
            row, used = [("", " " * len(gutter) + _MARGIN)], 0
        row.append((style, char))
        used += columns_of(char)
    yield row


def _gutter(number: int, listing: MarkedListing) -> str:
    """Only while there is something to mark."""
    if not listing.breakpoints and listing.next_line is None:
        return ""
    return (_BREAKPOINT if number in listing.breakpoints else " ") + (
        _NEXT if number == listing.next_line else " " * len(_NEXT)
    )


def _padding(number: int, listing: MarkedListing) -> int:
    """Rows are counted flush right, or their indentation would shift at the tenth."""
    return 0 if listing.numbered else len(str(len(listing.view.program))) - len(str(number))


def _watch_rows(listing: MarkedListing, room: Room) -> list[Row]:
    """Side by side, in at most a third of the pane."""
    rows: list[Row] = []
    used = room.columns
    for watch in listing.watches:
        text = printable(variable_text(replace(watch, was=None)))[: max(room.columns - len(_WATCHING), 1)]
        if used + columns_of(text) > room.columns:
            rows.append([("class:rule", _WATCHING)])
            used = len(_WATCHING)
        rows[-1] += [("" if watch.was is None else "class:changed", text), ("", "  ")]
        used += columns_of(text) + 2
    return rows[: room.rows // 3]


def _mark(styles: list[str], spans: tuple[Span, ...], style: str) -> None:
    for start, end in spans:
        styles[start:end] = [f"{each} {style}" for each in styles[start:end]]
