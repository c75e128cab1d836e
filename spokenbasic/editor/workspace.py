"""The program being written, the names learned for it, and its history of changes."""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import chain, filterfalse

from spokenbasic.basic import BasicWarning, Interpreter, Line, Program, TokenKind, tokenize
from spokenbasic.basic.dialect import NEW_DIALECT
from spokenbasic.editor.listed import listed
from spokenbasic.editor.numbering import AUTO_STEP
from spokenbasic.editor.rows.differences import differing_rows
from spokenbasic.editor.rows.indenting import indented
from spokenbasic.editor.rows.reshaping import rewritten
from spokenbasic.editor.storage.changes import changed_lines
from spokenbasic.editor.storage.folder import ProgramFile
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents.instructions import line_number
from spokenbasic.lexicon.learned import LearnedName

UNDO_STEPS = 500
_IMMEDIATE_LINES_KEPT = 20


@dataclass(frozen=True)
class Revision:
    """All that undo restores. Names are part of it, so that a misheard one goes with its line."""

    program: Program
    entered: tuple[str, ...] = ()
    """The program's lines and the latest immediate ones, in the order they came."""
    names: tuple[LearnedName, ...] = ()
    file: ProgramFile = field(default_factory=ProgramFile)
    """Shared by every revision since the last LOAD or NEW, so that undoing an edit does not undo a SAVE."""
    current: int | None = None
    """The line that an edit would change, if it is not the one entered last. Among rows, 0 is the top."""


class Workspace:
    def __init__(self, interpreter: Interpreter, new_dialect: str = NEW_DIALECT) -> None:
        self._interpreter = interpreter
        self._new_dialect = new_dialect
        interpreter.program = Program(dialect=new_dialect)
        self.revision = Revision(interpreter.program)
        self.auto_number = False
        self.observers: list[Callable[[], None]] = []
        """Called after each whole change to the program or its file, and never in the middle of one."""
        self._in_files: dict[str | None, Program] = {}
        self._undo: deque[Revision] = deque(maxlen=UNDO_STEPS)
        self._redo: list[Revision] = []
        self._is_changing = False
        self._warnings: tuple[BasicWarning, ...] = ()

    @property
    def program(self) -> Program:
        return self.revision.program

    @property
    def file(self) -> ProgramFile:
        return self.revision.file

    @property
    def unsaved(self) -> bool:
        program, saved = self.program, self._in_files.get(self.file.name)
        if saved is None or program != saved:
            return len(program) > 0
        # An outside edit may have changed only the remarks between the lines.
        return program.source is not saved.source and program.to_bytes(True) != saved.to_bytes(True)

    def line(self, number: int | None) -> str | None:
        found = None if number is None else self.program.get(number)
        return None if found is None else listed(found)

    @property
    def current_number(self) -> int | None:
        """Of the line that was last said, edited or chosen."""
        numbers = chain([self.revision.current], map(line_number, reversed(self.revision.entered)))
        return next((number for number in numbers if number is not None), None)

    def current_line(self) -> str | None:
        return self.line(self.current_number)

    def existing(self, number: int | None) -> Line:
        """The line that a command names, or else the current one."""
        if number is None and (number := self.current_number) == 0 and not self.program.is_numbered:
            number = 1
        if number is None:
            raise SpokenBasicError("There is no line yet.")
        if (line := self.program.get(number)) is None:
            raise SpokenBasicError(f"There is no line {number}.")
        return line

    def make_current(self, number: int | None) -> None:
        self.revision = replace(self.revision, current=number)

    def variable_names(self, apart_from: str = "") -> set[str]:
        return set().union(*map(_names_in, filter(apart_from.__ne__, self.revision.entered)))

    def next_number(self) -> int:
        """For auto numbering: the next round number after the end of the program."""
        highest = self.program.lines[-1].number if len(self.program) else 0
        return (highest // AUTO_STEP + 1) * AUTO_STEP

    def edit(self, text: str) -> None:
        """Enter a numbered line, DELETE or RENUMBER. A BasicError leaves everything as it was."""
        if not self.program.is_numbered and line_number(text) is not None:
            result = rewritten(self.program, [text])
            return self.change_to(result.program, result.current)
        self._warnings = self._interpreter.enter(text).warnings or self._warnings
        self.change_to(self._interpreter.program)

    def take_warnings(self) -> tuple[BasicWarning, ...]:
        """About a line that was stored, although RUN would refuse it as the program stands."""
        warnings, self._warnings = self._warnings, ()
        return warnings

    def change_to(self, program: Program, current: int | None = None) -> None:
        """Without `current`, the last line that came is current, or the same one as before if none came."""
        if not program.is_numbered:
            return self.change_rows(indented(self.program, program), current)
        removed, added = changed_lines(self.program, program)
        kept = filterfalse(set(map(listed, removed)).__contains__, self.revision.entered)
        if current is None and not added and (earlier := self.revision.current) is not None:
            current = earlier if program.get(earlier) else None
        self.commit(
            replace(self.revision, program=program, entered=(*kept, *map(listed, added)), current=current)
        )

    def change_rows(self, program: Program, current: int | None = None) -> None:
        """With the indentation that they have. Without `current`, it is the last place that changed."""
        if current is None:
            went, came = differing_rows(self.program, program)
            current = came[-1].number if came else went[0].number - 1 if went else self.current_number
        immediate = (line for line in self.revision.entered if line_number(line) is None)
        entered = (*immediate, *map(listed, program.lines))
        self.commit(replace(self.revision, program=program, entered=entered, current=current))

    def clear(self) -> None:
        """NEW. The next program has neither the old one's file nor its immediate lines."""
        self._interpreter.enter("NEW")
        self.replace_program(Program(), ProgramFile())

    def replace_program(self, program: Program, file: ProgramFile) -> None:
        """Begin on another program. It counts as saved if `file` has the bytes that it was read from."""
        if not program and not program.source.rows and program.is_numbered:
            program = replace(program, dialect=self._new_dialect)
        if file.data is not None:
            self._in_files[file.name] = program
        self.commit(Revision(program, tuple(map(listed, program.lines)), self.revision.names, file))

    def commit(self, revision: Revision) -> None:
        """Make a change that can be undone."""
        if not self._is_changing:
            self._add_step(self.revision)
        self._become(revision)

    @contextmanager
    def one_change(self, start: Revision | None = None) -> Iterator[None]:
        """Make the changes in the block, from `start` on, one step to undo. An error takes them all back."""
        before, is_outermost = self.revision, not self._is_changing
        with self._all_or_nothing(start or before):
            yield
            if is_outermost:
                self._add_step(before)

    @contextmanager
    def amending(self, before: Revision) -> Iterator[None]:
        """Make the changes in the block in place of the one made since `before`. An error leaves that one."""
        with self._all_or_nothing(before):
            yield
            if self._undo and self._undo[-1] is before:
                self._undo.pop()
            if self.program is not before.program:
                self._add_step(before)

    def unobserved(self) -> AbstractContextManager[None]:
        """For several steps of undo or redo, of which observers should see only the result."""
        return self._all_or_nothing(self.revision)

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

    def mark_saved(self, name: str, data: bytes) -> None:
        self.file.name, self.file.data, self.file.declined = name, data, None
        self._in_files[name] = self.program
        self._notify()

    @property
    def last_immediate(self) -> str | None:
        return next((line for line in reversed(self.revision.entered) if line_number(line) is None), None)

    def note_immediate(self, text: str) -> None:
        """Remember a line that was run and not stored, since it lends its names to what is said next."""
        immediate = [line for line in self.revision.entered if line_number(line) is None]
        dropped = {text, *immediate[:-_IMMEDIATE_LINES_KEPT]}
        kept = (line for line in self.revision.entered if line not in dropped)
        self.revision = replace(self.revision, entered=(*kept, text))

    def learn(self, names: tuple[LearnedName, ...]) -> None:
        if names:
            self.revision = replace(self.revision, names=tuple(dict.fromkeys((*self.revision.names, *names))))

    def respell(self, old: str, new: str) -> None:
        """From now on, the sound that was learned as `old` gives `new`."""
        names = (replace(each, name=new) if each.name == old else each for each in self.revision.names)
        self.revision = replace(self.revision, names=tuple(names))

    @contextmanager
    def _all_or_nothing(self, start: Revision) -> Iterator[None]:
        """Observers see only the result, so a crash in the block cannot leave half of it in the journal."""
        before, was_changing, self._is_changing = self.revision, self._is_changing, True
        try:
            self._become(start)
            yield
        except BaseException:
            self._become(before)
            self._warnings = ()
            raise
        finally:
            self._is_changing = was_changing
        self._notify()

    def _add_step(self, before: Revision) -> None:
        self._undo.append(before)
        self._redo.clear()

    def _become(self, revision: Revision) -> None:
        self.revision = revision
        self._interpreter.program = revision.program
        self._notify()

    def _notify(self) -> None:
        if not self._is_changing:
            for observer in self.observers:
                observer()


@lru_cache(maxsize=16384)
def _names_in(line: str) -> frozenset[str]:
    return frozenset(token.text for token in tokenize(line) if token.kind is TokenKind.NAME)
