"""A QBasic program in a runtime."""

from collections.abc import Iterator, Sequence
from functools import partial
from operator import attrgetter
from typing import Any

from spokenbasic.basic.compiling.layout import Address, Layout
from spokenbasic.basic.debugging.relocation import Unsound
from spokenbasic.basic.debugging.values import FormatNumber, named, shown
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.numerals import format_double, format_true_single
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.qbasic.arrays import Array, initial
from spokenbasic.basic.qbasic.blocks import QBasicBlockCompiler
from spokenbasic.basic.qbasic.frames import Frame, Frames
from spokenbasic.basic.qbasic.layout import QBasicLayout
from spokenbasic.basic.qbasic.review import review
from spokenbasic.basic.qbasic.symbols import DEPTH_SLOT, RETURN_SLOT, RETURNS, Procedure, Scope, Symbol, Type
from spokenbasic.basic.records import ArrayValue, BasicWarning, NamedValue, RecordValue, Value
from spokenbasic.basic.running.loaded import Loaded, Pending
from spokenbasic.basic.running.runtime import Runtime


class LoadedQBasic(Loaded):
    compiler = QBasicBlockCompiler
    layout: QBasicLayout

    def __init__(self, layout: QBasicLayout, runtime: Runtime, former: Loaded | None) -> None:
        super().__init__(layout, runtime)
        self._frames: Frames = (
            former._frames if isinstance(former, LoadedQBasic) else Frames(runtime.namespace)
        )
        self._module = layout.names.module
        self._frames.fill(self._frames.module, self._module)

    def add_immediate(self, text: str, address: Address | None) -> tuple[Address, Sequence[BasicWarning]]:
        try:
            start = self.layout.add_immediate(text, address)
        finally:
            self.fill_frames()
        return start, review(self.layout, start)

    def fill_frames(self) -> None:
        for frame, scope in self._active():
            self._frames.fill(frame, scope)

    def take_common(self, former: "LoadedQBasic") -> None:
        module = self._frames.module
        for given, symbol in zip(former.layout.names.common, self.layout.names.common, strict=False):
            value = former._frames.module[given.slot]
            if symbol.is_array:
                module[symbol.slot].take_over(value)
            else:
                module[symbol.slot] = value

    def clear(self) -> None:
        super().clear()
        self._frames.clear(self._module, wholly=False)

    def restart(self) -> None:
        super().restart()
        self._frames.clear(self._module, wholly=True)

    def forget_place(self) -> None:
        super().forget_place()
        self._frames.leave_calls()
        _gosubs(self._frames.module, self._module).clear()

    def pending(self) -> Iterator[Pending]:
        for frame, scope in self._active():
            gosubs = _gosubs(frame, scope)
            for place in reversed(range(len(gosubs))):
                yield Pending(gosubs[place], True, partial(gosubs.__setitem__, place))
            if scope is not self._module:
                yield Pending(frame[RETURN_SLOT], True, partial(frame.__setitem__, RETURN_SLOT))

    def depth(self, address: Address) -> tuple[int, ...]:
        scope, frame = self.layout.scope_at(address), self._frames.innermost
        return frame[DEPTH_SLOT], len(_gosubs(self._frames.module if scope is self._module else frame, scope))

    def values(self, address: Address | None) -> list[NamedValue]:
        scope = self.layout.scope_at(address)
        outer = set(self._module.symbols.values())
        found = []
        for symbol in self.layout.names.visible_in(scope):
            items, place = self._frames.locate(symbol)
            value = _value(items[place], symbol.type)
            found.append(named(symbol.name, value, _formatter(symbol.type.kind), symbol not in outer))
        return found

    def variables(self) -> dict[str, float | str]:
        symbols = self.layout.names.visible_in(self._module)
        simple = (each for each in symbols if not each.is_array and not each.type.fields)
        return {each.name: self._frames.module[each.slot] for each in sorted(simple, key=attrgetter("name"))}

    def shown(self, value: Value) -> str:
        is_single = isinstance(value, float) and not value.is_integer() and _is_single(value)
        return shown(value, format_true_single if is_single else format_double)

    def check_successor(self, new: Layout, places: Sequence[tuple[Address, Address]]) -> None:
        assert isinstance(new, QBasicLayout)
        for before, after in places:
            old_scope, scope = self.layout.scopes[before], new.scopes[after]
            if old_scope.name != scope.name:
                line = new.steps[after].line
                raise Unsound(f"line {line} is no longer in {old_scope.name or 'the main program'}")
        for frame, old_scope in self._active():
            scope = new.names.procedures.get(old_scope.name, new.names.module)
            if _heading(scope) != _heading(old_scope):
                raise Unsound(f"the heading of {old_scope.name}, which is under way, has changed")
            _check_variables(frame, old_scope, scope)

    def _active(self) -> Iterator[tuple[Frame, Scope]]:
        """The frame and scope of each call, innermost first, and then the module's."""
        for frame in self._frames.calls():
            call = self.layout.steps[frame[RETURN_SLOT] - 1].statement
            assert isinstance(call, syntax.Enter)
            yield frame, call.procedure
        yield self._frames.module, self._module

    def _parse(self, text: str, address: Address | None) -> syntax.Expression:
        try:
            return self.layout.expression(text, address)
        except BasicError as error:
            try:
                return self.layout.expression(f"{text}()", address)
            except BasicError:
                raise error from None

    def _named(self, name: str, expression: syntax.Expression) -> NamedValue:
        symbol = expression.symbol if isinstance(expression, syntax.Assignable) else None
        value = _value(self._compute(expression), symbol.type if symbol else Type(expression.kind))
        return named(name, value, _formatter(expression.kind))


def _gosubs(frame: Frame, scope: Scope) -> list[Address]:
    symbol = scope.symbols.get((RETURNS, False))
    return frame[symbol.slot] if symbol else []


def _formatter(kind: str) -> FormatNumber:
    return format_true_single if kind == "!" else format_double


def _is_single(value: float) -> bool:
    return abs(value.as_integer_ratio()[0]) < 2**24


def _value(held: Any, type_: Type) -> Value:
    if isinstance(held, Array):
        bounds, cells = held.contents()
        return ArrayValue(
            bounds, tuple(_value(each, type_) for each in cells) if type_.fields else tuple(cells)
        )
    if not type_.fields:
        return held
    fields = {name: _value(each, kind) for (name, kind), each in zip(type_.fields, held, strict=True)}
    texts = (shown(fields[name], _formatter(each.kind)) for name, each in type_.fields)
    return RecordValue(type_.name, fields, tuple(texts))


def _heading(scope: Scope) -> object:
    if not isinstance(scope, Procedure):
        return None
    given = [*scope.parameters, scope.result]
    return scope.keyword, scope.is_static, [each and each.slot for each in given]


def _check_variables(frame: Frame, old: Scope, new: Scope) -> None:
    """One that holds a value must keep its slot and its size."""
    successors = {(each.owner, each.name, each.is_array): each for each in new.slots.values()}
    for symbol in old.slots.values():
        successor = successors.get((symbol.owner, symbol.name, symbol.is_array))
        if successor is None or symbol.is_hidden or not _is_used(frame[symbol.slot], symbol):
            continue
        if successor.slot != symbol.slot:
            raise Unsound(f"the type of {symbol.name} has changed")
        if successor.bounds not in ((), symbol.bounds):
            raise Unsound(f"the size of {symbol.name} has changed")


def _is_used(held: Any, symbol: Symbol) -> bool:
    return bool(held.bounds) if isinstance(held, Array) else held != initial(symbol.type)
