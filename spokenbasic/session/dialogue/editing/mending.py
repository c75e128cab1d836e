"""The commands that mend one line: CHANGE, INSERT, APPEND, REMOVE and SPELL."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from spokenbasic.basic import BasicError, Line, Program
from spokenbasic.editor import renaming, splicing
from spokenbasic.editor.differences import differing_spans
from spokenbasic.editor.listed import check_listed, listed
from spokenbasic.editor.phrasing import name_lines
from spokenbasic.editor.pieces import lines_with
from spokenbasic.editor.respelling import WORD, respellings
from spokenbasic.editor.workspace import Revision, Workspace
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents.instructions import Instruction, line_number, without_number
from spokenbasic.intents.steering import Append, Change, PieceEdit, Spell
from spokenbasic.language.records import Alternative
from spokenbasic.session.dialogue.editing.choices import MOST_CHOICES, Choice, Choices
from spokenbasic.session.dialogue.editing.corrections import Corrections
from spokenbasic.session.dialogue.editing.editor import Editor
from spokenbasic.session.dialogue.editing.rivals import rivals_of
from spokenbasic.session.dialogue.entries import Entry
from spokenbasic.session.dialogue.line_events import LineEvents
from spokenbasic.session.dialogue.phrasebook import Phrasebook
from spokenbasic.session.dialogue.questions import Question, Questions
from spokenbasic.session.events import Emit, Error, Note


@dataclass(frozen=True)
class _Mend:
    """One thing that an edit can mean."""

    line: str
    result: str
    entry: Entry
    respelling: tuple[str, str] | None = None
    """The old and the new piece, in case they are two spellings of one name."""


@dataclass(eq=False)
class Mender:
    workspace: Workspace
    editor: Editor
    corrections: Corrections
    choices: Choices
    lines: LineEvents
    questions: Questions
    emit: Emit
    phrases: Phrasebook
    rename: Callable[[str, str], None]

    def __post_init__(self) -> None:
        self._standing: _Mend | None = None
        self._heard_last: tuple[str, set[str]] = ("", set())

    def would_refuse(self, instruction: Instruction | None) -> bool:
        """Whether it is an edit of one line that could not be made if it were said."""
        edit = _edit_of_one_line(instruction)
        return edit is not None and self._likeliest(Entry.chosen(Alternative("", "", 1.0)), edit) is None

    def preview(self, entry: Entry) -> bool:
        """Offer the lines that a doubtful edit and its rivals would give. False if it would be refused."""
        if (edit := _edit_of_one_line(entry.instruction)) is None:
            return True
        if (mend := self._likeliest(entry, edit)) is None:
            return False
        if rivals := self._rival_mends(entry):
            self._standing = None
            self._offer([mend, *rivals], self.workspace.revision, "change", show=True)
        return True

    def edit(self, entry: Entry, edit: PieceEdit) -> None:
        """Make the edit at its likeliest place. Its other places, and other readings of it, are choices."""
        rivals = self._rival_mends(entry)
        try:
            mends = self._mends(entry, edit)
        except SpokenBasicError as error:
            self.emit(Error.of(error))
            self._offer_instead(entry, edit, rivals)
            return
        if entry.is_spoken and mends[0].result == mends[0].line:
            advice = f'To give a word letter by letter, say "{self.phrases.spell}".'
            self.emit(Error(f"That would change nothing. {advice}"))
            self._offer_instead(entry, edit, rivals)
            return
        make = partial(self._take_first, [*mends, *rivals], "change", show=True)
        if occupant := self._overwritten_unawares(mends[0]):
            self.questions.ask(Question(f"That would overwrite {occupant}. Go ahead?", make))
        else:
            make()

    def spell(self, entry: Entry, word: str) -> None:
        """Respell the word of the current line that is most like the spelling, and was heard last."""
        line = self.workspace.existing(None)
        mends = self._valid(self._respellings(entry, line, word))
        if not mends:
            raise SpokenBasicError(f"No name or word of this line can be spelled {word}: {listed(line)}")
        # A doubtful spelling is likelier to have a wrong letter than a wrong place.
        rivals = [
            mend
            for rival in rivals_of(entry)
            if isinstance(rival.instruction, Spell)
            for mend in self._valid(self._respellings(rival, line, rival.instruction.word)[:1])
        ]
        old, new = mends[0].respelling or ("", "")
        is_taken = renaming.lines_naming(self.workspace.program, new)
        self._take_first([mends[0], *rivals] if rivals else mends, "spell", show=bool(rivals))
        if old != new and (others := renaming.lines_naming(self.workspace.program, old)):
            where = name_lines([each.number for each in others])
            offer = f"make {old} and {new} one variable" if is_taken else "rename it there"
            self.questions.offer(partial(self.rename, old, new), f"{old} is still in {where}.", offer)

    def _overwritten_unawares(self, mend: _Mend) -> str | None:
        """A piece can turn out to be the line's own number."""
        number, entry = line_number(mend.result), mend.entry
        is_unsure = entry.is_spoken or entry.is_repeated
        return self.workspace.line(number) if is_unsure and number != line_number(mend.line) else None

    def _mends(self, entry: Entry, edit: PieceEdit) -> list[_Mend]:
        line = listed(self.workspace.existing(edit.line))
        edit = splicing.settled(edit, line)
        names = self.workspace.variable_names() if isinstance(edit, Append) and line.endswith('"') else set()
        results = dict.fromkeys(splicing.outcomes(edit, line, entry.is_spoken, names))
        if not self.workspace.program.is_numbered:  # a row's count is no piece of it
            results = dict.fromkeys(each for each in results if each.split()[:1] == line.split()[:1])
        if not results and not isinstance(edit, Append):
            raise SpokenBasicError(f"There is no {edit.old.text.strip() or 'space'} in {line}")
        respelling = (edit.old.text, edit.new.text) if isinstance(edit, Change) else None
        mends = [_Mend(line, result, entry, respelling) for result in results]
        if valid := self._valid(mends):
            return valid
        raise SpokenBasicError(f"Not changed: {fault_in(mends[0].result, self.workspace.program)}")

    def _valid(self, mends: list[_Mend]) -> list[_Mend]:
        """Checking a faulty line within its program is slow, and helps only with DEFSTR and the like."""
        mends = mends[: 2 * MOST_CHOICES]
        is_numbered = self.workspace.program.is_numbered
        alone = [mend for mend in mends if is_numbered and fault_in(mend.result, None) is None]
        return alone or [mend for mend in mends if fault_in(mend.result, self.workspace.program) is None]

    def _rival_mends(self, entry: Entry) -> list[_Mend]:
        edits = ((rival, _edit_of_one_line(rival.instruction)) for rival in rivals_of(entry))
        return [mend for rival, edit in edits if edit and (mend := self._likeliest(rival, edit))]

    def _likeliest(self, entry: Entry, edit: PieceEdit) -> _Mend | None:
        """None if the edit would be refused, or would change nothing."""
        try:
            mend = self._mends(entry, edit)[0]
        except SpokenBasicError:
            return None
        return None if mend.result == mend.line else mend

    def _offer_instead(self, entry: Entry, edit: PieceEdit, rivals: list[_Mend]) -> None:
        """After an edit that cannot be made: what else it may have been, or the line that it fits."""
        if rivals:
            self._offer(rivals, self.workspace.revision, "change", show=True)
            self._standing = None
        elif not isinstance(edit, Append) and edit.line is None:
            numbers = [line.number for line in lines_with(self.workspace.program, edit.old)]
            if numbers and self.workspace.current_number not in numbers:
                where = f"It is in {name_lines(numbers)}."
                if len(numbers) == 1:
                    there = partial(self.edit, entry.confirmed(), replace(edit, line=numbers[0]))
                    self.questions.offer(there, where, "make the edit there")
                else:
                    self.emit(Note(where))

    def _take_first(self, mends: list[_Mend], by: str, show: bool) -> None:
        before, self._standing = self.workspace.revision, None
        self._make(mends[0], before, by)
        if mends[0].entry.doubtful:
            self.lines.doubt(mends[0].result, differing_spans(mends[0].result, [mends[0].line]))
        self._offer(mends, before, by, show)

    def _offer(self, mends: list[_Mend], before: Revision, by: str, show: bool) -> None:
        distinct: dict[str, _Mend] = {}
        for mend in mends:
            distinct.setdefault(mend.result, mend)
        choices = [Choice(text, partial(self._choose, mend, before, by)) for text, mend in distinct.items()]
        self.choices.offer(choices, show and (len(choices) > 1 or self.workspace.revision is before))

    def _choose(self, mend: _Mend, before: Revision, by: str) -> None:
        self._make(mend, before, by)
        self.lines.doubt(mend.result, ())
        self.corrections.meant(mend.entry.utterance, "choose", mend.entry.text, mend.entry.words)

    def _make(self, mend: _Mend, before: Revision, by: str) -> None:
        workspace, earlier = self.workspace, self.workspace.program
        with workspace.one_change(before):
            stored, replaced = self.editor.store(mend.result)
            if line_number(stored) != line_number(mend.line):
                workspace.edit(str(line_number(mend.line)))
            workspace.learn(mend.entry.learned)
            if mend.respelling:
                self.editor.respell(*mend.respelling)
        if self._standing and self._standing.line != mend.line:
            self.corrections.mended(self._standing.result, self._standing.line, by)
        self.editor.report_others(earlier, mend.result)
        self._standing = mend
        self._heard_last = stored, set(WORD.findall(stored.upper())) - set(WORD.findall(mend.line.upper()))
        self.corrections.mended(mend.line, stored, by)
        self.editor.show_edited(stored, mend.line)
        if replaced not in (None, mend.line):
            self.emit(Note(f"Replaced: {replaced}"))
        if line_number(stored) != (number := line_number(mend.line)):
            self.editor.show_jumps_to(number)
        self.editor.show_warnings()

    def _respellings(self, entry: Entry, line: Line, word: str) -> list[_Mend]:
        newest = self._heard_last[1] if self._heard_last[0] == listed(line) else set()
        found = respellings(self.workspace.program, line, word, entry.is_spoken, newest)
        return [_Mend(listed(line), each.result, entry, each.names) for each in found]


def _edit_of_one_line(edit: Instruction | None) -> PieceEdit | None:
    return (
        edit if isinstance(edit, PieceEdit) and not (isinstance(edit, Change) and edit.everywhere) else None
    )


def fault_in(text: str, program: Program | None) -> str | None:
    if program and not program.is_numbered and not without_number(text):
        return f"that would leave the line empty. DELETE {line_number(text)} removes it."
    if line_number(text) is None or not without_number(text):
        return f"that would not leave a numbered line: {text}"
    try:
        check_listed(text, program)
    except BasicError as error:
        return str(error)
    return None
