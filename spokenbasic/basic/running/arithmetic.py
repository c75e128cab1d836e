"""Numeric operations that can fail. ECMA-55 has some failures reported and survived, and others fatal."""

import math
from collections.abc import Callable

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.numerals import MACHINE_INFINITY, format_number

_BITS_LIMIT = 2.0**31


class RecoveringArithmetic:
    """The operations that recover, by supplying the largest number."""

    def __init__(self, warn: Callable[[str], None]) -> None:
        self._warn = warn

    def overflow(self, sign: float, cause: str = "overflow") -> float:
        value = -MACHINE_INFINITY if sign < 0 else MACHINE_INFINITY
        self._warn(f"{cause}; going on with {format_number(value).strip()}")
        return value

    def divide_by_zero(self, numerator: float) -> float:
        return self.overflow(numerator, "division by zero")

    def power(self, base: float, exponent: float) -> float:
        if base < 0 and not exponent.is_integer():
            raise BasicError("a negative number cannot be raised to a fractional power")
        try:
            return base**exponent
        except ZeroDivisionError:
            return self.overflow(1, "zero raised to a negative power")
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
    """An operand of AND, OR or NOT."""
    if not -_BITS_LIMIT <= value < _BITS_LIMIT:
        raise BasicError(f"{format_number(value).strip()} does not fit the 32 bits of AND, OR and NOT")
    return math.floor(value)
