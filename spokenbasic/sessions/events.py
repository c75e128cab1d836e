"""What a session's log holds, and how each entry is spelled in JSON. See docs/reference/sessions.md."""

import json
from dataclasses import MISSING, asdict, dataclass, field, fields, is_dataclass
from datetime import datetime, timedelta
from enum import Enum
from functools import cache
from types import UnionType
from typing import Any, get_args, get_origin, get_type_hints

from spokenbasic.basic.dialect import NEW_DIALECT
from spokenbasic.basic.files import DiskAction
from spokenbasic.editor.storage.records import FileAccess, Opened
from spokenbasic.language.records import Context, LearnedName, Mode, Recognition

FORMAT = "spokenbasic-session"
VERSION = 5
FIRST_VERSION = 1
LOG_NAME = "session.jsonl"

_EPOCH, _MILLISECOND = datetime(1970, 1, 1), timedelta(milliseconds=1)
_LATEST = (datetime.max - _EPOCH) // _MILLISECOND


@dataclass(frozen=True)
class Header:
    """The first entry."""

    seed: int
    options: dict = field(default_factory=dict)
    """The fields of the recogniser's `Options`."""
    format: str = FORMAT
    version: int = VERSION
    dialect: str | None = None
    """The one that the command line gave, which overrides every program's own."""
    screen: bool = False
    """Whether programs controlled the screen. If not, CLS and LOCATE printed line ends and spaces."""
    new_dialect: str = NEW_DIALECT
    """Of a program that is begun in the REPL."""
    media: bool = False
    """Whether programs had graphics and sound. Up to version 4, which lacks this field, they had none."""
    watched: bool = False
    """Whether runs waited for their notes, and kept to the speed."""
    speed: int | None = None


@dataclass(frozen=True)
class ContextChange:
    """The recogniser's context, as a change to the one before, so that a log grows linearly."""

    mode: Mode = Mode.LINE
    auto_number: bool = False
    dropped: tuple[int, ...] = ()
    added: tuple[str, ...] = ()
    forgotten: tuple[int, ...] = ()
    learned: tuple[LearnedName, ...] = ()
    current_line: int | None = None
    files: tuple[str, ...] | None = None
    """None if they are as before."""
    replies: tuple[str, ...] = ()
    repeated: str = ""
    misheard: tuple[str, ...] = ()
    may_answer: bool = False
    unnumbered: bool = False

    @classmethod
    def between(cls, old: Context, new: Context) -> "ContextChange":
        lines, names = _difference(old.program, new.program), _difference(old.names, new.names)
        files = None if new.files == old.files else new.files
        return cls(
            new.mode,
            new.auto_number,
            *lines,
            *names,
            new.current_line,
            files,
            new.replies,
            new.repeated,
            new.misheard,
            new.may_answer,
            new.unnumbered,
        )

    def applied_to(self, old: Context) -> Context:
        program = _without(old.program, self.dropped) + self.added
        names = _without(old.names, self.forgotten) + self.learned
        files = old.files if self.files is None else self.files
        return Context(
            program,
            names,
            self.mode,
            self.auto_number,
            self.current_line,
            files,
            self.replies,
            repeated=self.repeated,
            misheard=self.misheard,
            may_answer=self.may_answer,
            unnumbered=self.unnumbered,
        )


@dataclass(frozen=True)
class Spoken:
    """An utterance, and what the recogniser made of it."""

    number: int
    start: float
    """Seconds of audio since listening began."""
    end: float
    audio: str | None
    """Relative to the session's folder. None for the wake phrase, which is heard asleep."""
    heard: Recognition
    context: ContextChange = ContextChange()
    continues: int | None = None
    """The utterance that this one completes after a pause. Its audio holds both."""


@dataclass(frozen=True)
class Typed:
    text: str


@dataclass(frozen=True)
class Pressed:
    """A key for INKEY$ or INPUT$, as the program gets it. None says that the input has ended."""

    key: str | None


@dataclass(frozen=True)
class OutsideEdit:
    """An editor replaced the program's text, or else some lines."""

    text: str | None = None
    lines: tuple[str, ...] = ()


@dataclass(frozen=True)
class Enrolled:
    """From here on, the recogniser used a profile that "learn my voice" made."""

    profile: str


@dataclass(frozen=True)
class Interruption:
    """Ctrl-C, or the end of the input while a program ran."""


@dataclass(frozen=True)
class Ran:
    """How long the program ran before the next entry, and what it printed."""

    slices: int
    output: str = ""
    clock: tuple[int, ...] = ()
    """The local time in each slice that asked for it, in milliseconds since 1970 began."""

    @property
    def times(self) -> list[datetime]:
        return [_EPOCH + _MILLISECOND * min(max(each, 0), _LATEST) for each in self.clock]


@dataclass(frozen=True)
class Drew:
    """The picture, when a run halted or left its mode."""

    digest: str


@dataclass(frozen=True)
class Played:
    """The notes and rests since the run last halted."""

    notes: int
    digest: str


@dataclass(frozen=True)
class SpeedSet:
    speed: int | None


def clock_reading(time: datetime) -> int:
    return (time - _EPOCH) // _MILLISECOND


@dataclass(frozen=True)
class DiskAnswer:
    """What the disk answered to a program, where that could not be foreseen."""

    action: DiskAction
    name: str
    count: int
    """Which request of the session with this action and name it was, from 1."""
    names: tuple[str, ...] = ()
    data: str = ""
    """In base64."""
    error: str | None = None
    code: int | None = None


@dataclass(frozen=True)
class Corrected:
    """What an utterance should have been. `text` is None if it was taken back and not replaced."""

    utterance: int
    by: str
    text: str | None
    words: str | None = None


Event = (
    Spoken
    | Typed
    | Pressed
    | OutsideEdit
    | Enrolled
    | Interruption
    | Ran
    | Drew
    | Played
    | SpeedSet
    | Opened
    | FileAccess
    | DiskAnswer
    | Corrected
)

_KINDS: dict[str, type] = {
    "spoken": Spoken,
    "typed": Typed,
    "pressed": Pressed,
    "edited": OutsideEdit,
    "enrolled": Enrolled,
    "interrupted": Interruption,
    "ran": Ran,
    "drew": Drew,
    "played": Played,
    "speed": SpeedSet,
    "opened": Opened,
    "file": FileAccess,
    "disk": DiskAnswer,
    "correction": Corrected,
}
_NAMES = {kind: name for name, kind in _KINDS.items()}
_hints = cache(get_type_hints)


def to_json(entry: Header | Event) -> str:
    named = {} if isinstance(entry, Header) else {"event": _NAMES[type(entry)]}
    return json.dumps(named | asdict(entry), default=str)


def header_from(entry: dict[str, Any]) -> Header:
    return _build(Header, entry, "header")


def event_from(entry: Any) -> Event:
    """The event that a decoded line spells. Raises ValueError with the field at fault."""
    name = entry.get("event") if isinstance(entry, dict) else None
    if not isinstance(name, str) or name not in _KINDS:
        raise ValueError(f'"event" must be one of {", ".join(_KINDS)}')
    return _build(_KINDS[name], entry, name)


def _build(kind: Any, value: Any, name: str) -> Any:
    """`value` as the annotation `kind`, checked all the way down."""
    if isinstance(kind, UnionType):
        return None if value is None else _build(get_args(kind)[0], value, name)
    if get_origin(kind) is tuple and isinstance(value, list):
        return tuple(_build(get_args(kind)[0], item, name) for item in value)
    if is_dataclass(kind) and isinstance(value, dict):
        return _build_record(kind, value)
    if isinstance(kind, type) and issubclass(kind, Enum) and isinstance(value, str):
        return kind(value)
    if type(value) is kind or (kind is float and type(value) is int):
        return value
    raise ValueError(f'"{name}" cannot be {json.dumps(value)[:40]}')


def _build_record(kind: Any, entry: dict[str, Any]) -> Any:
    values = {}
    for part in fields(kind):
        if part.name in entry:
            values[part.name] = _build(_hints(kind)[part.name], entry[part.name], part.name)
        elif part.default is MISSING and part.default_factory is MISSING:
            raise ValueError(f'"{part.name}" is missing')
    return kind(**values)


def _difference(old: tuple, new: tuple) -> tuple[tuple[int, ...], tuple]:
    """Which places of `old` to drop, and what to append, to get `new`."""
    dropped, kept = [], 0
    for place, item in enumerate(old):
        if kept < len(new) and item == new[kept]:
            kept += 1
        else:
            dropped.append(place)
    return tuple(dropped), new[kept:]


def _without(items: tuple, places: tuple[int, ...]) -> tuple:
    gone = set(places)
    return tuple(item for place, item in enumerate(items) if place not in gone) if gone else items
