"""A layout in a runtime: all that depends on how a dialect keeps its variables and calls."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from spokenbasic.basic.compiling.blocks import BlockCompiler
from spokenbasic.basic.compiling.expressions import changes_state, compute
from spokenbasic.basic.compiling.layout import Address, Layout
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.records import BasicWarning, Call, NamedValue, Value
from spokenbasic.basic.running.runtime import Runtime

_MOST_VALUES = 12  # of a statement that failed


class Pending(NamedTuple):
    """An address that the run is to come back to, after a call or at the top of a loop."""

    address: Address
    is_call: bool
    set: Callable[[Address], None]

    @property
    def role(self) -> str:
        return "is in the middle of a call" if self.is_call else "begins a loop that is under way"


class Loaded(ABC):
    """Methods that take an address look from there, or from the main program for None."""

    compiler: type[BlockCompiler]

    def __init__(self, layout: Layout, runtime: Runtime) -> None:
        self.layout = layout
        self.runtime = runtime

    @abstractmethod
    def add_immediate(self, text: str, address: Address | None) -> tuple[Address, Sequence[BasicWarning]]: ...

    @abstractmethod
    def pending(self) -> Iterator[Pending]:
        """Innermost first."""

    @abstractmethod
    def depth(self, address: Address) -> tuple[int, ...]:
        """Greater within a call or a GOSUB."""

    @abstractmethod
    def values(self, address: Address | None) -> list[NamedValue]: ...

    @abstractmethod
    def variables(self) -> dict[str, float | str]:
        """The main program's simple variables."""

    @abstractmethod
    def shown(self, value: Value) -> str: ...

    @abstractmethod
    def check_successor(self, new: Layout, places: Sequence[tuple[Address, Address]]) -> None:
        """Raise Unsound if the variables do not suit the new layout. A place is an old and a new address."""

    @abstractmethod
    def _parse(self, text: str, address: Address | None) -> syntax.Expression: ...

    @abstractmethod
    def _named(self, name: str, expression: syntax.Expression) -> NamedValue: ...

    def fill_frames(self) -> None:  # noqa: B027 (only QBasic has frames)
        """Give the calls that are under way the variables that an edit has added."""

    def clear(self) -> None:
        self.runtime.clear()

    def restart(self) -> None:
        self.clear()
        self.forget_place()

    def forget_place(self) -> None:
        self.runtime.forget_place()

    def calls(self) -> tuple[Call, ...]:
        steps = (self.layout.steps[each.address - 1] for each in self.pending() if each.is_call)
        return tuple(
            Call(statement.procedure.name if isinstance(statement, syntax.Enter) else "GOSUB", line)
            for statement, line, _ in steps
        )

    def evaluate(self, text: str, address: Address | None) -> NamedValue:
        try:
            return self._named(text.strip().upper().removesuffix("()"), self._parse(text, address))
        except BasicError as error:
            raise BasicError(error.cause, code=None) from None

    def values_in(self, address: Address) -> tuple[NamedValue, ...]:
        """Those that the statement at an address names, as far as they can be worked out."""
        found: dict[str, NamedValue] = {}
        steps = self.layout.steps[self.layout.before(address) : address + 1]
        for node in (node for step in steps for node in syntax.walk(step.statement)):
            if isinstance(node, syntax.Assignable) and len(found) < _MOST_VALUES:
                with suppress(BasicError):
                    if name := self._spelled_out(node):
                        found[name] = found.get(name) or self._named(name, node)
        return tuple(found.values())

    def _spelled_out(self, node: syntax.Assignable) -> str:
        """With the values of its subscripts. Empty for a variable that the program cannot name."""
        if isinstance(node, syntax.Member):
            return f"{self._spelled_out(node.record)}.{node.symbol.name}"
        if isinstance(node, syntax.Element) and node.subscripts:
            return f"{node.name}({', '.join(self._named('', each).text for each in node.subscripts)})"
        return "" if node.symbol and node.symbol.is_hidden else node.name

    def _compute(self, expression: syntax.Expression) -> Any:
        for node in syntax.walk(expression):
            if changes_state(node):
                raise BasicError(f"{node[0]} is worked out only by running it, as in PRINT")
        runtime, compiler = self.runtime, self.compiler.expression_compiler
        stops, runtime.stops_at_overflow = runtime.stops_at_overflow, True
        try:
            return compute(expression, compiler, runtime.namespace, self.layout.dialect)
        finally:
            runtime.stops_at_overflow = stops
