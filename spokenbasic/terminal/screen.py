"""The terminal: finished lines scroll by as usual, above a prompt, a pane and a status bar that stay live."""

import asyncio
import os
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from shutil import get_terminal_size
from textwrap import indent
from threading import Condition, Thread

from prompt_toolkit import Application
from prompt_toolkit.buffer import Buffer
from prompt_toolkit.filters import Condition as Filter
from prompt_toolkit.formatted_text import StyleAndTextTuples, fragment_list_len
from prompt_toolkit.layout import (
    AnyContainer,
    BufferControl,
    ConditionalContainer,
    FormattedTextControl,
    HSplit,
    Layout,
    Window,
)
from prompt_toolkit.layout.processors import BeforeInput
from prompt_toolkit.lexers import DynamicLexer
from prompt_toolkit.output import create_output
from prompt_toolkit.output.vt100 import Vt100_Output
from prompt_toolkit.renderer import print_formatted_text
from prompt_toolkit.widgets import CompletionsToolbar, SearchToolbar

from spokenbasic.basic import ScreenOperation
from spokenbasic.session import Room
from spokenbasic.session.events import (
    Event,
    HeardSoFar,
    LineChanged,
    Output,
    Picture,
    PictureClosed,
    Reply,
    RunEnded,
    ScreenControl,
    State,
)
from spokenbasic.terminal.canvas import Canvas
from spokenbasic.terminal.highlighting import STYLE, BasicLexer, color_depth, rendered
from spokenbasic.terminal.keys import key_bindings
from spokenbasic.terminal.listing_copy import ListingCopy
from spokenbasic.terminal.live import Post, Signal
from spokenbasic.terminal.pane import pane_text, room_in, rows_above_pane
from spokenbasic.terminal.picture_view import PictureView
from spokenbasic.terminal.status_bar import status_line
from spokenbasic.terminal.wording import Look, Paragraph, paragraphs_of, reply_text
from spokenbasic.textfile import printable

# A program that prints without end must wait for the terminal, or Ctrl-C would wait for its backlog.
_BACKLOG_CHARACTERS = 8000
_REDRAW_SECONDS = 0.02
# Drawing a picture holds the program up, as the two take turns with Python.
_PICTURE_SECONDS = 0.04
# The prompt and the status bar; after the run, also what is said about it.
_ROWS_BESIDE_A_RUN, _ROWS_BESIDE_ITS_END = 3, 7
_WARNING_FRAGMENTS = 10
_ESCAPE_SECONDS = 0.05


class Screen:
    """`show` is for the session's thread. `run` takes over the main one."""

    def __init__(self) -> None:
        self._backlog: StyleAndTextTuples = []
        self._backlog_size = 0
        self._drained = Condition()
        self._canvas, self._picture = Canvas(), PictureView()
        self._cleared_after: StyleAndTextTuples | None = None
        self._must_beep = False
        self._warnings: StyleAndTextTuples = []
        self._passing = ""
        self._lines_of_run = 0
        self._pane_gives_way = False
        self._state: State | None = None
        self._words = ""
        self._copy = ListingCopy()
        self._app: Application[None] | None = None
        self._buffer: Buffer | None = None
        self._closed = False

    @property
    def _status(self) -> State:
        return self._state or State()

    def show(self, event: Event) -> None:
        self._copy.follow(event)
        self._picture.follow(event, self._status.running)
        match event:
            case Output(text, is_drawn=False):
                self._write(text)
            case Reply():
                self._passing = ""
                self._write("" if self._picture.is_open else reply_text(event))
            case Picture() | PictureClosed():
                self._show_picture()
            case ScreenControl(operation):
                self._control(operation)
            case RunEnded():
                self._restore()
            case HeardSoFar(words):
                self._words = words
                self._print([])
            case LineChanged():
                self._print([])
            case State():
                self._show_state(event)
        for paragraph in paragraphs_of(event):
            self._show_paragraph(paragraph)

    def ring_bell(self) -> None:
        self._must_beep = True
        self._print([])

    def pane_room(self) -> Room:
        return room_in(*self._size())

    def run(self, work: Callable[[], None], post: Post, buffer: Buffer) -> None:
        """Take keys while `work` runs on another thread. Raises what `work` raised."""
        app = self._application(buffer, post)
        faults: list[BaseException] = []
        worker = Thread(target=self._work, args=(work, faults), name="session", daemon=True)

        def start() -> None:
            self._app, self._buffer = app, buffer
            worker.start()

        try:
            with suppress(EOFError):
                app.run(pre_run=start, handle_sigint=False, set_exception_handler=False)
        finally:
            with self._drained:
                self._closed = True
                self._drained.notify_all()
            post(Signal.STOP)
            if worker.ident is not None:
                worker.join()
        self._flush(app)
        if faults:
            raise faults[0]

    def _show_state(self, state: State) -> None:
        self._state = state
        self._redraw()

    def _show_picture(self) -> None:
        with self._drained:
            # A change of mode clears the screen.
            text = self._canvas.finish() if self._picture.is_open else []
        self._print(text)
        self._redraw()

    def _redraw(self) -> None:
        if self._app:
            # A running program may print without end. A line or an edit must not wait for its turn.
            seconds = _PICTURE_SECONDS if self._picture.is_open else _REDRAW_SECONDS
            self._app.min_redraw_interval = seconds if self._status.running else 0.0
            self._app.invalidate()

    def _show_paragraph(self, paragraph: Paragraph) -> None:
        if paragraph.look is Look.DETAIL:
            return
        # Talk in the room must not scroll the program away, so a rejection stays only until the next line.
        # Above a program's own screen, help would be out of sight.
        passes = paragraph.look in (Look.REJECTION, Look.KEY) or (
            paragraph.look is Look.HELP and self._canvas.is_screen
        )
        self._passing = printable(paragraph.text) if passes else ""
        if not passes:
            is_tall = paragraph.text.count("\n") >= rows_above_pane(*self._size())
            self._pane_gives_way = paragraph.look is Look.HELP and is_tall
            is_problem = paragraph.look is Look.PROBLEM
            self._warnings = (
                [*self._warnings, *rendered(paragraph)][-_WARNING_FRAGMENTS:] if is_problem else []
            )
        self._print([] if passes else rendered(paragraph))
        if paragraph.look in (Look.HEARD, Look.DOUBTED, Look.TYPED):
            self._soon(partial(self._remember, paragraph.text))

    def _write(self, text: str) -> None:
        with self._drained:
            finished = self._canvas.write(printable(text))
        self._lines_of_run += text.count("\n")
        self._print(finished)

    def _control(self, operation: ScreenOperation) -> None:
        rows, columns = self._size()
        with self._drained:
            was_screen = self._canvas.is_screen
            self._canvas.control(operation, rows - 1, columns)
            if self._canvas.is_screen and not was_screen:
                self._cleared_after, self._backlog = [*(self._cleared_after or ()), *self._backlog], []
        self._print([])

    def _restore(self) -> None:
        if text := self._picture.take_short_text():
            self._write(text)
        with self._drained:
            # The program's screen has hidden the warnings that came with its run.
            hidden = self._warnings if self._canvas.is_screen else []
            height = max(self._lines_of_run, self._canvas.rows_used)
            finished = self._canvas.finish() + hidden
        # The pane would scroll away output that the terminal has room for.
        rows, columns = self._size()
        self._pane_gives_way, self._lines_of_run = rows_above_pane(rows, columns) < height, 0
        self._passing = ""
        self._print(finished)

    def _work(self, work: Callable[[], None], faults: list[BaseException]) -> None:
        try:
            work()
        except BaseException as fault:
            faults.append(fault)
        self._soon(self._exit)

    def _print(self, fragments: StyleAndTextTuples) -> None:
        with self._drained:
            if self._app:
                self._drained.wait_for(lambda: self._backlog_size < _BACKLOG_CHARACTERS or self._closed)
            self._backlog += fragments
            self._backlog_size += fragment_list_len(fragments)
        if self._app:
            self._app.invalidate()

    def _soon(self, call: Callable[[], None]) -> None:
        loop: asyncio.AbstractEventLoop | None = self._app.loop if self._app else None
        if loop:
            with suppress(RuntimeError):
                loop.call_soon_threadsafe(call)

    def _flush(self, app: Application[None]) -> None:
        """Print the backlog where the prompt was, just before the prompt is drawn again below it."""
        with self._drained:
            fragments, self._backlog, self._backlog_size = self._backlog, [], 0
            cleared_after, self._cleared_after = self._cleared_after, None
            must_beep, self._must_beep = self._must_beep, False
            self._drained.notify_all()
        if must_beep:
            app.output.bell()
        if cleared_after is not None:
            # Scrolled away rather than erased, so that the terminal's scrollback keeps it.
            app.renderer.erase()
            away = [*cleared_after, ("", "\n" * (self._size()[0] - 1))]
            print_formatted_text(app.output, away, STYLE, color_depth=app.color_depth)
            app.renderer.clear()
        if fragments:
            app.renderer.erase()
            print_formatted_text(app.output, fragments, STYLE, color_depth=app.color_depth)

    def _remember(self, line: str) -> None:
        """Put a line in the history, where the up arrow finds it for editing. Replies never come here."""
        if (buffer := self._buffer) and buffer.history.get_strings()[-1:] != [line]:
            buffer.history.append_string(line)
            if not buffer.text:
                buffer.reset()

    def _exit(self) -> None:
        if self._app and self._app.is_running and not self._app.is_done:
            self._app.exit()

    def _application(self, buffer: Buffer, post: Post) -> Application[None]:
        output = create_output()
        if isinstance(output, Vt100_Output):
            # Asking where the cursor is would make every line wait for the terminal's answer.
            output.enable_cpr = False
        app: Application[None] = Application(
            layout=self._layout(buffer),
            key_bindings=key_bindings(buffer, post, lambda: self._status.takes_keys),
            style=STYLE,
            color_depth=color_depth(),
            output=output,
            erase_when_done=True,
            before_render=self._flush,
            terminal_size_polling_interval=None if os.name == "posix" else 0.5,
        )
        app.ttimeoutlen = _ESCAPE_SECONDS
        return app

    def _layout(self, buffer: Buffer) -> Layout:
        lexer = BasicLexer()
        search = SearchToolbar(ignore_case=True)
        control = BufferControl(
            buffer,
            search_buffer_control=search.control,
            preview_search=True,
            lexer=DynamicLexer(lambda: None if self._status.replying else lexer),
            input_processors=[BeforeInput(self._prompt)],
        )
        prompt = Window(control, wrap_lines=True, dont_extend_height=True)
        # A program's own screen needs every row, and has no prompt until it asks or something is typed.
        has_prompt = Filter(lambda: self._status.replying or not self._canvas.is_screen or bool(buffer.text))
        rows: list[AnyContainer] = [
            _rows(self._above_prompt),
            _rows(self._about_speech),
            ConditionalContainer(prompt, has_prompt),
            _rows(self._below_prompt),
            search,
            CompletionsToolbar(),
            _rows(self._pane),
            _rows(self._picture_text, wraps=False),
            Window(FormattedTextControl(self._status_line), height=1, style="class:status"),
        ]
        return Layout(HSplit(rows), focused_element=prompt)

    def _size(self) -> tuple[int, int]:
        """Rows and columns."""
        columns, rows = get_terminal_size()
        return self._app.output.get_size() if self._app else (rows, columns)

    def _above_prompt(self) -> StyleAndTextTuples:
        with self._drained:
            return self._canvas.above_cursor(with_its_row=not self._status.replying)

    def _prompt(self) -> StyleAndTextTuples:
        if self._status.replying and self._picture.is_open:
            return [("", printable(self._picture.prompt))]
        if self._status.replying:
            with self._drained:
                return self._canvas.before_cursor()
        number = self._status.next_number
        return [("class:mark", "> "), ("class:line_number", f"({number}) " if number else "")]

    def _below_prompt(self) -> StyleAndTextTuples:
        with self._drained:
            return self._canvas.below_cursor() if self._status.replying else []

    def _about_speech(self) -> StyleAndTextTuples:
        text = f"{printable(self._words)} ..." if self._words else self._passing
        return [("class:rejection", indent(text, "  "))] if text else []

    def _pane(self) -> StyleAndTextTuples:
        if self._status.running or self._pane_gives_way or self._picture.is_shown:
            return []
        return pane_text(self._copy.listing, self.pane_room())

    def _picture_text(self) -> StyleAndTextTuples:
        rows, columns = self._size()
        rows -= _ROWS_BESIDE_A_RUN if self._status.running else _ROWS_BESIDE_ITS_END
        return self._picture.text(rows, columns, has_color=color_depth() is None)

    def _status_line(self) -> str:
        return status_line(self._state, self._size()[1])


def _rows(text: Callable[[], StyleAndTextTuples], wraps: bool = True) -> ConditionalContainer:
    """As many rows as the text takes, or none. The text is made once for each drawing."""
    control = FormattedTextControl(text)
    window = Window(control, wrap_lines=wraps, dont_extend_height=True)
    return ConditionalContainer(window, Filter(lambda: _has_text(control)))


def _has_text(control: FormattedTextControl) -> bool:
    content = control.create_content(0, None)
    return content.line_count > 1 or fragment_list_len(content.get_line(0)) > 0
