"""The program being written, the names learned for it, and its history of changes."""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import filterfalse

from spokenbasic.basic import Interpreter, Program
from spokenbasic.recognizer.records import LearnedName
from spokenbasic.repl.dialogue.steering import line_number
from spokenbasic.repl.storage.changes import line_changes

UNDO_STEPS = 500
AUTO_STEP = 10
_IMMEDIATE_LINES_KEPT = 20


@dataclass(frozen=True)
class Revision:
    """All that undo restores. Names are part of it, so that a misheard one goes with its line."""

    program: Program
    entered: tuple[str, ...] = ()
    """The program's lines and the latest immediate ones, in the order they came."""
    names: tuple[LearnedName, ...] = ()
    file: str | None = None


class Workspace:
    def __init__(self, interpreter: Interpreter, on_change: Callable[["Workspace"], None]) -> None:
        self._interpreter = interpreter
        self._on_change = on_change
        self.revision = Revision(interpreter.program)
        self.auto_number = False
        self._saved = interpreter.program
        self._undo: deque[Revision] = deque(maxlen=UNDO_STEPS)
        self._redo: list[Revision] = []
        self._merging = False

    @property
    def program(self) -> Program:
        return self.revision.program

    @property
    def unsaved(self) -> bool:
        return len(self.program) > 0 and self.program != self._saved

    def line(self, number: int | None) -> str | None:
        found = None if number is None else self.program.get(number)
        return None if found is None else str(found)

    def last_line(self) -> str | None:
        return next((text for text in reversed(self.revision.entered) if line_number(text) is not None), None)

    def next_number(self) -> int:
        """For auto numbering: the next round number after the end of the program."""
        highest = self.program.lines[-1].number if len(self.program) else 0
        return (highest // AUTO_STEP + 1) * AUTO_STEP

    def edit(self, text: str) -> None:
        """Enter a numbered line, NEW, DELETE or RENUMBER. A BasicError leaves everything as it was."""
        self._interpreter.enter(text)
        self.commit(self._with_program(self._interpreter.program))

    def replace_program(self, program: Program, file: str | None) -> None:
        self.commit(Revision(program, tuple(map(str, program.lines)), self.revision.names, file))

    def commit(self, revision: Revision) -> None:
        """Make a change that can be undone."""
        if not self._merging:
            self._undo.append(self.revision)
            self._redo.clear()
        self._become(revision)

    @contextmanager
    def one_change(self, first: Revision | None = None) -> Iterator[None]:
        """Start from `first`, and make all the changes inside the block one step to undo."""
        self.commit(first or self.revision)
        self._merging = True
        try:
            yield
        finally:
            self._merging = False

    def retract(self, before: Revision) -> None:
        """Go back to `before`, as if the one change since had never been made."""
        if self._undo and self._undo[-1] is before:
            self._undo.pop()
        self._become(before)

    def undo(self) -> bool:
        if not self._undo:
            return False
        self._redo.append(self.revision)
        self._become(self._undo.pop())
        return True

    def redo(self) -> bool:
        if not self._redo:
            return False
        self._undo.append(self.revision)
        self._become(self._redo.pop())
        return True

    def mark_saved(self, file: str | None) -> None:
        self._saved = self.program
        self._become(replace(self.revision, file=file))

    def start_afresh(self) -> None:
        """After NEW, the next program is neither the old one's file nor heir to its immediate lines."""
        self.revision = Revision(self.program, names=self.revision.names)

    def note_immediate(self, text: str) -> None:
        """Remember a line that was run and not stored, since it lends its names to what is said next."""
        immediate = [line for line in self.revision.entered if line_number(line) is None]
        dropped = {text, *immediate[:-_IMMEDIATE_LINES_KEPT]}
        kept = (line for line in self.revision.entered if line not in dropped)
        self.revision = replace(self.revision, entered=(*kept, text))

    def learn(self, names: tuple[LearnedName, ...]) -> None:
        self.revision = replace(self.revision, names=tuple(dict.fromkeys((*self.revision.names, *names))))

    def respell(self, old: str, new: str) -> None:
        """From now on, the sound that was learned as `old` gives `new`."""
        names = (replace(each, name=new) if each.name == old else each for each in self.revision.names)
        self.revision = replace(self.revision, names=tuple(names))

    def _with_program(self, program: Program) -> Revision:
        removed, added = line_changes(self.program, program)
        kept = filterfalse(set(map(str, removed)).__contains__, self.revision.entered)
        return replace(self.revision, program=program, entered=(*kept, *map(str, added)))

    def _become(self, revision: Revision) -> None:
        self.revision = revision
        self._interpreter.program = revision.program
        self._on_change(self)
