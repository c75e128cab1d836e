"""PRINT USING."""

import re
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from spokenbasic.basic.errors import BasicError, ErrorCode

_PART = re.compile(
    r"""_(?P<escaped>.)
    | (?P<text>[!&]|\\[ ]*\\)
    | (?P<plus>\+)? (?=\*\*|\$\$|\.?\#)
      (?P<whole>(?:\*\*\$?|\$\$|\#)[\#,]*)? (?P<fraction>\.\#*)? (?P<exponent>\^{4})?
      (?(plus)|(?P<sign>[-+])?)
    | .""",
    re.VERBOSE | re.DOTALL,
)
_MOST_DIGITS = 24
# Enough digits for the largest number in the longest field. A half goes up, as on paper.
_ROUNDING = Context(prec=400, rounding=ROUND_HALF_UP)


class NumberField(NamedTuple):
    """The parts of a field as they are written, such as "+", "$$#,###", ".##", "^^^^" and "-"."""

    plus: str
    whole: str
    fraction: str
    exponent: str
    sign: str


class FormatPrinter:
    """Prints values by a format, which starts again when its fields are used up."""

    def __init__(self, format_text: str, write: Callable[[str], None]) -> None:
        self._texts, self._fields = _parse(format_text)
        self._write = write
        self._index = 0

    def put(self, value: float | str, is_double: bool) -> None:
        """Print a value in the next field, and the text that follows that field."""
        if not self._fields:
            raise BasicError("the format of PRINT USING has no field, such as ##.## or &")
        if not self._index:
            self._write(self._texts[0])
        field = self._fields[self._index]
        if isinstance(field, str) and isinstance(value, str):
            self._write(value if field == "&" else value[: len(field)].ljust(len(field)))
        elif isinstance(field, NumberField) and not isinstance(value, str):
            self._write(_fill(field, value, "D" if is_double else "E"))
        else:
            wanted, found = ("number", "string") if isinstance(value, str) else ("string", "number")
            cause = f"the field {''.join(field)} of PRINT USING needs a {wanted}, not a {found}"
            raise BasicError(cause, code=ErrorCode.TYPE_MISMATCH)
        self._write(self._texts[self._index + 1])
        self._index = (self._index + 1) % len(self._fields)


@lru_cache(maxsize=64)
def _parse(format_text: str) -> tuple[list[str], list[str | NumberField]]:
    """The fields, and the texts around them."""
    texts = [""]
    fields: list[str | NumberField] = []
    for part in _PART.finditer(format_text):
        if part["text"] or part["whole"] or part["fraction"]:
            fields.append(part["text"] or NumberField(*(part[name] or "" for name in NumberField._fields)))
            texts.append("")
        else:
            texts[-1] += part["escaped"] or part[0]
    return texts, fields


def _fill(field: NumberField, value: float, exponent_letter: str) -> str:
    places = max(len(field.fraction) - 1, 0)
    if len(field.whole) + places > _MOST_DIGITS:
        raise BasicError(f"a field of PRINT USING has at most {_MOST_DIGITS} digits")
    # By its shortest spelling, so that 2.675 rounds up although it is stored as a little less.
    magnitude = Decimal(f"{abs(value):.15g}" if exponent_letter == "E" else repr(abs(value)))
    dollar, exponent = "$" * ("$" in field.whole), ""
    if field.exponent:
        magnitude, power = _scaled(magnitude, _whole_digits(field), places)
        exponent = f"{exponent_letter}{power:+03d}"
    grouping = "," * ("," in field.whole and not exponent)
    whole, _, fraction = f"{_rounded(magnitude, places):{grouping}f}".partition(".")
    sign = "-" if value < 0 else "+" if "+" in (field.plus, field.sign) else " " * len(field.sign)
    before, after = (dollar, sign) if field.sign else (sign + dollar, "")
    ending = field.fraction[:1] + fraction + exponent + after
    width = len("".join(field))
    if whole == "0" and (exponent or field.fraction):
        has_room = len(before + whole + ending) <= width
        whole = whole if field.fraction and has_room and not dollar else ""
    text = before + whole + ending
    return "%" + text if len(text) > width else text.rjust(width, "*" if "*" in field.whole else " ")


def _whole_digits(field: NumberField) -> int:
    """How many digits stand before the point with an exponent: one place is kept for the sign or the $."""
    keeps_place = "$" in field.whole or not (field.plus or field.sign)
    return max(len(field.whole) - keeps_place, 0)


def _scaled(magnitude: Decimal, whole_digits: int, places: int) -> tuple[Decimal, int]:
    if not magnitude:
        return magnitude, 0
    if digits := whole_digits + places:
        magnitude = _rounded(magnitude, digits - magnitude.adjusted() - 1)
    power = magnitude.adjusted() + 1 - whole_digits
    return magnitude.scaleb(-power) if digits else Decimal(0), power


def _rounded(magnitude: Decimal, places: int) -> Decimal:
    return _ROUNDING.quantize(magnitude, Decimal(1).scaleb(-places))
