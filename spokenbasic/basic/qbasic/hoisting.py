"""Takes the calls out of a statement. Each becomes a step, which leaves its result in a variable."""

from collections.abc import Callable, Sequence
from typing import Any

from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.children import expect
from spokenbasic.basic.parsing.suggestions import closest
from spokenbasic.basic.qbasic.names import Names
from spokenbasic.basic.qbasic.symbols import Procedure, Symbol, Type, split_suffix
from spokenbasic.basic.qbasic.words import KEYWORDS


class Hoister:
    def __init__(self, names: Names, add_step: Callable[[syntax.Statement], int]) -> None:
        self._names = names
        self._add_step = add_step

    def add(self, statement: syntax.Statement) -> int:
        """Add the statement after its calls, and give the address of its last step."""
        if not self._names.procedures or not _has_call(statement):
            return self._add_step(statement)
        if isinstance(statement, syntax.Print):
            statement = self._print_in_turn(statement)
        return self._add_step(self._free(statement))

    def hold(self, expression: syntax.Expression, type_: Type | None = None) -> syntax.Expression:
        """Work the expression out now, and give what stands for its value from then on."""
        expression = self._free(expression)
        is_held = (
            isinstance(expression, syntax.Variable) and expression.symbol and expression.symbol.is_hidden
        )
        if is_held or (isinstance(expression, syntax.Constant) and not type_):
            return expression
        variable = self._names.temporary(type_ or Type(expression.kind), expression.column)
        self._add_step(syntax.Let(variable, expression, expression.column))
        return variable

    def call_sub(self, name: str, arguments: Sequence[syntax.Expression], column: int) -> None:
        procedure = self._names.procedures.get(split_suffix(name)[0])
        if procedure is None:
            close = closest(name, {*KEYWORDS, *self._names.procedures}, cutoff=0.7)
            hint = f"did you mean {close}?" if close else 'an assignment needs "="'
            cause = f"{name} is not a statement, and there is no SUB {name}; {hint}"
            raise BasicError(cause, column, code=ErrorCode.UNDEFINED_USER_FUNCTION)
        if procedure.result:
            raise BasicError(
                f"{name} is a function, so its value must be used, as in PRINT {name}(…)", column
            )
        self._add_step(syntax.Enter(procedure, self._arguments(procedure, arguments, column), None, column))

    def _print_in_turn(self, statement: syntax.Print) -> syntax.Print:
        """A function may print too, so the items before it come first. Gives the rest."""
        file, start = statement.file and self.hold(statement.file), 0
        for place, item in enumerate(statement.items):
            if place and _has_call(item):
                items = (*statement.items[start:place], syntax.Move(";", None, statement.column))
                self._add_step(self._free(syntax.Print(items, statement.column, file)))
                start = place
        return syntax.Print(statement.items[start:], statement.column, file)

    def _free(self, node: Any) -> Any:
        if not isinstance(node, tuple) or not self._names.procedures or not _has_call(node):
            return node
        match node:
            case syntax.UserCall(name, arguments, column):
                return self._call_function(self._names.procedures[name], arguments, column)
            case syntax.Binary():
                return self._free_chain(node)
            case syntax.Call(_, arguments):
                return node._replace(arguments=self._in_order(arguments, _is_whole_array))
            case syntax.Element(_, subscripts):
                return node._replace(subscripts=self._in_order(subscripts, _is_whole_array))
        children = [self._free(child) for child in node]
        return getattr(node, "_make", tuple)(children)

    def _free_chain(self, expression: syntax.Expression) -> syntax.Expression:
        operations = []
        while isinstance(expression, syntax.Binary):
            operations.append(expression)
            expression = expression.left
        result = self._free(expression)
        for operation in reversed(operations):
            left = self.hold(result) if _has_call(operation.right) else result
            result = operation._replace(left=left, right=self._free(operation.right))
        return result

    def _in_order(
        self, expressions: Sequence[syntax.Expression], is_reference: Callable[[syntax.Expression], bool]
    ) -> tuple[syntax.Expression, ...]:
        """Values that stand before a call are worked out before it, since it may change their variables."""
        last = max((place for place, each in enumerate(expressions) if _has_call(each)), default=0)
        results = []
        for place, each in enumerate(expressions):
            result = self.hold(each) if place < last and not is_reference(each) else self._free(each)
            if isinstance(result, syntax.Variable) and not is_reference(each):
                result = syntax.Unary("(", result, result.column, result.kind)
            results.append(result)
        return tuple(results)

    def _call_function(
        self, procedure: Procedure, arguments: Sequence[syntax.Expression], column: int
    ) -> syntax.Variable:
        assert procedure.result
        passed = self._arguments(procedure, arguments, column)
        result = self._names.temporary(procedure.result.type, column)
        self._add_step(syntax.Enter(procedure, passed, result, column))
        return result

    def _arguments(
        self, procedure: Procedure, arguments: Sequence[syntax.Expression], column: int
    ) -> tuple[syntax.Expression, ...]:
        name, count = procedure.name, len(procedure.parameters)
        if procedure.line is None:
            raise BasicError(f"{name} is declared, but there is no {procedure.keyword} {name}", column)
        if len(arguments) != count:
            cause = f"{name} takes {count or 'no'} argument{'s' * (count != 1)}, not {len(arguments)}"
            raise BasicError(cause, column)
        for parameter, argument in zip(procedure.parameters, arguments, strict=True):
            _check_argument(procedure, parameter, argument)
        return self._in_order(arguments, lambda each: isinstance(each, syntax.Assignable))


def _has_call(node: tuple) -> bool:
    return any(isinstance(each, syntax.UserCall) for each in syntax.walk(node))


def _is_whole_array(expression: syntax.Expression) -> bool:
    return isinstance(expression, syntax.Element) and not expression.subscripts


def _check_argument(procedure: Procedure, parameter: Symbol, argument: syntax.Expression) -> None:
    given = argument.symbol.type if isinstance(argument, syntax.Assignable) and argument.symbol else None
    wanted = parameter.type
    if parameter.is_array or wanted.fields:
        if given != wanted or _is_whole_array(argument) != parameter.is_array:
            what = (
                f"a whole array of {wanted}, written as A()" if parameter.is_array else f"a {wanted} record"
            )
            raise BasicError(f"{procedure.name} needs {what} here", argument.column)
        return
    expect(argument, wanted.kind == "$", procedure.name)
    if given and given.kind != wanted.kind and procedure.keyword != "DEF":
        cause = (
            f"the parameter {parameter.name} of {procedure.name} is {wanted}, but this variable is {given}"
        )
        raise BasicError(f"{cause}; put it in brackets to pass its value", argument.column)
