"""The commands that reach beyond one line: RENAME, EVERYWHERE, MOVE, COPY, JOIN and the like."""

from dataclasses import dataclass
from functools import partial

from spokenbasic.basic import Line, Program
from spokenbasic.editor import numbering, reshaping
from spokenbasic.editor.listed import listed
from spokenbasic.editor.phrasing import count_lines, name_lines
from spokenbasic.editor.storage.changes import changed_lines
from spokenbasic.editor.throughout import Replacement, replacement
from spokenbasic.editor.workspace import Workspace
from spokenbasic.intents.steering import Change, InsertLine, Rename, Reshaping
from spokenbasic.session.dialogue.editing.corrections import Attempt, Corrections
from spokenbasic.session.dialogue.editing.editor import MAX_LINES_SHOWN, Editor
from spokenbasic.session.dialogue.entries import Entry
from spokenbasic.session.dialogue.questions import Action, Question, Questions
from spokenbasic.session.events import Edited, Emit, Note


@dataclass(eq=False)
class Arranger:
    workspace: Workspace
    editor: Editor
    corrections: Corrections
    questions: Questions
    emit: Emit

    def replace_throughout(self, entry: Entry, edit: Rename | Change) -> None:
        found = self._replacement(edit, entry.is_spoken)
        if found.is_a_rename:
            self._rename(found, entry)
        else:
            self._change(found.old, found.new, found.pairs, entry)

    def _replacement(self, edit: Rename | Change, is_spoken: bool) -> Replacement:
        return replacement(self.workspace.program, edit, is_spoken, self.workspace.current_number or 0)

    def _rename(self, found: Replacement, entry: Entry) -> None:
        old, new, scope = found.old, found.new, f" of the {found.scope}" * bool(found.scope)

        def rename() -> None:
            self._replace(found.pairs, "rename", f"Renamed {old}{scope} to {new}", entry)
            self.editor.respell(old, new)

        if found.taken:
            text = f"{new} is already used in {name_lines(found.taken)}. Make {old} and {new} one variable?"
            self.questions.ask(Question(text, rename))
        else:
            rename()

    def merge(self, old: str, new: str) -> None:
        """Finish a respelling that one line already has."""
        pairs = self._replacement(Rename(old, new), is_spoken=False).pairs
        self._replace(pairs, "spell", f"Renamed {old} to {new}", None)
        self.editor.respell(old, new)

    def _change(self, old: str, new: str, pairs: list[tuple[Line, Line]], entry: Entry) -> None:
        program = self.workspace.program
        make = partial(self._replace, pairs, "change", f"Changed {old} to {new}", entry)
        if astray := [after.number for before, after in pairs if _jumps_astray(before, after, program)]:
            text = f"That would change a jump in {name_lines(astray)} to a line that is not there. Go ahead?"
            self.questions.ask(Question(text, make))
        else:
            make()

    def move(self, number: int, to: int) -> None:
        result = reshaping.moved(self.workspace.program, number, to)
        line = self.workspace.existing(number)

        def move() -> None:
            self.workspace.change_to(result.program, current=to)
            moved = listed(self.workspace.existing(to))
            self.corrections.mended(listed(line), moved, "move")
            self.emit(Edited(moved))
            self._note(f"Moved line {number} to {to}.{_mended_jumps(result)}")

        self._unless_taken(to, partial(self._unless_unsure, move))

    def copy(self, number: int, to: int) -> None:
        copy = reshaping.copied(self.workspace.program, number, to)

        def store() -> None:
            self.workspace.change_to(self.workspace.program.with_line(copy), current=to)
            self.emit(Edited(listed(copy)))

        self._unless_taken(to, store)

    def insert_line(self, entry: Entry, insertion: InsertLine) -> None:
        line, room = reshaping.inserted(self.workspace.program, insertion)
        insert = partial(self._insert, entry, insertion, line, room)
        if room.numbers:
            self._unless_unsure(insert)
        else:
            insert()

    def _insert(self, entry: Entry, insertion: InsertLine, line: Line, room: numbering.Renumbering) -> None:
        workspace, text = self.workspace, line.text
        with workspace.one_change():
            workspace.change_to(room.program)
            stored, _ = self.editor.store(listed(line))
            workspace.learn(entry.learned)
        if entry.utterance is not None and text == insertion.statement:
            attempt = Attempt(entry.utterance, auto_numbered=True, command=entry.text.removesuffix(text))
            self.corrections.entered(stored, None, attempt, entry.words)
        self.emit(Edited(stored))
        if room.numbers:
            self._note(
                f"To make room, {name_lines(list(room.numbers))} moved up by one.{_mended_jumps(room)}"
            )
        self.editor.show_warnings()

    def reshape(self, entry: Entry, edit: Reshaping) -> None:
        result = reshaping.reshaped(self.workspace.program, edit)
        make = partial(self._become, result, entry)
        if result.renumbers:
            make = partial(self._unless_unsure, make)
        if result.risks:
            self.questions.ask(Question(f"{' '.join(result.risks)} Go ahead?", make))
        else:
            make()

    def _become(self, result: reshaping.Reshaped, entry: Entry) -> None:
        went, came = changed_lines(self.workspace.program, result.program)
        self.workspace.change_to(result.program, current=result.current)
        self.workspace.learn(entry.learned)
        earlier = {line.number: listed(line) for line in went}
        for line in went:
            if result.program.get(line.number) is None:
                self._note(f"Removed: {listed(line)}")
                self.editor.show_jumps_to(line.number)
        for line in came:
            if (was := earlier.get(line.number)) != listed(line):
                self.editor.show_edited(listed(line), was)
                if was:
                    self.corrections.mended(was, listed(line), "change")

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

    def _replace(self, pairs: list[tuple[Line, Line]], by: str, summary: str, entry: Entry | None) -> None:
        workspace, results = self.workspace, {after.number: after for _, after in pairs}
        program = workspace.program.with_lines(
            results.get(line.number, line) for line in workspace.program.lines
        )
        workspace.change_to(program, current=workspace.current_number)
        workspace.learn(entry.learned if entry else ())
        for before, after in pairs:
            self.corrections.mended(listed(before), listed(after), by)
        if len(pairs) <= MAX_LINES_SHOWN:
            for _, after in pairs:
                self.emit(Edited(listed(after)))
        where = f": {name_lines(list(results))}" * (len(pairs) > MAX_LINES_SHOWN)
        self._note(f"{summary} in {count_lines(len(pairs))}{where}.")

    def _note(self, text: str) -> None:
        self.emit(Note(text))


def _jumps_astray(before: Line, after: Line, program: Program) -> bool:
    new = numbering.targets(after) - numbering.targets(before) if program.is_numbered else ()
    return any(program.get(target) is None for target in new)


def _mended_jumps(result: numbering.Renumbering) -> str:
    return f" Mended the jumps in {name_lines(result.mended)}." if result.mended else ""
