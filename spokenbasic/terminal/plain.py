"""The plain way to show a session: whole lines, with no escape codes."""

from typing import TextIO

from spokenbasic.session.events import (
    Emit,
    Event,
    Heard,
    Output,
    Picture,
    PictureClosed,
    Reply,
    RunEnded,
    ScreenControl,
    Sound,
)
from spokenbasic.terminal.wording import Look, Paragraph, paragraphs_of, reply_text
from spokenbasic.textfile import printable

_RESULTS = (Look.HEARD, Look.DOUBTED, Look.EDITED, Look.LISTED, Look.HELP)
_UNSEEN = Paragraph(Look.NOTE, "The program has a picture, which plain lines cannot show.")


class Settler:
    """Holds each heard line back until the next, so that a line said in parts is shown once, whole.

    That suits a recording, where nobody is waiting to see it.
    """

    def __init__(self, show: Emit) -> None:
        self._show = show
        self._held: list[Event] = []

    def show(self, event: Event) -> None:
        if isinstance(event, Heard):
            if event.continues:
                self._held.clear()
            self.flush()
        if isinstance(event, RunEnded):
            self._show(event)
            return
        self._held.append(event)
        if isinstance(event, Output | Reply | ScreenControl | Picture | Sound):
            self.flush()

    def flush(self) -> None:
        held, self._held = self._held, []
        for event in held:
            self._show(event)


class PlainPrinter:
    """For pipes and screen readers. Lines and program output go to `out`, remarks to `err`."""

    def __init__(
        self, out: TextIO, err: TextIO, keyboard_echoes: bool = False, describes: bool = False
    ) -> None:
        """`describes` adds, in words, what a pane would mark."""
        self._unshown = (Look.TYPED,) if describes else (Look.TYPED, Look.DETAIL)
        self._out, self._err = out, err
        self._keyboard_echoes = keyboard_echoes
        self._open_line = ""
        self._line_is_shown = True
        self._has_picture = False

    def show(self, event: Event) -> None:
        match event:
            case Output(text):
                self._write(text)
            case Reply(heard=None, is_repeated=False) if self._keyboard_echoes:
                self._open_line, self._line_is_shown = "", True
            case Reply():
                self._write(reply_text(event))
            case Picture() | PictureClosed():
                if isinstance(event, Picture) and not self._has_picture:
                    self._break_in(_UNSEEN)
                self._has_picture = isinstance(event, Picture)
        for paragraph in paragraphs_of(event):
            if paragraph.look not in self._unshown:
                self._break_in(paragraph)

    def _break_in(self, paragraph: Paragraph) -> None:
        stream = self._out if paragraph.look in _RESULTS else self._err
        if self._open_line and self._line_is_shown and (stream is self._out or self._out.isatty()):
            self._put(self._out, "\n")
            self._line_is_shown = False
        self._put_paragraph(stream, paragraph)

    def _write(self, text: str) -> None:
        if not self._line_is_shown:
            # A remark broke into the line. Repeat its start, unless all that is left is to end it.
            text = text[1:] if text.startswith("\n") else self._open_line + text
            self._open_line, self._line_is_shown = "", True
        self._put(self._out, text)
        self._open_line = (self._open_line + text).rpartition("\n")[2]

    def _put_paragraph(self, stream: TextIO, paragraph: Paragraph) -> None:
        label = f"  {paragraph.label}: " if paragraph.label else ""
        self._put(stream, f"{label}{paragraph.text}\n")

    @staticmethod
    def _put(stream: TextIO, text: str) -> None:
        stream.write(printable(text))
        stream.flush()
