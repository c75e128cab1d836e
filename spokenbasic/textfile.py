"""Text files as people save them: any common encoding, any line ends."""

import codecs
import os
import re
from contextlib import suppress

from spokenbasic.errors import SpokenBasicError

MAX_BYTES = 64 * 2**20

# The UTF-32 marks come first because the little-endian one begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_KANA = "[\u3041-\u30fc]{2}"
_DOS_END_OF_FILE = "\x1a"


class TextFileError(SpokenBasicError):
    """A file cannot be read as text."""


def read_text(path: str | os.PathLike[str]) -> str:
    """The file's text, with every line ending in a plain newline."""
    data = read_bytes(path)
    try:
        return decode_text(data)
    except TextFileError as error:
        raise TextFileError(f"{path}: {error}") from None


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """The file's bytes, for callers that must look at them before they are decoded."""
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise TextFileError(f"{path}: {describe_os_error(error)}") from None
    if len(data) > MAX_BYTES:
        raise TextFileError(f"{path}: larger than the limit of {MAX_BYTES // 2**20} MB for a text file")
    return data


def decode_text(data: bytes) -> str:
    """Decode UTF-8, UTF-16, UTF-32, Shift JIS or Windows-1252, and make the line ends uniform."""
    text = _decode(data).rstrip(_DOS_END_OF_FILE + "\0")
    if "\0" in text or (data and not data.strip(b"\0")):
        raise TextFileError("not a text file (it holds binary data)")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def describe_os_error(error: OSError) -> str:
    """The system's reason, without the number and file name that `str(error)` adds."""
    reason = error.strerror or str(error)
    return reason[:1].lower() + reason[1:]


def printable(text: str) -> str:
    """The text with control characters written as escapes, so that it cannot steer a terminal."""
    return "".join(_escape(char) for char in text)


def _escape(char: str) -> str:
    if char.isprintable() or char in "\n\t\u00a0\u3000":
        return char
    return char.encode("unicode_escape").decode("ascii")


def _decode(data: bytes) -> str:
    encoding, body = _declared_encoding(data)
    try:
        return body.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if not encoding and (legacy := _decode_legacy(data)) is not None:
            return legacy
        line = body[: error.start].decode(encoding or "utf-8").count("\n") + 1
        raise TextFileError(f"damaged {(encoding or 'utf-8').upper()} text in line {line}") from None


def _decode_legacy(data: bytes) -> str | None:
    """Shift JIS if that shows kana, else Windows-1252. None for UTF-8 with a few bad bytes."""
    with suppress(UnicodeDecodeError):
        if re.search(_KANA, japanese := data.decode("cp932")):
            return japanese
    as_utf8 = data.decode("utf-8", errors="replace")
    beyond_ascii = len(as_utf8) - len(as_utf8.encode("ascii", errors="ignore"))
    return None if as_utf8.count("\ufffd") < beyond_ascii / 2 else data.decode("cp1252", errors="replace")


def _declared_encoding(data: bytes) -> tuple[str | None, bytes]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding, data[len(mark) :]
    # Without a mark, UTF-16 shows in the zero half of its ASCII characters.
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if len(data) % 2 == 0 and max(even, odd) > len(data) / 8 and min(even, odd) < max(even, odd) / 8:
        return ("utf-16-be" if even > odd else "utf-16-le"), data
    return None, data
