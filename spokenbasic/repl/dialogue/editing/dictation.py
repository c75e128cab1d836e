"""Lines of BASIC as they come: store each, and extend, cancel or replace the last spoken one."""

from contextlib import nullcontext
from dataclasses import dataclass, replace

from spokenbasic.basic import Program, check_line
from spokenbasic.errors import SpokenBasicError
from spokenbasic.recognizer.records import Alternative
from spokenbasic.repl.dialogue.editing.corrections import Attempt, Corrections
from spokenbasic.repl.dialogue.editing.editor import Editor
from spokenbasic.repl.dialogue.editing.workspace import Revision, Workspace
from spokenbasic.repl.dialogue.entries import Entry
from spokenbasic.repl.dialogue.instructions import BasicLine, without_number
from spokenbasic.repl.dialogue.messages import Display, Kind, Message
from spokenbasic.repl.dialogue.steering import Choose


@dataclass(frozen=True)
class Choices:
    """The readings of one utterance, and the workspace before and after the one that stands."""

    utterance: int | None
    readings: tuple[Alternative, ...]
    line: str
    is_extensible: bool
    before: Revision
    after: Program


class Dictation:
    def __init__(
        self, workspace: Workspace, editor: Editor, corrections: Corrections, display: Display
    ) -> None:
        self._workspace = workspace
        self._editor = editor
        self._corrections = corrections
        self._display = display
        self._choices: Choices | None = None

    @property
    def _standing(self) -> Choices | None:
        """The choices, which lapse once the program has changed."""
        return self._choices if self._choices and self._choices.after is self._workspace.program else None

    def can_extend(self, utterance: int) -> bool:
        choices = self._standing
        return choices is not None and choices.utterance == utterance and choices.is_extensible

    def take(self, entry: Entry, said: BasicLine) -> BasicLine:
        """Store the line if it is numbered, and show it. Gives the line as it stands."""
        workspace, line = self._workspace, said
        first_part = self._standing if entry.continues else None
        before = first_part.before if first_part else workspace.revision
        try:
            with workspace.amending(before) if first_part else nullcontext():
                line, replaced = self._store(entry, said)
        finally:
            # Only now, so that a line on the screen is also in the journal.
            self._display.show(entry.echo(line.text))
            if entry.is_spoken and (entry.doubtful or line.is_extensible):
                self._offer(entry, line, before)
        attempt = None if entry.utterance is None else Attempt(entry.utterance, said.number != line.number)
        self._corrections.entered(line.text, replaced, attempt, entry.words)
        is_removal = not without_number(line.text)
        if replaced not in (None, line.text) and (entry.is_spoken or is_removal):
            self._display.show(Message(Kind.NOTE, f"{'Removed' if is_removal else 'Replaced'}: {replaced}"))
        return line

    def cancel(self) -> None:
        """Take back the line that has just been said: as an undo, so that "redo" mends a mistake."""
        if (choices := self._standing) and choices.before.program is not self._workspace.program:
            self._editor.undo()

    def choose(self, number: int) -> Entry:
        """Put another reading in the place of the one that stands. Gives it, to be carried out."""
        choices = self._standing
        if choices is None:
            raise SpokenBasicError("There is nothing to choose from.")
        if not 1 <= number <= len(choices.readings):
            raise SpokenBasicError(f"There is no choice {number}; the last is {len(choices.readings)}.")
        entry = Entry.chosen(choices.readings[number - 1])
        if isinstance(entry.instruction, Choose):
            raise SpokenBasicError(f"Choice {number} is itself a choice: {entry.text}")
        with self._workspace.one_change(choices.before):
            if isinstance(entry.instruction, BasicLine):
                check_line(entry.text)
                line, _ = self._store(entry, entry.instruction)
                entry = replace(entry, text=line.text, instruction=line)
        self._choices = replace(choices, line=entry.text, after=self._workspace.program)
        self._corrections.mended(choices.line, entry.text, "choose", entry.words)
        self._display.show(Message(Kind.EDITED, entry.text))
        return entry

    def _store(self, entry: Entry, line: BasicLine) -> tuple[BasicLine, str | None]:
        """The line as stored and the one it replaced; or, for an unnumbered line, the line itself."""
        replaced = None
        if line.number is None and self._workspace.auto_number and not line.command:
            line = BasicLine(f"{self._workspace.next_number()} {line.text}")
        if line.number is not None:
            stored, replaced = self._editor.store(line.text)
            line = BasicLine(stored)
        self._workspace.learn(entry.learned)
        return line, replaced

    def _offer(self, entry: Entry, line: BasicLine, before: Revision) -> None:
        after = self._workspace.program
        self._choices = Choices(entry.utterance, entry.readings, line.text, line.is_extensible, before, after)
        if entry.doubtful and len(entry.readings) > 1:
            for number, reading in enumerate(entry.readings, start=1):
                self._display.show(Message(Kind.CHOICE, reading.text, str(number)))
