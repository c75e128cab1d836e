"""Statements to Python: those that do not change what runs next."""

import math
from collections.abc import Callable
from typing import Any

from spokenbasic.basic.compiling.expressions import ExpressionCompiler, Storage
from spokenbasic.basic.compiling.layout import Address, Layout
from spokenbasic.basic.compiling.namespace import Namespace, Place
from spokenbasic.basic.compiling.writer import Writer
from spokenbasic.basic.dialect import Dialect
from spokenbasic.basic.errors import ErrorCode
from spokenbasic.basic.numerals import INTEGERS, LARGEST_SINGLE, LONGS
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.records import Inquiry, ValueKind

_MOVES = {"TAB": "tab", "SPC": "spaces"}
_LARGEST_REPLIES = {"%": INTEGERS[-1] + 0.5, "&": LONGS[-1] + 0.5, "!": LARGEST_SINGLE}  # in QBasic
# Any other action calls the function that has its keyword's name.
_ACTION_CALLS = {
    "CLOSE": "close_files", "KILL": "kill_files", "MKDIR": "make_folder", "NAME": "rename_file",
    "OPEN": "open_file", "RESET": "close_files", "RMDIR": "remove_folder", "SEEK": "seek_file",
    "FILES": "list_files", "VIEW PRINT": "view_print", "WIDTH #": "set_file_width",
    "CIRCLE": "draw_circle", "DRAW": "draw_macro", "LINE": "draw_line", "PALETTE": "set_palette",
    "PCOPY": "copy_page", "PRESET": "reset_point", "PSET": "set_point", "VIEW": "set_viewport",
    "WINDOW": "set_window",
}  # fmt: skip
_ARRAY_CALLS = {"GET": "get_sprite", "PALETTE": "use_palette", "PUT": "put_sprite"}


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
    result = ExpressionCompiler(writer, dialect, parameters).value_for(
        syntax.Variable(definition.name, definition.column), definition.body
    )
    writer.line(f"return {result}")
    return writer.finish(list(parameters.values()))


class StatementCompiler:
    def __init__(self, writer: Writer, layout: Layout, expressions: ExpressionCompiler) -> None:
        self._writer = writer
        self._layout = layout
        self._constant = writer.namespace.constant
        self._expressions = expressions

    def write(self, statement: syntax.Statement) -> None:
        line, value = self._writer.line, self._expressions.value
        match statement:
            case syntax.Let(target, expression):
                self._expressions.assign(target, self._expressions.value_for(target, expression))
            case syntax.Print(items, _, file):
                self._print(items, self._printer(file))
            case syntax.Write(values, _, file):
                self._write_values(values, self._printer(file))
            case syntax.Input(file=None):
                self._input(statement)
            case syntax.Input():
                self._file_input(statement)
            case syntax.Transfer():
                self._transfer(statement)
            case syntax.Fields():
                self._fields(statement)
            case syntax.Justify(target, expression, to_right):
                storage = self._expressions.locate(target)
                self._store_in_place(storage, f"justified({storage.code}, {value(expression)}, {to_right})")
            case syntax.Overwrite():
                self._overwrite(statement)
            case syntax.Swap(targets):
                self._swap(*targets)
            case syntax.Erase(names):
                for name in names:
                    line(f"erase({self._constant(name)})")
            case syntax.Action(keyword, arguments):
                codes = [value(each) if each else "None" for each in arguments]
                line(f"{_ACTION_CALLS.get(keyword, keyword.lower())}({', '.join(codes)})")
            case syntax.ArrayAction(keyword, array, arguments):
                codes = [*map(value, arguments)]
                line(f"{_ARRAY_CALLS[keyword]}({self._expressions.elements_from(array)}, {', '.join(codes)})")
            case syntax.OnError(target):
                line(f"set_handler({target and self.address_of(target)})")
            case syntax.Read(targets):
                for each in targets:
                    reader = "read_string()" if syntax.is_string(each) else "read_number()"
                    self._assign_converted(each, self._writer.value(reader, each.column))
            case syntax.Restore(target):
                if (address := self.address_of(target) if target else 0) is not None:
                    line(f"restore({self._layout.data_position(address)})")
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
        if (address := self._layout.find(target, self._writer.place.address)) is None:
            cause = f"there is no line {target.number}"
            self._writer.fail(cause, ErrorCode.UNDEFINED_LINE_NUMBER, target.column)
        return address

    def _assign_converted(self, target: syntax.Assignable, code: str) -> None:
        self._expressions.assign(target, self._expressions.converted(target, code))

    def _printer(self, file: syntax.Expression | None) -> str:
        """What stands before the name of each function that prints."""
        return f"{self._writer.value(f'file_printer({self._expressions.value(file)})')}." if file else ""

    def _print(self, items: tuple[syntax.Expression | syntax.Move | syntax.PrintUsing, ...], to: str) -> None:
        line, value = self._writer.line, self._expressions.value
        for item in items:
            if isinstance(item, syntax.PrintUsing):
                self._print_using(item, to)
                return
            if isinstance(item, syntax.Move):
                self._move(item, to)
            elif syntax.is_string(item):
                line(f"{to}text({value(item)})")
            else:
                line(f"{to}text({self._expressions.formatter(item)}({self._expressions.shown(item)}) + ' ')")
        last = items[-1] if items else None
        # Microsoft BASIC also keeps the line open after a final TAB or SPC.
        if not isinstance(last, syntax.Move) or (last.argument and self._layout.dialect.strict):
            line(f"{to}new_line()")

    def _move(self, move: syntax.Move, to: str) -> None:
        if move.argument:
            self._writer.line(
                f"{to}{_MOVES[move.name]}({self._expressions.value(move.argument)})", move.column
            )
        elif move.name == ",":
            self._writer.line(f"{to}next_zone()")

    def _print_using(self, using: syntax.PrintUsing, to: str) -> None:
        line, value = self._writer.line, self._expressions.value
        printer = self._writer.value(f"{to}using({value(using.format_text)})")
        for each in using.values:
            if isinstance(each, syntax.Move):
                self._move(each, to)
                continue
            code = self._expressions.shown(each)
            line(f"{printer}.put({code}, {self._expressions.is_double(each)})", each.column)
        if using.ends_line:
            line(f"{to}new_line()")

    def _write_values(self, values: tuple[syntax.Expression, ...], to: str) -> None:
        line, texts = self._writer.line, self._writer.value("[]")
        # One item, for the margin; but what comes before an error is still printed.
        with self._writer.suite("try:"):
            for index, each in enumerate(values, 1):
                code, comma = self._expressions.shown(each), "," * (index < len(values))
                if syntax.is_string(each):
                    line(f"""{texts}.append('"' + {code} + '"{comma}')""")
                else:
                    line(f"{texts}.append({self._expressions.formatter(each)}({code}).lstrip() + '{comma}')")
        with self._writer.suite("finally:"):
            line(f"{to}text(''.join({texts}))")
        line(f"{to}new_line()")

    def _file_input(self, statement: syntax.Input) -> None:
        assert statement.file
        reader = self._writer.value(f"file_reader({self._expressions.value(statement.file)})")
        for target in statement.targets:
            method = "line" if statement.whole_line else "string" if syntax.is_string(target) else "number"
            self._assign_converted(target, self._writer.value(f"{reader}.{method}()", target.column))

    def _transfer(self, statement: syntax.Transfer) -> None:
        value, verb = self._expressions.value, statement.keyword.lower()
        place = f"{value(statement.file)}, {statement.position and value(statement.position)}"
        if statement.variable is None:
            self._writer.line(f"{verb}_record({place})")
            return
        leaves = self._expressions.leaves(statement.variable)
        shape = self._constant(self._expressions.shape(statement.variable))
        current = ", ".join(each.code for each in leaves)
        values = self._writer.value(f"{verb}_values({place}, {shape}, [{current}])")
        for index, leaf in enumerate(leaves if verb == "get" else ()):
            self._expressions.store(leaf, f"{values}[{index}]")

    def _fields(self, statement: syntax.Fields) -> None:
        number, fields = self._expressions.value(statement.file), []
        for width, target in zip(statement.widths, statement.targets, strict=True):
            accessors = self._expressions.accessors(self._expressions.locate(target))
            fields.append(self._writer.value(f"({self._expressions.value(width)}, *{accessors})"))
        self._writer.line(f"bind_fields({number}, [{', '.join(fields)}])")

    def _store_in_place(self, storage: Storage, code: str) -> None:
        """The variable may be part of a file's record, which then changes with it."""
        self._expressions.store(storage, self._writer.value(code))
        self._writer.line("settle_fields()")

    def _input(self, statement: syntax.Input) -> None:
        targets = statement.targets
        kinds = tuple(ValueKind.STRING if syntax.is_string(each) else ValueKind.NUMBER for each in targets)
        largest = tuple(_LARGEST_REPLIES.get(each.kind, math.inf) for each in targets)
        question = Inquiry(statement.prompt, kinds, statement.whole_line, statement.keeps_line, largest)
        values = self._writer.value(f"ask({self._constant(question)})")
        for index, target in enumerate(targets):
            self._assign_converted(target, f"{values}[{index}]")

    def _overwrite(self, statement: syntax.Overwrite) -> None:
        target, span = self._expressions.locate(statement.target), []
        for each in statement.span:
            span.append(self._expressions.value(each))
            self._expressions.check_count("MID$", span[-1], each.column)
        arguments = ", ".join([target.code, self._expressions.value(statement.value), *span])
        if self._layout.has_fields:
            self._store_in_place(target, f"in_place({target.code}, overwrite({arguments}))")
        else:
            self._expressions.store(target, self._writer.value(f"overwrite({arguments})"))

    def _swap(self, one: syntax.Assignable, other: syntax.Assignable) -> None:
        first, second = self._expressions.locate(one), self._expressions.locate(other)
        if self._layout.dialect.is_gw and second.identifier in self._writer.namespace.unassigned:
            with self._writer.suite(f"if {second.identifier!r} in unassigned:"):
                cause = f"SWAP needs a second variable that has been assigned, and {other.name} has not"
                self._writer.fail(cause, ErrorCode.ILLEGAL_FUNCTION_CALL, other.column)
        held = self._expressions.copy_of(first)
        for storage, code in ((first, second.code), (second, held)):
            is_string = syntax.is_string(storage.target)  # which may have a fixed length
            self._expressions.store(
                storage, self._expressions.converted(storage.target, code) if is_string else code
            )


def _reads_clock(expression: syntax.Expression) -> bool:
    calls = (node.name for node in syntax.walk(expression) if isinstance(node, syntax.Call))
    return any(name in ("TIMER", "TIME$") for name in calls)
