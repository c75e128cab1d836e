"""INPUT #, LINE INPUT # and INPUT$, on text as people save it."""

import codecs
import math
import re
from collections.abc import Callable
from unicodedata import normalize

from spokenbasic.basic.errors import ErrorCode
from spokenbasic.basic.files.errors import FileErrorCode, file_error, past_end
from spokenbasic.basic.limits import MAX_STRING_LENGTH
from spokenbasic.basic.numerals import LOOSE_NUMBER, number_value
from spokenbasic.textfile import UTF8, DecodedText, TextFileError, decode

_CTRL_Z = "\x1a"
_WIDE_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)
_SEPARATOR = r"[ \t]*(?:,|\r\n?|\n)?"
_STRING = re.compile(rf'[ \t\0]*(?:"([^"]*)"?|([^,\r\n]*)){_SEPARATOR}')
_NUMBER = re.compile(rf'[ \t\0]*(?:"([^"\r\n]*)"|([^, \t\r\n]*)){_SEPARATOR}')
_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n)?")
# Among rows of several values, a blank line shifts all that follow.
_BLANK_BEFORE_A_ROW = re.compile(r"(?<![^\r\n])[ \t]*[\r\n]\s{0,100}[^,\r\n]{0,255},")
_PLAIN_NUMBER = re.compile(r"-?[0-9]{0,15}\.?[0-9]{1,15}")


def decoded(name: str, data: bytes, code_page: str) -> DecodedText:
    """A file's text, up to the Ctrl-Z at which BASIC stops. What is no text is read a byte a character."""
    if data.startswith(_WIDE_MARKS):
        try:
            text, encoding, *_ = decode(data)
        except TextFileError as error:
            raise file_error(name, str(error), FileErrorCode.DEVICE_IO_ERROR) from None
        text = text.partition(_CTRL_Z)[0]
        return DecodedText(text, encoding, data[len(text.encode(encoding)) :])
    body = data.partition(_CTRL_Z.encode())[0]
    tail = data[len(body) :]
    try:
        return DecodedText(body.decode(UTF8), UTF8, tail)
    except UnicodeDecodeError:
        pass
    try:
        return decode(body)._replace(tail=tail)
    except TextFileError:
        return DecodedText(body.decode(code_page), code_page, tail)


class Reader:
    def __init__(self, name: str, text: str, warn: Callable[[str], None]) -> None:
        self.name = name
        self.text = text
        self.position = 0
        self._warn = warn
        self._has_warned = False
        self._last_written = len(text.rstrip())
        self._reads_records = False

    @property
    def has_ended(self) -> bool:
        """After numbers, quotes or commas, the blank lines that an editor leaves are no further record."""
        return self.position >= (self._last_written if self._reads_records else len(self.text))

    def string(self) -> str:
        match = self._take(_STRING)
        quoted, plain = match.groups()
        if quoted is None:
            if not plain and not self._has_warned and _BLANK_BEFORE_A_ROW.match(self.text, match.start()):
                self._doubt("INPUT # takes this blank line for a value")
            self._reads_records |= match[0].endswith(",")
            return self._checked(plain.rstrip(" \t"))
        self._reads_records = True
        if self.text.startswith('"', match.end(1) + 1):
            self._doubt("BASIC takes two quotes in a row for the end of one string and the start of another")
        return self._checked(quoted)

    def number(self) -> float:
        quoted, plain = self._take(_NUMBER).groups()
        self._reads_records = True
        item = plain or (quoted or "").strip()
        if _PLAIN_NUMBER.fullmatch(item):
            return float(item)
        item = normalize("NFKC", item).replace("\N{MINUS SIGN}", "-")
        match = LOOSE_NUMBER.match(item)
        value = number_value(match[0]) if match else 0.0
        if math.isinf(value):
            raise file_error(self.name, f"overflow: {item[:30]} is too large", ErrorCode.OVERFLOW)
        if not match or match[0] != item:
            self._doubt(f'INPUT # needs a number, and takes "{item[:30]}" for {value:g}')
        return value

    def line(self) -> str:
        self._reads_records = False
        return self._checked(self._take(_LINE)[1])

    def characters(self, count: int) -> str:
        self._reads_records = False
        if self.position + count > len(self.text):
            raise past_end(self.name)
        self.position += count
        return self.text[self.position - count : self.position]

    def _take(self, item: re.Pattern[str]) -> re.Match[str]:
        if self.position >= len(self.text):
            raise past_end(self.name)
        match = item.match(self.text, self.position)
        assert match  # each pattern also matches nothing
        self.position = match.end()
        return match

    def _checked(self, text: str) -> str:
        if len(text) > MAX_STRING_LENGTH:
            cause = f"it has a line or an item of more than {MAX_STRING_LENGTH:,} characters"
            raise file_error(self.name, cause, ErrorCode.STRING_TOO_LONG)
        return text

    def _doubt(self, cause: str) -> None:
        if not self._has_warned:
            self._has_warned = True
            line = len(self.text[: self.position].splitlines())
            self._warn(f'"{self.name}", line {line}: {cause}')
