"""What the interpreter exchanges with its caller."""

from dataclasses import dataclass, field
from enum import Enum
from threading import Event
from typing import NamedTuple

from spokenbasic.basic.errors import BasicError

SCREEN_ROWS, SCREEN_COLUMNS = 25, 80


class Status(Enum):
    STORED = "stored"
    DONE = "done"
    ENDED = "ended"
    STOPPED = "stopped"
    INTERRUPTED = "interrupted"
    PAUSED = "paused"


class Stride(Enum):
    """How far a step goes: to the next line, to the next that is not within a call, or out of this call."""

    INTO = "into"
    OVER = "over"
    OUT = "out"


@dataclass(frozen=True)
class BasicWarning:
    """Something doubtful, after which the program goes on."""

    cause: str
    line: int | None = None

    def __str__(self) -> str:
        return self.cause if self.line is None else f"line {self.line}: {self.cause}"


@dataclass(frozen=True)
class Outcome:
    """How an entered line or a run came to its end, and in which line."""

    status: Status
    line: int | None = None
    warnings: tuple[BasicWarning, ...] = ()
    """About a stored line that RUN refuses as the program stands, or one that RENUMBER could not mend."""
    at_breakpoint: bool = False

    @property
    def message(self) -> str:
        """What to tell the user; empty when there is nothing to tell."""
        if self.status is Status.PAUSED:
            return f"Paused before line {self.line}"
        if self.status not in (Status.STOPPED, Status.INTERRUPTED):
            return ""
        return self.status.value.capitalize() + ("" if self.line is None else f" in line {self.line}")


@dataclass(frozen=True)
class ArrayValue:
    bounds: tuple[tuple[int, int], ...]
    """The lowest and highest value of each subscript. Empty until a dynamic array has a size."""
    elements: tuple["Value", ...]
    """The last subscript changes fastest."""


@dataclass(frozen=True)
class RecordValue:
    type_name: str
    fields: dict[str, "Value"]
    texts: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """Each field as BASIC would show it."""


Value = float | str | ArrayValue | RecordValue


class NamedValue(NamedTuple):
    name: str
    value: Value
    text: str
    is_local: bool = False


class Call(NamedTuple):
    """A procedure's name or GOSUB, and the line that called it."""

    name: str
    line: int | None


class Failure(NamedTuple):
    """An error of a run, the values that its statement names, and the calls that led there."""

    error: BasicError
    values: tuple[NamedValue, ...]
    calls: tuple[Call, ...]


class ValueKind(Enum):
    NUMBER = "number"
    STRING = "string"


class Inquiry(NamedTuple):
    """What an INPUT statement asks. `InputRequest` explains the fields."""

    prompt: str
    kinds: tuple[ValueKind, ...]
    whole_line: bool
    keeps_line: bool
    largest: tuple[float, ...]
    """For each value: what the size of a number must stay below."""


@dataclass(frozen=True)
class InputRequest:
    """An INPUT statement that waits for its reply."""

    prompt: str
    kinds: tuple[ValueKind, ...]
    pending_line: str
    interrupted: Event
    whole_line: bool = False
    """LINE INPUT takes the reply as it is, with its commas and quotes."""
    keeps_line: bool = False
    """After `INPUT;` the program prints on from the end of the reply, so its echo has no line end."""


@dataclass(frozen=True)
class KeyRequest:
    """INPUT$, which waits for a key, or INKEY$, which takes one only if it has been pressed."""

    waits: bool
    empty_polls: int
    """How often in a row INKEY$ has found no key."""
    interrupted: Event


@dataclass(frozen=True)
class Command:
    """A command with its numbers: the range of LIST or DELETE, RENUMBER's start and step, or RUN's line."""

    name: str
    first: int | None = None
    last: int | None = None
    from_line: int | None = None
    """The line at which RENUM begins."""


class DialectChoice(NamedTuple):
    """A dialect's name and, if syntax chose it, the first line that has such syntax and what that is."""

    name: str
    line: int | None = None
    sign: str = ""


@dataclass(frozen=True)
class ClearScreen:
    """Fill the screen with the background colour, and go to its top left corner."""


@dataclass(frozen=True)
class MoveCursor:
    """Rows and columns count from 1. There are 25 rows, unless WIDTH asked for more. None stays as it is."""

    row: int | None
    column: int | None


@dataclass(frozen=True)
class KeepBottomRow:
    """From now on only rows 1 to 24 scroll, so that row 25 can hold a status line."""


@dataclass(frozen=True)
class LeaveBottomRow:
    """A line in row 25 has just been ended. Rows 1 to 24 scroll once, and the cursor goes to row 24."""


@dataclass(frozen=True)
class SetView:
    """VIEW PRINT. From now on only these rows scroll. The cursor stays where it is."""

    top: int
    bottom: int


@dataclass(frozen=True)
class ShowCursor:
    visible: bool


@dataclass(frozen=True)
class SetColor:
    """The PC's colours: black, blue, green, cyan, red, magenta, brown and white, then the same bright.

    The foreground is 0 to 15 and the background 0 to 7. None stays as it is.
    Blinking is set along with the foreground.
    """

    foreground: int | None
    background: int | None
    blinks: bool = False


@dataclass(frozen=True)
class Beep:
    pass


ScreenOperation = (
    ClearScreen | MoveCursor | KeepBottomRow | LeaveBottomRow | SetView | ShowCursor | SetColor | Beep
)


Rgb = tuple[int, int, int]


class Lettering(NamedTuple):
    """Letters of one colour on a picture. Rows and columns count from 1."""

    row: int
    column: int
    text: str
    color: int
