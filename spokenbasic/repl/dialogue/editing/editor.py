"""Changes to the program: storing a line, and the commands that correct one."""

from dataclasses import dataclass

from spokenbasic.basic import Program, check_line, is_name
from spokenbasic.errors import SpokenBasicError
from spokenbasic.recognizer.records import Alternative, Recognition
from spokenbasic.repl.dialogue.editing.corrections import Corrections
from spokenbasic.repl.dialogue.editing.pieces import changed
from spokenbasic.repl.dialogue.editing.workspace import Revision, Workspace
from spokenbasic.repl.dialogue.messages import Display, Kind, Message
from spokenbasic.repl.dialogue.steering import line_number, without_number

DOUBT = 0.9
"""Below this confidence a line is shown with its alternatives, and a risky command is confirmed."""
_MAX_CHOICES = 4
_MAX_LINES_SHOWN = 3


@dataclass(frozen=True)
class Choices:
    """The readings of one utterance, and the workspace before and after the one that stands."""

    utterance: int | None
    readings: tuple[Alternative, ...]
    line: str
    before: Revision
    after: Program


def readings_of(recognition: Recognition) -> tuple[Alternative, ...]:
    """The accepted reading and then its rivals, one for each text."""
    text, words = recognition.text or "", recognition.words or ""
    distinct = {text: Alternative(text, words, recognition.confidence, recognition.learned)}
    for alternative in recognition.alternatives:
        distinct.setdefault(alternative.text, alternative)
    return tuple(distinct.values())[:_MAX_CHOICES]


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

    def change(self, old: str, new: str, number: str | None = None) -> None:
        workspace = self._workspace
        line = workspace.line(int(number)) if number else workspace.last_line()
        if line is None:
            raise SpokenBasicError(f"There is no line {number}." if number else "There is no line to change.")
        text = changed(line, old, new)
        check_line(text)
        if line_number(text) is None or not without_number(text):
            raise SpokenBasicError(f"That would not leave a numbered line: {text}")
        with workspace.one_change():
            stored, replaced = self.store(text)
            if line_number(stored) != line_number(line):
                workspace.edit(str(line_number(line)))
        self._respell(old.upper(), new.upper())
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
        """DELETE, RENUMBER or NEW."""
        before = self._workspace.program
        self._workspace.edit(command)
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
        if learned and is_name(new) and old not in self._workspace.program.to_text():
            self._workspace.respell(old, new)


def count_lines(count: int) -> str:
    return "1 line" if count == 1 else f"{count} lines"


def _summary(removed: int, added: int) -> str:
    if removed and added:
        return f"Changed {count_lines(max(removed, added))}."
    return f"Restored {count_lines(added)}." if added else f"Removed {count_lines(removed)}."


def _difference(before: Program, after: Program) -> tuple[list[str], list[str]]:
    old, new = (dict.fromkeys(map(str, program.lines)) for program in (before, after))
    return [line for line in old if line not in new], [line for line in new if line not in old]
