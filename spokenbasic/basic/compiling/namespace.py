"""What generated code refers to. Identifiers are numbered, so no text of a program ever becomes Python.

Simple variables (v0, v1, …) are closure cells, which Python assigns faster than globals. All else (g0, g1, …)
is global.
"""

import re
from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from types import CellType, CodeType, FrameType, FunctionType
from typing import Any, NamedTuple

from spokenbasic.basic.compiling.layout import Address, Step

# What stands in a frame of the stack in place of a loop's variable, when the frame is a GOSUB's.
CALL = None
_VARIABLE = re.compile(r"\bv[0-9]+")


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
        self.unassigned: set[str] = set()  # the identifiers of variables that nothing has assigned yet
        self.values: dict[str, Any] = {"__builtins__": {}, "unassigned": self.unassigned}
        self.cells: dict[str, CellType] = {}
        self._identifiers: dict[Hashable, str] = {}
        self._variables: dict[str, str] = {}
        self._registers: dict[str, str] = {}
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
        if name not in self._variables:
            self._variables[name] = identifier = f"v{len(self.cells)}"
            self.cells[identifier] = CellType(_initial(name))
            self.unassigned.add(identifier)
        return self._variables[name]

    def register(self, name: str) -> str:
        """A cell that belongs to the machine, and is no variable of the program."""
        if name not in self._registers:
            self._registers[name] = identifier = f"v{len(self.cells)}"
            self.cells[identifier] = CellType(None)
        return self._registers[name]

    def array(self, name: str) -> str:
        return self.slot(("array", name), [])

    def axis(self, name: str, rank: int, index: int) -> Axis:
        return Axis(self.slot(("limit", name, rank, index), 0.0), self.slot(("size", name, rank, index), 0))

    def function(self, name: str, signature: str) -> str:
        """Each way of calling a name has its own global, so a call that fits needs no check."""
        return self.slot(("function", name, signature), partial(self.values["refuse_call"], name))

    def variables(self) -> dict[str, float | str]:
        return {name: self.cells[each].cell_contents for name, each in sorted(self._variables.items())}

    def reset_variables(self) -> None:
        for name, identifier in self._variables.items():
            self.cells[identifier].cell_contents = _initial(name)

    def define(self, parameters: Sequence[str], body: Sequence[str], places: list[Place]) -> FunctionType:
        """Compile a function, given a place for each line of its body."""
        variables = ", ".join(set(_VARIABLE.findall(" ".join(body))))
        heading = [f"def enclosing({variables}):", f" def generated({', '.join(parameters)}):"]
        if variables:
            heading.append(f"  nonlocal {variables}")
        filename = f"<basic {len(self._places)}>"
        if places:
            self._places[filename] = places[:1] * len(heading) + places
        module = compile("\n".join([*heading, *("  " + line for line in body)]), filename, "exec")
        code = _function_in(_function_in(module))
        return FunctionType(code, self.values, closure=tuple(self.cells[name] for name in code.co_freevars))

    def places(self, frames: Iterator[tuple[FrameType, int]]) -> list[Place]:
        """The places of the generated frames among these, so that running code need not keep track."""
        ours = ((frame, number) for frame, number in frames if frame.f_globals is self.values)
        return [self._places[frame.f_code.co_filename][number - 1] for frame, number in ours]


def _function_in(code: CodeType) -> CodeType:
    return next(each for each in code.co_consts if isinstance(each, CodeType))


def _initial(name: str) -> float | str:
    return "" if name.endswith("$") else 0.0
