"""A program: its lines, its dialect and its file, and the edits that make one program from another."""

import os
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from operator import attrgetter

from spokenbasic.basic.dialect import NEW_DIALECT, QBASIC, dialect_remark, dialect_shown_by, dialect_stated
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.limits import MAX_LINE_NUMBER
from spokenbasic.basic.lines import NUMBERED, Line
from spokenbasic.basic.records import DialectChoice
from spokenbasic.basic.renumbering import with_numbers
from spokenbasic.basic.rewriting import rewritten
from spokenbasic.basic.source import Source, has_statements
from spokenbasic.textfile import ENCODING_ADVICE, read_bytes

_number = attrgetter("number")


@dataclass(frozen=True)
class Program:
    """Lines in rising order. Every edit gives a new program, with the same dialect and source."""

    lines: tuple[Line, ...] = ()
    warnings: tuple[str, ...] = field(default=(), compare=False)
    dialect: str = NEW_DIALECT
    source: Source = field(default=Source(), compare=False, repr=False)
    is_numbered: bool = True
    """Otherwise it is QBasic, every row of its file is a line, and a line's number counts the rows."""

    @classmethod
    def unnumbered(cls, rows: Iterable[str] = ()) -> "Program":
        return cls(dialect=QBASIC.name, is_numbered=False).with_rows_inserted(1, rows)

    @classmethod
    def from_text(cls, text: str) -> "Program":
        return cls.from_source(Source.from_text(text))

    @classmethod
    def from_bytes(cls, data: bytes, encoding: str | None = None) -> "Program":
        """`encoding` is that of a file which is not in Unicode. Without it, one is guessed."""
        return cls.from_source(Source.from_bytes(data, encoding))

    @classmethod
    def from_file(cls, path: str | os.PathLike[str], encoding: str | None = None) -> "Program":
        data = read_bytes(path)
        try:
            return cls.from_bytes(data, encoding)
        except BasicError as error:
            error.path = str(path)
            raise

    @classmethod
    def from_source(cls, source: Source) -> "Program":
        lines = tuple(sorted(source.lines.values(), key=_number))
        warnings = filter(None, [source.decoded.doubt(ENCODING_ADVICE), *source.warnings()])
        if not source.is_numbered:
            return cls(lines, tuple(warnings), QBASIC.name, source, is_numbered=False)
        dialect = _stated_in(source) or (dialect_shown_by(lines).name if lines else NEW_DIALECT)
        return cls(lines, tuple(warnings), dialect, source)

    @property
    def encoding(self) -> str:
        return self.source.decoded.encoding

    def to_text(self) -> str:
        """The listing with its spacing and unnumbered remarks, and with plain line ends."""
        return "".join(f"{row.text}\n" for row in rewritten(self.source, self.lines))

    def to_bytes(self, as_utf8: bool = False) -> bytes:
        """The file that loads as this program, with a remark for a dialect that its syntax does not show.

        Raises UnicodeEncodeError for a character that its encoding lacks, unless `as_utf8` allows a change.
        """
        remark = None if self._shows_dialect() else dialect_remark(self.dialect)
        return self.source.encode(rewritten(self.source, self.lines, remark), as_utf8)

    def __len__(self) -> int:
        return len(self.lines)

    def get(self, number: int) -> Line | None:
        return next(iter(self.between(number, number)), None)

    def between(self, first: int | None = None, last: int | None = None) -> tuple[Line, ...]:
        start, stop = self._span(first, last)
        return self.lines[start:stop]

    def with_lines(self, lines: Iterable[Line]) -> "Program":
        """These lines, in rising order, in place of all its own."""
        if not self.is_numbered:
            lines = (_as_row(line, number) for number, line in enumerate(lines, 1))
        return Program(tuple(lines), (), self.dialect, self.source, self.is_numbered)

    def with_rows_inserted(self, before: int, texts: Iterable[str]) -> "Program":
        """In a program without line numbers. The first new row gets the number `before`."""
        place = max(before - 1, 0)
        return self.with_lines((*self.lines[:place], *(Line(0, text) for text in texts), *self.lines[place:]))

    def as_unnumbered(self) -> "Program":
        """QBasic with a line for each row of this one's file. Its line numbers become labels."""
        if not self.is_numbered:
            return self
        rows = rewritten(self.source, self.lines)
        lines = (replace(row.line, text=row.text) if row.line else Line(0, row.text) for row in rows)
        return replace(self, dialect=QBASIC.name, is_numbered=False).with_lines(lines)

    def with_line(self, line: Line) -> "Program":
        """The line takes the identity of one that it replaces, and otherwise gets a new one."""
        start, stop = self._span(line.number, line.number)
        stored = replace(self.lines[start], text=line.text) if stop > start else Line(line.number, line.text)
        return self.with_lines((*self.lines[:start], stored, *self.lines[stop:]))

    def without(self, first: int | None, last: int | None) -> "Program":
        start, stop = self._span(first, last)
        return self.with_lines(self.lines[:start] + self.lines[stop:])

    def renumbered(self, start: int = 10, step: int = 10, from_line: int | None = None) -> "Program":
        """Number the lines evenly, from the first or from a given one, and mend every reference to them."""
        if not self.is_numbered:
            raise BasicError("this program has no line numbers to renumber")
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
        return self.with_lines(
            with_numbers(self.lines, numbers, range(start, start + step * len(moved), step))
        )

    def _shows_dialect(self) -> bool:
        if self.is_numbered:
            return not self or self.dialect == (_stated_in(self.source) or choose_dialect(self).name)
        texts = [line.text for line in self.lines]
        is_plain = has_statements(text for text in texts if not NUMBERED.match(text))
        return not self or is_plain or dialect_stated(texts) == self.dialect

    def _span(self, first: int | None, last: int | None) -> tuple[int, int]:
        start = 0 if first is None else bisect_left(self.lines, first, key=_number)
        stop = len(self) if last is None else bisect_right(self.lines, last, key=_number)
        return start, max(start, stop)


def choose_dialect(program: Program) -> DialectChoice:
    """The dialect that a program's syntax asks for, and the first line that asks. Parses nothing."""
    return dialect_shown_by(program.lines) if program.is_numbered else DialectChoice(QBASIC.name)


def _as_row(line: Line, number: int) -> Line:
    return line if line.is_row and line.number == number else Line(number, line.text, line.identity, True)


def _stated_in(source: Source) -> str | None:
    return dialect_stated(row.text for row in source.rows if row.line is None)
