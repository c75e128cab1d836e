"""The plain way to show the dialogue: whole lines, with no escape codes."""

from typing import TextIO

from spokenbasic.basic import ScreenOperation
from spokenbasic.session.dialogue.messages import Display, Kind, Message, ProgramScreen
from spokenbasic.textfile import printable


class SettledDisplay:
    """Holds each heard line back until the next, so that a line said in parts is shown once, whole.

    That suits a recording, where nobody is waiting to see it.
    """

    def __init__(self, display: Display, screen: ProgramScreen | None = None) -> None:
        self._display, self._screen = display, screen
        self._held: list[Message] = []

    def show(self, message: Message) -> None:
        if message.continues:
            self._held.clear()
        if message.kind in (Kind.HEARD, Kind.DOUBTED):
            self.flush()
        self._held.append(message)

    def write(self, text: str) -> None:
        self.flush()
        self._display.write(text)

    def show_reply(self, message: Message) -> None:
        self.flush()
        self._display.show_reply(message)

    def control(self, operation: ScreenOperation) -> None:
        self.flush()
        if self._screen:
            self._screen.control(operation)

    def restore(self) -> None:
        if self._screen:
            self._screen.restore()

    def flush(self) -> None:
        held, self._held = self._held, []
        for message in held:
            self._display.show(message)


_RESULTS = (Kind.HEARD, Kind.DOUBTED, Kind.EDITED, Kind.LISTED, Kind.HELP)


class PlainDisplay:
    """For pipes and screen readers. Lines and program output go to `out`, remarks to `err`."""

    def __init__(
        self, out: TextIO, err: TextIO, keyboard_echoes: bool = False, describes: bool = False
    ) -> None:
        """`describes` adds, in words, what a pane would mark."""
        self._unshown = (Kind.TYPED,) if describes else (Kind.TYPED, Kind.DETAIL)
        self._out, self._err = out, err
        self._keyboard_echoes = keyboard_echoes
        self._open_line = ""
        self._line_is_shown = True

    def show(self, message: Message) -> None:
        if message.kind in self._unshown:
            return
        stream = self._out if message.kind in _RESULTS else self._err
        if self._open_line and self._line_is_shown and (stream is self._out or self._out.isatty()):
            self._put(self._out, "\n")
            self._line_is_shown = False
        self._put_message(stream, message)

    def write(self, text: str) -> None:
        if not self._line_is_shown:
            # A remark broke into the line. Repeat its start, unless all that is left is to end it.
            text = text[1:] if text.startswith("\n") else self._open_line + text
            self._open_line, self._line_is_shown = "", True
        self._put(self._out, text)
        self._open_line = (self._open_line + text).rpartition("\n")[2]

    def show_reply(self, message: Message) -> None:
        if message.kind is Kind.TYPED and self._keyboard_echoes:
            self._open_line, self._line_is_shown = "", True
        else:
            self.write(message.text + message.line_end)

    def _put_message(self, stream: TextIO, message: Message) -> None:
        self._put(stream, f"  {message.label}: {message.text}\n" if message.label else f"{message.text}\n")

    @staticmethod
    def _put(stream: TextIO, text: str) -> None:
        stream.write(printable(text))
        stream.flush()
