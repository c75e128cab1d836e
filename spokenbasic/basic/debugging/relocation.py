"""Where the places that a stopped run holds are, after its program has been edited."""

from collections import defaultdict
from collections.abc import Sequence

from spokenbasic.basic.compiling.layout import Address, Layout
from spokenbasic.basic.parsing import syntax

# Where a jump leads does not matter once it has been taken.
_INCIDENTAL = frozenset({"column", "symbol", "procedure", "error", "number", "label"})


class Unsound(Exception):
    """The run cannot go on in the edited program. The argument says why."""


class Relocation:
    """A place is a line's identity, and how far the line has got. What it has done must be unchanged."""

    def __init__(self, old: Layout, new: Layout) -> None:
        self.old, self.new = old, new
        numbers = {line.identity: line.number for line in new.program.lines}
        lines = old.program.lines
        self._numbers = {line.number: numbers[line.identity] for line in lines if line.identity in numbers}
        self._old_steps, self._new_steps = _steps_by_line(old), _steps_by_line(new)
        if not self._numbers:
            raise Unsound("the program has been replaced")

    def at(self, address: Address) -> Address:
        """For a step that is still to run."""
        line = self._line(address)
        if not self.old.steps[address].text:
            return self._end()
        first = self.old.before(address)
        if address in (self.old.starts[line], self._old_steps[line][0]) or first == self.old.starts[line]:
            return self._same(address) or self._start_of(line, address)
        if (same := self._same(address)) is not None:
            return same
        return self.after(first, "is partly run")

    def after(self, address: Address, role: str) -> Address:
        """For the place after a step that has run, such as a call."""
        line = self._line(address - 1)
        if (same := self._same(address - 1)) is None:
            change = "has changed" if line in self._numbers else "has been deleted"
            raise Unsound(f"line {self._numbers.get(line, line)}, which {role}, {change}")
        return same + 1

    def check_blocks(self, old: Address, new: Address) -> None:
        """A FOR that is around the new place must have been begun, with the limit that it now has."""
        begun = {self._same(head) for head in self.old.heads_around(old)}
        for head in self.new.heads_around(new):
            if head not in begun:
                raise Unsound(f"the block that line {self.new.steps[head].line} opens is new or has changed")

    def _line(self, address: Address) -> int:
        if (line := self.old.steps[address].line) is None:
            raise Unsound("the run was begun by a line that is not in the program")
        return line

    def _same(self, address: Address) -> Address | None:
        """The step's new address, if its line is unchanged up to and including it."""
        line = self._line(address)
        count = self._old_steps[line].index(address) + 1
        old = self._old_steps[line][:count]
        new = self._new_steps[self._numbers[line]][:count] if line in self._numbers else []
        return new[-1] if _gist(self.old, old) == _gist(self.new, new) else None

    def _start_of(self, line: int, address: Address) -> Address:
        if line in self._numbers:
            number = self._numbers[line]
            return self.new.starts[number] if address >= self.old.starts[line] else self._arrival(number)
        above = max((new for old, new in self._numbers.items() if old < line), default=-1)
        following = self.new.program.between(above + 1)
        return self._arrival(following[0].number) if following else self._end()

    def _arrival(self, line: int) -> Address:
        """Where the line above runs into this one. For an ELSE, that is the jump past its branch."""
        return min([self.new.starts[line], *self._new_steps[line][:1]])

    def _end(self) -> Address:
        return next(address for address, step in enumerate(self.new.steps) if not step.text)


def _steps_by_line(layout: Layout) -> dict[int, list[Address]]:
    steps = defaultdict(list)
    for address, step in enumerate(layout.steps):
        if step.line is not None and step.text:
            steps[step.line].append(address)
    return steps


def _gist(layout: Layout, addresses: Sequence[Address]) -> list[object]:
    gist: list[object] = []
    for address in addresses:
        for node in syntax.walk(layout.steps[address].statement):
            fields = zip(getattr(node, "_fields", ()), node, strict=False)
            gist += [
                type(node),
                *(v for name, v in fields if name not in _INCIDENTAL and not isinstance(v, tuple)),
            ]
    return gist
