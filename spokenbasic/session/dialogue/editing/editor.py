"""Changes to the program as a whole: storing a line, undo, and the report of what a command did."""

from collections.abc import Callable

from spokenbasic.basic import Line, Program, is_name
from spokenbasic.editor.listed import listed
from spokenbasic.editor.numbering import targets
from spokenbasic.editor.phrasing import count_lines, name_lines
from spokenbasic.editor.renaming import variable_meant
from spokenbasic.editor.rows.differences import differing_rows
from spokenbasic.editor.storage.changes import changed_lines
from spokenbasic.editor.workspace import Revision, Workspace
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents.instructions import line_number
from spokenbasic.session.dialogue.editing.corrections import Corrections
from spokenbasic.session.events import Edited, Emit, Error, Note

MAX_LINES_SHOWN = 3


class Editor:
    def __init__(self, workspace: Workspace, emit: Emit, corrections: Corrections) -> None:
        self._workspace = workspace
        self._emit = emit
        self._corrections = corrections

    def store(self, text: str) -> tuple[str, str | None]:
        """Store a numbered line. Gives the line as it now stands, and the one that it replaced."""
        number = line_number(text)
        replaced = self._workspace.line(number)
        self._workspace.edit(text)
        return self._workspace.line(number) or text, replaced

    def undo(self, times: int = 1) -> None:
        self._walk(self._workspace.undo, times, "undo")

    def redo(self, times: int = 1) -> None:
        self._walk(self._workspace.redo, times, "redo")

    def undo_to(self, revision: Revision) -> None:
        workspace = self._workspace
        self._walk(lambda: workspace.program is not revision.program and workspace.undo(), None, "undo")

    def rearrange(self, command: str) -> None:
        """DELETE or RENUMBER."""
        workspace = self._workspace
        before, current = workspace.program, workspace.revision.current
        workspace.edit(command)
        workspace.take_warnings()  # the user has been asked about them
        if current and len(before) == len(workspace.program):
            workspace.make_current(workspace.program.lines[len(before.between(None, current)) - 1].number)
        self.report(before)

    def take_over(self, program: Program) -> None:
        """What another editor has made of the program."""
        workspace = self._workspace
        before = workspace.program
        (workspace.change_to if program.is_numbered else workspace.change_rows)(program)
        for line in _changed(before, program)[1]:
            if replaced := before.get(line.number):
                self._corrections.entered(listed(line), listed(replaced), None, None)
        for warning in program.warnings:
            self._emit(Error(warning))

    def clear(self) -> None:
        """NEW."""
        before = self._workspace.program
        self._corrections.settle()
        self._workspace.clear()
        self.report(before)

    def report(self, before: Program, added: str = "Restored") -> None:
        """Show every line that differs now, or else say how many do."""
        went, came = _difference(before, self._workspace.program)
        if max(len(went), len(came)) > MAX_LINES_SHOWN:
            self._emit(Note(_summary(len(went), len(came), added)))
            return
        self._show_lines(went, came)
        if not went and not came:
            self._emit(Note("The program is as it was."))

    def report_others(self, before: Program, shown: str) -> None:
        """Show what became of every line but the one that the command is about."""
        removed, added = _difference(before, self._workspace.program)
        self._show_lines(
            *(
                [line for line in lines if line_number(line) != line_number(shown)]
                for lines in (removed, added)
            )
        )

    def _show_lines(self, removed: list[str], added: list[str]) -> None:
        renewed = set(map(line_number, added))
        for line in removed:
            if line_number(line) not in renewed:
                self._emit(Note(f"Removed: {line}"))
        earlier = {line_number(line): line for line in removed}
        for line in added:
            self.show_edited(line, earlier.get(line_number(line)))

    def show_edited(self, line: str, was: str | None) -> None:
        self._emit(Edited(line, was))

    def show_jumps_to(self, gone: int | None) -> None:
        lines = (line for line in self._workspace.program.lines if str(gone) in line.text)
        if jumping := [line.number for line in lines if gone in targets(line)]:
            text = f"There is still a jump to {gone} in {name_lines(jumping)}. MOVE would have mended it."
            self._emit(Note(text))

    def show_warnings(self) -> None:
        for warning in self._workspace.take_warnings():
            self._emit(Error(warning.cause, warning.line, is_warning=True))

    def respell(self, old: str, new: str) -> None:
        """Once a learned name has been changed everywhere, its sound belongs to the new spelling."""
        old, new = old.upper().rstrip("$%"), new.upper().rstrip("$%")
        learned = any(each.name == old for each in self._workspace.revision.names)
        if learned and is_name(new) and not variable_meant(self._workspace.program, old):
            self._workspace.respell(old, new)

    def _walk(self, step: Callable[[], bool], times: int | None, verb: str) -> None:
        workspace = self._workspace
        before, done = workspace.program, 0
        with workspace.unobserved():
            while done != times and step():
                done += 1
        if not done:
            raise SpokenBasicError(f"There is nothing to {verb}.")
        removed, restored = _difference(before, workspace.program)
        if len(restored) == 1 and workspace.program.is_numbered:
            workspace.make_current(line_number(restored[0]))
        self._corrections.reverted(removed, restored)
        self.report(before)
        if times is not None and done < times:
            self._emit(Note(f"That was all there was to {verb}: {done} of {times}."))


def _summary(removed: int, added: int, verb: str) -> str:
    if removed and added:
        return f"Changed {count_lines(max(removed, added))}."
    return f"{verb} {count_lines(added)}." if added else f"Removed {count_lines(removed)}."


def _changed(before: Program, after: Program) -> tuple[list[Line], list[Line]]:
    return (changed_lines if before.is_numbered and after.is_numbered else differing_rows)(before, after)


def _difference(before: Program, after: Program) -> tuple[list[str], list[str]]:
    old, new = (dict.fromkeys(map(listed, lines)) for lines in _changed(before, after))
    return [line for line in old if line not in new], [line for line in new if line not in old]
