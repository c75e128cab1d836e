"""Changes to the program: storing a line, and the commands that correct one."""

from spokenbasic.basic import Program, check_line, is_name
from spokenbasic.errors import SpokenBasicError
from spokenbasic.repl.dialogue.editing.corrections import Corrections
from spokenbasic.repl.dialogue.editing.pieces import changed
from spokenbasic.repl.dialogue.editing.workspace import Workspace
from spokenbasic.repl.dialogue.instructions import line_number, without_number
from spokenbasic.repl.dialogue.messages import Display, Kind, Message
from spokenbasic.repl.dialogue.phrasing import count_lines
from spokenbasic.repl.dialogue.steering import Change

_MAX_LINES_SHOWN = 3


class Editor:
    def __init__(self, workspace: Workspace, display: Display, corrections: Corrections) -> None:
        self._workspace = workspace
        self._display = display
        self._corrections = corrections

    def store(self, text: str) -> tuple[str, str | None]:
        """Store a numbered line. Gives the line as it now stands, and the one that it replaced."""
        number = line_number(text)
        replaced = self._workspace.line(number)
        self._workspace.edit(text)
        return self._workspace.line(number) or text, replaced

    def change(self, change: Change, spoken: bool) -> None:
        workspace, number = self._workspace, change.line
        line = workspace.last_line() if number is None else workspace.line(number)
        if line is None:
            raise SpokenBasicError(f"There is no line {'to change' if number is None else number}.")
        text = changed(line, change.old, change.new, spoken)
        check_line(text)
        if line_number(text) is None or not without_number(text):
            raise SpokenBasicError(f"That would not leave a numbered line: {text}")
        with workspace.one_change():
            stored, replaced = self.store(text)
            if line_number(stored) != line_number(line):
                workspace.edit(str(line_number(line)))
        self._respell(change.old.text.upper(), change.new.text.upper())
        self._corrections.mended(line, stored, "change")
        self._display.show(Message(Kind.EDITED, stored))
        if replaced not in (None, line):
            self._display.show(Message(Kind.NOTE, f"Replaced: {replaced}"))

    def undo(self) -> None:
        before = self._workspace.program
        if not self._workspace.undo():
            raise SpokenBasicError("There is nothing to undo.")
        self._reverted(before)

    def redo(self) -> None:
        before = self._workspace.program
        if not self._workspace.redo():
            raise SpokenBasicError("There is nothing to redo.")
        self._reverted(before)

    def rearrange(self, command: str) -> None:
        """DELETE or RENUMBER."""
        before = self._workspace.program
        self._workspace.edit(command)
        self._report(*_difference(before, self._workspace.program))

    def clear(self) -> None:
        """NEW."""
        before = self._workspace.program
        self._corrections.settle()
        self._workspace.clear()
        self._report(*_difference(before, self._workspace.program))

    def _reverted(self, before: Program) -> None:
        removed, restored = _difference(before, self._workspace.program)
        self._corrections.reverted(removed, restored)
        self._report(removed, restored)

    def _report(self, removed: list[str], added: list[str]) -> None:
        if max(len(removed), len(added)) > _MAX_LINES_SHOWN:
            self._display.show(Message(Kind.NOTE, _summary(len(removed), len(added))))
            return
        renewed = set(map(line_number, added))
        for line in removed:
            if line_number(line) not in renewed:
                self._display.show(Message(Kind.NOTE, f"Removed: {line}"))
        for line in added:
            self._display.show(Message(Kind.EDITED, line))
        if not removed and not added:
            self._display.show(Message(Kind.NOTE, "The program is as it was."))

    def _respell(self, old: str, new: str) -> None:
        """Once a learned name has been changed everywhere, its sound belongs to the new spelling."""
        learned = any(each.name == old for each in self._workspace.revision.names)
        if learned and is_name(new) and old not in self._workspace.program.to_text().upper():
            self._workspace.respell(old, new)


def _summary(removed: int, added: int) -> str:
    if removed and added:
        return f"Changed {count_lines(max(removed, added))}."
    return f"Restored {count_lines(added)}." if added else f"Removed {count_lines(removed)}."


def _difference(before: Program, after: Program) -> tuple[list[str], list[str]]:
    old, new = (dict.fromkeys(map(str, program.lines)) for program in (before, after))
    return [line for line in old if line not in new], [line for line in new if line not in old]
