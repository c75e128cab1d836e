"""Text files as people save them: any common encoding, any line ends."""

import codecs
import io
import os
import sys
import warnings
from contextlib import suppress
from typing import BinaryIO, NamedTuple

from spokenbasic.errors import SpokenBasicError

MAX_BYTES = 64 * 2**20
ENCODING_ADVICE = "if that is wrong, give --encoding cp437, cp1252, shift_jis or another"

# The UTF-32 marks come first because the little-endian one begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DOS_END_OF_FILE = "\x1a"


class TextFileError(SpokenBasicError):
    """A file cannot be read as text."""


class AssumedEncodingWarning(UserWarning):
    """A file could be in more than one encoding."""


class StandardInput(os.PathLike[str]):
    """Stands for standard input where a path is expected."""

    def __fspath__(self) -> str:
        return "standard input"

    __str__ = __fspath__


class DecodedText(NamedTuple):
    text: str
    assumed: str | None = None
    """The name of the encoding, if it could as well have been another."""

    def doubt(self, advice: str) -> str | None:
        """A sentence for the user, if something was assumed."""
        return self.assumed and f"its encoding is unclear, and {self.assumed} was assumed; {advice}"


def path_or_standard_input(argument: str) -> str | StandardInput:
    return StandardInput() if argument == "-" else argument


def open_binary(path: str | os.PathLike[str]) -> BinaryIO:
    """The file, unbuffered."""
    if not isinstance(path, StandardInput):
        return open(path, "rb", buffering=0)
    if sys.stdin is None:
        raise OSError("it is closed")
    return open(sys.stdin.fileno(), "rb", buffering=0, closefd=False)


def read_text(path: str | os.PathLike[str]) -> str:
    """The file's text, with every line ending in a plain newline. Warns if its encoding is unclear."""
    data = read_bytes(path)
    try:
        decoded = decode(data)
    except TextFileError as error:
        raise TextFileError(f"{path}: {error}") from None
    if doubt := decoded.doubt("if that is wrong, save it as UTF-8"):
        warnings.warn(f"{path}: {doubt}", AssumedEncodingWarning, stacklevel=1)
    return decoded.text


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """The file's bytes, for callers that must look at them before they are decoded."""
    try:
        with io.BufferedReader(open_binary(path)) as file:  # type: ignore[type-var]
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise TextFileError(f"{path}: {describe_os_error(error)}") from None
    if len(data) > MAX_BYTES:
        raise TextFileError(f"{path}: larger than the limit of {MAX_BYTES // 2**20} MB for a text file")
    return data


def decode_text(data: bytes) -> str:
    """The text alone of `decode`."""
    return decode(data).text


def decode(data: bytes, encoding: str | None = None) -> DecodedText:
    """Decode Unicode or one of the old encodings, and make the line ends uniform.

    `encoding` replaces the guess among the old ones. Unicode is still read as such, since a program that
    was loaded in an old encoding is saved in UTF-8.
    """
    text, assumed = _decode(data, encoding and check_encoding(encoding))
    text = text.rstrip(_DOS_END_OF_FILE + "\0")
    if "\0" in text or (data and not data.strip(b"\0")):
        raise TextFileError("not a text file (it holds binary data)")
    return DecodedText(text.replace("\r\n", "\n").replace("\r", "\n"), assumed)


def check_encoding(name: str) -> str:
    """Python's name for a text encoding."""
    try:
        b"a".decode(name, "ignore")
        known = codecs.lookup(name).name
    except (LookupError, ValueError):
        raise TextFileError(f"{name!r} is not an encoding, such as cp437, cp1252 or shift_jis") from None
    # What is called Shift JIS is nearly always Windows' superset of it.
    return "cp932" if known == "shift_jis" else known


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


def _decode(data: bytes, given: str | None) -> DecodedText:
    declared, body = _declared_encoding(data)
    if declared:
        return DecodedText(_strictly(body, declared))
    if given:
        return DecodedText(_strictly(data, "utf-8" if _is_utf8_rather_than(given, data) else given))
    with suppress(UnicodeDecodeError):
        return DecodedText(data.decode("utf-8"))
    from spokenbasic import codepages

    guess = codepages.guess(data)
    if not guess.is_plain and _is_mostly_utf8(data):
        return DecodedText(_strictly(data, "utf-8"))
    return DecodedText(
        data.decode(guess.encoding), None if guess.is_sure else codepages.NAMES[guess.encoding]
    )


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        line = data[: getattr(error, "start", 0)].decode(encoding, "replace").count("\n") + 1
        raise TextFileError(f"damaged {encoding.upper()} text in line {line}") from None


def _is_utf8_rather_than(encoding: str, data: bytes) -> bool:
    from spokenbasic import codepages

    try:
        text = data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    with suppress(UnicodeError):
        text.encode(encoding)
        return not text.isascii()
    # A few bytes, such as two corners of a box, can by accident be UTF-8 for some far-off letter.
    return not codepages.is_plain(data.decode(encoding, "replace"))


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", errors="replace")
    beyond_ascii = len(text) - len(text.encode("ascii", errors="ignore"))
    return text.count("\ufffd") < beyond_ascii / 2


def _declared_encoding(data: bytes) -> tuple[str | None, bytes]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding, data[len(mark) :]
    # Without a mark, UTF-16 shows in the zero half of its ASCII characters.
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if len(data) % 2 == 0 and max(even, odd) > len(data) / 8 and min(even, odd) < max(even, odd) / 8:
        return ("utf-16-be" if even > odd else "utf-16-le"), data
    return None, data
