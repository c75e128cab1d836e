"""Keeps a terminal showing a program's graphics. Meanwhile its text is part of the picture."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from shutil import get_terminal_size
from threading import Event, Lock, Thread
from typing import TYPE_CHECKING

from spokenbasic.basic.records import ClearScreen, MoveCursor, ShowCursor
from spokenbasic.basic.running.printer import Output
from spokenbasic.basic.terminal.screen import AnsiScreen, escape_sequence

if TYPE_CHECKING:
    from spokenbasic.basic.graphics.display import Display
    from spokenbasic.basic.terminal.half_blocks import Frame

_SECONDS_A_FRAME = 1 / 30
_ERASE_REST_OF_ROW = "\x1b[K"


class Viewer:
    def __init__(self, stream: Output, screen: AnsiScreen) -> None:
        self._stream, self._screen = stream, screen
        self._display: Display | None = None
        self._drawn: tuple[object, ...] = ()
        self._rows: list[str] = []
        self._terminal = Lock()
        self._closed = Event()
        self._thread: Thread | None = None

    def show(self, display: "Display | None") -> None:
        with self._terminal:
            self._screen.restore()
            self._screen.control(ClearScreen())
            if display:
                self._screen.control(ShowCursor(False))
            self._display, self._drawn, self._rows = display, (), []
        if not self._thread:
            self._thread = Thread(target=self._keep_drawing, daemon=True)
            self._thread.start()

    @contextmanager
    def typing(self) -> Iterator[None]:
        """The picture holds still, with the cursor after the prompt, while the terminal echoes a reply."""
        with self._terminal:
            if not (display := self._display):
                yield
                return
            row, column = self._draw(display).cursor_place(
                display.picture(), display.text.row, display.text.column
            )
            self._screen.control(MoveCursor(row + 1, column + 1))
            self._screen.control(ShowCursor(True))
            yield
            self._screen.control(ClearScreen())
            self._screen.control(ShowCursor(False))
            self._drawn, self._rows = (), []

    def close(self) -> None:
        """The last picture stays, with the cursor below it."""
        self._closed.set()
        with self._terminal:
            if self._display:
                self._screen.control(MoveCursor(self._draw(self._display).rows, 1))
                self._stream.write("\n")
            self._display = None

    def _keep_drawing(self) -> None:
        with suppress(OSError):  # the terminal has gone
            while not self._closed.wait(_SECONDS_A_FRAME):
                with self._terminal:
                    if self._display:
                        self._draw(self._display)

    def _draw(self, display: "Display") -> "Frame":
        from spokenbasic.basic.terminal.half_blocks import Frame, half_blocks, with_escapes

        picture, frame = display.picture(), Frame.within(*get_terminal_size())
        if (picture, frame) == self._drawn:
            return frame
        if self._drawn and frame != self._drawn[1]:
            self._screen.control(ClearScreen())
            self._rows = []
        has_true_color = os.environ.get("COLORTERM") in ("truecolor", "24bit")
        rows = [with_escapes(row, has_true_color) for row in half_blocks(picture, frame, has_true_color)]
        changed = (number for number, row in enumerate(rows) if [row] != self._rows[number : number + 1])
        for number in changed:
            # Text may have run on beyond the picture. Erasing the picture too would make it flicker.
            beyond = escape_sequence(MoveCursor(number + 1, frame.columns)) + _ERASE_REST_OF_ROW
            self._stream.write(beyond + escape_sequence(MoveCursor(number + 1, 1)) + rows[number])
        self._stream.flush()
        self._drawn, self._rows = (picture, frame), rows
        return frame
