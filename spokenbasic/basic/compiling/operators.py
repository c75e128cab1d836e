"""The Python for each operator, and what is known about its operands before the program runs."""

import math
from typing import NamedTuple

from spokenbasic.basic.numerals import LARGEST_EXACT

COMPARISONS = {"=": "==", "<>": "!=", "<": "<", ">": ">", "<=": "<=", ">=": ">="}
LOGIC_OF_TRUTHS = {
    "AND": "{} and {}",
    "OR": "{} or {}",
    "XOR": "{} != {}",
    "EQV": "{} == {}",
    "IMP": "{} <= {}",
}
LOGIC_OF_BITS = {"AND": "{} & {}", "OR": "{} | {}", "XOR": "{} ^ {}", "EQV": "~{} ^ {}", "IMP": "~{} | {}"}
WHOLE_DIVISIONS = {"MOD": ("%", "remainder"), "\\": ("//", "quotient")}
# Adding less than this to the largest number rounds back to it.
_HARMLESS_ADDEND = 1e290


class Operand(NamedTuple):
    code: str  # a name or a literal, or for a truth also one comparison of those
    is_truth: bool = False  # a Python bool, which becomes -1 or 0 only if it is used as a number
    constant: float | None = None
    is_whole: bool = False  # known to have no fraction


def whole_division_code(operator: str, left: Operand, right: Operand) -> str:
    """Python's operator serves for positive whole numbers, and a function for the rest."""
    sign, function = WHOLE_DIVISIONS[operator]
    tests = []
    for operand, least in ((left, 0.0), (right, 1.0)):
        if operand.constant is None or not least <= operand.constant <= LARGEST_EXACT:
            tests.append(f"{operand.code} >= {least} and {operand.code} <= {LARGEST_EXACT}")
        if not operand.is_whole:
            tests.append(f"({operand.code}).is_integer()")
    quick, careful = f"{left.code} {sign} {right.code}", f"{function}({left.code}, {right.code})"
    return f"{quick} if {' and '.join(tests)} else {careful}" if tests else quick


def arithmetic_code(operator: str, a: str, b: str, right: Operand) -> str:
    if operator == "^":
        return f"{a} * {a}"
    if operator == "/":
        return f"{a} / {b}" if right.constant else f"{a} / {b} if {b} else divide_by_zero({a})"
    return f"{a} {operator} {b}"


def may_overflow(operator: str, left: float | None, right: float | None) -> bool:
    smallest = min((abs(each) for each in (left, right) if each is not None), default=math.inf)
    if operator in "+-":
        return smallest > _HARMLESS_ADDEND
    if operator == "/":
        return right is None or abs(right) < 1
    return operator == "^" or smallest > 1


def pc_comparison_code(operator: str, a: str, b: str) -> str:
    """Strings in the order of the IBM PC's codes, which is Unicode's as long as one of them is ASCII."""
    sign = COMPARISONS[operator]
    return f"{a} {sign} {b} if {a}.isascii() else in_pc_codes({a}) {sign} in_pc_codes({b})"
