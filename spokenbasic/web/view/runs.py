"""Text for the page, as runs: pairs of some text and the classes that it is drawn in."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from operator import itemgetter

from prompt_toolkit.formatted_text import StyleAndTextTuples

from spokenbasic.basic import TokenKind, tokenize, tokenize_row
from spokenbasic.basic.errors import printable
from spokenbasic.editor.differences import Span
from spokenbasic.terminal.highlighting import highlighted

Runs = list[tuple[str, str]]

_PLAIN = (TokenKind.NAME, TokenKind.OPERATOR, TokenKind.PUNCTUATION)
_STYLES = {kind: kind.name.lower() for kind in TokenKind if kind not in _PLAIN}


def runs_of(fragments: StyleAndTextTuples) -> Runs:
    """The terminal's "class:keyword" becomes "keyword", and its "fg:ansired" becomes "fg-red"."""
    return [
        (text, style.replace("class:", "").replace(":ansi", "-")) for style, text, *_ in fragments if text
    ]


def line_runs(line: str) -> Runs:
    """A whole line or command."""
    return runs_of(highlighted(printable(line)))


def statement_runs(text: str, is_row: bool) -> Runs:
    """What follows a line's number, or a row of a program without numbers. Plain tokens share a run."""
    line, runs, done = printable(text), [], 0
    for kind, _, start, end in tokenize_row(line) if is_row else tokenize(line):
        if style := _STYLES.get(kind):
            runs += [(line[done:start], ""), (line[start:end], style)]
            done = end
    return [run for run in (*runs, (line[done:], "")) if run[0]]


def with_marks(runs: Runs, marks: Mapping[str, Sequence[Span]]) -> Runs:
    """Each mark's name is added to the classes of the characters in its spans."""
    if not any(marks.values()):
        return runs
    cells = [(char, style) for text, style in runs for char in text]
    for name, spans in marks.items():
        for start, end in spans:
            cells[start:end] = [(char, f"{style} {name}") for char, style in cells[start:end]]
    return [("".join(map(itemgetter(0), run)), style) for style, run in groupby(cells, itemgetter(1))]
