"""Statements to Python: those that do not change what runs next."""

from collections.abc import Callable
from typing import Any

from spokenbasic.basic.compiling.expressions import ExpressionCompiler
from spokenbasic.basic.compiling.layout import Layout
from spokenbasic.basic.compiling.namespace import Namespace, Place
from spokenbasic.basic.compiling.writer import Writer
from spokenbasic.basic.dialect import Dialect
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.records import ValueKind

_MOVES = {"TAB": "tab", "SPC": "spaces"}


def compile_function(
    definition: syntax.Define, place: Place, namespace: Namespace, dialect: Dialect
) -> Callable[..., Any]:
    writer = Writer(namespace, place)
    parameters = {each.name: f"p{index}" for index, each in enumerate(definition.parameters)}
    if any(isinstance(node, syntax.UserCall) for node in syntax.walk(definition.body)):
        # Functions that call functions can keep one statement busy for hours.
        writer.line("check_interrupt()")
    writer.line(f"return {ExpressionCompiler(writer, dialect, parameters).value(definition.body)}")
    return writer.finish(list(parameters.values()))


class StatementCompiler:
    def __init__(self, writer: Writer, layout: Layout) -> None:
        self._writer = writer
        self._layout = layout
        self._constant = writer.namespace.constant
        self._expressions = ExpressionCompiler(writer, layout.dialect)

    def write(self, statement: syntax.Statement) -> None:
        line, value = self._writer.line, self._expressions.value
        match statement:
            case syntax.Let(target, expression):
                self._expressions.assign(target, value(expression))
            case syntax.Print(items):
                self._print(items)
            case syntax.Input(prompt, targets):
                self._input(prompt, targets)
            case syntax.Read(targets):
                for each in targets:
                    reader = "read_string()" if syntax.is_string(each) else "read_number()"
                    self._expressions.assign(each, self._writer.value(reader, each.column))
            case syntax.Restore(target):
                self._restore(target)
            case syntax.Dim(arrays):
                for array in arrays:
                    bounds = ", ".join([value(each) for each in array.subscripts])
                    line(f"dimension({self._constant(array.name)}, {bounds})", array.column)
            case syntax.Option(base):
                line(f"set_base({base})")
            case syntax.Randomize(seed):
                line(f"randomize({value(seed) if seed else ''})")
            case syntax.Define(name, parameters):
                function = compile_function(
                    statement, self._writer.place, self._writer.namespace, self._layout.dialect
                )
                line(f"define(*{self._constant((name, syntax.signature(parameters), function))})")

    def _print(self, items: tuple[syntax.Expression | syntax.Move, ...]) -> None:
        for item in items:
            if not isinstance(item, syntax.Move):
                function = "text" if syntax.is_string(item) else "number"
                self._writer.line(f"{function}({self._expressions.value(item)})")
            elif item.argument:
                self._writer.line(
                    f"{_MOVES[item.name]}({self._expressions.value(item.argument)})", item.column
                )
            elif item.name == ",":
                self._writer.line("next_zone()")
        last = items[-1] if items else None
        # Microsoft BASIC also keeps the line open after a final TAB or SPC.
        if not isinstance(last, syntax.Move) or (last.argument and self._layout.dialect.strict):
            self._writer.line("new_line()")

    def _input(self, prompt: str, targets: tuple[syntax.Assignable, ...]) -> None:
        kinds = tuple(ValueKind.STRING if syntax.is_string(each) else ValueKind.NUMBER for each in targets)
        values = self._writer.value(f"ask({self._constant(prompt)}, {self._constant(kinds)})")
        for index, target in enumerate(targets):
            self._expressions.assign(target, f"{values}[{index}]")

    def _restore(self, target: syntax.Target | None) -> None:
        if target and target.number not in self._layout.starts:
            self._writer.line(f"fail({self._constant(f'there is no line {target.number}')})", target.column)
        self._writer.line(f"restore({self._layout.data_position(target.number) if target else 0})")
