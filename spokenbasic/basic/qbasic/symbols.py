"""Types, variables and procedures, and the scopes in which their names are found."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property

from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.qbasic.words import SUFFIXES, TYPE_WORDS

Bounds = tuple[tuple[int, int], ...]

# A call's frame is a list: the address to return to, the caller's frame, its depth, and then its variables.
RETURN_SLOT, CALLER_SLOT, DEPTH_SLOT, FIRST_SLOT = range(4)
RETURNS = "GOSUB"  # the hidden variable that lists where a scope's GOSUBs return to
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

    @cached_property
    def depth(self) -> int:
        return max((each.depth + 1 for _, each in self.fields), default=0)

    @cached_property
    def count(self) -> int:
        return sum(each.count for _, each in self.fields) or 1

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
    is_parameter: bool = False
    is_assigned: bool = False
    line: int | None = None
    owner: Hashable = ""


# A name with its suffix, or without if it was declared with AS; and whether it is an array's.
Key = tuple[str, bool]


@dataclass(eq=False)
class Scope:
    """The names of the module, or of one procedure."""

    name: str = ""
    symbols: dict[Key, Symbol] = field(default_factory=dict)
    constants: dict[str, syntax.Constant] = field(default_factory=dict)
    labels: dict[str, int] = field(default_factory=dict)
    slots: dict[Hashable, Symbol] = field(default_factory=dict)
    """All that its frame holds, by a key that stays the same when the program is edited."""
    size: int = FIRST_SLOT
    _places: dict[Hashable, int] = field(default_factory=dict)

    def succeed(self, former: Scope) -> None:
        """Give variables the slots that they had before an edit, so that the frames can stay."""
        self.size, self._places = former.size, former._places.copy()

    def allot(
        self, name: str, type_: Type, home: Home, is_array: bool = False, owner: Hashable = ""
    ) -> Symbol:
        """`owner` tells apart variables of one name in one frame, as the STATIC ones of two procedures."""
        key = (owner, split_suffix(name)[0], type_, home, is_array)
        if key not in self._places:
            self._places[key] = self.size
            self.size += 2 if home is Home.REFERENCE else 1
        self.slots[key] = symbol = Symbol(name, type_, home, self._places[key], is_array, owner=owner)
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
