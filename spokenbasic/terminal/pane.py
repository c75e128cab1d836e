"""The listing that stays in view below the prompt."""

from collections.abc import Iterator
from functools import lru_cache

from prompt_toolkit.formatted_text import StyleAndTextTuples

from spokenbasic.basic import Line
from spokenbasic.basic.errors import printable
from spokenbasic.editor.differences import Span
from spokenbasic.session.paging import Room, columns_of
from spokenbasic.terminal.canvas import Row, runs_of
from spokenbasic.terminal.highlighting import highlighted
from spokenbasic.terminal.listing_copy import MarkedListing

_MARK, _MARGIN = "> ", "  "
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
    shown = listing.view.window(room)
    beyond = [
        f"{count} {side}"
        for count, side in ((shown.start, "above"), (len(lines) - shown.stop, "below"))
        if count
    ]
    title = f"-- {', '.join(beyond)} " if beyond else ""
    fragments: StyleAndTextTuples = [("class:rule", title.ljust(room.columns + len(_MARGIN), "-"))]
    rows = [row for line in lines[shown.start : shown.stop] for row in _rows(line, listing, room.columns)]
    for row in rows[: room.rows]:
        fragments += [("", "\n"), *runs_of(row)]
    return fragments


def _rows(line: Line, listing: MarkedListing, columns: int) -> Iterator[Row]:
    text = str(line)
    styles = [style for style, part, *_ in highlighted(text) for _ in part]
    _mark(styles, listing.changed.get(line.number, ()), "class:changed")
    _mark(styles, listing.doubted.get(line.number, ()), "class:unsure")
    row: Row = [("class:mark", _MARK if line.number == listing.current else _MARGIN)]
    used = 0
    for style, char in zip(styles, printable(text), strict=True):
        if used + columns_of(char) > columns:
            yield row
            row, used = [("", _MARGIN)], 0
        row.append((style, char))
        used += columns_of(char)
    yield row


def _mark(styles: list[str], spans: tuple[Span, ...], style: str) -> None:
    for start, end in spans:
        styles[start:end] = [f"{each} {style}" for each in styles[start:end]]
