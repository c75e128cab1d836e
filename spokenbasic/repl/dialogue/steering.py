"""The REPL's own commands, as records. A spoken one reaches here as the text that one would type.

To add one, define its record, give it a row in `_PHRASES` or `_FORMS`, and a case in `Actions`.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass


class Steering:
    """A command for the REPL, as opposed to a line for the interpreter."""


@dataclass(frozen=True)
class Piece:
    """A stretch of a line as a command names it: some tokens, or words of a string or remark."""

    text: str
    """With its quotes, if it has any."""

    @property
    def words(self) -> str:
        return self.text.strip('"')

    @property
    def has_quotes(self) -> bool:
        return '"' in self.text


@dataclass(frozen=True)
class Save(Steering):
    name: str | None = None


@dataclass(frozen=True)
class Load(Steering):
    name: str | None = None


@dataclass(frozen=True)
class Bye(Steering): ...


@dataclass(frozen=True)
class Undo(Steering): ...


@dataclass(frozen=True)
class Redo(Steering): ...


@dataclass(frozen=True)
class Choose(Steering):
    number: int


@dataclass(frozen=True)
class Change(Steering):
    old: Piece
    new: Piece
    line: int | None = None


@dataclass(frozen=True)
class Cancel(Steering): ...


@dataclass(frozen=True)
class AutoNumber(Steering):
    on: bool


@dataclass(frozen=True)
class Sleep(Steering): ...


@dataclass(frozen=True)
class Wake(Steering): ...


@dataclass(frozen=True)
class Break(Steering): ...


@dataclass(frozen=True)
class Help(Steering): ...


@dataclass(frozen=True)
class Answer(Steering):
    yes: bool


# Commands without arguments. The first spelling is the one that grammars write and Tab offers.
_PHRASES: dict[Steering, tuple[str, ...]] = {
    Bye(): ("BYE", "GOODBYE", "QUIT", "EXIT"),
    Undo(): ("UNDO", "SCRATCH THAT"),
    Redo(): ("REDO",),
    Cancel(): ("CANCEL",),
    AutoNumber(on=True): ("AUTO", "AUTO ON", "AUTO NUMBER", "AUTO NUMBER ON"),
    AutoNumber(on=False): ("AUTO OFF", "AUTO NUMBER OFF"),
    Sleep(): ("SLEEP", "STOP LISTENING"),
    Wake(): ("WAKE", "START LISTENING"),
    Break(): ("BREAK", "STOP PROGRAM", "STOP THE PROGRAM"),
    Help(): ("HELP", "WHAT CAN I SAY", "WHAT CAN I SAY?"),
    Answer(yes=True): ("YES", "Y"),
    Answer(yes=False): ("NO", "N"),
}

_NAME = r'(?:\s*"([^"]*)"?|\s+(?:AS\s+)?([^\s"=(][^"=]*))?'
_NUMBER = r"(\d{1,9})"
_PIECE = r'("[^"]*"|“[^"“”]*”|\S.*?)'
_CURLY_QUOTES = re.compile(r'“([^"“”]*)”')


def _change(old: str, new: str, line: str | None) -> Change:
    return Change(_piece(old), _piece(new), None if line is None else int(line))


def _piece(text: str) -> Piece:
    curled = _CURLY_QUOTES.fullmatch(text)
    return Piece(f'"{curled[1]}"' if curled else text)


# Commands with arguments: the first word, what follows it, and the record that the groups make.
_FORMS: tuple[tuple[str, str, Callable[..., Steering]], ...] = (
    ("SAVE", _NAME, lambda quoted, bare: Save(bare or quoted)),
    ("LOAD", _NAME, lambda quoted, bare: Load(bare or quoted)),
    ("CHOOSE", rf"\s*{_NUMBER}", lambda number: Choose(int(number))),
    ("CHANGE", rf"\s+{_PIECE}\s+TO\s+{_PIECE}(?:\s+IN\s+(?:LINE\s+)?{_NUMBER})?", _change),
)

_BY_PHRASE = {phrase: command for command, phrases in _PHRASES.items() for phrase in phrases}
_PATTERNS = [(re.compile(word + rest, re.IGNORECASE), build) for word, rest, build in _FORMS]
_LONGEST_COMMAND = 300

STEERING_WORDS = (*(word for word, _, _ in _FORMS), *(phrases[0] for phrases in _PHRASES.values()))


def parse_steering(text: str) -> Steering | None:
    """The command that `text` is, or None if it is for the interpreter."""
    if len(text) > _LONGEST_COMMAND:
        return None
    for pattern, build in _PATTERNS:
        if found := pattern.fullmatch(text.strip()):
            return build(*found.groups())
    return _BY_PHRASE.get(" ".join(text.upper().split()))
