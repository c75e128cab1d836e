"""The globals of generated code. Identifiers are numbered, so no text of a program ever becomes Python."""

from collections.abc import Hashable, Iterator
from functools import partial
from types import FrameType
from typing import Any, NamedTuple

from spokenbasic.basic.compiling.layout import Address, Step

# What stands in a frame of the stack in place of a loop's variable, when the frame is a GOSUB's.
CALL = None


class Place(NamedTuple):
    """The BASIC behind a line of generated Python."""

    address: Address
    step: Step
    column: int


class Axis(NamedTuple):
    """The globals for one dimension's size. Python compares like with like fastest, so it is there twice."""

    as_float: str
    as_int: str


class Namespace:
    def __init__(self) -> None:
        self.values: dict[str, Any] = {"__builtins__": {}}
        self._identifiers: dict[Hashable, str] = {}
        self._variables: dict[str, str] = {}
        self._places: dict[str, list[Place]] = {}

    def slot(self, key: Hashable, initial: Any) -> str:
        """The identifier for a key; when it is first asked for, it is given the initial value."""
        if key not in self._identifiers:
            self._identifiers[key] = identifier = f"g{len(self._identifiers)}"
            self.values[identifier] = initial
        return self._identifiers[key]

    def constant(self, value: Hashable) -> str:
        return self.slot(("constant", value), value)

    def variable(self, name: str) -> str:
        self._variables[name] = self.slot(("variable", name), _initial(name))
        return self._variables[name]

    def array(self, name: str) -> str:
        return self.slot(("array", name), [])

    def axis(self, name: str, rank: int, index: int) -> Axis:
        return Axis(self.slot(("limit", name, rank, index), 0.0), self.slot(("size", name, rank, index), 0))

    def function(self, name: str, signature: str) -> str:
        """Each way of calling a name has its own global, so a call that fits needs no check."""
        return self.slot(("function", name, signature), partial(self.values["refuse_call"], name))

    def variables(self) -> dict[str, float | str]:
        return {name: self.values[identifier] for name, identifier in sorted(self._variables.items())}

    def reset_variables(self) -> None:
        self.values.update({identifier: _initial(name) for name, identifier in self._variables.items()})

    def define(self, source: str, places: list[Place]) -> Any:
        """Compile the source of one function, given a place for each of its lines."""
        filename = f"<basic {len(self._places)}>"
        self._places[filename] = places
        defined: dict[str, Any] = {}
        exec(compile(source, filename, "exec"), self.values, defined)
        return defined.popitem()[1]

    def places(self, frames: Iterator[tuple[FrameType, int]]) -> list[Place]:
        """Where the generated frames among these stand. Looking back like this keeps running code free of
        bookkeeping."""
        ours = ((frame, number) for frame, number in frames if frame.f_globals is self.values)
        return [self._places[frame.f_code.co_filename][number - 1] for frame, number in ours]


def _initial(name: str) -> float | str:
    return "" if name.endswith("$") else 0.0
