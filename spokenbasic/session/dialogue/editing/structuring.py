"""The commands of a program without line numbers: starting one, and moving and editing by its structure."""

from collections.abc import Callable
from dataclasses import dataclass

from spokenbasic.editor.listed import listed
from spokenbasic.editor.rows import placing, reshaping
from spokenbasic.editor.rows.blocks import blocks_of
from spokenbasic.editor.rows.finding import gap_meant
from spokenbasic.editor.rows.placing import Placed
from spokenbasic.editor.workspace import Workspace
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents import structure
from spokenbasic.intents.instructions import BasicLine
from spokenbasic.session.dialogue.editing.editor import Editor
from spokenbasic.session.dialogue.editing.row_dictation import STARTED, RowDictation
from spokenbasic.session.dialogue.entries import Entry
from spokenbasic.session.dialogue.listing import Listing
from spokenbasic.session.dialogue.questions import Action, Question, Questions
from spokenbasic.session.events import Edited, Emit, Listed, Note

_OPENERS = {"IF": "if x is more than five then", "LOOP": "repeat five times"}


@dataclass(eq=False)
class Structurer:
    workspace: Workspace
    editor: Editor
    rows: RowDictation
    listing: Listing
    questions: Questions
    emit: Emit
    act_at_once: Callable[[BasicLine, Entry], None]

    def carry_out(self, entry: Entry, command: structure.StructureCommand) -> None:
        match command:
            case structure.Try(statement):
                self.act_at_once(BasicLine(statement), entry)
            case structure.Keep():
                self._keep()
            case _ if self.workspace.program.is_numbered:
                raise SpokenBasicError("That is for a program without line numbers.")
            case structure.Visit(place):
                self._visit(gap_meant(self.workspace.program, self._current, place))
            case structure.Wrap(first, last, opener) if opener.upper() in _OPENERS:
                self._await_opener(first or self._current, last or self._current, opener.upper())
            case _ if isinstance(command, structure.StructureEdit):
                self.reshape(command, entry)

    def start(self) -> None:
        """In place of the program that there is."""
        with self.workspace.one_change():
            if self.workspace.program:
                self.editor.clear()
            self.workspace.change_to(self.workspace.program.as_unnumbered())
        self.workspace.auto_number = False
        self.emit(Note(STARTED))

    def reshape(self, edit: reshaping.RowEdit, entry: Entry | None = None) -> None:
        self._become(reshaping.reshaped(self.workspace.program, self._current, edit))
        self.workspace.learn(entry.learned if entry else ())

    def when_closed(self, run: Action) -> None:
        """Only the user knows where a block was to end, so that is asked before a run."""
        program = self.workspace.program
        if program.is_numbered or not (unclosed := blocks_of(program).unclosed):
            return run()

        def close_and_run() -> None:
            self._become(placing.with_every_end(program))
            run()

        lacks = " ".join(f"The {span} has no {span.opening.closer}." for span in unclosed)
        where = f"it after line {unclosed[0].last}" if len(unclosed) == 1 else "each as late as it can be"
        self.questions.ask(Question(f"{lacks} End {where}, and run?", close_and_run))

    @property
    def _current(self) -> int:
        return self.workspace.current_number or 0

    def _keep(self) -> None:
        workspace = self.workspace
        if (statement := workspace.last_immediate) is None:
            raise SpokenBasicError("No statement has been run at once, so there is none to keep.")
        if workspace.program.is_numbered and workspace.program:
            self.emit(Edited(self.editor.store(f"{workspace.next_number()} {statement}")[0]))
        else:
            self.emit(Edited(self.rows.store(statement)))
            self.rows.tell()

    def _visit(self, gap: Placed) -> None:
        if gap.program is not self.workspace.program:
            self._become(gap)
        self.workspace.make_current(gap.current)
        self.listing.reveal(max(gap.current, 1))
        if row := self.workspace.program.get(gap.current):
            self.emit(Listed((listed(row),)))
        self.emit(Note(f"The next statement goes {f'after line {gap.current}' if row else 'at the top'}."))

    def _await_opener(self, first: int, last: int, kind: str) -> None:
        self.rows.wrap_in_the_next_block(first, last)
        self.emit(Note(f'Now give the first line of the block, such as "{_OPENERS[kind]}".'))

    def _become(self, result: Placed) -> None:
        before = self.workspace.program
        self.workspace.change_to(result.program, result.current)
        self.editor.report(before, added="Added")
        for text in result.notes:
            self.emit(Note(text))
