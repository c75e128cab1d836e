"""One line of a program."""

import re
from dataclasses import dataclass, field
from itertools import count

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.limits import MAX_LINE_LENGTH
from spokenbasic.basic.numerals import parse_line_number
from spokenbasic.basic.parsing.listing import tokenize
from spokenbasic.basic.parsing.scanner import is_closed
from spokenbasic.basic.parsing.tokens import TokenKind

NUMBERED = re.compile(r"(?P<margin>\s*)(?P<digits>[0-9]+)(?P<gap>\s*)(?P<text>.*)", re.DOTALL)
_LINE_END = re.compile(r"[\r\n]")
_QUOTE = re.compile(r'["“”„]')


@dataclass(frozen=True)
class Line:
    """A line's number and the text after it."""

    number: int
    text: str
    identity: int = field(default_factory=count(1).__next__, compare=False, repr=False)
    """The same after the line is edited, moved or renumbered. It is not kept in a file."""
    is_row: bool = field(default=False, compare=False, repr=False)
    """In a program without line numbers: the number counts the rows, and the text is the whole row."""

    def __str__(self) -> str:
        if self.is_row:
            return self.text
        return f"{self.number} {self.text}" if self.text else str(self.number)


def split_line(text: str) -> Line | None:
    """The numbered line that the text is, or None if it has no number."""
    match = NUMBERED.match(text)
    try:
        check_one_line(text)
        if match is None:
            return None
        return Line(parse_line_number(match["digits"], match.start("digits")), _trimmed(match["text"]))
    except BasicError as error:
        raise error.at(None, text) from None


def check_one_line(text: str) -> None:
    if len(text) > MAX_LINE_LENGTH:
        raise BasicError(f"the line is longer than {MAX_LINE_LENGTH:,} characters")
    if _LINE_END.search(text.strip()):
        raise BasicError("this is more than one line")


def _trimmed(text: str) -> str:
    """Spaces at the end belong to a string that has no closing quote."""
    text, trimmed = text.rstrip("\r\n"), text.rstrip()
    if text != trimmed and _QUOTE.search(text):
        last = tokenize(text)[-1]
        if last.kind is TokenKind.STRING and not is_closed(last, text):
            return text
    return trimmed
