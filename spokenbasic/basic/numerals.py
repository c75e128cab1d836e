"""Numbers as they are written and printed."""

import re
import sys

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.limits import MAX_LINE_NUMBER

MACHINE_INFINITY = sys.float_info.max
SIGNIFICANT_DIGITS = 8

UNSIGNED_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[Ee][+-]?[0-9]+)?")
SIGNED_NUMBER = re.compile(r"[+-]?" + UNSIGNED_NUMBER.pattern)

_INTEGER_LIMIT = 10.0**SIGNIFICANT_DIGITS


def parse_number(text: str) -> float | None:
    """The value of a datum or reply, which is infinite if it is too large; None if it is no number."""
    return float(text) if SIGNED_NUMBER.fullmatch(text) else None


def parse_line_number(digits: str, column: int) -> int:
    significant = digits.lstrip("0") or "0"
    if len(significant) > len(str(MAX_LINE_NUMBER)):
        raise BasicError(f"line numbers go up to {MAX_LINE_NUMBER}", column)
    return int(significant)


def format_number(value: float) -> str:
    """A minus sign or a space, then the shortest form that ECMA-55 allows: 12, .125 or 1.25E-9."""
    return ("-" if value < 0 else " ") + _format_magnitude(abs(value))


def _format_magnitude(value: float) -> str:
    if value < _INTEGER_LIMIT and value.is_integer():
        return str(int(value))
    significand, exponent = f"{value:.{SIGNIFICANT_DIGITS - 1}E}".split("E")
    digits = significand.replace(".", "").rstrip("0")
    before_point = int(exponent) + 1
    if len(digits) <= before_point <= SIGNIFICANT_DIGITS:
        return digits.ljust(before_point, "0")
    if 0 < before_point < len(digits):
        return f"{digits[:before_point]}.{digits[before_point:]}"
    if before_point <= 0 and len(digits) - before_point <= SIGNIFICANT_DIGITS:
        return "." + "0" * -before_point + digits
    return f"{digits[0]}.{digits[1:]}E{int(exponent):+d}"
