"""The REPL's own commands. A spoken one reaches here as the text that one would type."""

import re
from dataclasses import dataclass

_NAME = r'(?:\s*"([^"]*)"?|\s+(?:AS\s+)?([^\s"=(][^"=]*))?'
_PIECE = r'("[^"]*"|\S.*?)'
_PATTERNS = {
    "SAVE": rf"SAVE{_NAME}",
    "LOAD": rf"LOAD{_NAME}",
    "BYE": r"BYE|GOODBYE|QUIT|EXIT",
    "UNDO": r"UNDO|SCRATCH THAT",
    "REDO": r"REDO",
    "CHOOSE": r"CHOOSE\s*(\d{1,9})",
    "CHANGE": rf"CHANGE\s+{_PIECE}\s+TO\s+{_PIECE}(?:\s+IN\s+(?:LINE\s+)?(\d{{1,9}}))?",
    "CANCEL": r"CANCEL",
    "AUTO": r"AUTO(?:\s+NUMBER)?(?:\s+ON)?",
    "AUTO OFF": r"AUTO(?:\s+NUMBER)?\s+OFF",
    "SLEEP": r"SLEEP|STOP LISTENING",
    "WAKE": r"WAKE|START LISTENING",
    "BREAK": r"BREAK|STOP (?:THE )?PROGRAM",
    "HELP": r"HELP|WHAT CAN I SAY\??",
    "YES": r"YES|Y",
    "NO": r"NO|N",
}
_COMPILED = {name: re.compile(pattern, re.IGNORECASE) for name, pattern in _PATTERNS.items()}
_LONGEST_COMMAND = 300
_LINE_NUMBER = re.compile(r"\s*0*([0-9]{1,9})(?![0-9])\s*")

STEERING = tuple(_PATTERNS)


@dataclass(frozen=True)
class Steering:
    name: str
    arguments: tuple[str, ...] = ()


def parse_steering(text: str) -> Steering | None:
    """The command that `text` is, or None if it is for the interpreter."""
    if len(text) <= _LONGEST_COMMAND:
        for name, pattern in _COMPILED.items():
            if found := pattern.fullmatch(text.strip()):
                return Steering(name, tuple(group for group in found.groups() if group is not None))
    return None


def line_number(text: str) -> int | None:
    found = _LINE_NUMBER.match(text)
    return int(found[1]) if found else None


def without_number(text: str) -> str:
    found = _LINE_NUMBER.match(text)
    return text[found.end() :] if found else text
