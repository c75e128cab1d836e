"""Text files as people save them: any common encoding, any line ends."""

import codecs
import io
import os
import re
import sys
import warnings
from contextlib import suppress
from typing import BinaryIO, NamedTuple

from spokenbasic.errors import SpokenBasicError

MAX_BYTES = 64 * 2**20
UTF8 = "utf-8"
ENCODING_ADVICE = "if that is wrong, give --encoding cp437, cp1252, shift_jis or another"

# The usual DOS, Windows and Japanese pages, and UTF-16 without its mark.
_GUESSED = (
    *("cp437", "cp850", "cp852", "cp866", "cp1250", "cp1251", "cp1252", "cp932", "euc_jis_2004"),
    *("utf-16-le", "utf-16-be"),
)
# What is called Shift JIS is nearly always Windows' superset of it. The others would add a mark on saving.
_MEANT = {"shift_jis": "cp932", "utf-8-sig": UTF8, "utf-16": "utf-16-le", "utf-32": "utf-32-le"}
# The UTF-32 marks come first because the little-endian one begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, UTF8),
)
_PADDING = "\x1a\0"
_CTRL_Z_ROW = re.compile(
    r"(?:(?<![^\r\n\ufeff])|(?<=^\xef\xbb\xbf))\x1a"
)  # also just after a byte-order mark
# A listing may ring the bell or send escape codes, for which chardet would call it binary.
_CONTROLS = bytes([*range(1, 9), *range(14, 32)])


class TextFileError(SpokenBasicError):
    """A file cannot be read as text."""


class AssumedEncodingWarning(UserWarning):
    """A file is not in Unicode, so its encoding was guessed."""


class StandardInput(os.PathLike[str]):
    """Stands for standard input where a path is expected."""

    def __fspath__(self) -> str:
        return "standard input"

    __str__ = __fspath__


class DecodedText(NamedTuple):
    text: str
    """With its byte-order mark and its own line ends."""
    encoding: str = UTF8
    tail: bytes = b""
    """What follows the text in its file: a DOS Ctrl-Z, and padding."""
    is_guessed: bool = False

    @property
    def plain_text(self) -> str:
        return self.text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")

    def doubt(self, advice: str) -> str | None:
        """A sentence for the user, if the encoding was guessed."""
        return f"it is not in Unicode, and was read as {self.encoding}; {advice}" if self.is_guessed else None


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
    """The file's text, with every line ending in a plain newline. Warns if its encoding was guessed."""
    data = read_bytes(path)
    try:
        decoded = decode(data)
    except TextFileError as error:
        raise TextFileError(f"{path}: {error}") from None
    if doubt := decoded.doubt("if that is wrong, save it as UTF-8"):
        warnings.warn(f"{path}: {doubt}", AssumedEncodingWarning, stacklevel=1)
    return decoded.plain_text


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
    """The text, with every line ending in a plain newline."""
    return decode(data).plain_text


def decode(data: bytes, encoding: str | None = None, stops_at_ctrl_z: bool = False) -> DecodedText:
    """Unicode is read as such. For anything else, `encoding` takes the place of chardet's guess."""
    cut = before_ctrl_z if stops_at_ctrl_z else _without_padding
    # What follows the end need not be text, and so must not count towards the guess.
    body = cut(data.decode("latin-1")).encode("latin-1")
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    given = encoding and check_encoding(encoding)
    found = marked or _encoding_of(body, given)
    if found and found.startswith(("utf-16", "utf-32")):
        body = cut(_strictly(data, found)).encode(found)
    if found is None or "\0" in (text := _strictly(body, found)) or (data and not data.strip(b"\0")):
        raise TextFileError("not a text file (it holds binary data)")
    return DecodedText(text, found, data[len(body) :], not given and not is_unicode(found))


def before_ctrl_z(text: str) -> str:
    """DOS ends a file at a Ctrl-Z. One in the middle of a row is taken for the arrow that it also is."""
    end = _CTRL_Z_ROW.search(text)
    return text[: end.start()] if end else _without_padding(text)


def is_unicode(encoding: str) -> bool:
    return encoding.startswith(("utf-8", "utf-16", "utf-32"))


def check_encoding(name: str) -> str:
    """Python's name for a text encoding."""
    try:
        b"a".decode(name, "ignore")
        known = codecs.lookup(name).name
    except (LookupError, ValueError):
        raise TextFileError(f"{name!r} is not an encoding, such as cp437, cp1252 or shift_jis") from None
    return _MEANT.get(known, known)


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


def _without_padding(text: str) -> str:
    return text.rstrip(_PADDING)


def _encoding_of(body: bytes, given: str | None) -> str | None:
    """None for binary data."""
    if b"\0" not in body:
        with suppress(UnicodeDecodeError):
            return given if body.decode(UTF8).isascii() and given else UTF8
        if given:
            return given
        body = body.translate(None, _CONTROLS)
    import chardet  # here, since its models would slow start-up for a file in UTF-8

    return chardet.detect(body, max_bytes=MAX_BYTES, include_encodings=_GUESSED, compat_names=False)[
        "encoding"
    ]


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        line = data[: getattr(error, "start", 0)].decode(encoding, "replace").count("\n") + 1
        raise TextFileError(f"damaged {encoding.upper()} text in line {line}") from None
