"""A program as text: numbered lines, and the edits that make one program from another."""

import os
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from operator import attrgetter

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.limits import MAX_LINE_LENGTH, MAX_LINE_NUMBER
from spokenbasic.basic.numerals import parse_line_number
from spokenbasic.basic.parsing.listing import tokenize_program
from spokenbasic.basic.parsing.references import renumber_references
from spokenbasic.textfile import ENCODING_ADVICE, DecodedText, TextFileError, decode, read_bytes

_NUMBERED = re.compile(r"\s*([0-9]+)\s*(.*)", re.DOTALL)
_UNNUMBERED_REMARK = re.compile(r"REM\b|'|#", re.IGNORECASE)
_LINE_END = re.compile(r"\r\n?|\n")
_UTF16_MARKS = (b"\xff\xfe", b"\xfe\xff")
# GW-BASIC plain and protected, QuickBASIC, Applesoft and Commodore load addresses.
_TOKENISED_STARTS = (b"\xff", b"\xfe", b"\xfc", b"\xf9", b"\x01\x08", b"\x01\x04", b"\x01\x10", b"\x01\x1c")
_number = attrgetter("number")


@dataclass(frozen=True)
class Line:
    """A line's number and the text after it, with any unnumbered remarks that stood above it in its file."""

    number: int
    text: str
    remarks: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.number} {self.text}" if self.text else str(self.number)


def split_line(text: str) -> Line | None:
    """The numbered line that the text is, or None if it has no number."""
    match = _NUMBERED.match(text)
    try:
        if len(text) > MAX_LINE_LENGTH:
            raise BasicError(f"the line is longer than {MAX_LINE_LENGTH:,} characters")
        if _LINE_END.search(text.strip()):
            raise BasicError("this is more than one line")
        return Line(parse_line_number(match[1], match.start(1)), match[2].rstrip()) if match else None
    except BasicError as error:
        raise error.at(None, text) from None


@dataclass(frozen=True)
class Program:
    """Lines in rising order. Every edit gives a new program."""

    lines: tuple[Line, ...] = ()
    warnings: tuple[str, ...] = field(default=(), compare=False)

    @classmethod
    def from_text(cls, text: str) -> "Program":
        """Read a listing. As when it is typed in, the later of two lines with one number stays."""
        lines: dict[int, Line] = {}
        warnings = []
        for line in _read_lines(text.removeprefix("\ufeff").partition("\n\x1a")[0].rstrip("\x1a")):
            if line.number in lines:
                warnings.append(f"line {line.number}: this number is used twice; the later line is kept")
            lines[line.number] = line
        return cls(tuple(sorted(lines.values(), key=_number)), tuple(warnings))

    @classmethod
    def from_file(cls, path: str | os.PathLike[str], encoding: str | None = None) -> "Program":
        """`encoding` is that of a file which is not in Unicode. Without it, one is guessed."""
        data = read_bytes(path)
        try:
            decoded = _decode(data, encoding)
            program, doubt = cls.from_text(decoded.text), decoded.doubt(ENCODING_ADVICE)
            return replace(program, warnings=(doubt, *program.warnings)) if doubt else program
        except BasicError as error:
            error.path = str(path)
            raise

    def to_text(self) -> str:
        return "".join(f"{each}\n" for line in self.lines for each in (*line.remarks, line))

    def __len__(self) -> int:
        return len(self.lines)

    def get(self, number: int) -> Line | None:
        return next(iter(self.between(number, number)), None)

    def between(self, first: int | None = None, last: int | None = None) -> tuple[Line, ...]:
        start, stop = self._span(first, last)
        return self.lines[start:stop]

    def with_line(self, line: Line) -> "Program":
        start, stop = self._span(line.number, line.number)
        if stop > start and not line.remarks:
            line = replace(line, remarks=self.lines[start].remarks)
        return Program((*self.lines[:start], line, *self.lines[stop:]))

    def without(self, first: int | None, last: int | None) -> "Program":
        start, stop = self._span(first, last)
        return Program(self.lines[:start] + self.lines[stop:])

    def renumbered(self, start: int = 10, step: int = 10, from_line: int | None = None) -> "Program":
        """Number the lines evenly, from the first or from a given one, and mend every reference to them."""
        moved = self.between(from_line)
        kept = self.lines[: len(self) - len(moved)]
        if step < 1 or start < 0:
            raise BasicError("RENUMBER needs a step of 1 or more")
        if start + step * (len(moved) - 1) > MAX_LINE_NUMBER:
            raise BasicError(f"RENUMBER would go past line {MAX_LINE_NUMBER}")
        if kept and moved and start <= kept[-1].number:
            raise BasicError(f"RENUMBER cannot move lines to before line {kept[-1].number}")
        numbers = {line.number: line.number for line in kept}
        numbers |= {line.number: start + step * index for index, line in enumerate(moved)}
        taken = range(start, start + step * len(moved), step)
        lines = []
        for line, tokens in zip(self.lines, tokenize_program([*map(str, self.lines)]), strict=True):
            try:
                text = renumber_references(str(line), tokens, numbers, taken)
            except BasicError as error:
                raise error.at(line.number, str(line)) from None
            lines.append(Line(numbers[line.number], text[tokens[0].end :].lstrip(), line.remarks))
        return Program(tuple(lines))

    def _span(self, first: int | None, last: int | None) -> tuple[int, int]:
        start = 0 if first is None else bisect_left(self.lines, first, key=_number)
        stop = len(self) if last is None else bisect_right(self.lines, last, key=_number)
        return start, max(start, stop)


def _decode(data: bytes, encoding: str | None) -> DecodedText:
    if data.startswith(_TOKENISED_STARTS) and not data.startswith(_UTF16_MARKS):
        raise BasicError('this is a tokenised (binary) BASIC file; save it as text, as with SAVE "NAME",A')
    try:
        return decode(data, encoding)
    except TextFileError as error:
        hint = "; if it is a tokenised BASIC file, save it as text" if "binary" in str(error) else ""
        raise BasicError(f"{error}{hint}") from None


def _read_lines(text: str) -> Iterator[Line]:
    remarks: list[str] = []
    held = None  # kept back, since remarks at the end of the file go with the last line
    for position, row in enumerate(_LINE_END.split(text), 1):
        row = row.strip()
        if _UNNUMBERED_REMARK.match(row):
            remarks.append(row)
        elif row:
            if held:
                yield held
            held = _numbered_line(row, position, tuple(remarks))
            remarks.clear()
    if held:
        yield replace(held, remarks=(*held.remarks, *remarks))


def _numbered_line(row: str, position: int, remarks: tuple[str, ...]) -> Line:
    try:
        line = split_line(row)
    except BasicError as error:
        raise BasicError(f"line {position} of the file: {error.cause}", error.column).at(None, row) from None
    if line is None:
        raise BasicError(f"line {position} of the file has no line number", 0).at(None, row)
    return Line(line.number, line.text, remarks)
