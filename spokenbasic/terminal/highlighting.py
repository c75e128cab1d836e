"""Colours for lines of BASIC and for the REPL's own messages."""

import os
from collections.abc import Callable
from shutil import get_terminal_size
from typing import TextIO

from prompt_toolkit import print_formatted_text
from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import FormattedText, StyleAndTextTuples
from prompt_toolkit.lexers import Lexer
from prompt_toolkit.output import ColorDepth
from prompt_toolkit.styles import Style

from spokenbasic.basic import tokenize, tokenize_row
from spokenbasic.basic.terminal.screen import AnsiScreen
from spokenbasic.intents.typed_forms import parse_steering
from spokenbasic.session.events import Event, Picture, PictureClosed, RunEnded, ScreenControl
from spokenbasic.terminal.picture_view import picture_text
from spokenbasic.terminal.plain import PlainPrinter
from spokenbasic.terminal.wording import Look, Paragraph
from spokenbasic.textfile import printable

# Only the terminal's own sixteen colours, which its owner has chosen to suit its background.
STYLE = Style.from_dict(
    {
        "line_number": "ansiyellow",
        "keyword": "ansiblue bold",
        "command": "ansimagenta bold",
        "function": "ansicyan",
        "user_function": "ansicyan",
        "number": "ansicyan",
        "string": "ansigreen",
        "datum": "ansigreen",
        "remark": "italic",
        "unknown": "ansired",
        "mark": "bold",
        "label": "ansiyellow",
        "debugging": "ansired bold",
        "doubted": "ansiyellow bold",
        "question": "bold",
        "problem": "ansired",
        "rejection": "ansiyellow",
        "note": "italic",
        "preview": "italic",
        "rule": "ansibrightblack",
        "changed": "reverse",
        "unsure": "underline",
        "status": "reverse",
        "completion-toolbar": "noreverse bg:default default",
        "completion-toolbar.completion.current": "reverse bg:default default",
    }
)

# The mark alone tells where a line came from, for those who see no colour.
_MARKS = {Look.HEARD: "* ", Look.DOUBTED: "? ", Look.TYPED: "> ", Look.EDITED: "= ", Look.LISTED: "  "}


def highlighted(line: str, is_row: bool = False) -> StyleAndTextTuples:
    """`is_row` if it stands in a program without line numbers."""
    if not is_row and parse_steering(line, typed=True):
        return [("class:command", line)]
    fragments: StyleAndTextTuples = []
    done = 0
    for token in tokenize_row(line) if is_row else tokenize(line):
        style = f"class:{token.kind.name.lower()}"
        fragments += [("", line[done : token.start]), (style, line[token.start : token.end])]
        done = token.end
    return [*fragments, ("", line[done:])]


def rendered(paragraph: Paragraph) -> StyleAndTextTuples:
    """The paragraph's lines, each with its line end."""
    text = printable(paragraph.text)
    if paragraph.look is Look.CHOICE:
        return [("class:mark", f"    {paragraph.label}: "), *highlighted(text), ("", "\n")]
    if paragraph.look in _MARKS:
        style = "class:doubted" if paragraph.look is Look.DOUBTED else "class:mark"
        return [
            (style, "+ " if paragraph.continues else _MARKS[paragraph.look]),
            *highlighted(text),
            ("", "\n"),
        ]
    indented = "\n".join(f"  {line}" for line in text.split("\n"))
    return [(f"class:{paragraph.look.value}", indented), ("", "\n")]


def color_depth() -> ColorDepth | None:
    """No colour under NO_COLOR; otherwise None, which leaves the choice to prompt_toolkit."""
    return ColorDepth.MONOCHROME if os.environ.get("NO_COLOR") else None


class ColouredPrinter(PlainPrinter):
    """The screen's lines without its prompt, for a recording that is played at a terminal."""

    def __init__(self, out: TextIO) -> None:
        super().__init__(out, out)
        self._screen = AnsiScreen(out, color_depth() is None)
        self._unseen: Picture | None = None

    def show(self, event: Event) -> None:
        if isinstance(event, ScreenControl):
            self._screen.control(event.operation)
        elif isinstance(event, Picture | PictureClosed):
            self._unseen = event if isinstance(event, Picture) else None
        elif isinstance(event, RunEnded):
            self._screen.restore()
            self._show_last_picture()
        else:
            super().show(event)

    def _show_last_picture(self) -> None:
        if picture := self._unseen:
            self._unseen, (columns, rows) = None, get_terminal_size()
            _print([*picture_text(picture, rows - 1, columns, color_depth() is None), ("", "\n")], self._out)

    def _put_paragraph(self, stream: TextIO, paragraph: Paragraph) -> None:
        _print(rendered(paragraph), stream)


def _print(fragments: StyleAndTextTuples, stream: TextIO) -> None:
    print_formatted_text(
        FormattedText(fragments), end="", file=stream, style=STYLE, color_depth=color_depth()
    )


class BasicLexer(Lexer):
    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        return lambda row: highlighted(document.lines[row])
