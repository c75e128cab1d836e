"""Values as the bytes that a PC keeps them in."""

import math
import struct
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.numerals import format_number
from spokenbasic.basic.running.arithmetic import nearest

Shape = tuple[str | int, ...]
"""A variable's parts: the suffix of each one's type, or the length of a fixed string."""

_SIZES = {"%": 2, "&": 4, "!": 4, "#": 8, "$": 0}
_SINGLE, _DOUBLE, _LENGTH = struct.Struct("<f"), struct.Struct("<d"), struct.Struct("<H")
_MBF_BIAS = 128
_LARGEST_EXACT_SINGLE = 2**24
_SINGLE_DIGITS = (6, 7, 8, 9)  # nine always tell two singles apart


def size_of(shape: Shape) -> int:
    return sum(part if isinstance(part, int) else _SIZES[part] for part in shape)


class Packer:
    def __init__(self, code_page: str, is_qbasic: bool) -> None:
        """The code page has the character that CHR$ gives for each byte."""
        self.code_page = code_page
        self._whole: Callable[[float], int] = round if is_qbasic else nearest
        self._suffixes = {"I": "%", "L": "&", "S": "!", "D": "#", "SMBF": "!", "DMBF": "#"}
        self._in_mbf = {"SMBF", "DMBF"} if is_qbasic else {"SMBF", "DMBF", "S", "D"}

    def text_of(self, data: bytes | bytearray) -> str:
        return data.decode("ascii" if data.isascii() else self.code_page)

    def bytes_of(self, text: str) -> bytes:
        try:
            return text.encode("ascii" if text.isascii() else self.code_page)
        except UnicodeEncodeError as error:
            cause = f"a record has one byte for each character, and none for {text[error.start]}"
            raise BasicError(f"{cause}; use WRITE # for such text") from None

    def make(self, kind: str, value: float) -> str:
        """MKI$ and its kin. The kind is what follows MK."""
        return self.text_of(self._pack_number(self._suffixes[kind], value, kind in self._in_mbf))

    def convert(self, kind: str, text: str) -> float:
        """CVI and its kin."""
        suffix = self._suffixes[kind]
        if len(text) < (size := _SIZES[suffix]):
            raise BasicError(f"CV{kind} needs a string of {size} characters, not {len(text)}")
        return _unpack_number(suffix, self.bytes_of(text[:size]), kind in self._in_mbf)

    def pack(self, shape: Shape, values: Sequence[Any], counts_strings: bool) -> bytes:
        """With `counts_strings`, a string that is not fixed has its length before it."""
        data = b""
        for part, value in zip(shape, values, strict=True):
            if isinstance(part, int):
                data += self.bytes_of(value[:part].ljust(part))
            elif part == "$":
                data += _LENGTH.pack(len(value)) * counts_strings + self.bytes_of(value)
            else:
                data += self._pack_number(part, value, in_mbf=False)
        return data

    def unpack(
        self, shape: Shape, take: Callable[[int], bytes], values: Sequence[Any], counts_strings: bool
    ) -> list[float | str]:
        """`take` gives the next bytes. A string that is neither fixed nor counted keeps its length."""
        found: list[float | str] = []
        for part, value in zip(shape, values, strict=True):
            if isinstance(part, int):
                found.append(self.text_of(take(part)))
            elif part == "$":
                length = _LENGTH.unpack(take(_LENGTH.size))[0] if counts_strings else len(value)
                found.append(self.text_of(take(length)))
            else:
                found.append(_unpack_number(part, take(_SIZES[part]), in_mbf=False))
        return found

    def _pack_number(self, suffix: str, value: float, in_mbf: bool) -> bytes:
        size = _SIZES[suffix]
        try:
            if suffix in "%&":
                return self._whole(value).to_bytes(size, "little", signed=True)
            return _to_mbf(size, value) if in_mbf else (_SINGLE if suffix == "!" else _DOUBLE).pack(value)
        except OverflowError:
            cause = f"overflow: {format_number(value).strip()} does not fit {size} bytes"
            raise BasicError(cause, code=ErrorCode.OVERFLOW) from None


def _unpack_number(suffix: str, data: bytes, in_mbf: bool) -> float:
    if suffix in "%&":
        return float(int.from_bytes(data, "little", signed=True))
    value: float = _from_mbf(data) if in_mbf else (_SINGLE if suffix == "!" else _DOUBLE).unpack(data)[0]
    if not math.isfinite(value):
        raise BasicError("overflow: these bytes are not a number", code=ErrorCode.OVERFLOW)
    if suffix == "#" or (value.is_integer() and abs(value) <= _LARGEST_EXACT_SINGLE):
        return value
    # Variables hold more digits than a single has, so 3.14 would come back as 3.1400001.
    pack = partial(_to_mbf, len(data)) if in_mbf else _SINGLE.pack
    for digits in _SINGLE_DIGITS:
        with suppress(OverflowError):
            if pack(shortest := float(f"{value:.{digits}g}")) == data:
                return shortest
    return value


def _to_mbf(size: int, value: float) -> bytes:
    """Microsoft Binary Format: a fraction from a half up, whose first bit holds the sign, and an exponent."""
    bits = 8 * (size - 1)
    fraction, exponent = math.frexp(abs(value))
    if (digits := round(math.ldexp(fraction, bits))) >> bits:
        digits, exponent = digits >> 1, exponent + 1
    if not value or exponent <= -_MBF_BIAS:
        return bytes(size)
    sign = (value > 0) << (bits - 1)
    return ((exponent + _MBF_BIAS) << bits | digits ^ sign).to_bytes(size, "little")


def _from_mbf(data: bytes) -> float:
    if not data[-1]:
        return 0.0
    bits, digits = 8 * (len(data) - 1), int.from_bytes(data[:-1], "little")
    sign = 1 << (bits - 1)
    return math.ldexp(digits | sign, data[-1] - _MBF_BIAS - bits) * (-1 if digits & sign else 1)
