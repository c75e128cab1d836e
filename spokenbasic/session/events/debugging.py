"""Where a program has paused or failed, and its values."""

from dataclasses import dataclass
from typing import Literal

from spokenbasic.session.events.base import Event


@dataclass(frozen=True)
class FailedLine(Event):
    """The line in which a run failed has become the current one."""

    number: int
    hint: str


@dataclass(frozen=True)
class Variable:
    name: str
    """Or an element, a field or an expression. A whole array has its bounds: `A(0 TO 10)`."""
    value: str
    """As it would be written in a program. Of an array, the first elements. Empty if there is none here."""
    was: str | None = None
    """Its value at the pause before, if that differs."""


@dataclass(frozen=True)
class Call:
    name: str
    """Of a SUB or FUNCTION, or such as "GOSUB 100"."""
    line: int | None
    """The one that called it; None for a statement that ran at once."""

    @property
    def described(self) -> str:
        return f"In {self.name}, called {'directly' if self.line is None else f'from line {self.line}'}"


@dataclass(frozen=True)
class Paused(Event):
    """The program has halted before a line, which is now the current one."""

    reason: Literal["breakpoint", "step"]
    number: int
    text: str
    changed: tuple[Variable, ...]
    """Since the pause before."""
    watches: tuple[Variable, ...]

    @property
    def other_watches(self) -> list[Variable]:
        """Those that have a value, and are not among the changes."""
        changed = {name for each in self.changed for name in (each.name, each.name.rstrip("$%&!#"))}
        return [each for each in self.watches if each.value and each.name not in changed]


@dataclass(frozen=True)
class Values(Event):
    """Those that were asked for."""

    variables: tuple[Variable, ...]
    more: int = 0
    """How many are left out."""


@dataclass(frozen=True)
class Diagnosis(Event):
    """Why the last run or line failed."""

    text: str
    line: int | None
    source: str
    variables: tuple[Variable, ...]
    """Those of that line, as they were."""
    calls: tuple[Call, ...]
    """The innermost first."""
    advice: str
