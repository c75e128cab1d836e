"""The program's screen: the lines that are finished, and below them the rows that it can still change."""

from typing import Any

from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.formatted_text.utils import split_lines

from spokenbasic.basic import ClearScreen
from spokenbasic.basic.records import SCREEN_COLUMNS, SCREEN_ROWS
from spokenbasic.session import events
from spokenbasic.terminal.canvas import Canvas
from spokenbasic.terminal.wording import reply_text
from spokenbasic.textfile import printable
from spokenbasic.web.view.runs import Runs, runs_of
from spokenbasic.web.view.tail import Tail

_LINES_KEPT = 1000
# Nobody can read more in one frame, and the page would fall behind in drawing them.
_LINES_IN_A_FLOOD = 60


class Screen:
    def __init__(self) -> None:
        self._canvas = Canvas()
        self._finished = Tail(_LINES_KEPT)
        self._is_grid = self._has_ended = self._is_under_picture = False
        self.forget_sent()

    def forget_sent(self) -> None:
        self._finished.forget_sent()
        self._sent: dict[str, Any] = {}

    def follow(self, event: events.Event) -> None:
        match event:
            case events.Output(text, is_drawn=False):
                self._write(text)
            case events.Reply() if not self._is_under_picture:
                self._write(reply_text(event))
            case events.Picture() | events.PictureClosed():
                self._is_under_picture = isinstance(event, events.Picture)
            case events.ScreenControl(operation):
                was_screen = self._canvas.is_screen
                self._canvas.control(operation, SCREEN_ROWS, SCREEN_COLUMNS + 1)
                if isinstance(operation, ClearScreen) or self._canvas.is_screen > was_screen:
                    self._finished.clear()
                    self._is_grid, self._has_ended = True, False
            case events.RunEnded():
                self._finish(self._canvas.finish())
                self._has_ended = True
            case events.Paused():
                self._has_ended = False

    def change(self, state: events.State) -> dict[str, Any] | None:
        change: dict[str, Any] = {}
        is_flood = state.running and not state.replying and not state.takes_keys
        if finished := self._finished.change(_LINES_IN_A_FLOOD if is_flood else None):
            change["finished"] = finished
        live = {"rows": self._live_rows(state), "is_grid": self._is_grid}
        if live != self._sent:
            change["live"] = self._sent = live
        return change or None

    def _write(self, text: str) -> None:
        if self._has_ended:
            # What the last run left stays in view, with a rule below it.
            self._finished.extend([None])
            self._is_grid = self._has_ended = False
        self._finish(self._canvas.write(printable(text)))

    def _finish(self, fragments: StyleAndTextTuples) -> None:
        self._finished.extend(_rows(fragments)[:-1])

    def _live_rows(self, state: events.State) -> list[Runs]:
        canvas = self._canvas
        if not state.replying:
            return _rows(canvas.above_cursor(with_its_row=True))
        below = _rows(canvas.below_cursor())
        # One blank row has no fragments.
        above = _rows(canvas.above_cursor(with_its_row=False)) or [[]] * (canvas.rows_used - 1 - len(below))
        return [*above, [*runs_of(canvas.before_cursor()), ("", "cursor")], *below]


def _rows(fragments: StyleAndTextTuples) -> list[Runs]:
    return [runs_of(line) for line in split_lines(fragments)] if fragments else []
