"""Arrays: flat lists, with their sizes in globals that generated code checks subscripts against."""

from itertools import compress, product
from math import floor, prod

from spokenbasic.basic.compiling.namespace import Namespace
from spokenbasic.basic.dialect import STANDARD, Dialect
from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.limits import MAX_ARRAY_CHARACTERS, MAX_ARRAY_ELEMENTS
from spokenbasic.basic.numerals import format_number
from spokenbasic.basic.records import ArrayValue
from spokenbasic.basic.running.elements import Elements, places_from

_DEFAULT_BOUND = 10.0


class Arrays:
    """Until an array is made its sizes are zero, so its first use fails the check and is noticed."""

    def __init__(self, namespace: Namespace) -> None:
        self._namespace = namespace
        self._sizes: dict[str, tuple[int, ...]] = {}
        self._elements = 0
        self._characters = 0
        self.follow(STANDARD)
        self.set_base(0)

    def follow(self, dialect: Dialect) -> None:
        self._dialect = dialect
        self.declared: dict[str, tuple[float, ...]] = {}  # the bounds that hold even if their DIM is not run

    def set_base(self, base: int) -> None:
        self._base = base
        self._namespace.values["base"] = float(base)

    def dimension(self, name: str, *bounds: float) -> None:
        """DIM. Where a second one is allowed, it leaves the array alone unless the bounds have changed."""
        if self._dialect.is_gw and name in self._sizes:
            cause = f"the array {name} exists already; ERASE {name} first, or run its DIM only once"
            raise BasicError(cause, code=ErrorCode.DUPLICATE_DEFINITION)
        sizes = tuple(floor(bound + self._dialect.rounding) + 1 for bound in bounds)
        if sizes == self._sizes.get(name):
            return
        if min(sizes) <= self._base:
            raise BasicError(f"the bounds of {name} cannot be less than {self._base}")
        cells = self._namespace.values[self._namespace.array(name)]
        elements = self._elements - len(cells) + prod(sizes)
        if elements > MAX_ARRAY_ELEMENTS:
            raise BasicError(
                f"{name} is too large: all arrays together hold {MAX_ARRAY_ELEMENTS:,} elements",
                code=ErrorCode.OUT_OF_MEMORY,
            )
        self._discard(name)
        cells.append("" if name.endswith("$") else 0.0)
        try:
            cells *= prod(sizes)
        except MemoryError:
            cells.clear()
            raise
        self._elements = elements
        self._publish(name, sizes)

    def erase(self, name: str) -> None:
        if self.declared.pop(name, None) is None and name not in self._sizes:
            raise BasicError(f"ERASE needs an array, and {name} has not been dimensioned")
        self._discard(name)

    def elements_from(self, name: str, offset: int) -> Elements:
        if name in self.declared and name not in self._sizes:
            self.dimension(name, *self.declared[name])
        if name not in self._sizes:
            raise BasicError(f"there is no array {name} yet; its DIM must run first")
        cells, kind = (
            self._namespace.values[self._namespace.array(name)],
            name[-1] if name[-1] in "%#" else "!",
        )
        return Elements(cells, places_from(offset, self._sizes[name], self._base), kind)

    def exists(self, name: str) -> bool:
        return name in self._sizes

    def contents(self, *names: str) -> dict[str, ArrayValue]:
        """Of these arrays, or of all."""
        return {name: self._contents(name) for name in names or self._sizes}

    def discard_all(self) -> None:
        for name in list(self._sizes):
            self._discard(name)

    def check_subscript(self, name: str, rank: int, index: int, subscript: float) -> None:
        """Make the array if this is its first use; raise if the subscript is still outside it."""
        if name not in self._sizes:
            self.dimension(name, *self.declared.get(name, (_DEFAULT_BOUND,) * rank))
        sizes = self._sizes[name]
        if len(sizes) != rank:
            raise BasicError(
                f"{name} has {len(sizes)} subscript{'s' * (len(sizes) > 1)}, not {rank}",
                code=ErrorCode.SUBSCRIPT_OUT_OF_RANGE,
            )
        if not self._base <= subscript < sizes[index]:
            found = format_number(float(floor(subscript))).strip()
            raise BasicError(
                f"subscript {found} of {name} is out of range ({self._base} to {sizes[index] - 1})",
                code=ErrorCode.ILLEGAL_FUNCTION_CALL if subscript < 0 else ErrorCode.SUBSCRIPT_OUT_OF_RANGE,
            )

    def store_string(self, cells: list[str], offset: int, text: str) -> None:
        characters = self._characters + len(text) - len(cells[offset])
        if characters > MAX_ARRAY_CHARACTERS:
            raise BasicError(
                f"out of string space: all arrays together hold {MAX_ARRAY_CHARACTERS:,} characters",
                code=ErrorCode.OUT_OF_STRING_SPACE,
            )
        self._characters = characters
        cells[offset] = text

    def _contents(self, name: str) -> ArrayValue:
        sizes, cells = self._sizes[name], self._namespace.values[self._namespace.array(name)]
        if self._base:
            cells = compress(cells, map(all, product(*map(range, sizes))))
        return ArrayValue(tuple((self._base, size - 1) for size in sizes), tuple(cells))

    def _discard(self, name: str) -> None:
        cells = self._namespace.values[self._namespace.array(name)]
        if name.endswith("$"):
            self._characters -= sum(map(len, cells))
        self._elements -= len(cells)
        cells.clear()
        self._publish(name, (0,) * len(self._sizes.get(name, ())))
        del self._sizes[name]

    def _publish(self, name: str, sizes: tuple[int, ...]) -> None:
        self._sizes[name] = sizes
        for index, size in enumerate(sizes):
            axis = self._namespace.axis(name, len(sizes), index)
            self._namespace.values.update({axis.as_float: float(size), axis.as_int: size})
