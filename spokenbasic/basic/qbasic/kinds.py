"""The type of each constant, operation and function, which decides how it is rounded and printed."""

from array import array

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.numerals import INTEGERS, LARGEST_SINGLE, LONGS, is_long, number_value
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.words import RELATIONS
from spokenbasic.basic.qbasic.words import SUFFIXES

WHOLE_RANGES = {"%": INTEGERS, "&": LONGS}
_BY_PRECISION = ("%", "&", "!", "#")
_WHOLE_OPERATORS = frozenset({"\\", "MOD", "NOT", "AND", "OR", "XOR", "EQV", "IMP"})
_KEEP_THEIR_KIND = frozenset({"ABS", "FIX", "INT"})
_OF_FRACTIONS = frozenset({"ATN", "COS", "EXP", "LOG", "SIN", "SQR", "TAN"})
# Any other function of a number gives an INTEGER.
_RESULTS = {
    **dict.fromkeys(("CLNG", "CVL", "ERL", "FRE", "LOC", "LOF", "SEEK"), "&"),
    **dict.fromkeys(("CSNG", "CVS", "CVSMBF", "PMAP", "POINT", "RND", "TIMER"), "!"),
    **dict.fromkeys(("CDBL", "CVD", "CVDMBF", "VAL"), "#"),
}


def number(text: str, column: int) -> syntax.Constant:
    digits, kind = (text[:-1], text[-1]) if text[-1] in SUFFIXES else (text, "")
    value = number_value(digits)
    if digits.startswith("&"):
        value = value % 2**16 if kind == "&" and value in INTEGERS and len(digits) < len("&H10000") else value
        kind = kind or ("%" if INTEGERS[0] <= value <= INTEGERS[-1] else "&")
    elif not kind and digits.isdigit():
        kind = "%" if value <= INTEGERS[-1] else "&" if value <= LONGS[-1] else "#"
    elif not kind:
        kind = "#" if "D" in digits or is_long(digits) or value > LARGEST_SINGLE else "!"
    return constant(value, kind, column)


def constant(value: float, kind: str, column: int) -> syntax.Constant:
    """The value as that type holds it."""
    value = array("f", [value])[0] if kind == "!" else value
    limits = WHOLE_RANGES.get(kind)
    if abs(value) == float("inf") or (limits and round(value) not in limits):
        raise BasicError("overflow: this number does not fit its type", column)
    return syntax.Constant(float(round(value)) if limits else value, column, kind=kind)


def of_operation(operator: str, *operands: syntax.Expression) -> str:
    kinds = [each.kind for each in operands]
    if operator == "&":
        return "$"
    if operator in RELATIONS:
        return "%"
    if syntax.ANY_KIND in kinds:
        return syntax.ANY_KIND
    widest = max(kinds, key=_BY_PRECISION.index)
    if operator in _WHOLE_OPERATORS:
        return "%" if widest == "%" else "&"
    return _with_fractions(widest) if operator in ("/", "^") else widest


def of_call(call: syntax.Call) -> str:
    if call.name.endswith("$"):
        return "$"
    if call.name in _KEEP_THEIR_KIND:
        return call.arguments[0].kind
    if call.name in _OF_FRACTIONS:
        return _with_fractions(call.arguments[0].kind)
    return _RESULTS.get(call.name, "%")


def _with_fractions(kind: str) -> str:
    return "#" if kind in ("&", "#") else "!"
