"""The string functions. Positions count from 1.

Those that only GW-BASIC has round a fraction. The others drop it, so in GW-BASIC they are given a half more.
"""

import sys
from collections.abc import Callable
from math import floor
from typing import NoReturn

from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.limits import MAX_GW_STRING_LENGTH, MAX_STRING_LENGTH
from spokenbasic.basic.numerals import LOOSE_NUMBER, SIGNED_NUMBER, format_number, number_value
from spokenbasic.basic.running.arithmetic import nearest

_SURROGATES = range(0xD800, 0xE000)
PC_CODE_COUNT = 256
PC_CHARACTERS = dict(enumerate(bytes(range(128, PC_CODE_COUNT)).decode("cp437"), 128))
_PC_CODES = {ord(char): code for code, char in PC_CHARACTERS.items()}
_GW_LIMIT = f"GW-BASIC's limit; --dialect microsoft allows {MAX_STRING_LENGTH:,}"


def too_long(longest: int) -> NoReturn:
    reason = f" ({_GW_LIMIT})" if longest == MAX_GW_STRING_LENGTH else ""
    cause = f"the string would be longer than {longest:,} characters{reason}"
    raise BasicError(cause, code=ErrorCode.STRING_TOO_LONG)


def count_too_large(function: str) -> NoReturn:
    raise BasicError(f"{function} takes no number above {MAX_GW_STRING_LENGTH} ({_GW_LIMIT})")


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


def in_pc_codes(text: str) -> str:
    """The text with each of the IBM PC's characters replaced by the one that has its code in Unicode."""
    return text.translate(_PC_CODES)


def pc_code_of(text: str) -> float:
    return code_of(in_pc_codes(text[:1]))


def leading_number(text: str, is_gw: bool) -> float:
    """VAL, which ignores spaces and stops at the first character that cannot belong to a number."""
    text = text.replace(" ", "")
    match = (LOOSE_NUMBER if is_gw or text.startswith("&") else SIGNED_NUMBER).match(text)
    return number_value(match[0]) if match else 0.0


def find(start: float, text: str, sought: str) -> float:
    """INSTR."""
    if (first := nearest(start)) < 1:
        _refuse("INSTR cannot start at {}; the first character is 1", start)
    return text.find(sought, first - 1) + 1.0 if first <= len(text) else 0.0


def repeat(count: float, text: str) -> str:
    """STRING$ and SPACE$."""
    if (times := nearest(count)) < 0:
        _refuse("a string cannot have {} characters", count)
    if times > MAX_STRING_LENGTH:
        too_long(MAX_STRING_LENGTH)
    return text[:1] * times


def overwrite(text: str, new: str, start: float, count: float = MAX_STRING_LENGTH) -> str:
    """The statement MID$, which never changes the length."""
    index, length = nearest(start) - 1, nearest(count)
    if length < 0:
        _refuse("MID$ cannot replace {} characters", count)
    if not length:
        return text
    if not 0 <= index < len(text):
        _refuse(f"MID$ cannot start at {{}} in a string of {len(text)} characters", start)
    new = new[: min(length, len(text) - index)]
    return text[:index] + new + text[index + len(new) :]


def upper_case(text: str) -> str:
    return _recased(text, str.upper)


def lower_case(text: str) -> str:
    return _recased(text, str.lower)


def _recased(text: str, change: Callable[[str], str]) -> str:
    """Positions must hold, so ß does not become SS."""
    if len(changed := change(text)) == len(text):
        return changed
    return "".join(change(char) if len(change(char)) == 1 else char for char in text)


def _refuse(cause: str, value: float) -> NoReturn:
    raise BasicError(cause.format(format_number(float(floor(value))).strip()))
