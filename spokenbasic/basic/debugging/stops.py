"""Where a run pauses: at breakpoints, and at the end of a step."""

from collections.abc import Callable, Iterable

from spokenbasic.basic.compiling.layout import Address, Layout
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.records import Stride
from spokenbasic.basic.running.exits import Pause

Depth = tuple[int, ...]
_PASSIVE = ("REM", "DEFINT", "DEFSNG", "DEFDBL", "DEFSTR")


class Stops:
    """Only the blocks that hold one of `addresses` ask about it, so a run without any is not slowed."""

    def __init__(self) -> None:
        self.addresses: frozenset[Address] = frozenset()
        self._breakpoints: frozenset[Address] = frozenset()
        self._stride: Stride | None = None
        self._depth_at: Callable[[Address], Depth]
        self._depth: Depth = ()
        self._leaving: Address | None = None

    def set_breakpoints(self, layout: Layout, lines: Iterable[int]) -> None:
        stops = (_first_stop(layout, line) for line in lines if line in layout.starts)
        self._breakpoints = frozenset(stop for stop in stops if stop is not None)
        self.addresses = self._breakpoints | (self.addresses if self._stride else frozenset())

    def begin(
        self,
        layout: Layout,
        stride: Stride | None,
        left: Address | None,
        depth_at: Callable[[Address], Depth],
    ) -> None:
        """`left` is where the run goes on from, and must not pause again at once."""
        self._stride, self._depth_at = stride, depth_at
        starts = layout.starts.values() if stride else ()
        self.addresses = self._breakpoints.union(each for each in starts if _is_stop(layout, each))
        self._leaving = left if left in self.addresses else None
        self._depth = depth_at(left) if stride and left is not None else ()

    def pause_at(self, address: Address) -> None:
        left, self._leaving = self._leaving, None
        if address != left and (address in self._breakpoints or self._ends_stride(address)):
            raise Pause(address in self._breakpoints)

    def _ends_stride(self, address: Address) -> bool:
        if self._stride is Stride.OVER:
            return self._depth_at(address) <= self._depth
        if self._stride is Stride.OUT:
            return self._depth_at(address) < self._depth
        return self._stride is Stride.INTO


def _first_stop(layout: Layout, line: int) -> Address | None:
    """For a remark or a blank row, that of the next line which does something."""
    address = layout.starts[line]
    while address < len(layout.steps) and layout.steps[address].text:
        if _is_stop(layout, address):
            return address
        address += 1
    return None


def _is_stop(layout: Layout, address: Address) -> bool:
    """Whether a line that does something begins there."""
    line = layout.steps[address].line if address < len(layout.steps) else None
    if line is None or layout.starts[line] != address:
        return False
    while (step := layout.steps[address]).line == line and step.text:
        statement = step.statement
        is_bare = isinstance(statement, syntax.Bare) and statement.keyword in _PASSIVE
        if not is_bare and not isinstance(statement, syntax.Data):
            return True
        address += 1
    return False


def next_line(layout: Layout, address: Address) -> int | None:
    """The line that runs next from an address, past any remarks."""
    line = layout.steps[address].line
    if (
        line is not None
        and layout.starts[line] == address
        and (stop := _first_stop(layout, line)) is not None
    ):
        return layout.steps[stop].line
    return line
