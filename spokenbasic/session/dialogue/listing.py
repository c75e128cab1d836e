"""The part of the program that is in view."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from spokenbasic.basic import Line
from spokenbasic.editor.storage.changes import line_changes
from spokenbasic.editor.workspace import Workspace
from spokenbasic.session.paging import PLAIN_PAGE, ListingView, Room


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

    def _follow(self) -> None:
        previous, program = self._view.program, self._workspace.program
        if program is previous:
            return
        removed, added = line_changes(previous, program)
        self._view = replace(self._view, program=program)
        current, changed = self._workspace.current_number, [line.number for line in added or removed]
        if not program.is_numbered:
            self.reveal(current or 1)
        elif changed:
            self.reveal(current if current is not None and current in changed else changed[0])
