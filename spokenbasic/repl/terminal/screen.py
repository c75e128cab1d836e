"""The terminal: finished lines scroll by as usual, above a prompt and a status bar that stay live."""

import asyncio
import os
from collections.abc import Callable
from contextlib import suppress
from functools import partial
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

from spokenbasic.repl.dialogue.messages import Kind, Message
from spokenbasic.repl.listening.live import Signal
from spokenbasic.repl.listening.status import StatusReport
from spokenbasic.repl.terminal.highlighting import STYLE, BasicLexer, color_depth, rendered
from spokenbasic.repl.terminal.keys import Post, key_bindings
from spokenbasic.repl.terminal.status_bar import status_line
from spokenbasic.textfile import printable

# A program that prints without end must wait for the terminal, or Ctrl-C would wait for its backlog.
_BACKLOG_CHARACTERS = 8000
_REDRAW_SECONDS = 0.02
_LONGEST_OPEN_LINE = 1000


class Screen:
    """A `Display` for the dialogue's thread. `run` takes over the main one."""

    def __init__(self) -> None:
        self._backlog: StyleAndTextTuples = []
        self._backlog_size = 0
        self._drained = Condition()
        self._open_line = ""
        self._rejection = ""
        self._status = StatusReport()
        self._app: Application[None] | None = None
        self._buffer: Buffer | None = None
        self._closed = False

    def show(self, message: Message) -> None:
        # Talk in the room must not scroll the program away, so a rejection stays only until the next line.
        self._rejection = printable(message.text) if message.kind is Kind.REJECTION else ""
        self._print([] if self._rejection else rendered(message))
        if message.kind in (Kind.HEARD, Kind.DOUBTED):
            self._soon(partial(self._remember, message.text))

    def write(self, text: str) -> None:
        finished, end, self._open_line = (self._open_line + printable(text)).rpartition("\n")
        if len(self._open_line) > _LONGEST_OPEN_LINE:
            finished, end, self._open_line = finished + end + self._open_line, "\n", ""
        self._print([("", finished + end)] if end else [])

    def show_reply(self, message: Message) -> None:
        self._rejection = ""
        self.write(message.text + "\n")

    def show_status(self, status: StatusReport) -> None:
        self._status = status
        if self._app:
            self._app.invalidate()

    def run(self, work: Callable[[], None], post: Post, buffer: Buffer) -> None:
        """Take keys while `work` runs on another thread. Raises what `work` raised."""
        app = self._application(buffer, post)
        faults: list[BaseException] = []
        worker = Thread(target=self._work, args=(work, faults), name="dialogue", daemon=True)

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
            self._drained.notify_all()
        if fragments:
            app.renderer.erase()
            print_formatted_text(app.output, fragments, STYLE, color_depth=app.color_depth)

    def _remember(self, line: str) -> None:
        """Put a spoken line in the history, where the up arrow finds it for editing."""
        if buffer := self._buffer:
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
        return Application(
            layout=self._layout(buffer),
            key_bindings=key_bindings(buffer, post),
            style=STYLE,
            color_depth=color_depth(),
            output=output,
            erase_when_done=True,
            before_render=self._flush,
            min_redraw_interval=_REDRAW_SECONDS,
            terminal_size_polling_interval=None if os.name == "posix" else 0.5,
        )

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
        rows: list[AnyContainer] = [
            _row(lambda: "" if self._status.replying else self._open_line, ""),
            _row(self._about_speech, "class:rejection"),
            prompt,
            search,
            CompletionsToolbar(),
            Window(FormattedTextControl(self._status_line), height=1, style="class:status"),
        ]
        return Layout(HSplit(rows), focused_element=prompt)

    def _prompt(self) -> StyleAndTextTuples:
        if self._status.replying:
            return [("", self._open_line)]
        number = self._status.next_number
        return [("class:mark", "> "), ("class:line_number", f"({number}) " if number else "")]

    def _about_speech(self) -> str:
        if self._status.words:
            return f"  {printable(self._status.words)} ..."
        return f"  {self._rejection}" if self._rejection else ""

    def _status_line(self) -> str:
        return status_line(self._status, self._app.output.get_size().columns if self._app else 80)


def _row(text: Callable[[], str], style: str) -> ConditionalContainer:
    window = Window(FormattedTextControl(text), wrap_lines=True, dont_extend_height=True, style=style)
    return ConditionalContainer(window, Filter(lambda: bool(text())))
