"""Types, variables and procedures, and the scopes in which their names are found."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum

from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.qbasic.words import SUFFIXES, TYPE_WORDS

Bounds = tuple[tuple[int, int], ...]

# A call's frame is a list: the address to return to, the caller's frame, its depth, and then its variables.
RETURN_SLOT, CALLER_SLOT, DEPTH_SLOT, FIRST_SLOT = range(4)
_TYPE_NAMES = {suffix: name for name, suffix in TYPE_WORDS.items()}


@dataclass(frozen=True)
class Type:
    kind: str
    """A suffix, or syntax.RECORD."""
    length: int = 0
    """Of a fixed string."""
    name: str = ""
    fields: tuple[tuple[str, Type], ...] = ()

    def __str__(self) -> str:
        return self.name or _TYPE_NAMES[self.kind] + f" * {self.length}" * bool(self.length)

    def leaves(self) -> Iterator[Type]:
        """The types of the single values in it."""
        if not self.fields:
            yield self
        for _, each in self.fields:
            yield from each.leaves()


class Home(Enum):
    MODULE = "module"  # a slot of the module's frame, as also a STATIC variable has
    CALL = "call"  # a slot of the frame of the present call
    REFERENCE = "reference"  # two slots of that frame: a list, and a place in it
    RECORD = "record"  # a place in a record


@dataclass(eq=False)
class Symbol:
    name: str
    """As it was declared or first written."""
    type: Type
    home: Home
    slot: int
    is_array: bool = False
    bounds: Bounds = ()
    """Of an array whose size is settled before the run."""
    rank: int = 0
    """How many subscripts an array has, if that is known."""
    is_hidden: bool = False
    """It holds a value for the interpreter, such as the limit of a FOR."""
    is_assigned: bool = False
    line: int | None = None


# A name with its suffix, or without if it was declared with AS; and whether it is an array's.
Key = tuple[str, bool]


@dataclass(eq=False)
class Scope:
    """The names of the module, or of one procedure."""

    name: str = ""
    symbols: dict[Key, Symbol] = field(default_factory=dict)
    constants: dict[str, syntax.Constant] = field(default_factory=dict)
    labels: dict[str, int] = field(default_factory=dict)
    slots: list[Symbol] = field(default_factory=list)
    """What its frame holds, in order."""
    size: int = FIRST_SLOT

    def allot(self, name: str, type_: Type, home: Home, is_array: bool = False) -> Symbol:
        symbol = Symbol(name, type_, home, self.size, is_array)
        self.slots.append(symbol)
        self.size += 2 if home is Home.REFERENCE else 1
        return symbol


@dataclass(eq=False)
class Procedure(Scope):
    keyword: str = "SUB"
    """Or FUNCTION, or DEF, whose variables are the module's."""
    is_static: bool = False
    parameters: list[Symbol] = field(default_factory=list)
    result: Symbol | None = None
    entry: int = 0
    line: int | None = None


def split_suffix(name: str) -> tuple[str, str]:
    return (name[:-1], name[-1]) if name[-1] in SUFFIXES else (name, "")
