"""The program as the events tell it, with what the pane marks in it."""

from collections.abc import Mapping
from dataclasses import dataclass
from operator import attrgetter

from spokenbasic.basic import Line, Program
from spokenbasic.editor.differences import Span
from spokenbasic.session.events import Event, LineChanged, LineRemoved, LineStored, State, Variable
from spokenbasic.session.paging import ListingView


@dataclass(frozen=True, eq=False)
class MarkedListing:
    """A snapshot, which the screen can draw on its own thread."""

    view: ListingView
    current: int | None
    changed: Mapping[int, tuple[Span, ...]]
    doubted: Mapping[int, tuple[Span, ...]]
    numbered: bool = True
    breakpoints: tuple[int, ...] = ()
    next_line: int | None = None
    watches: tuple[Variable, ...] = ()


_in_the_pane = attrgetter("top", "focus", "current_line", "numbered", "breakpoints", "next_line", "watches")


class ListingCopy:
    def __init__(self) -> None:
        self._lines: dict[int, Line] = {}
        self._changed: dict[int, tuple[Span, ...]] = {}
        self._doubted: dict[int, tuple[Span, ...]] = {}
        self._revision = 0
        self._state = State()
        self._is_stale = False
        self.listing = MarkedListing(ListingView(), None, {}, {})
        """As of the last `State`, and the same object for as long as the pane would look the same."""

    def follow(self, event: Event) -> None:
        if not isinstance(event, LineStored | LineChanged | LineRemoved | State):
            return
        if event.revision != self._revision:
            self._revision, self._changed, self._is_stale = event.revision, {}, True
        if isinstance(event, State):
            self._take_snapshot(event)
            return
        self._is_stale = True
        self._doubted.pop(event.number, None)
        if isinstance(event, LineRemoved):
            del self._lines[event.number]
            return
        self._lines[event.number] = Line(event.number, event.text.partition(" ")[2])
        self._changed.setdefault(event.number, event.changed)
        if event.doubted:
            self._doubted[event.number] = event.doubted
        # A change of doubts alone brings no new state.
        if event.revision == self._state.revision:
            self._take_snapshot(self._state)

    def _take_snapshot(self, state: State) -> None:
        shown, self._state = _in_the_pane(self._state), state
        if not self._is_stale and shown == _in_the_pane(state):
            return
        program = self.listing.view.program
        if self._is_stale:
            program, self._is_stale = Program(tuple(map(self._lines.__getitem__, sorted(self._lines)))), False
        self.listing = MarkedListing(
            ListingView(program, state.top, state.focus),
            state.current_line,
            dict(self._changed),
            dict(self._doubted),
            state.numbered,
            state.breakpoints,
            state.next_line,
            state.watches,
        )
