"""State transition networks: one subnetwork a rule, all states numbered together."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from spokenbasic.errors import SpokenBasicError
from spokenbasic.grammar.files import located


class GrammarError(SpokenBasicError):
    """A grammar file that cannot be used."""

    def __init__(self, path: Path, line: int | None, cause: str) -> None:
        place = ":".join(map(str, located(path, line))) if line else path
        super().__init__(f"{place}: {cause}")
        self._parts = (path, line, cause)

    def __reduce__(self) -> tuple[type, tuple[Path, int | None, str]]:
        return type(self), self._parts


class Slot(StrEnum):
    """An open place in a grammar. Spoken words are lower case, so these never clash with one."""

    NAME = "NAME"
    WORD = "WORD"
    EXPECTED = "EXPECTED"
    """Only what the context expects: a file of the folder, a likely reply, or a word of the current line."""


SLOTS = frozenset(Slot)


@dataclass(frozen=True)
class WordArc:
    word: str
    written: str
    target: int


@dataclass(frozen=True)
class State:
    words: tuple[WordArc, ...]
    calls: tuple[tuple[str, int], ...]
    """Subnetworks to enter, each with the state to come back to."""
    writes: tuple[tuple[str, int], ...]
    """Text to write without a word being said, each with the next state."""
    final: bool
    rule: str


@dataclass(frozen=True, eq=False)
class Network:
    path: Path
    states: tuple[State, ...]
    starts: tuple[str, ...]
    entries: Mapping[str, int]
    costs: Mapping[str, float]
    """Nats for entering each rule."""
    word_lines: Mapping[str, int]
    """Every spoken word, with the line where it first stands."""
    writes_text: bool
    """False when an utterance's text is just its words."""
