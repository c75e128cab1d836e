"""Expressions to Python, an operation a line, so that every failure has its own column."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from spokenbasic.basic.compiling.writer import Writer
from spokenbasic.basic.dialect import Dialect
from spokenbasic.basic.limits import MAX_STRING_LENGTH
from spokenbasic.basic.numerals import INTEGERS, LARGEST_EXACT, MACHINE_INFINITY
from spokenbasic.basic.parsing import syntax

_RELATIONS = {"=": "==", "<>": "!=", "<": "<", ">": ">", "<=": "<=", ">=": ">="}
_ARITHMETIC = {"+": "+", "-": "-", "*": "*"}
_WHOLE_DIVISIONS = {"MOD": ("%", "remainder"), "\\": ("//", "quotient")}
_LOGIC = {"AND": ("and", "&"), "OR": ("or", "|"), "XOR": ("!=", "^")}
_CALLS = {
    "ABS": "abs({})",
    "ASC": "code_of({})",
    "ATN": "atan({})",
    "CDBL": "{}",
    "CHR$": "character({})",
    "CINT": "to_integer({})",
    "COS": "cos({})",
    "CSNG": "{}",
    "DATE$": "date_text()",
    "ERL": "error_line()",
    "ERR": "error_code()",
    "EXP": "exponential({})",
    "FIX": "trunc({}) + 0.0",
    "HEX$": "in_base({}, 'X')",
    "INKEY$": "poll_key()",
    "INPUT$": "read_keys({})",
    "INSTR": "find({}, {}, {})",
    "INT": "floor({}) + 0.0",
    "LCASE$": "lower_case({})",
    "LEFT$": "left({}, {})",
    "LEN": "len({}) + 0.0",
    "LOG": "logarithm({})",
    "OCT$": "in_base({}, 'o')",
    "PI": repr(math.pi),
    "POS": "position({})",
    "RIGHT$": "right({}, {})",
    "SGN": "1.0 if {0} > 0.0 else -1.0 if {0} < 0.0 else 0.0",
    "SIN": "sin({})",
    "SPACE$": "repeat({}, ' ')",
    "SQR": "square_root({})",
    "STRING$": "repeat({}, {})",
    "TAN": "tan({})",
    "TIME$": "time_text()",
    "TIMER": "seconds_today()",
    "UCASE$": "upper_case({})",
    "VAL": "finite(leading_number({}, False))",
}
_GW_CALLS = _CALLS | {
    "ASC": "pc_code_of({})",
    "CHR$": "pc_character({})",
    "VAL": "finite(leading_number({}, True))",
}
# These drop the fractions of their arguments, but GW-BASIC rounds them.
_TAKE_COUNTS = ("CHR$", "LEFT$", "MID$", "RIGHT$")
_WHOLE_CALLS = ("ASC", "CINT", "FIX", "INSTR", "INT", "LEN", "SGN")
# Adding less than this to the largest number rounds back to it.
_HARMLESS_ADDEND = 1e290


class Operand(NamedTuple):
    code: str  # a name or a literal, or for a truth also one comparison of those
    is_truth: bool = False  # a Python bool, which becomes -1 or 0 only if it is used as a number
    constant: float | None = None
    is_whole: bool = False  # known to have no fraction


class Cell(NamedTuple):
    """A variable, or an array and an offset in it."""

    target: syntax.Assignable
    identifier: str
    offset: str = ""

    @property
    def code(self) -> str:
        return f"{self.identifier}[{self.offset}]" if self.offset else self.identifier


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

    def value_for(self, name: str, expression: syntax.Expression) -> str:
        """The value as a variable of that name would hold it."""
        operand = self._operand(expression)
        if name.endswith("%") and operand.is_whole:
            result = self._writer.value(operand.code)
            limits = f"{result} < {INTEGERS[0]}.0 or {result} > {INTEGERS[-1]}.0"
            self._writer.line(f"if {limits}: to_integer({result})")
            return result
        return self.converted(name, self._plain(operand))

    def converted(self, name: str, code: str) -> str:
        return self._writer.value(f"to_integer({code})") if name.endswith("%") else code

    def numeral(self, expression: syntax.Expression) -> str:
        """The name of the function that turns the expression's value to text."""
        if syntax.is_double(expression):
            return "format_double"
        return "format_single" if self._dialect.is_gw else "format_number"

    def cell(self, target: syntax.Assignable) -> Cell:
        """Write what finds a variable or element, so that it can be read and set with no more work."""
        if isinstance(target, syntax.Variable):
            return Cell(target, self._namespace.variable(target.name))
        return Cell(target, self._namespace.array(target.name), self._writer.value(self._offset(target)))

    def store(self, cell: Cell, code: str) -> None:
        if not cell.offset:
            self._writer.assign(cell.identifier, code)
        elif syntax.is_string(cell.target):
            self._writer.line(f"store_string({cell.identifier}, {cell.offset}, {code})", cell.target.column)
        else:
            self._writer.line(f"{cell.code} = {code}")

    def assign(self, target: syntax.Assignable, code: str) -> None:
        if isinstance(target, syntax.Variable):
            self.store(self.cell(target), code)
        else:
            self.store(Cell(target, self._namespace.array(target.name), self._offset(target)), code)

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
                code = self._parameters.get(name) or self._namespace.variable(name)
                return Operand(code, is_whole=name.endswith("%"))
            case syntax.Element(name):
                offset = self._offset(expression)
                code = self._writer.value(f"{self._namespace.array(name)}[{offset}]")
                return Operand(code, is_whole=name.endswith("%"))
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
        return Operand(repr(value), constant=value, is_whole=value.is_integer())

    def _offset(self, element: syntax.Element) -> str:
        rank, rounding = len(element.subscripts), self._dialect.rounding
        name = self._namespace.constant(element.name)
        offset = ""
        for index, expression in enumerate(element.subscripts):
            subscript = self._shifted(self._operand(expression), rounding)
            axis = self._namespace.axis(element.name, rank, index)
            outside = f"{subscript} < base or {subscript} >= {axis.as_float}"
            self._writer.line(
                f"if {outside}: check_subscript({name}, {rank}, {index}, {subscript})", element.column
            )
            whole = f"floor({subscript})"
            offset = self._writer.value(f"{offset} * {axis.as_int} + {whole}") if offset else whole
        return offset

    def _shifted(self, operand: Operand, rounding: float) -> str:
        """A number that gives the wanted whole one when its fraction is dropped."""
        code = self._plain(operand)
        return self._writer.value(f"{code} + {rounding}") if rounding and not operand.is_whole else code

    def _call(self, call: syntax.Call | syntax.UserCall) -> Operand:
        rounding = 0.5 if self._dialect.is_gw and call.name in _TAKE_COUNTS else 0.0
        arguments = [
            self._shifted(self._operand(each), 0.0 if syntax.is_string(each) else rounding)
            for each in call.arguments
        ]
        if isinstance(call, syntax.UserCall):
            function = self._namespace.function(call.name, syntax.signature(call.arguments))
            code = f"{function}({', '.join(arguments)})"
        elif call.name == "RND":
            return self._random(arguments, call.column)
        elif call.name == "MID$":
            code = _middle(*arguments)
        elif call.name == "STR$":
            code = f"{self.numeral(call.arguments[0])}({arguments[0]})"
        else:
            code = (_GW_CALLS if self._dialect.is_gw else _CALLS)[call.name].format(*arguments)
        return Operand(self._writer.value(code, call.column), is_whole=call.name in _WHOLE_CALLS)

    def _random(self, arguments: list[str], column: int) -> Operand:
        code = f"draw_with({arguments[0]})" if arguments else "draw()"
        if not self._dialect.is_gw:
            return Operand(self._writer.value(code, column))
        last = self._namespace.slot("last random number", None)
        if arguments:
            code += f" if {arguments[0]} or {last} is None else {last}"
        result = self._writer.value(code, column)
        self._writer.assign(last, result)
        return Operand(result)

    def _bits(self, operand: Operand, operator: str) -> str:
        rounds = (self._dialect.is_gw or operator == "XOR") and not operand.is_whole
        return f"bits(nearest({self._plain(operand)}))" if rounds else f"bits({self._plain(operand)})"

    def _unary(self, operator: str, operand: Operand, column: int) -> Operand:
        if operator == "NOT" and operand.is_truth:
            return Operand(self._writer.value(f"not {operand.code}"), is_truth=True)
        if operator == "NOT":
            return Operand(
                self._writer.value(f"~{self._bits(operand, operator)} + 0.0", column), is_whole=True
            )
        if operand.constant is not None:
            return operand._replace(code=repr(-operand.constant), constant=-operand.constant)
        return Operand(self._writer.value(f"-{self._plain(operand)}"), is_whole=operand.is_whole)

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
            return Operand(write(f"({left.code}) {_LOGIC[operator][0]} ({right.code})"), is_truth=True)
        if operator in _LOGIC:
            a, b = self._bits(left, operator), self._bits(right, operator)
            return Operand(write(f"({a} {_LOGIC[operator][1]} {b}) + 0.0", column), is_whole=True)
        a, b = self._plain(left), self._plain(right)
        if operator in _RELATIONS:
            return Operand(f"{a} {_RELATIONS[operator]} {b}", is_truth=True)
        if operator in _WHOLE_DIVISIONS:
            code = _whole_division(operator, left._replace(code=a), right._replace(code=b))
            return Operand(write(code, column), is_whole=True)
        if operator == "&":
            joined = write(f"{a} + {b}")
            self._writer.line(f"if len({joined}) > {MAX_STRING_LENGTH}: too_long()", column)
            return Operand(joined)
        if operator == "^" and right.constant != 2:
            return Operand(write(f"power({a}, {b})", column))
        result = write(_arithmetic(operator, a, b, right), column)
        if _may_overflow(operator, left.constant, right.constant):
            self.check_overflow(result, column)
        return Operand(result, is_whole=left.is_whole and right.is_whole and operator != "/")


def _middle(text: str, start: str, count: str = "") -> str:
    """Taking one character is so common that it is done without a call."""
    if count == "1.0":
        return f"{text}[(index := floor({start})) - 1 : index] if {start} >= 1.0 else middle({text}, {start})"
    return f"middle({text}, {start}, {count})"


def _whole_division(operator: str, left: Operand, right: Operand) -> str:
    """Python's operator serves for positive whole numbers, and a function for the rest."""
    sign, function = _WHOLE_DIVISIONS[operator]
    tests = []
    for operand, least in ((left, 0.0), (right, 1.0)):
        if operand.constant is None or not least <= operand.constant <= LARGEST_EXACT:
            tests.append(f"{operand.code} >= {least} and {operand.code} <= {LARGEST_EXACT}")
        if not operand.is_whole:
            tests.append(f"({operand.code}).is_integer()")
    quick, careful = f"{left.code} {sign} {right.code}", f"{function}({left.code}, {right.code})"
    return f"{quick} if {' and '.join(tests)} else {careful}" if tests else quick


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
