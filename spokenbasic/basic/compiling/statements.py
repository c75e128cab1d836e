"""Statements to Python: those that do not change what runs next."""

from collections.abc import Callable
from typing import Any

from spokenbasic.basic.compiling.expressions import ExpressionCompiler
from spokenbasic.basic.compiling.layout import Address, Layout
from spokenbasic.basic.compiling.namespace import Namespace, Place
from spokenbasic.basic.compiling.writer import Writer
from spokenbasic.basic.dialect import Dialect
from spokenbasic.basic.errors import ErrorCode
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.records import Inquiry, ValueKind

_MOVES = {"TAB": "tab", "SPC": "spaces"}


def compile_function(
    definition: syntax.Define, place: Place, namespace: Namespace, dialect: Dialect
) -> Callable[..., Any]:
    writer = Writer(namespace, place)
    parameters = {each.name: f"p{index}" for index, each in enumerate(definition.parameters)}
    if any(isinstance(node, syntax.UserCall) for node in syntax.walk(definition.body)):
        # Functions that call functions can keep one statement busy for hours.
        writer.line("check_interrupt()")
    for name, parameter in parameters.items():
        if name.endswith("%"):
            writer.line(f"{parameter} = to_integer({parameter})")
    result = ExpressionCompiler(writer, dialect, parameters).value_for(definition.name, definition.body)
    writer.line(f"return {result}")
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
                self._expressions.assign(target, self._expressions.value_for(target.name, expression))
            case syntax.Print(items):
                self._print(items)
            case syntax.Write(values):
                self._write_values(values)
            case syntax.Input():
                self._input(statement)
            case syntax.Overwrite():
                self._overwrite(statement)
            case syntax.Swap(targets):
                self._swap(*targets)
            case syntax.Erase(names):
                for name in names:
                    line(f"erase({self._constant(name)})")
            case syntax.Action(keyword, arguments):
                codes = [value(each) if each else "None" for each in arguments]
                line(f"{keyword.lower()}({', '.join(codes)})")
            case syntax.OnError(target):
                line(f"set_handler({target and self.address_of(target)})")
            case syntax.Read(targets):
                for each in targets:
                    reader = "read_string()" if syntax.is_string(each) else "read_number()"
                    self._assign_converted(each, self._writer.value(reader, each.column))
            case syntax.Restore(target):
                if not target or self.address_of(target) is not None:
                    line(f"restore({self._layout.data_position(target.number) if target else 0})")
            case syntax.Dim(arrays):
                for array in arrays:
                    bounds = ", ".join([value(each) for each in array.subscripts])
                    line(f"dimension({self._constant(array.name)}, {bounds})", array.column)
            case syntax.Option(base):
                line(f"set_base({base})")
            case syntax.Randomize(seed):
                # The clock only stands for "any seed", so a given seed makes RANDOMIZE TIMER repeatable too.
                line(f"randomize({value(seed) if seed and not _reads_clock(seed) else ''})")
            case syntax.Define(name, parameters):
                function = compile_function(
                    statement, self._writer.place, self._writer.namespace, self._layout.dialect
                )
                line(f"define(*{self._constant((name, syntax.signature(parameters), function))})")

    def address_of(self, target: syntax.Target) -> Address | None:
        """The address of a line; for a missing line, write the error."""
        if target.number not in self._layout.starts:
            cause = f"there is no line {target.number}"
            self._writer.fail(cause, ErrorCode.UNDEFINED_LINE_NUMBER, target.column)
        return self._layout.starts.get(target.number)

    def _assign_converted(self, target: syntax.Assignable, code: str) -> None:
        self._expressions.assign(target, self._expressions.converted(target.name, code))

    def _print(self, items: tuple[syntax.Expression | syntax.Move | syntax.PrintUsing, ...]) -> None:
        line, value = self._writer.line, self._expressions.value
        for item in items:
            if isinstance(item, syntax.PrintUsing):
                self._print_using(item)
                return
            if isinstance(item, syntax.Move):
                if item.argument:
                    line(f"{_MOVES[item.name]}({value(item.argument)})", item.column)
                elif item.name == ",":
                    line("next_zone()")
            elif syntax.is_string(item):
                line(f"text({value(item)})")
            else:
                line(f"text({self._expressions.formatter(item)}({value(item)}) + ' ')")
        last = items[-1] if items else None
        # Microsoft BASIC also keeps the line open after a final TAB or SPC.
        if not isinstance(last, syntax.Move) or (last.argument and self._layout.dialect.strict):
            line("new_line()")

    def _print_using(self, using: syntax.PrintUsing) -> None:
        line, value = self._writer.line, self._expressions.value
        printer = self._writer.value(f"using({value(using.format_text)})")
        for each in using.values:
            line(f"{printer}.put({value(each)}, {self._expressions.is_double(each)})", each.column)
        if using.ends_line:
            line("new_line()")

    def _write_values(self, values: tuple[syntax.Expression, ...]) -> None:
        line, texts = self._writer.line, self._writer.value("[]")
        # One item, for the margin; but what comes before an error is still printed.
        with self._writer.suite("try:"):
            for index, each in enumerate(values, 1):
                code, comma = self._expressions.value(each), "," * (index < len(values))
                if syntax.is_string(each):
                    line(f"""{texts}.append('"' + {code} + '"{comma}')""")
                else:
                    line(f"{texts}.append({self._expressions.formatter(each)}({code}).lstrip() + '{comma}')")
        with self._writer.suite("finally:"):
            line(f"text(''.join({texts}))")
        line("new_line()")

    def _input(self, statement: syntax.Input) -> None:
        targets = statement.targets
        kinds = tuple(ValueKind.STRING if syntax.is_string(each) else ValueKind.NUMBER for each in targets)
        question = Inquiry(statement.prompt, kinds, statement.whole_line, statement.keeps_line)
        values = self._writer.value(f"ask({self._constant(question)})")
        for index, target in enumerate(targets):
            self._assign_converted(target, f"{values}[{index}]")

    def _overwrite(self, statement: syntax.Overwrite) -> None:
        target, span = self._expressions.locate(statement.target), []
        for each in statement.span:
            span.append(self._expressions.value(each))
            self._expressions.check_count("MID$", span[-1], each.column)
        arguments = ", ".join([target.code, self._expressions.value(statement.value), *span])
        self._expressions.store(target, self._writer.value(f"overwrite({arguments})"))

    def _swap(self, one: syntax.Assignable, other: syntax.Assignable) -> None:
        first, second = self._expressions.locate(one), self._expressions.locate(other)
        if self._layout.dialect.is_gw and second.identifier in self._writer.namespace.unassigned:
            with self._writer.suite(f"if {second.identifier!r} in unassigned:"):
                cause = f"SWAP needs a second variable that has been assigned, and {other.name} has not"
                self._writer.fail(cause, ErrorCode.ILLEGAL_FUNCTION_CALL, other.column)
        held = self._writer.value(first.code)
        self._expressions.store(first, second.code)
        self._expressions.store(second, held)


def _reads_clock(expression: syntax.Expression) -> bool:
    calls = (node.name for node in syntax.walk(expression) if isinstance(node, syntax.Call))
    return any(name in ("TIMER", "TIME$") for name in calls)
