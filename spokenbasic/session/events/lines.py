"""The program's lines, as they change or are asked for."""

from dataclasses import dataclass

from spokenbasic.editor.differences import Span
from spokenbasic.session.events.base import Event


@dataclass(frozen=True)
class LineStored(Event):
    number: int
    text: str
    """With its number. Spans count its characters."""
    changed: tuple[Span, ...]
    doubted: tuple[Span, ...]
    revision: int
    """The same for all the lines of one change."""


@dataclass(frozen=True)
class LineChanged(Event):
    """Its text, or only its doubts."""

    number: int
    text: str
    changed: tuple[Span, ...]
    doubted: tuple[Span, ...]
    revision: int
    was: str


@dataclass(frozen=True)
class LineRemoved(Event):
    number: int
    was: str
    revision: int


@dataclass(frozen=True)
class Edited(Event):
    """What a command has made of a line, to be read out. Of a large change, only a note tells."""

    text: str
    was: str | None = None


@dataclass(frozen=True)
class Listed(Event):
    lines: tuple[str, ...]
