"""The commands that reach beyond one line: RENAME, EVERYWHERE, MOVE, COPY and INSERT AFTER."""

from dataclasses import dataclass, replace
from functools import partial

from spokenbasic.basic import Line, Program, check_line
from spokenbasic.editor import numbering, renaming, splicing
from spokenbasic.editor.pieces import lines_with
from spokenbasic.editor.workspace import Workspace
from spokenbasic.errors import SpokenBasicError
from spokenbasic.language.instructions import line_number
from spokenbasic.language.steering import Change, InsertLine
from spokenbasic.session.dialogue.editing.corrections import Attempt, Corrections
from spokenbasic.session.dialogue.editing.editor import MAX_LINES_SHOWN, Editor
from spokenbasic.session.dialogue.entries import Entry
from spokenbasic.session.dialogue.messages import Display, Kind, Message
from spokenbasic.session.dialogue.phrasing import count_lines, name_lines
from spokenbasic.session.dialogue.questions import Action, Question, Questions


@dataclass(eq=False)
class Arranger:
    workspace: Workspace
    editor: Editor
    corrections: Corrections
    questions: Questions
    display: Display

    def rename(self, said: str, new: str, entry: Entry) -> None:
        program = self.workspace.program
        old = renaming.variable_meant(program, said)
        if old is None:
            raise SpokenBasicError(f"There is no variable {said}.")
        new = renaming.of_the_same_type(program, old, new)
        if new == old:
            raise SpokenBasicError(f"{old} has that name already.")
        pairs = renaming.renamed(program, old, new)

        def rename() -> None:
            self._replace(pairs, "rename", f"Renamed {old} to {new}", entry)
            self.editor.respell(old, new)

        if taken := [line.number for line in renaming.lines_naming(program, new)]:
            text = f"{new} is already used in {name_lines(taken)}. Make {old} and {new} one variable?"
            self.questions.ask(Question(text, rename))
        else:
            rename()

    def merge(self, old: str, new: str) -> None:
        """Finish a respelling that one line already has."""
        self._replace(
            renaming.renamed(self.workspace.program, old, new), "spell", f"Renamed {old} to {new}", None
        )
        self.editor.respell(old, new)

    def change_everywhere(self, entry: Entry, change: Change) -> None:
        """Of one variable to another name, this is RENAME, which leaves strings alone."""
        program, old, new = self.workspace.program, change.old.text.upper(), change.new.text.upper()
        if entry.is_spoken and not lines_with(program, change.old):
            old = renaming.variable_of_plural(program, old) or old
        is_variable = renaming.variable_meant(program, old) is not None
        if is_variable and new[0].isalpha() and new.rstrip("$%!#").isalnum():
            return self.rename(old, new, entry)
        for split in reversed(change.other_splits):
            if lines_with(program, split[0]):
                change = Change(*split)
                break
        lines = renaming.lines_naming(program, old) if is_variable else lines_with(program, change.old)
        if not lines:
            raise SpokenBasicError(f"No line has {change.old.text}.")
        texts = [splicing.changed_throughout(str(line), change, entry.is_spoken) for line in lines]
        if texts == list(map(str, lines)):
            raise SpokenBasicError("That would change nothing.")
        for text in texts:
            self._check(text)
        pairs = [
            (line, replace(line, text=text.partition(" ")[2]))
            for line, text in zip(lines, texts, strict=True)
            if text != str(line)
        ]
        summary = f"Changed {change.old.text} to {change.new.text}"
        make = partial(self._replace, pairs, "change", summary, entry)
        if astray := [after.number for before, after in pairs if _jumps_astray(before, after, program)]:
            text = f"That would change a jump in {name_lines(astray)} to a line that is not there. Go ahead?"
            self.questions.ask(Question(text, make))
        else:
            make()

    def move(self, number: int, to: int) -> None:
        line = self._source(number, to)
        result = numbering.renumbered(self.workspace.program, {number: to})

        def move() -> None:
            self.workspace.change_to(result.program, current=to)
            moved = str(self.workspace.existing(to))
            self.corrections.mended(str(line), moved, "move")
            self.display.show(Message(Kind.EDITED, moved))
            self._note(f"Moved line {number} to {to}.{_mended_jumps(result)}")

        self._unless_taken(to, partial(self._unless_unsure, move))

    def copy(self, number: int, to: int) -> None:
        copy = Line(to, self._source(number, to).text)

        def store() -> None:
            self.workspace.change_to(self.workspace.program.with_line(copy), current=to)
            self.display.show(Message(Kind.EDITED, str(copy)))

        self._unless_taken(to, store)

    def insert_line(self, entry: Entry, insertion: InsertLine) -> None:
        workspace, program = self.workspace, self.workspace.program
        number, room = numbering.room_beside(
            program, workspace.existing(insertion.line).number, insertion.after
        )
        if line_number(insertion.statement) is not None:
            raise SpokenBasicError("The new line gets its number by itself: give only its statement.")
        self._check(f"{number} {insertion.statement}")
        insert = partial(self._insert, entry, insertion, number, room)
        if room.numbers:
            self._unless_unsure(insert)
        else:
            insert()

    def _insert(self, entry: Entry, insertion: InsertLine, number: int, room: numbering.Renumbering) -> None:
        workspace, program = self.workspace, self.workspace.program
        # Its own jumps were said with the numbers as they stood.
        text = numbering.with_jumps_mended(Line(number, insertion.statement), program, room.numbers)
        with workspace.one_change():
            workspace.change_to(room.program)
            stored, _ = self.editor.store(f"{number} {text}")
            workspace.learn(entry.learned)
        if entry.utterance is not None and text == insertion.statement:
            attempt = Attempt(entry.utterance, auto_numbered=True, command=entry.text.removesuffix(text))
            self.corrections.entered(stored, None, attempt, entry.words)
        self.display.show(Message(Kind.EDITED, stored))
        if room.numbers:
            self._note(
                f"To make room, {name_lines(list(room.numbers))} moved up by one.{_mended_jumps(room)}"
            )
        self.editor.show_warnings()

    def _source(self, number: int, to: int) -> Line:
        line = self.workspace.existing(number)
        if numbering.checked_number(to) == number:
            raise SpokenBasicError(f"Line {number} is there already.")
        return line

    def _unless_taken(self, number: int, action: Action) -> None:
        if occupant := self.workspace.line(number):
            self.questions.ask(Question(f"That would overwrite {occupant}. Go ahead?", action))
        else:
            action()

    def _unless_unsure(self, renumber: Action) -> None:
        if doubt := numbering.renumbering_doubt(self.workspace.program):
            self.questions.ask(Question(doubt, renumber))
        else:
            renumber()

    def _check(self, text: str) -> None:
        try:
            check_line(text, self.workspace.program)
        except SpokenBasicError as error:
            raise SpokenBasicError(f"Not changed: {error}") from None

    def _replace(self, pairs: list[tuple[Line, Line]], by: str, summary: str, entry: Entry | None) -> None:
        workspace, results = self.workspace, {after.number: after for _, after in pairs}
        program = workspace.program.with_lines(
            results.get(line.number, line) for line in workspace.program.lines
        )
        workspace.change_to(program, current=workspace.current_number)
        workspace.learn(entry.learned if entry else ())
        for before, after in pairs:
            self.corrections.mended(str(before), str(after), by)
        if len(pairs) <= MAX_LINES_SHOWN:
            for _, after in pairs:
                self.display.show(Message(Kind.EDITED, str(after)))
        where = f": {name_lines(list(results))}" * (len(pairs) > MAX_LINES_SHOWN)
        self._note(f"{summary} in {count_lines(len(pairs))}{where}.")

    def _note(self, text: str) -> None:
        self.display.show(Message(Kind.NOTE, text))


def _jumps_astray(before: Line, after: Line, program: Program) -> bool:
    return any(program.get(target) is None for target in numbering.targets(after) - numbering.targets(before))


def _mended_jumps(result: numbering.Renumbering) -> str:
    return f" Mended the jumps in {name_lines(result.mended)}." if result.mended else ""
