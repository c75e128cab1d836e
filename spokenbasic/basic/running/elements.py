"""An array of numbers as the bytes that a PC would hold, for GET and PUT of pictures."""

import math
import struct
from array import array
from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

from spokenbasic.basic.errors import BasicError

_TYPE_CODES = {"%": "h", "&": "i", "!": "f", "#": "d"}


class _NoNumber(float):
    """Stands, as 0, for bytes that are an infinity or a NaN."""

    data: bytes


class Elements(NamedTuple):
    """Those of an array from some element on, in the order of a PC's memory."""

    cells: list[Any]
    places: Sequence[int]
    kind: str

    def read(self, size: int) -> bytes:
        code, cells = _TYPE_CODES[self.kind], self.cells
        values = [cells[place] for place in self._places_for(size)]
        if code in "hi":
            return array(code, map(int, values)).tobytes()
        if _NoNumber not in map(type, values):
            return array(code, values).tobytes()
        return b"".join(getattr(each, "data", None) or array(code, [each]).tobytes() for each in values)

    def write(self, data: bytes) -> None:
        places, numbers = self._places_for(len(data)), array(_TYPE_CODES[self.kind])
        size = numbers.itemsize
        numbers.frombytes(data := data.ljust(len(places) * size, b"\0"))
        for index, (place, number) in enumerate(zip(places, numbers, strict=True)):
            if math.isfinite(number):
                self.cells[place] = float(number)
            else:
                self.cells[place] = stand_in = _NoNumber()
                stand_in.data = data[index * size : (index + 1) * size]

    def _places_for(self, size: int) -> Sequence[int]:
        count = -(-size // struct.calcsize(_TYPE_CODES[self.kind]))
        if count > len(self.places):
            raise BasicError(f"the picture takes {count} elements, and the array has {len(self.places)}")
        return self.places[:count]


def places_from(offset: int, sizes: tuple[int, ...], base: int) -> Sequence[int]:
    if len(sizes) == 1:
        return range(max(offset, base), sizes[0])
    before = 0
    for size in reversed(sizes):
        offset, subscript = divmod(offset, size)
        before = before * (size - base) + max(subscript - base, 0)
    return _by_columns(sizes, base)[before:]


@lru_cache(maxsize=8)
def _by_columns(sizes: tuple[int, ...], base: int) -> memoryview:
    """On a PC the first subscript changes fastest, and in the cells the last does."""
    strides = [math.prod(sizes[axis + 1 :]) for axis in range(len(sizes))]
    axes = [range(base * stride, size * stride, stride) for size, stride in zip(sizes, strides, strict=True)]
    return memoryview(array("i", map(sum, product(*reversed(axes)))))
