"""Dialogues that were written without sight of the grammar: each turn's words, and what they mean."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from spokenbasic.textfile import read_text

FITTING_LISTS = Path(__file__).parent / "dialogues"
PAUSE = "/"
CHANGES = ("line", "edit")
_BETWEEN_LINES = " | "
# In place of words that another list has too. The turn only moves the program on.
_UNSAID = "-"

Lines = dict[int, str]
"""By number, the latest last."""


@dataclass(frozen=True)
class Turn:
    name: str
    """Its list and row."""
    kind: str
    """One of line, edit, command, number, string and remark."""
    said: str
    meant: str
    before: Lines
    after: Lines
    current_line: int | None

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
    current = None
    for name, kind, said, meant in rows:
        after, following = dict(before), current
        for line in meant.split(_BETWEEN_LINES) if kind in CHANGES else ():
            number, _, statement = line.partition(" ")
            after.pop(int(number), None)
            if statement:
                after[following := int(number)] = line
        if kind == "command" and meant.startswith("EDIT "):
            following = int(meant.split()[1])
        if said != _UNSAID:
            yield Turn(name, kind, said, meant, before, after, current if current in before else None)
        before, current = after, following
