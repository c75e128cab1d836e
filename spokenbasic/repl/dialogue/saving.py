"""Keeping work safe: the journal, SAVE and LOAD, and the questions asked before anything is lost."""

from collections.abc import Callable
from dataclasses import dataclass

from spokenbasic.basic import Program
from spokenbasic.errors import SpokenBasicError
from spokenbasic.repl.dialogue.editing.editor import count_lines
from spokenbasic.repl.dialogue.editing.workspace import Workspace
from spokenbasic.repl.dialogue.messages import Display, Kind, Message
from spokenbasic.repl.storage.folder import Files
from spokenbasic.repl.storage.journal import Journal, Orphan
from spokenbasic.sessions.events import Opened
from spokenbasic.sessions.recorder import Recorder
from spokenbasic.textfile import describe_os_error

Action = Callable[[], None]


def _nothing() -> None:
    pass


@dataclass(frozen=True)
class Question:
    text: str
    if_yes: Action
    if_no: Action = _nothing
    if_unanswered: Action = _nothing


class Keeper:
    def __init__(self, display: Display, files: Files, recorder: Recorder, journal: Journal | None) -> None:
        self._display = display
        self._files = files
        self._recorder = recorder
        self._journal = journal
        self._journal_works = True
        self.question: Question | None = None

    def ask(self, question: Question) -> None:
        self.question = question
        self._display.show(Message(Kind.QUESTION, f"{question.text} (yes or no)"))

    def answer(self, yes: bool | None) -> None:
        """Close the open question. None means that the user went on to something else."""
        question, self.question = self.question, None
        if question is None:
            raise SpokenBasicError("There is no question to answer.")
        if yes:
            question.if_yes()
        elif question.if_no is _nothing:
            self._note("Not done.")
        elif yes is None:
            question.if_unanswered()
        else:
            question.if_no()

    def confirm(self, what: str, action: Action, loses_work: bool, doubtful: bool) -> None:
        """Act at once, unless unsaved work would go or the command may have been misheard."""
        if loses_work:
            self.ask(Question(f"The program is not saved. {what} anyway?", action))
        elif doubtful:
            self.ask(Question(f"{what}?", action))
        else:
            action()

    def write_journal(self, workspace: Workspace) -> None:
        if self._journal is None:
            return
        try:
            if workspace.unsaved:
                self._journal.write(workspace.program, workspace.revision.file)
            else:
                self._journal.discard()
            self._journal_works = True
        except OSError as error:
            if self._journal_works:
                cause = f"{self._journal.path.parent}: {describe_os_error(error)}"
                self._display.show(Message(Kind.PROBLEM, f"A crash would lose unsaved work ({cause})."))
            self._journal_works = False

    def close(self, keep_journal: bool) -> None:
        question, self.question = self.question, None
        if question:
            question.if_unanswered()
        if self._journal and keep_journal:
            self._journal.release()
        elif self._journal:
            self._journal.discard()

    def save(self, workspace: Workspace, name: str | None, overwrite: bool = False) -> None:
        name = name or workspace.revision.file
        if name is None:
            raise SpokenBasicError(
                'The program has no name yet. Say "save as" and a name, or type SAVE "NAME".'
            )
        if len(workspace.program) == 0:
            raise SpokenBasicError("There is no program to save.")
        saved = self._files.save(name, workspace.program.to_text(), overwrite)
        self._recorder.add(saved)
        if saved.error:
            raise SpokenBasicError(f"{saved.name} was not saved: {saved.error}. The program is still here.")
        if saved.exists:
            text = f"{saved.name} holds another program. Overwrite it?"
            self.ask(Question(text, lambda: self.save(workspace, saved.name, overwrite=True)))
        else:
            workspace.mark_saved(saved.name)
            self._note(f"Saved {count_lines(len(workspace.program))} in {saved.name}.")

    def load(self, workspace: Workspace, name: str) -> None:
        loaded = self._files.load(name)
        self._recorder.add(loaded)
        if loaded.source is None:
            raise SpokenBasicError(f"Not loaded: {loaded.error}")
        self._install(workspace, Opened(loaded.name, loaded.source))

    def open(self, workspace: Workspace, opened: Opened, orphan: Orphan | None = None) -> None:
        """Take the command line's program, or offer back one that was left unsaved."""
        program = Program.from_text(opened.source)
        self._recorder.add(opened)
        if not opened.recovered:
            self._install(workspace, opened)
            return

        def restore() -> None:
            workspace.replace_program(program, opened.name)
            self._note(f"Restored {count_lines(len(program))}.")
            if orphan and self._journal_works:
                orphan.journal.discard()

        size = count_lines(len(program)) + (f" of {opened.name}" if opened.name else "")
        text = f"Unsaved work was left from last time: {size}. Restore it?"
        self.ask(Question(text, restore, lambda: self._decline(orphan), lambda: self._postpone(orphan)))

    def _install(self, workspace: Workspace, opened: Opened) -> None:
        program = Program.from_text(opened.source)
        workspace.replace_program(program, opened.name)
        workspace.mark_saved(opened.name)
        for warning in program.warnings:
            self._display.show(Message(Kind.PROBLEM, f"{opened.name}: {warning}"))
        lines = len(program)
        self._note(
            f"Loaded {count_lines(lines)} from {opened.name}." if lines else f"{opened.name} is empty."
        )

    def _decline(self, orphan: Orphan | None) -> None:
        try:
            if orphan:
                self._note(f"Not restored. A copy is in {orphan.set_aside()}")
        except OSError:
            self._postpone(orphan)

    def _postpone(self, orphan: Orphan | None) -> None:
        if orphan:
            orphan.journal.release()
            self._note("The unsaved work will be offered again next time.")

    def _note(self, text: str) -> None:
        self._display.show(Message(Kind.NOTE, text))
