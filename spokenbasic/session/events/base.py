"""What all events share, and those that any part of a session may send."""

import json
import re
from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any

from spokenbasic.basic import BasicError

FORMAT = "spokenbasic-events"
VERSION = 1

_WORD_START = re.compile(r"(?<=[a-z])(?=[A-Z])")


@dataclass(frozen=True)
class Event:
    @property
    def type(self) -> str:
        """Such as "line_stored" for `LineStored`."""
        return name_of(self)

    def to_dict(self) -> dict[str, Any]:
        return {"type": self.type, **asdict(self)}

    def to_json(self) -> str:
        """One line of printable ASCII."""
        return json.dumps(self.to_dict())


@dataclass(frozen=True)
class Started(Event):
    """The first line of a stream of JSON."""

    format: str = FORMAT
    version: int = VERSION


@dataclass(frozen=True)
class Error(Event):
    text: str
    line: int | None = None
    column: int | None = None
    """In `source`, from 0."""
    source: str = ""
    advice: str = ""
    is_warning: bool = False
    """The line was stored, but RUN would refuse it as the program stands."""

    @classmethod
    def of(cls, error: Exception) -> "Error":
        """A note that was added to the exception becomes the advice."""
        advice = "\n".join(getattr(error, "__notes__", ()))
        if isinstance(error, BasicError) and not error.path:
            return cls(error.cause, error.line, error.column, error.text, advice)
        return cls(str(error), advice=advice)


@dataclass(frozen=True)
class Note(Event):
    text: str


Emit = Callable[[Event], None]


def name_of(record: object) -> str:
    return _WORD_START.sub("_", type(record).__name__).lower()
