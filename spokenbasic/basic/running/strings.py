"""The string functions. Positions count from 1, and fractions are dropped."""

import sys
from math import floor
from typing import NoReturn

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.limits import MAX_STRING_LENGTH
from spokenbasic.basic.numerals import SIGNED_NUMBER, format_number

_SURROGATES = range(0xD800, 0xE000)


def too_long() -> NoReturn:
    raise BasicError(f"the string would be longer than {MAX_STRING_LENGTH:,} characters")


def left(text: str, count: float) -> str:
    if count < 0:
        _refuse("LEFT$ cannot take {} characters", count)
    return text[: floor(count)]


def right(text: str, count: float) -> str:
    if count < 0:
        _refuse("RIGHT$ cannot take {} characters", count)
    return text[-floor(count) :] if count >= 1 else ""


def middle(text: str, start: float, count: float = MAX_STRING_LENGTH) -> str:
    if start < 1.0:
        _refuse("MID$ cannot start at {}; the first character is 1", start)
    if count < 0.0:
        _refuse("MID$ cannot take {} characters", count)
    index = floor(start) - 1
    return text[index : index + floor(count)]


def character(code: float) -> str:
    if not 0 <= code <= sys.maxunicode or floor(code) in _SURROGATES:
        _refuse("CHR$ has no character {}", code)
    return chr(floor(code))


def code_of(text: str) -> float:
    if not text:
        raise BasicError("ASC of an empty string")
    return float(ord(text[0]))


def leading_number(text: str) -> float:
    """VAL, which ignores spaces and stops at the first character that cannot belong to a number."""
    match = SIGNED_NUMBER.match(text.replace(" ", ""))
    return float(match[0]) if match else 0.0


def _refuse(cause: str, value: float) -> NoReturn:
    raise BasicError(cause.format(format_number(value).strip()))
