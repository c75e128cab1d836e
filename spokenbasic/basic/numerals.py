"""Numbers as they are written and printed."""

import math
import re
import sys

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.limits import MAX_LINE_NUMBER

MACHINE_INFINITY = sys.float_info.max
LARGEST_EXACT = 2.0**53  # every whole number up to here is a double
INTEGERS = range(-32768, 32768)  # what a variable with % holds
LONGS = range(-(2**31), 2**31)
LARGEST_SINGLE = 3.4028234663852886e38
SIGNIFICANT_DIGITS = 8
DOUBLE_DIGITS = 16
_SINGLE_DIGITS = 7

UNSIGNED_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[Ee][+-]?[0-9]+)?")
SIGNED_NUMBER = re.compile(r"[+-]?" + UNSIGNED_NUMBER.pattern)
# GW-BASIC also writes 1D-2, 5% and 1.5#, and &HFF, &O17 and &17.
TYPED_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[DEde][+-]?[0-9]+|[%!#])?")
BASED_NUMBER = re.compile(r"&(?:H[0-9A-F]+|O?[0-7]+)", re.IGNORECASE)
LOOSE_NUMBER = re.compile(rf"[+-]?(?:{TYPED_NUMBER.pattern}|{BASED_NUMBER.pattern})", re.IGNORECASE)


def parse_number(text: str, strict: bool) -> float | None:
    """The value of a datum or reply, which is infinite if it is too large; None if it is no number."""
    return number_value(text) if (SIGNED_NUMBER if strict else LOOSE_NUMBER).fullmatch(text) else None


def number_value(text: str) -> float:
    """The value of text that LOOSE_NUMBER matches."""
    sign, based, digits = text.upper().partition("&")
    if not based:
        return float(sign.rstrip("%!#").replace("D", "E"))
    value = int(digits.lstrip("HO"), 16 if digits.startswith("H") else 8)
    if value >= 2**32:
        return math.inf
    size = 2**16 if value < 2**16 else 2**32  # the top bit is the sign, so &HFFFF is -1
    return float(value - size if value >= size // 2 else value) * (-1 if sign == "-" else 1)


def is_long(text: str) -> bool:
    """Whether a constant has more digits than GW-BASIC's single precision, which makes it a double there."""
    whole, _, fraction = text.partition("E")[0].partition(".")
    digits = (whole + fraction.rstrip("0")).lstrip("0")
    return digits.isdigit() and len(digits) > _SINGLE_DIGITS


def parse_line_number(digits: str, column: int) -> int:
    significant = digits.lstrip("0") or "0"
    if len(significant) > len(str(MAX_LINE_NUMBER)):
        raise BasicError(f"line numbers go up to {MAX_LINE_NUMBER}", column)
    return int(significant)


def format_number(value: float) -> str:
    """A minus sign or a space, then the shortest form that ECMA-55 allows: 12, .125 or 1.25E-9."""
    return _format(value, SIGNIFICANT_DIGITS, "{}.{}E{:+d}")


def format_single(value: float) -> str:
    """The same with GW-BASIC's exponents: 1E+20 and 1.25E-09."""
    return _format(value, SIGNIFICANT_DIGITS, "{}.{}E{:+03d}").replace(".E", "E")


def format_true_single(value: float) -> str:
    """To the seven digits that QBasic shows."""
    return _format(value, _SINGLE_DIGITS, "{}.{}E{:+03d}").replace(".E", "E")


def format_double(value: float) -> str:
    return _format(value, DOUBLE_DIGITS, "{}.{}D{:+03d}").replace(".D", "D")


def _format(value: float, precision: int, scaled: str) -> str:
    return ("-" if value < 0 else " ") + _format_magnitude(abs(value), precision, scaled)


def _format_magnitude(value: float, precision: int, scaled: str) -> str:
    if value < 10.0**precision and value.is_integer():
        return str(int(value))
    significand, exponent = f"{value:.{precision - 1}E}".split("E")
    # A double holds a little less than 16 digits, so 9.95 would otherwise come out as 9.949999999999999.
    if precision == DOUBLE_DIGITS and float(shorter := f"{value:.{precision - 2}E}") == value:
        significand, exponent = shorter.split("E")
    digits = significand.replace(".", "").rstrip("0")
    before_point = int(exponent) + 1
    if len(digits) <= before_point <= precision:
        return digits.ljust(before_point, "0")
    if 0 < before_point < len(digits):
        return f"{digits[:before_point]}.{digits[before_point:]}"
    if before_point <= 0 and len(digits) - before_point <= precision:
        return "." + "0" * -before_point + digits
    return scaled.format(digits[0], digits[1:], int(exponent))
