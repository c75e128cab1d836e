"""The answers to "what does ... mean" and "how do i ...", from glossary.toml."""

import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from rapidfuzz.distance import OSA
from rapidfuzz.process import extractOne

from spokenbasic.errors import SpokenBasicError
from spokenbasic.language.records import Context
from spokenbasic.session.events import Example, Explanation

_ALIKE = 0.6
_NEEDS_ROWS = "This is for a program without line numbers."


@dataclass(frozen=True)
class Entry:
    topic: str
    text: str
    example: list[str]
    qbasic: bool = False


@cache
def glossary() -> dict[str, Entry]:
    """By each word that leads to an entry, without its spaces."""
    entries: dict[str, Entry] = {}
    for topic, fields in tomllib.loads(Path(__file__).with_name("glossary.toml").read_text("utf-8")).items():
        words = [topic, *fields.pop("also", ())]
        entries |= dict.fromkeys((word.replace(" ", "") for word in words), Entry(topic, **fields))
    return entries


def entry_for(topic: str) -> Entry:
    """EXIT DO is under its first word, and a string function's dollar may be left out."""
    whole, entries = topic.replace(" ", "").removesuffix("?") or "PRINT", glossary()
    for key in (whole, whole + "$", whole.rstrip("#1234567890") + "#" * ("#" in whole), topic.split()[0]):
        if key in entries:
            return entries[key]
    near = extractOne(whole, list(entries), scorer=OSA.normalized_similarity, score_cutoff=_ALIKE)
    raise SpokenBasicError(f"There is no help on {topic}." + (f" Did you mean {near[0]}?" if near else ""))


def lines_of(entry: Entry, is_numbered: bool) -> tuple[list[str], bool]:
    """Its example in the manner of the user's program, if it can be; and whether it has line numbers."""
    has_numbers = any(line[0].isdigit() for line in entry.example)
    if has_numbers or entry.qbasic or not is_numbered:
        return entry.example, has_numbers
    return [f"{10 * place} {line.strip()}" for place, line in enumerate(entry.example, 1)], True


def explanation(topic: str, is_numbered: bool, script: Callable[[str, Context], str | None]) -> Explanation:
    entry = entry_for(topic)
    lines, has_numbers = lines_of(entry, is_numbered)
    example = (
        Example(line, script(line.strip(), _context(lines[:place], has_numbers)) or "")
        for place, line in enumerate(lines)
    )
    text = f"{entry.text} {_NEEDS_ROWS}" if entry.qbasic and is_numbered else entry.text
    return Explanation(entry.topic, text, tuple(example))


def _context(lines: list[str], has_numbers: bool) -> Context:
    if has_numbers:
        return Context(tuple(lines))
    return Context(tuple(f"{row} {line}" for row, line in enumerate(lines, 1)), unnumbered=True)
