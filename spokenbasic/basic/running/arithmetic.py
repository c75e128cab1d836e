"""Numeric operations that can fail. ECMA-55 has some failures reported and survived, and others fatal."""

import math
from collections.abc import Callable

from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.numerals import INTEGERS, LARGEST_EXACT, LONGS, MACHINE_INFINITY, format_number

_BITS_LIMIT = 2.0**31


class RecoveringArithmetic:
    """Operations that warn and go on with the largest number, unless ON ERROR is ready to trap them."""

    def __init__(self, warn: Callable[[str], None], is_trapped: Callable[[], bool]) -> None:
        self._warn = warn
        self._is_trapped = is_trapped

    def overflow(self, sign: float, cause: str = "overflow", code: ErrorCode = ErrorCode.OVERFLOW) -> float:
        if self._is_trapped():
            raise BasicError(cause, code=code)
        value = -MACHINE_INFINITY if sign < 0 else MACHINE_INFINITY
        self._warn(f"{cause}; going on with {format_number(value).strip()}")
        return value

    def divide_by_zero(self, numerator: float) -> float:
        return self.overflow(numerator, "division by zero", ErrorCode.DIVISION_BY_ZERO)

    def quotient(self, numerator: float, denominator: float) -> float:
        a, b = _exact(numerator), _exact(denominator)
        return (a - math.fmod(a, b)) / b if b else self.divide_by_zero(a)

    def remainder(self, numerator: float, denominator: float) -> float:
        """MOD, which has the sign of the numerator."""
        a, b = _exact(numerator), _exact(denominator)
        return math.fmod(a, b) if b else self.divide_by_zero(a)

    def power(self, base: float, exponent: float) -> float:
        if base < 0 and not exponent.is_integer():
            raise BasicError("a negative number cannot be raised to a fractional power")
        try:
            return base**exponent
        except ZeroDivisionError:
            return self.overflow(1, "zero raised to a negative power", ErrorCode.DIVISION_BY_ZERO)
        except OverflowError:
            return self.overflow(base if exponent % 2 else 1)

    def exponential(self, value: float) -> float:
        try:
            return math.exp(value)
        except OverflowError:
            return self.overflow(1)

    def finite(self, value: float) -> float:
        return self.overflow(value) if math.isinf(value) else value


def square_root(value: float) -> float:
    if value < 0:
        raise BasicError(f"SQR of a negative number ({format_number(value)})")
    return math.sqrt(value)


def logarithm(value: float) -> float:
    if value <= 0:
        raise BasicError(f"LOG of a negative number ({format_number(value)})" if value else "LOG of zero")
    return math.log(value)


def bits(value: float) -> int:
    """An operand of AND, OR, XOR or NOT."""
    if not -_BITS_LIMIT <= value < _BITS_LIMIT:
        raise _overflow(value, "the 32 bits of AND, OR, XOR and NOT")
    return math.floor(value)


def nearest(value: float) -> int:
    """A half goes away from zero."""
    whole = math.trunc(value)
    return whole + math.trunc(2 * (value - whole))


def to_integer(value: float) -> float:
    """CINT, and what a variable with % holds."""
    if (whole := nearest(value)) not in INTEGERS:
        raise _overflow(value, f"an integer ({INTEGERS[0]} to {INTEGERS[-1]})")
    return float(whole)


def to_long(value: float) -> float:
    if (whole := nearest(value)) not in LONGS:
        raise _overflow(value, f"a long integer ({LONGS[0]} to {LONGS[-1]})")
    return float(whole)


def whole_between(what: str, value: float, least: int, most: int) -> int:
    if not least <= (whole := nearest(value)) <= most:
        raise BasicError(f"{what} goes from {least} to {most}, and cannot be {format_number(value).strip()}")
    return whole


def in_base(value: float, notation: str) -> str:
    """HEX$ and OCT$. A negative number is shown as its 16 bits, or its 32 if it needs them."""
    if not -_BITS_LIMIT <= (whole := nearest(value)) < 2 * _BITS_LIMIT:
        raise _overflow(value, "the 32 bits of HEX$ and OCT$")
    return format(whole % 2 ** (16 if whole in INTEGERS else 32), notation)


def _exact(value: float) -> float:
    if abs(value) > LARGEST_EXACT:
        raise _overflow(value, "the 53 bits of MOD and \\")
    return float(nearest(value))


def _overflow(value: float, room: str) -> BasicError:
    return BasicError(
        f"overflow: {format_number(value).strip()} does not fit {room}", code=ErrorCode.OVERFLOW
    )
