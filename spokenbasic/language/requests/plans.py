"""One exact thing that an act can come to, and the intent and the changes that it gives."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from spokenbasic.editor import splicing
from spokenbasic.editor.changes import changes_lines, changes_of
from spokenbasic.editor.document import Changes, Document
from spokenbasic.editor.pieces import Occurrence
from spokenbasic.intents import steering
from spokenbasic.intents.instructions import BasicLine, Instruction, parse_instruction
from spokenbasic.intents.steering import Piece
from spokenbasic.intents.writing import text_of


class Splice(NamedTuple):
    line: int
    place: Occurrence
    way: str
    """One of replace, after, before, append and remove, which mend spaces and case; or exact."""
    new: str = ""


class Plan(NamedTuple):
    features: list[str]
    intent: Instruction | None = None
    splices: tuple[Splice, ...] = ()


Result = Instruction | tuple[tuple[int, str | None], ...]
"""What tells one request from another: the lines that it changes, or else the command itself."""


def result_of(plan: Plan, document: Document) -> Result | None:
    """None if it would be refused or change nothing."""
    if plan.intent is not None and (not changes_lines(plan.intent) or _is_about_all(plan.intent)):
        return plan.intent
    found = changes_of(plan.intent, document) if plan.intent else [_spliced(plan.splices, document)]
    return tuple(sorted(found[0].items())) if found and found[0] else None


def _is_about_all(intent: Instruction) -> bool:
    """NEW and RENUMBER are meant even when they change no line, and are slow to try."""
    return isinstance(intent, BasicLine) and intent.tokens[0].text in ("NEW", "RENUMBER")


def intent_of(plan: Plan, result: Result, document: Document, names_its_line: bool) -> Instruction:
    """A plain command, if there is one whose likeliest result is this."""
    if plan.intent is not None:
        return plan.intent
    assert isinstance(result, tuple)
    for edit in _plain_edits(plan.splices[0], document) if len(plan.splices) == 1 else ():
        if not names_its_line and edit.line == document.current_line:
            edit = replace(edit, line=None)
        if changes_of(edit, document)[:1] == [dict(result)] and parse_instruction(text_of(edit)) == edit:
            return edit
    return steering.Rewrite(tuple(text or str(number) for number, text in result))


def _spliced(splices: tuple[Splice, ...], document: Document) -> Changes:
    lines = {splice.line: document.lines[splice.line] for splice in splices}
    for splice in sorted(splices, key=lambda splice: -splice.place.start):
        lines[splice.line] = _after(lines[splice.line], splice)
    changed = {number: text for number, text in lines.items() if text != document.lines[number]}
    # A row's count is no piece of it.
    is_in_place = document.is_numbered or all(text.startswith(f"{row} ") for row, text in changed.items())
    return dict(changed) if is_in_place and all(map(document.accepts, changed.values())) else {}


@lru_cache(maxsize=4096)
def _after(line: str, splice: Splice) -> str:
    _, place, way, new = splice
    if way == "exact":
        return line[: place.start] + new + line[place.end :]
    if way == "remove":
        return splicing.removed(line, place).rstrip()
    if way in ("after", "before"):
        return splicing.inserted(line, place, way == "after", Piece(new), spoken=True, caseless=True)
    return splicing.replaced(line, place, Piece(new), spoken=True, caseless=True)


def _plain_edits(splice: Splice, document: Document) -> Iterator[steering.PieceEdit]:
    number, place, way, text = splice
    old, new = Piece(document.lines[number][place.start : place.end].upper()), Piece(text)
    if way == "append":
        yield steering.Append(new, number)
    elif way == "remove":
        yield steering.Remove(old, number)
    elif way in ("after", "before"):
        yield steering.Insert(new, way == "after", old, number)
    elif old.text and text:
        yield steering.Change(old, new, number)
