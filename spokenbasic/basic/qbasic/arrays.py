"""QBasic's arrays and records. A record is a list of its fields, and an array holds a flat list."""

from contextlib import suppress
from math import prod
from typing import Any, NoReturn

from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.limits import MAX_ARRAY_CHARACTERS, MAX_ARRAY_ELEMENTS
from spokenbasic.basic.numerals import format_double
from spokenbasic.basic.qbasic.symbols import Bounds, Symbol, Type
from spokenbasic.basic.running.elements import Elements, places_from


def initial(type_: Type) -> Any:
    if type_.fields:
        return [initial(each) for _, each in type_.fields]
    return "\0" * type_.length if type_.kind == "$" else 0.0


def copy_record(target: list[Any], source: list[Any]) -> None:
    """In place, since a procedure may hold a reference to one of the fields."""
    for place, value in enumerate(source):
        if type(value) is list:
            copy_record(target[place], value)
        else:
            target[place] = value


class Space:
    """What all arrays together take."""

    __slots__ = ("characters", "elements")

    def __init__(self) -> None:
        self.elements = self.characters = 0

    def refuse_characters(self) -> NoReturn:
        cause = f"out of string space: all arrays together hold {MAX_ARRAY_CHARACTERS:,} characters"
        raise BasicError(cause, code=ErrorCode.OUT_OF_STRING_SPACE)


class _Strings(list):
    """Counts its characters however they are stored, even through a reference."""

    __slots__ = ("space",)
    space: Space

    def __setitem__(self, place: Any, text: Any) -> None:
        characters = self.space.characters + len(text) - len(self[place])
        if characters > MAX_ARRAY_CHARACTERS:
            self.space.refuse_characters()
        self.space.characters = characters
        list.__setitem__(self, place, text)

    def __del__(self) -> None:
        self.space.characters -= sum(map(len, self))


class Array:
    """Generated code checks a subscript against `first` and `length`, or several against `shape`.

    An array that has no cells yet fails those checks, so a static one is made when it is first used.
    """

    __slots__ = ("_space", "_taken", "bounds", "cells", "first", "length", "rank", "shape", "symbol")

    def __init__(self, symbol: Symbol, space: Space) -> None:
        self.symbol = symbol
        self._space = space
        self._taken = (0, 0)
        self._publish((), [])

    def __del__(self) -> None:
        self._release()

    def dimension(self, may_exist: bool, *limits: float) -> None:
        """DIM or REDIM, with the lower and upper bound of each subscript."""
        name = self.symbol.name
        bounds = tuple(zip(map(round, limits[::2]), map(round, limits[1::2]), strict=True))
        if self.symbol.bounds or (self.bounds and not may_exist):
            advice = "its size is fixed" if self.symbol.bounds else f"use REDIM, or ERASE {name} first"
            raise BasicError(
                f"the array {name} exists already; {advice}", code=ErrorCode.DUPLICATE_DEFINITION
            )
        if self.bounds:
            self.prepare(len(bounds))
        self._make(bounds)

    def erase(self) -> None:
        """A static array is cleared, and any other is gone until the next DIM."""
        self._release()
        self._publish((), [])

    def prepare(self, rank: int = 0) -> None:
        if not self.bounds and not self.symbol.bounds:
            self._refuse(f"the array {self.symbol.name} has no size yet; DIM or REDIM must run first")
        if not self.bounds:
            self._make(self.symbol.bounds)
        if rank not in (0, self.rank):
            self._refuse(f"{self.symbol.name} has {self.rank} subscript{'s' * (self.rank > 1)}, not {rank}")

    def offset(self, *subscripts: float) -> int:
        self.prepare(len(subscripts))
        offset = 0
        for subscript, (low, high) in zip(map(round, subscripts), self.bounds, strict=True):
            if not low <= subscript <= high:
                shown = format_double(float(subscript)).strip()
                self._refuse(f"subscript {shown} of {self.symbol.name} is out of range ({low} to {high})")
            offset = offset * (high - low + 1) + subscript - low
        return offset

    def bound(self, side: int, axis: float = 1.0) -> float:
        """LBOUND for side 0, and UBOUND for 1."""
        self.prepare()
        if not 1 <= round(axis) <= self.rank:
            self._refuse(f"{self.symbol.name} has no dimension {round(axis)}")
        return float(self.bounds[round(axis) - 1][side])

    def elements_from(self, offset: int) -> Elements:
        self.prepare()
        return Elements(self.cells, places_from(offset, self.shape[1::2], 0), self.symbol.type.kind)

    def contents(self) -> tuple[Bounds, list[Any]]:
        """Its bounds and cells. A static array that has not been used is made, if there is room."""
        with suppress(BasicError):
            self.prepare()
        return self.bounds, self.cells

    def take_over(self, other: "Array") -> None:
        """The elements that COMMON hands on. A static array keeps its own size."""
        bounds, cells = other.contents()
        if bounds:
            self._make(self.symbol.bounds or bounds)
            for place, value in enumerate(cells[: len(self.cells)]):
                self.cells[place] = value

    def _make(self, bounds: Bounds) -> None:
        type_, space = self.symbol.type, self._space
        for low, high in bounds:
            if low > high:
                self._refuse(f"{self.symbol.name} cannot go from {low} to {high}")
        self.erase()
        count, leaves = prod(high - low + 1 for low, high in bounds), [*type_.leaves()]
        # A record's own list takes as much memory as a few values.
        elements = count * (len(leaves) + 2 * bool(type_.fields))
        characters = count * sum(leaf.length for leaf in leaves)
        if space.elements + elements > MAX_ARRAY_ELEMENTS:
            cause = (
                f"{self.symbol.name} is too large: all arrays together hold {MAX_ARRAY_ELEMENTS:,} elements"
            )
            raise BasicError(cause, code=ErrorCode.OUT_OF_MEMORY)
        if space.characters + characters > MAX_ARRAY_CHARACTERS:
            space.refuse_characters()
        self._publish(bounds, self._cells(count))
        self._taken = elements, characters
        space.elements += elements
        space.characters += characters

    def _cells(self, count: int) -> list[Any]:
        type_ = self.symbol.type
        if type_.fields:
            return [initial(type_) for _ in range(count)]
        if type_.kind != "$" or type_.length:
            return [initial(type_)] * count
        cells = _Strings([""] * count)
        cells.space = self._space
        return cells

    def _publish(self, bounds: Bounds, cells: list[Any]) -> None:
        self.bounds, self.cells, self.rank = bounds, cells, len(bounds)
        self.shape = tuple(each for low, high in bounds for each in (low, high - low + 1))
        self.first, self.length = self.shape if self.rank == 1 else (0, 0)

    def _release(self) -> None:
        self._space.elements -= self._taken[0]
        self._space.characters -= self._taken[1]
        self._taken = (0, 0)

    def _refuse(self, cause: str) -> NoReturn:
        raise BasicError(cause, code=ErrorCode.SUBSCRIPT_OUT_OF_RANGE)
