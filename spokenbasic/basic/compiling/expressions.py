"""Expressions to Python, an operation a line, so that every failure has its own column."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from spokenbasic.basic.compiling.writer import Writer
from spokenbasic.basic.dialect import Dialect
from spokenbasic.basic.limits import MAX_STRING_LENGTH
from spokenbasic.basic.numerals import MACHINE_INFINITY
from spokenbasic.basic.parsing import syntax

_RELATIONS = {"=": "==", "<>": "!=", "<": "<", ">": ">", "<=": "<=", ">=": ">="}
_ARITHMETIC = {"+": "+", "-": "-", "*": "*"}
_LOGIC = {"AND": ("and", "&"), "OR": ("or", "|")}
_CALLS = {
    "ABS": "abs({})",
    "ASC": "code_of({})",
    "ATN": "atan({})",
    "CHR$": "character({})",
    "COS": "cos({})",
    "EXP": "exponential({})",
    "INT": "floor({}) + 0.0",
    "LEFT$": "left({})",
    "LEN": "len({}) + 0.0",
    "LOG": "logarithm({})",
    "MID$": "middle({})",
    "RIGHT$": "right({})",
    "RND": "draw_with({})",
    "SGN": "1.0 if {0} > 0.0 else -1.0 if {0} < 0.0 else 0.0",
    "SIN": "sin({})",
    "SQR": "square_root({})",
    "STR$": "format_number({})",
    "TAN": "tan({})",
    "VAL": "finite(leading_number({}))",
}
# Adding less than this to the largest number rounds back to it.
_HARMLESS_ADDEND = 1e290


class Operand(NamedTuple):
    code: str  # a name or a literal, or for a truth also one comparison of those
    is_truth: bool = False  # a Python bool, which becomes -1 or 0 only if it is used as a number
    constant: float | None = None


class ExpressionCompiler:
    def __init__(self, writer: Writer, dialect: Dialect, parameters: Mapping[str, str] | None = None) -> None:
        self._writer = writer
        self._dialect = dialect
        self._namespace = writer.namespace
        self._parameters = parameters or {}

    def value(self, expression: syntax.Expression) -> str:
        """Write what computes the expression, and give the name or literal that holds its value."""
        return self._plain(self._operand(expression))

    def condition(self, expression: syntax.Expression) -> str:
        return self._operand(expression).code

    def assign(self, target: syntax.Assignable, code: str) -> None:
        if isinstance(target, syntax.Variable):
            self._writer.assign(self._namespace.variable(target.name), code)
            return
        cells, offset = self._namespace.array(target.name), self._offset(target)
        if syntax.is_string(target):
            self._writer.line(f"store_string({cells}, {offset}, {code})", target.column)
        else:
            self._writer.line(f"{cells}[{offset}] = {code}")

    def check_overflow(self, result: str, column: int | None = None) -> None:
        limit = repr(MACHINE_INFINITY)
        self._writer.line(
            f"if {result} > {limit} or {result} < -{limit}: {result} = overflow({result})", column
        )

    def _plain(self, operand: Operand) -> str:
        return self._writer.value(f"-1.0 if {operand.code} else 0.0") if operand.is_truth else operand.code

    def _operand(self, expression: syntax.Expression) -> Operand:
        match expression:
            case syntax.Constant(value, column):
                return self._constant(value, column)
            case syntax.Variable(name):
                return Operand(self._parameters.get(name) or self._namespace.variable(name))
            case syntax.Element(name):
                offset = self._offset(expression)
                return Operand(self._writer.value(f"{self._namespace.array(name)}[{offset}]"))
            case syntax.Unary(operator, operand, column):
                return self._unary(operator, self._operand(operand), column)
            case syntax.Binary():
                return self._chain(expression)
            case _:
                return self._call(expression)

    def _constant(self, value: float | str, column: int) -> Operand:
        if isinstance(value, str):
            return Operand(self._namespace.constant(value))
        if math.isinf(value):
            return Operand(self._writer.value("overflow(1.0)", column))
        return Operand(repr(value), constant=value)

    def _offset(self, element: syntax.Element) -> str:
        rank, rounding = len(element.subscripts), self._dialect.rounding
        name = self._namespace.constant(element.name)
        offset = ""
        for index, expression in enumerate(element.subscripts):
            subscript = self.value(expression)
            if rounding:
                subscript = self._writer.value(f"{subscript} + {rounding}")
            axis = self._namespace.axis(element.name, rank, index)
            outside = f"{subscript} < base or {subscript} >= {axis.as_float}"
            self._writer.line(f"if {outside}: locate({name}, {rank}, {index}, {subscript})", element.column)
            whole = f"floor({subscript})"
            offset = self._writer.value(f"{offset} * {axis.as_int} + {whole}") if offset else whole
        return offset

    def _call(self, call: syntax.Call | syntax.UserCall) -> Operand:
        arguments = ", ".join([self.value(each) for each in call.arguments])
        if isinstance(call, syntax.UserCall):
            code = f"{self._namespace.function(call.name, syntax.signature(call.arguments))}({arguments})"
        else:
            code = _CALLS[call.name].format(arguments) if arguments else "draw()"
        return Operand(self._writer.value(code, call.column))

    def _unary(self, operator: str, operand: Operand, column: int) -> Operand:
        if operator == "NOT" and operand.is_truth:
            return Operand(self._writer.value(f"not {operand.code}"), is_truth=True)
        if operator == "NOT":
            return Operand(self._writer.value(f"~bits({operand.code}) + 0.0", column))
        if operand.constant is not None:
            return Operand(repr(-operand.constant), constant=-operand.constant)
        return Operand(self._writer.value(f"-{self._plain(operand)}"))

    def _chain(self, expression: syntax.Expression) -> Operand:
        operations = []
        while isinstance(expression, syntax.Binary):
            operations.append(expression)
            expression = expression.left
        result = self._operand(expression)
        for operation in reversed(operations):
            result = self._binary(
                operation.operator, result, self._operand(operation.right), operation.column
            )
        return result

    def _binary(self, operator: str, left: Operand, right: Operand, column: int) -> Operand:
        write = self._writer.value
        if operator in _LOGIC and left.is_truth and right.is_truth:
            return Operand(write(f"{left.code} {_LOGIC[operator][0]} {right.code}"), is_truth=True)
        a, b = self._plain(left), self._plain(right)
        if operator in _RELATIONS:
            return Operand(f"{a} {_RELATIONS[operator]} {b}", is_truth=True)
        if operator in _LOGIC:
            return Operand(write(f"(bits({a}) {_LOGIC[operator][1]} bits({b})) + 0.0", column))
        if operator == "&":
            joined = write(f"{a} + {b}")
            self._writer.line(f"if len({joined}) > {MAX_STRING_LENGTH}: too_long()", column)
            return Operand(joined)
        if operator == "^" and right.constant != 2:
            return Operand(write(f"power({a}, {b})", column))
        result = write(_arithmetic(operator, a, b, right), column)
        if _may_overflow(operator, left.constant, right.constant):
            self.check_overflow(result, column)
        return Operand(result)


def _arithmetic(operator: str, a: str, b: str, right: Operand) -> str:
    if operator == "^":
        return f"{a} * {a}"
    if operator == "/":
        return f"{a} / {b}" if right.constant else f"{a} / {b} if {b} else divide_by_zero({a})"
    return f"{a} {_ARITHMETIC[operator]} {b}"


def _may_overflow(operator: str, left: float | None, right: float | None) -> bool:
    smallest = min((abs(each) for each in (left, right) if each is not None), default=math.inf)
    if operator in "+-":
        return smallest > _HARMLESS_ADDEND
    if operator == "/":
        return right is None or abs(right) < 1
    return operator == "^" or smallest > 1
