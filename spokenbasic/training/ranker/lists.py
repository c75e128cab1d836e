"""Dialogues that were written without sight of the grammar: each turn's words, and what they mean."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from spokenbasic.textfile import read_text

FITTING_LISTS = Path(__file__).parent / "dialogues"
PAUSE = "/"
CHANGES = ("line", "edit", "row", "rowedit")
_BETWEEN_LINES, _BETWEEN_CHANGES, _BECOMES = " | ", " && ", "=>"
# In place of words that another list has too. The turn only moves the program on.
_UNSAID = "-"

Lines = dict[int, str]
"""By number, the latest last. Rows are in their order, each after its count."""


@dataclass(frozen=True)
class Turn:
    name: str
    """Its list and row."""
    kind: str
    """One of line, edit, row, rowedit, command, number, string and remark."""
    said: str
    meant: str
    before: Lines
    after: Lines
    current_line: int | None
    unnumbered: bool = False

    @property
    def words(self) -> list[str]:
        return [word for word in self.said.split() if word != PAUSE]

    @property
    def parts(self) -> list[str]:
        return [part.strip() for part in self.said.split(PAUSE) if part.strip()]


def read_dialogues(paths: Iterable[Path]) -> list[list[Turn]]:
    dialogues: list[list[tuple[str, ...]]] = []
    for path in sorted(paths):
        for number, row in enumerate(read_text(path).splitlines(), 1):
            if row.startswith("dialogue\t"):
                dialogues.append([])
            elif row and not row.startswith("#"):
                dialogues[-1].append((f"{path.stem}:{number}", *row.split("\t")))
    return [list(_turns(rows)) for rows in dialogues]


def _turns(rows: list[tuple[str, ...]]) -> Iterator[Turn]:
    before: Lines = {}
    current, unnumbered, undone = None, False, before
    for name, kind, said, meant in rows:
        after, following = dict(before), current
        for line in meant.split(_BETWEEN_LINES) if kind in ("line", "edit") else ():
            number, _, statement = line.partition(" ")
            after.pop(int(number), None)
            if statement:
                after[following := int(number)] = line
        if kind in ("row", "rowedit"):
            after, following = _rows_after(before, kind, meant)
            unnumbered, undone, current = True, before, len(before) if kind == "row" else current
        if kind == "command" and re.fullmatch(r"EDIT \d+", meant):
            following = int(meant.split()[1])
        if said != _UNSAID:
            yield Turn(
                name, kind, said, meant, before, after, current if current in before else None, unnumbered
            )
        before, current = undone if unnumbered and meant == "UNDO" else after, following
        unnumbered |= meant == "START"


def _rows_after(before: Lines, kind: str, meant: str) -> tuple[Lines, int]:
    """With the row that is then current. A row goes last; an edit is "OLD => NEW | NEW && OLD =>"."""
    rows = [line.partition(" ")[2] for line in before.values()] + meant.split(_BETWEEN_LINES) * (
        kind == "row"
    )
    current = len(rows)
    for change in meant.split(_BETWEEN_CHANGES) if kind == "rowedit" else ():
        old, new = (part.strip() for part in change.split(_BECOMES, 1))
        place, texts = rows.index(old), new.split(_BETWEEN_LINES) * bool(new)
        rows[place : place + 1], current = texts, place + len(texts)
    return {row: f"{row} {text}" for row, text in enumerate(rows, 1)}, current
