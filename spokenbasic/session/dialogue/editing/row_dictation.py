"""Statements as they come for a program without line numbers: each goes in after the current line."""

from spokenbasic.basic import Declared, Program, outline
from spokenbasic.editor.listed import listed
from spokenbasic.editor.rows import placing, reshaping
from spokenbasic.editor.rows.placing import Placed
from spokenbasic.editor.rows.scopes import scopes_of
from spokenbasic.editor.rows.shorthand import is_a_counted_loop
from spokenbasic.editor.workspace import Workspace
from spokenbasic.intents.instructions import BasicLine
from spokenbasic.language.row_facts import facts_of_row
from spokenbasic.session.events import Emit, Note

STARTED = 'Started a program without line numbers. Each statement now goes into it; "try" runs one at once.'


class RowDictation:
    def __init__(self, workspace: Workspace, emit: Emit) -> None:
        self._workspace, self._emit = workspace, emit
        self._notes: list[str] = []
        self._to_wrap: tuple[Program, int, int] | None = None

    def takes(self, line: BasicLine) -> bool:
        """Whether it is to be a row."""
        program = self._workspace.program
        if line.number is not None or line.command_name:
            return False
        is_first = not program and not self._workspace.auto_number
        return not program.is_numbered or (is_first and placing.starts_a_program(line.text))

    def store(self, text: str) -> str:
        """Gives the rows as they stand, each after its count. `tell` then says what else was done."""
        workspace, self._notes = self._workspace, []
        notes, rows = [STARTED] * workspace.program.is_numbered, []
        with workspace.one_change():
            if workspace.program.is_numbered:
                workspace.change_to(workspace.program.as_unnumbered())
            for statement in text.split("\n"):
                result, row = self._placed(statement)
                workspace.change_to(result.program, result.current)
                notes += [*result.notes, *self._missing_subs(row), *self._unshared(row)]
                rows.append(workspace.line(row) or "")
        self._notes = notes
        return "\n".join(rows)

    def tell(self) -> None:
        notes, self._notes = self._notes, []
        for text in notes:
            self._emit(Note(text))

    def wrap_in_the_next_block(self, first: int, last: int) -> None:
        """Unless the program changes before one is opened."""
        reshaping.check_wrappable(self._workspace.program, first, last)
        self._to_wrap = self._workspace.program, first, last

    def _placed(self, statement: str) -> tuple[Placed, int]:
        """With the row that the statement has become."""
        program = self._workspace.program
        opens = outline(statement).opens or is_a_counted_loop(statement)
        if self._to_wrap and self._to_wrap[0] is program and opens:
            _, first, last = self._to_wrap
            result = reshaping.wrapped(program, first, last, statement)
            return Placed(result.program, result.current, (f"It ends in line {result.current}.",)), first
        result = placing.placed(program, self._workspace.current_number or 0, statement)
        return result, result.current

    def _unshared(self, row: int) -> list[str]:
        """A procedure that reads a variable of the main program gets an empty one of its own."""
        program = self._workspace.program
        scopes = scopes_of(program)
        if (scope := scopes.of_row(row)) is None:
            return []
        here = facts_of_row(listed(program.lines[row - 1]))
        read = [
            name for name in here.read if scopes.owner(name, scope) and not scopes.declaration(name, scope)
        ]
        users = [
            (name, scopes.of_row(line.number))
            for line in (program.lines if read else ())
            for name in read
            if line.number != row and name in facts_of_row(listed(line)).mentioned
        ]
        return [
            f"This {name} is not the main program's, unless SHARED {name} comes before it."
            for name in read
            if (name, None) in users and (name, scope) not in users
        ]

    def _missing_subs(self, row: int) -> list[str]:
        """Any lone word is a call, and so is many a mistyped keyword."""
        calls = outline(self._workspace.program.lines[row - 1].text).calls
        known = scopes_of(self._workspace.program).common if calls else {}
        missing = (name for name in calls if name not in known or known[name].kind is not Declared.SUB)
        return [f"There is no SUB {name} yet." for name in missing]
