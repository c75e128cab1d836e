"""The commands of a program without line numbers, as records with their typed forms."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from spokenbasic.intents.steering import Steering


class StructureCommand(Steering):
    """`str()` gives its typed form."""


@dataclass(frozen=True)
class Target:
    """A block, by a word such as LOOP, IF or SUB. Without a name it is the one at the current line."""

    kind: str
    name: str = ""

    def __str__(self) -> str:
        return f"{self.kind} {self.name}".strip()


@dataclass(frozen=True)
class Place:
    """A gap between two rows."""

    side: str
    """TOP or BOTTOM; or, of a target, BEFORE, START OF, END OF or AFTER."""
    target: Target | None = None

    def __str__(self) -> str:
        return f"{self.side} {self.target or ''}".strip()


@dataclass(frozen=True)
class Start(StructureCommand):
    def __str__(self) -> str:
        return "START"


@dataclass(frozen=True)
class Keep(StructureCommand):
    def __str__(self) -> str:
        return "KEEP"


@dataclass(frozen=True)
class TeachBlocks(StructureCommand):
    def __str__(self) -> str:
        return "TEACH BLOCKS"


@dataclass(frozen=True)
class TeachDrawing(StructureCommand):
    def __str__(self) -> str:
        return "TEACH DRAWING"


@dataclass(frozen=True)
class Try(StructureCommand):
    statement: str

    def __str__(self) -> str:
        return f"TRY {self.statement}"


@dataclass(frozen=True)
class Visit(StructureCommand):
    place: Place

    def __str__(self) -> str:
        return f"EDIT {self.place}".replace(
            "START OF ", "", bool(self.place.target and self.place.target.name)
        )


@dataclass(frozen=True)
class InsertAt(StructureCommand):
    place: Place
    statement: str

    def __str__(self) -> str:
        return f"INSERT {self.place}: {self.statement}"


@dataclass(frozen=True)
class DeleteBlock(StructureCommand):
    target: Target

    def __str__(self) -> str:
        return f"DELETE {self.target}"


@dataclass(frozen=True)
class Unwrap(StructureCommand):
    target: Target

    def __str__(self) -> str:
        return f"UNWRAP {self.target}"


@dataclass(frozen=True)
class Wrap(StructureCommand):
    first: int | None
    last: int | None
    """Both are None for the current line."""
    opener: str
    """IF or LOOP alone leaves the block's first line to be said next."""

    def __str__(self) -> str:
        rows = "THIS" if self.first is None else f"{self.first}-{self.last}"
        return f"WRAP {rows} IN {self.opener}"


StructureEdit = InsertAt | DeleteBlock | Unwrap | Wrap

_PHRASES: dict[str, StructureCommand] = {
    **dict.fromkeys(("START", "START A PROGRAM"), Start()),
    **dict.fromkeys(("KEEP", "KEEP THAT"), Keep()),
    **dict.fromkeys(("TEACH BLOCKS", "TEACH ME BLOCKS"), TeachBlocks()),
    **dict.fromkeys(("TEACH DRAWING", "TEACH ME DRAWING", "TEACH ME TO DRAW"), TeachDrawing()),
    **{side: Visit(Place(side)) for side in ("TOP", "BOTTOM")},
}
_NAMED = r"(?:SUB|FUNCTION|TYPE)\s+[A-Z][\w.]*[$%!#&]?"
_TARGET = rf"({_NAMED}|LOOP|FOR|DO|WHILE|IF|SELECT|SUB|FUNCTION|TYPE|BLOCK|MAIN)"
_PLACE = rf"(?:(TOP|BOTTOM)|(BEFORE|START OF|END OF|AFTER)\s+{_TARGET})"
_ROWS = r"(?:THIS|(\d{1,9})(?:\s*-\s*(\d{1,9}))?)"


def _target(text: str) -> Target:
    return Target(*text.upper().split())


def _place(end: str | None, side: str | None, target: str | None) -> Place:
    return Place((end or side or "").upper(), _target(target) if target else None)


def _wrap(first: str | None, last: str | None, opener: str) -> Wrap:
    return Wrap(int(first), int(last or first), opener) if first else Wrap(None, None, opener)


_FORMS: tuple[tuple[str, Callable[..., StructureCommand]], ...] = (
    (r"TRY\s+(?![=(])(\S.*)", Try),
    (rf"EDIT\s+{_PLACE}", lambda *place: Visit(_place(*place))),
    (rf"EDIT\s+({_NAMED})", lambda target: Visit(Place("START OF", _target(target)))),
    (rf"INSERT\s+{_PLACE}\s*:\s*(\S.*)", lambda *parts: InsertAt(_place(*parts[:3]), parts[3])),
    (rf"DELETE\s+{_TARGET}", lambda target: DeleteBlock(_target(target))),
    (rf"UNWRAP\s+{_TARGET}", lambda target: Unwrap(_target(target))),
    (rf"WRAP\s+{_ROWS}\s+IN\s+(\S.*)", _wrap),
)
_PATTERNS = [(re.compile(pattern, re.IGNORECASE), build) for pattern, build in _FORMS]


def parse_structure(text: str) -> StructureCommand | None:
    text = text.strip()
    matches = (build(*found.groups()) for pattern, build in _PATTERNS if (found := pattern.fullmatch(text)))
    return _PHRASES.get(" ".join(text.upper().split())) or next(matches, None)
