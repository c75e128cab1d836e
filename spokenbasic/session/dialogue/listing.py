"""The part of the program that is in view, and what is marked in it."""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from operator import attrgetter

from spokenbasic.basic import Line, Program
from spokenbasic.editor.differences import Span
from spokenbasic.editor.storage.changes import line_changes
from spokenbasic.editor.workspace import Workspace
from spokenbasic.session.dialogue.phrasing import columns_of

_DOUBTS_KEPT = 1000


@dataclass(frozen=True)
class Room:
    """What a page may take up. Longer lines wrap."""

    rows: int
    columns: int

    def rows_for(self, line: Line) -> int:
        return max(1, -(-columns_of(str(line)) // max(self.columns, 1)))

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
    previous: Program = Program()
    """As it was before the last change."""
    current: int | None = None
    top: int = 0
    """The number of the first line in view, unless `focus` needs another."""
    focus: int | None = None
    doubts: Mapping[str, tuple[Span, ...]] = field(default_factory=dict)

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


class Listing:
    """Keeps the view on whatever changed or was asked for last."""

    def __init__(self, workspace: Workspace, pane: Callable[[], Room] | None) -> None:
        self._workspace = workspace
        self._pane = pane
        self._view = ListingView()
        self._is_read_out = False
        workspace.observers.append(self._follow)

    @property
    def has_pane(self) -> bool:
        return self._pane is not None

    @property
    def room(self) -> Room:
        return self._pane() if self._pane else PLAIN_PAGE

    @property
    def view(self) -> ListingView:
        if self._view.current != (current := self._workspace.current_number):
            self._view = replace(self._view, current=current)
        return self._view

    def reveal(self, number: int) -> None:
        self._view, self._is_read_out = replace(self._view, focus=number), False
        if lines := self._view.program.lines:
            self._view = replace(self._view, top=lines[self._view.window(self.room).start].number)

    def show_from(self, number: int) -> None:
        self._view, self._is_read_out = replace(self._view, top=number, focus=None), True

    def turn(self, forward: bool) -> Sequence[Line]:
        """The lines that come into view; none at the end. Without a pane, the first page is where one is."""
        view, lines, room = self._view, self._view.program.lines, self.room
        shown = view.window(room)
        if not self._pane and not self._is_read_out:
            page = shown
        elif forward:
            page = range(shown.stop, shown.stop + room.holds(lines[shown.stop : shown.stop + room.rows + 1]))
        else:
            page = range(view.start_before(shown.start, room), shown.start)
        if page:
            self.show_from(lines[page.start].number)
        return lines[page.start : page.stop]

    def doubt(self, line: str, spans: tuple[Span, ...]) -> None:
        """Mark what may be misheard in a line, for as long as it stands unchanged."""
        if spans or line in self._view.doubts:
            others = [each for each in self._view.doubts.items() if each[0] != line][-_DOUBTS_KEPT:]
            self._view = replace(self._view, doubts=dict(others) | ({line: spans} if spans else {}))

    def _follow(self) -> None:
        previous, program = self._view.program, self._workspace.program
        if program is previous:
            return
        removed, added = line_changes(previous, program)
        is_another = len(added) == len(program) > 1 and len(added) != len(removed)
        self._view = replace(self._view, program=program, previous=program if is_another else previous)
        current, changed = self._workspace.current_number, [line.number for line in added or removed]
        if changed:
            self.reveal(current if current is not None and current in changed else changed[0])
