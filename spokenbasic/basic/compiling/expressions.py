"""Expressions to Python, an operation a line, so that every failure has its own column."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from spokenbasic.basic.compiling import calls, operators
from spokenbasic.basic.compiling.layout import Step
from spokenbasic.basic.compiling.namespace import Namespace, Place
from spokenbasic.basic.compiling.operators import Operand
from spokenbasic.basic.compiling.writer import Writer
from spokenbasic.basic.dialect import Dialect
from spokenbasic.basic.limits import MAX_GW_STRING_LENGTH, MAX_STRING_LENGTH
from spokenbasic.basic.numerals import INTEGERS, MACHINE_INFINITY
from spokenbasic.basic.parsing import syntax


class Storage(NamedTuple):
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
        return self._as_value(self._operand(expression))

    def shown(self, expression: syntax.Expression) -> str:
        """The value, as it is printed."""
        return self.value(expression)

    def condition(self, expression: syntax.Expression) -> str:
        return self._operand(expression).code

    def value_for(self, target: syntax.Assignable, expression: syntax.Expression) -> str:
        """The value as the target would hold it."""
        operand = self._operand(expression)
        if target.name.endswith("%") and operand.is_whole:
            result = self._writer.value(operand.code)
            limits = f"{result} < {INTEGERS[0]}.0 or {result} > {INTEGERS[-1]}.0"
            self._writer.line(f"if {limits}: to_integer({result})")
            return result
        return self.converted(target, self._as_value(operand))

    def converted(self, target: syntax.Assignable, code: str) -> str:
        return self._writer.value(f"to_integer({code})") if target.name.endswith("%") else code

    def check_count(self, function: str, code: str, column: int) -> None:
        """GW-BASIC has no count or position above 255."""
        if self._dialect.is_gw:
            refusal = f"count_too_large({self._namespace.constant(function)})"
            self._writer.line(f"if {code} >= {MAX_GW_STRING_LENGTH + 0.5}: {refusal}", column)

    def is_double(self, expression: syntax.Expression) -> bool:
        return syntax.is_double(expression, by_length=self._dialect.is_gw)

    def formatter(self, expression: syntax.Expression) -> str:
        """The name of the function that turns the expression's value to text."""
        if self.is_double(expression):
            return "format_double"
        return "format_single" if self._dialect.is_gw else "format_number"

    def locate(self, target: syntax.Assignable) -> Storage:
        """Write what finds a variable or element, so that it can be read and set with no more work."""
        if isinstance(target, syntax.Variable):
            return Storage(target, self._namespace.variable(target.name))
        assert isinstance(target, syntax.Element)
        return Storage(target, self._namespace.array(target.name), self._writer.value(self._offset(target)))

    def elements_from(self, first: syntax.Element) -> str:
        """The elements of an array from this one on; without subscripts, all."""
        name, offset = self._namespace.constant(first.name), self._offset(first) or "0"
        return self._writer.value(f"elements_from({name}, {offset})", first.column)

    def leaves(self, target: syntax.Assignable) -> list[Storage]:
        """The single values that GET and PUT transfer for a variable."""
        return [self.locate(target)]

    def shape(self, target: syntax.Assignable) -> tuple[str | int, ...]:
        """The suffix or fixed length of each of those."""
        return (target.name[-1] if target.name[-1] in "$%#" else "!",)

    def accessors(self, storage: Storage) -> str:
        """Code for a function that reads the storage, and one that sets it."""
        if storage.offset:
            return f"item_accessors({storage.identifier}, {storage.offset})"
        cell = self._namespace.slot(("cell", storage.identifier), self._namespace.cells[storage.identifier])
        return f"cell_accessors({cell})"

    def copy_of(self, storage: Storage) -> str:
        return self._writer.value(storage.code)

    def store(self, storage: Storage, code: str) -> None:
        if not storage.offset:
            self._writer.assign(storage.identifier, code)
        elif syntax.is_string(storage.target):
            self._writer.line(
                f"store_string({storage.identifier}, {storage.offset}, {code})", storage.target.column
            )
        else:
            self._writer.line(f"{storage.code} = {code}")

    def assign(self, target: syntax.Assignable, code: str) -> None:
        if isinstance(target, syntax.Element):
            self.store(Storage(target, self._namespace.array(target.name), self._offset(target)), code)
        else:
            self.store(self.locate(target), code)

    def check_overflow(self, result: str, column: int | None = None) -> None:
        limit = repr(MACHINE_INFINITY)
        self._writer.line(
            f"if {result} > {limit} or {result} < -{limit}: {result} = overflow({result})", column
        )

    def _as_value(self, operand: Operand) -> str:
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
        assert isinstance(expression, syntax.Call | syntax.UserCall)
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
        """The operand plus the rounding, so that dropping its fraction then gives the right whole number."""
        code = self._as_value(operand)
        return self._writer.value(f"{code} + {rounding}") if rounding and not operand.is_whole else code

    def _call(self, call: syntax.Call | syntax.UserCall) -> Operand:
        if call.name == "VARPTR$" and isinstance(variable := call.arguments[0], syntax.Assignable):
            storage = self.locate(variable)
            place = (
                f"{storage.identifier}, {storage.offset}"
                if storage.offset
                else f"None, {storage.identifier[1:]}"
            )
            return Operand(self._writer.value(f"pointer_to({place}, *{self.accessors(storage)})"))
        arguments = [self._argument(call.name, each) for each in call.arguments]
        if isinstance(call, syntax.UserCall):
            function = self._namespace.function(call.name, syntax.signature(call.arguments))
            code = f"{function}({', '.join(arguments)})"
        elif call.name == "STR$":
            code = f"{self.formatter(call.arguments[0])}({arguments[0]})"
        else:
            code = calls.call_code(call.name, arguments, self._dialect)
        return Operand(self._writer.value(code, call.column), is_whole=call.name in calls.GIVE_WHOLE_NUMBERS)

    def _argument(self, function: str, expression: syntax.Expression) -> str:
        operand = self._operand(expression)
        if syntax.is_string(expression):
            return operand.code
        if function in calls.TAKE_COUNTS and not operand.is_truth:
            self.check_count(function, operand.code, expression.column)
        rounds = self._dialect.is_pc and function in calls.ROUND_ARGUMENTS_IN_GW
        return self._shifted(operand, 0.5 if rounds else 0.0)

    def _bits(self, operand: Operand, operator: str) -> str:
        rounds = (self._dialect.is_pc or operator in ("XOR", "EQV", "IMP")) and not operand.is_whole
        return f"bits(nearest({self._as_value(operand)}))" if rounds else f"bits({self._as_value(operand)})"

    def _unary(self, operator: str, operand: Operand, column: int) -> Operand:
        if operator == "NOT" and operand.is_truth:
            return Operand(self._writer.value(f"not {operand.code}"), is_truth=True)
        if operator == "NOT":
            return Operand(
                self._writer.value(f"~{self._bits(operand, operator)} + 0.0", column), is_whole=True
            )
        if operand.constant is not None:
            return operand._replace(code=repr(-operand.constant), constant=-operand.constant)
        return Operand(self._writer.value(f"-{self._as_value(operand)}"), is_whole=operand.is_whole)

    def _chain(self, expression: syntax.Expression) -> Operand:
        operations = []
        while isinstance(expression, syntax.Binary):
            operations.append(expression)
            expression = expression.left
        result = self._operand(expression)
        for operation in reversed(operations):
            result = self._binary(operation, result, self._operand(operation.right))
        return result

    def _binary(self, operation: syntax.Binary, left: Operand, right: Operand) -> Operand:
        operator, column, write = operation.operator, operation.column, self._writer.value
        if operator in operators.LOGIC_OF_BITS:
            return self._logic(operator, left, right, column)
        if left.is_truth and right.constant == 0 and operator == "=":
            return self._unary("NOT", left, column)
        a, b = self._as_value(left), self._as_value(right)
        if operator in operators.COMPARISONS:
            if self._dialect.is_pc and operator not in ("=", "<>") and syntax.is_string(operation.right):
                return Operand(write(operators.pc_comparison_code(operator, a, b)), is_truth=True)
            return Operand(f"{a} {operators.COMPARISONS[operator]} {b}", is_truth=True)
        if operator in operators.WHOLE_DIVISIONS:
            code = operators.whole_division_code(operator, left._replace(code=a), right._replace(code=b))
            return Operand(write(code, column), is_whole=True)
        if operator == "&":
            joined = write(f"{a} + {b}")
            longest = MAX_GW_STRING_LENGTH if self._dialect.is_gw else MAX_STRING_LENGTH
            self._writer.line(f"if len({joined}) > {longest}: too_long({longest})", column)
            return Operand(joined)
        if operator == "^" and right.constant != 2:
            return Operand(write(f"power({a}, {b})", column))
        result = write(operators.arithmetic_code(operator, a, b, right), column)
        if operators.may_overflow(operator, left.constant, right.constant):
            self.check_overflow(result, column)
        return Operand(result, is_whole=left.is_whole and right.is_whole and operator != "/")

    def _logic(self, operator: str, left: Operand, right: Operand, column: int) -> Operand:
        if left.is_truth and right.is_truth:
            code = operators.LOGIC_OF_TRUTHS[operator].format(f"({left.code})", f"({right.code})")
            return Operand(self._writer.value(code), is_truth=True)
        a, b = self._bits(left, operator), self._bits(right, operator)
        code = f"({operators.LOGIC_OF_BITS[operator].format(a, b)}) + 0.0"
        return Operand(self._writer.value(code, column), is_whole=True)


def changes_state(node: tuple) -> bool:
    """Whether working it out could change something, or needs a device."""
    return isinstance(node, syntax.UserCall) or (
        isinstance(node, syntax.Call) and node.name in calls.NEED_THE_RUN
    )


def compute(
    expression: syntax.Expression, compiler: type[ExpressionCompiler], namespace: Namespace, dialect: Dialect
) -> Any:
    """The value of an expression outside any run."""
    writer = Writer(namespace, Place(0, Step(syntax.Bare("REM", 0), None, ""), 0))
    writer.line(f"return {compiler(writer, dialect).shown(expression)}")
    return writer.finish(is_kept=False)()
