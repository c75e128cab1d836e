"""A program's file as it was read, with all that is not a line: remarks, blank rows, spacing and bytes."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from spokenbasic.basic.dialect import QBASIC, dialect_stated
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.lines import NUMBERED, Line, check_one_line, split_line
from spokenbasic.textfile import UTF8, DecodedText, TextFileError, before_ctrl_z, decode, is_unicode

_BYTE_ORDER_MARK = "\ufeff"
_ROW = re.compile(r"(?!\Z)([^\r\n]*)(\r\n?|\n|)")
_UNNUMBERED_REMARK = re.compile(r"\s*(?:REM\b|'|#|$)", re.IGNORECASE)
_UTF16_MARKS = (b"\xff\xfe", b"\xfe\xff")
# GW-BASIC plain and protected, QuickBASIC, Applesoft and Commodore load addresses.
_TOKENISED_STARTS = (b"\xff", b"\xfe", b"\xfc", b"\xf9", b"\x01\x08", b"\x01\x04", b"\x01\x10", b"\x01\x1c")


class Row(NamedTuple):
    text: str
    end: str
    """Empty in the last row of a file that has no final line end."""
    line: Line | None = None
    """None for a blank row or an unnumbered remark among numbered lines."""


@dataclass(frozen=True, eq=False)
class Source:
    data: bytes = b""
    decoded: DecodedText = DecodedText("")
    rows: tuple[Row, ...] = ()

    @classmethod
    def from_text(cls, text: str, encoding: str = UTF8) -> "Source":
        """`encoding` is the one to save it in."""
        body = before_ctrl_z(text)
        tail = text[len(body) :].encode(encoding, "replace")
        data = body.encode(encoding, "replace") + tail
        return cls(data, DecodedText(body, encoding, tail), tuple(_read_rows(body)))

    @classmethod
    def from_bytes(cls, data: bytes, encoding: str | None = None) -> "Source":
        if data.startswith(_TOKENISED_STARTS) and not data.startswith(_UTF16_MARKS):
            raise BasicError(
                'this is a tokenised (binary) BASIC file; save it as text, as with SAVE "NAME",A'
            )
        try:
            decoded = decode(data, encoding, stops_at_ctrl_z=True)
        except TextFileError as error:
            hint = "; if it is a tokenised BASIC file, save it as text" if "binary" in str(error) else ""
            raise BasicError(f"{error}{hint}") from None
        return cls(data, decoded, tuple(_read_rows(decoded.text)))

    @property
    def is_numbered(self) -> bool:
        first = self.rows[0].line if self.rows else None
        return not (first and first.is_row)

    @cached_property
    def places(self) -> dict[int, int]:
        """The index of each line's row, by the line's identity."""
        return {row.line.identity: place for place, row in enumerate(self.rows) if row.line}

    @cached_property
    def lines(self) -> dict[int, Line]:
        """By number. As when they are typed in, the later of two lines with one number counts."""
        return {row.line.number: row.line for row in self.rows if row.line}

    @property
    def line_end(self) -> str:
        return (self.rows[0].end if self.rows else "") or "\n"

    def warnings(self) -> Iterator[str]:
        for _, _, line in self.rows:
            if line and self.lines[line.number] is not line:
                yield f"line {line.number}: this number is used twice; the later line is kept"
        if self.decoded.tail.strip(b"\x1a\0\r\n\t "):
            yield "there is more after a Ctrl-Z, which ends the program; it stays in the file"

    def encode(self, rows: Iterable[Row], as_utf8: bool = False) -> bytes:
        """A file like this one, with these rows. Raises UnicodeEncodeError if they do not fit."""
        text, encoding, tail, _ = self.decoded
        texts = [row.text + row.end for row in rows]
        whole = _BYTE_ORDER_MARK * text.startswith(_BYTE_ORDER_MARK) + "".join(texts)
        if is_unicode(encoding) or as_utf8:
            return whole.encode(encoding if is_unicode(encoding) else UTF8, "replace") + tail
        body = self.data.removesuffix(tail)
        if whole == body.decode(encoding, "replace"):
            return self.data
        # Shift JIS has two codes for some characters, so encoding a row again could change it.
        as_read = {raw.decode(encoding, "replace"): raw for raw in body.splitlines(keepends=True)}
        return b"".join(as_read.get(each) or each.encode(encoding) for each in texts) + tail


def has_statements(texts: Iterable[str]) -> bool:
    return not all(map(_UNNUMBERED_REMARK.match, texts))


def _read_rows(text: str) -> Iterator[Row]:
    rows = _ROW.findall(text.removeprefix(_BYTE_ORDER_MARK))
    is_numbered = _is_numbered([row for row, _ in rows])
    for position, (row, end) in enumerate(rows, 1):
        try:
            line = _line_in(row, position, is_numbered)
        except BasicError as error:
            cause = f"line {position} of the file: {error.cause}"
            raise BasicError(cause, error.column).at(None, row) from None
        yield Row(row, end, line)


def _is_numbered(texts: list[str]) -> bool:
    if not has_statements(texts):
        return dialect_stated(texts) != QBASIC.name
    return not has_statements(text for text in texts if not NUMBERED.match(text))


def _line_in(row: str, position: int, is_numbered: bool) -> Line | None:
    if is_numbered:
        return None if _UNNUMBERED_REMARK.match(row) else split_line(row)
    check_one_line(row)
    return Line(position, row, is_row=True)
