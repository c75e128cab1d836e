"""What the interpreter exchanges with its caller."""

from dataclasses import dataclass
from enum import Enum
from threading import Event


class Status(Enum):
    STORED = "stored"
    DONE = "done"
    ENDED = "ended"
    STOPPED = "stopped"
    INTERRUPTED = "interrupted"


@dataclass(frozen=True)
class Outcome:
    """How an entered line or a run came to its end, and in which line."""

    status: Status
    line: int | None = None

    @property
    def message(self) -> str:
        """What to tell the user; empty when there is nothing to tell."""
        if self.status not in (Status.STOPPED, Status.INTERRUPTED):
            return ""
        return self.status.value.capitalize() + ("" if self.line is None else f" in line {self.line}")


class ValueKind(Enum):
    NUMBER = "number"
    STRING = "string"


@dataclass(frozen=True)
class InputRequest:
    """An INPUT statement that waits for its reply."""

    prompt: str
    kinds: tuple[ValueKind, ...]
    pending_line: str
    interrupted: Event


@dataclass(frozen=True)
class Command:
    """A command with its numbers: the range of LIST or DELETE, RENUMBER's start and step, or RUN's line."""

    name: str
    first: int | None = None
    last: int | None = None
