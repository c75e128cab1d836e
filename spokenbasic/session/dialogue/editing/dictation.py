"""Lines of BASIC as they come: store each, and extend, cancel or replace the last spoken one."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from functools import partial

from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import extractOne

from spokenbasic.basic import BasicError, Program, TokenKind, check_line
from spokenbasic.editor.differences import differing_spans
from spokenbasic.editor.document import Document
from spokenbasic.editor.listed import listed
from spokenbasic.editor.workspace import Revision, Workspace
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents.instructions import BasicLine, line_number, without_number
from spokenbasic.intents.steering import Choose
from spokenbasic.language.records import Alternative
from spokenbasic.language.screens import colour_names_in, why_not_a_colour
from spokenbasic.session.dialogue.editing.choices import Choice, Choices
from spokenbasic.session.dialogue.editing.corrections import Attempt, Corrections
from spokenbasic.session.dialogue.editing.editor import Editor
from spokenbasic.session.dialogue.editing.row_dictation import RowDictation
from spokenbasic.session.dialogue.entries import Entry
from spokenbasic.session.dialogue.line_events import LineEvents
from spokenbasic.session.events import Edited, Emit, Note, Unsure

_ALIKE = 0.6
# A rival this much less likely than the line would only underline what is right.
_RIVAL_SHARE = 0.1
_BLOCK_WORDS = ("then", "else", "otherwise")


@dataclass(frozen=True)
class _Spoken:
    """The last spoken line, and the workspace before and after the reading of it that stands."""

    utterance: int | None
    line: str
    is_extensible: bool
    before: Revision
    after: Program


@dataclass(eq=False)
class Dictation:
    workspace: Workspace
    editor: Editor
    corrections: Corrections
    choices: Choices
    lines: LineEvents
    emit: Emit
    carry_out: Callable[[Entry], None]
    """Called with a reading that was chosen, since it may be a command."""

    def __post_init__(self) -> None:
        self._last: _Spoken | None = None
        self.rows = RowDictation(self.workspace, self.emit)

    @property
    def _standing(self) -> _Spoken | None:
        """The last line, until the program has changed."""
        return self._last if self._last and self._last.after is self.workspace.program else None

    def can_extend(self, utterance: int) -> bool:
        last = self._standing
        return last is not None and last.utterance == utterance and last.is_extensible

    def has_stored(self, utterance: int) -> bool:
        last = self._standing
        return last is not None and last.utterance == utterance and line_number(last.line) is not None

    def take(self, entry: Entry, said: BasicLine) -> BasicLine:
        """Store the line if it is numbered, and show it. Gives the line as it stands."""
        workspace, line, is_stored = self.workspace, said, False
        first_part = self._standing if entry.continues else None
        before = first_part.before if first_part else workspace.revision
        try:
            if entry.is_spoken:
                self._refuse_missing_colours(said)
            with self._in_place_of(first_part):
                line, replaced = self._store(entry, said)
            is_stored = True
        except SpokenBasicError as error:
            if said.number is not None or (isinstance(error, BasicError) and self.rows.takes(said)):
                error.add_note("This line was not stored. Give it again.")
            raise
        finally:
            # Only now, so that a line on the screen is also in the journal.
            self.emit(entry.echo(line.text))
            if entry.is_spoken and (entry.doubtful or line.is_extensible):
                self._offer(entry, line, before)
            for text in line.text.split("\n") if is_stored else ():
                self._point_out(entry, BasicLine(text))
        if first_part:
            self.editor.report_others(first_part.after, line.text)
        attempt = None if entry.utterance is None else Attempt(entry.utterance, said.number != line.number)
        self.corrections.entered(line.text, replaced, attempt, entry.words)
        is_removal = not without_number(line.text)
        # Among rows, a typed number may have been meant as a label.
        is_unexpected = entry.is_spoken or is_removal or not workspace.program.is_numbered
        if replaced not in (None, line.text) and is_unexpected:
            self.emit(Note(f"{'Removed' if is_removal else 'Replaced'}: {replaced}"))
        self._tell_the_rest()
        return line

    def _refuse_missing_colours(self, line: BasicLine) -> None:
        """Their names would be variables, and so draw in black."""
        if names := colour_names_in(line.text):
            program = self.workspace.program
            lines = {each.number: listed(each) for each in program.lines}
            document = Document(lines, self.workspace.current_number, is_numbered=program.is_numbered)
            if cause := why_not_a_colour(names, document):
                raise SpokenBasicError(cause)

    def cancel(self) -> None:
        """Take back the line that has just been said: as an undo, so that "redo" mends a mistake."""
        if (last := self._standing) and last.before.program is not self.workspace.program:
            self.editor.undo_to(last.before)

    def _in_place_of(self, first_part: _Spoken | None) -> AbstractContextManager[None]:
        """An addition is a step of its own, so that "scratch that" takes back only the addition."""
        if first_part is None:
            return nullcontext()
        if first_part.before.program is first_part.after:
            return self.workspace.amending(first_part.before)
        return self.workspace.one_change(first_part.before)

    def _choose(self, number: int, reading: Alternative) -> None:
        """Put another reading in the place of the one that stands, and carry it out."""
        last, entry = self._last, Entry.chosen(reading)
        assert last
        if isinstance(entry.instruction, Choose):
            raise SpokenBasicError(f"Choice {number} is itself a choice: {entry.text}")
        earlier, replaced = self.workspace.program, None
        with self.workspace.one_change(last.before):
            if isinstance(entry.instruction, BasicLine):
                for text in () if self.rows.takes(entry.instruction) else entry.text.split("\n"):
                    check_line(text, self.workspace.program)
                line, replaced = self._store(entry, entry.instruction)
                entry = replace(entry, text=line.text, instruction=line)
        self._last = replace(last, line=entry.text, after=self.workspace.program)
        if line_number(entry.text) != (was := line_number(last.line)) and (back := self.workspace.line(was)):
            self.corrections.restored(back, in_place_of=last.line)
        self.corrections.mended(last.line, entry.text, "choose", entry.words)
        self.lines.doubt(entry.text, ())
        self.editor.report_others(earlier, entry.text)
        self.emit(Edited(entry.text))
        if replaced not in (None, entry.text) and line_number(entry.text) != line_number(last.line):
            self.emit(Note(f"Replaced: {replaced}"))
        self._tell_the_rest()
        self.carry_out(entry)

    def _tell_the_rest(self) -> None:
        self.rows.tell()
        self.editor.show_warnings()

    def _store(self, entry: Entry, line: BasicLine) -> tuple[BasicLine, str | None]:
        """The line as stored and the one it replaced; or, for an unnumbered line, the line itself."""
        replaced = None
        if self.rows.takes(line):
            line = BasicLine(self.rows.store(line.text))
            self.workspace.learn(entry.learned)
            return line, None
        if line.number is None and self.workspace.auto_number and not line.command:
            line = BasicLine(f"{self.workspace.next_number()} {line.text}")
        if line.number is not None:
            # Lines that were said in one breath are one step to undo.
            program = self.workspace.program
            turns_numbered = not program and not program.is_numbered
            with self.workspace.one_change() if "\n" in line.text or turns_numbered else nullcontext():
                if turns_numbered:
                    self.workspace.replace_program(Program(), self.workspace.file)
                stored, gone = zip(*map(self.editor.store, line.text.split("\n")), strict=True)
            line, replaced = BasicLine("\n".join(stored)), "\n".join(filter(None, gone)) or None
        self.workspace.learn(entry.learned)
        return line, replaced

    def _offer(self, entry: Entry, line: BasicLine, before: Revision) -> None:
        # After "then" or "else" and a pause, a statement is the block's first, and not the rest of this row.
        is_whole = not self.workspace.program.is_numbered and (entry.words or "").endswith(_BLOCK_WORDS)
        is_extensible = line.is_extensible and not is_whole
        self._last = _Spoken(entry.utterance, line.text, is_extensible, before, self.workspace.program)
        numbered = enumerate(entry.readings, start=1)
        choices = [Choice(each.text, partial(self._choose, number, each)) for number, each in numbered]
        self.choices.offer(choices, show=entry.doubtful and len(choices) > 1)

    def _point_out(self, entry: Entry, line: BasicLine) -> None:
        """Mark what may be misheard: where the rivals differ, and variables that come from nowhere."""
        spans = self._doubted_spans(entry, line) if entry.doubtful and line.number is not None else ()
        if spans:
            self.emit(Unsure(line.text, spans))
        for name in (each for each in entry.unmentioned if each in line.text):
            spans += tuple(each[2:] for each in line.tokens if each[:2] == (TokenKind.NAME, name))
            others = self.workspace.variable_names() - set(entry.unmentioned)
            near = extractOne(
                name, sorted(others), scorer=Levenshtein.normalized_similarity, score_cutoff=_ALIKE
            )
            advice = f" Did you mean {near[0]}?" if near else ""
            self.emit(Note(f"{name} is read here, but no other line mentions it.{advice}"))
        if line.number is not None:
            self.lines.doubt(line.text, spans)

    @staticmethod
    def _doubted_spans(entry: Entry, line: BasicLine) -> tuple[tuple[int, int], ...]:
        number = line.text.removesuffix(entry.text)
        place = next((at for at, text in enumerate(entry.text.split("\n")) if text == line.text), 0)
        rivals = [each for each in entry.readings[1:] if each.confidence >= _RIVAL_SHARE * entry.confidence]
        texts = [
            number + each.text if number != line.text else each.text.split("\n")[: place + 1][-1]
            for each in rivals or entry.readings[1:2]
        ]
        return differing_spans(line.text, texts) or ((0, len(line.text)),)
