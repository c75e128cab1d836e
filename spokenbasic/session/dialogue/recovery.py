"""Unsaved work: keep the journal up to date, and offer back what an earlier REPL left in one."""

from spokenbasic.basic import Program
from spokenbasic.editor.phrasing import count_lines
from spokenbasic.editor.storage.folder import ProgramFile
from spokenbasic.editor.storage.journal import Journal, Orphan
from spokenbasic.editor.storage.snapshots import program_in
from spokenbasic.editor.workspace import Workspace
from spokenbasic.session.dialogue.questions import Question
from spokenbasic.session.events import Emit, Error, Note
from spokenbasic.sessions.events import Opened
from spokenbasic.textfile import describe_os_error


class Recovery:
    def __init__(self, workspace: Workspace, journal: Journal | None, emit: Emit) -> None:
        self._workspace = workspace
        self._journal = journal
        self._emit = emit
        self._journal_works = True
        workspace.observers.append(self._write_journal)

    def offer(self, opened: Opened, orphan: Orphan | None) -> Question:
        """Whether to restore the work. A replayed session has the work, but no orphan behind it."""
        program = orphan.program if orphan else program_in(opened)
        size = count_lines(len(program)) + (f" of {opened.name}" if opened.name else "")
        return Question(
            f"Unsaved work was left from last time: {size}. Restore it?",
            if_yes=lambda: self._restore(program, opened.name, orphan),
            if_no=lambda: self._decline(orphan),
            if_unanswered=lambda: self._postpone(orphan),
        )

    def close(self, keep_journal: bool) -> None:
        if self._journal and keep_journal:
            self._journal.release()
        elif self._journal:
            self._journal.discard()

    def _write_journal(self) -> None:
        if self._journal is None:
            return
        try:
            if self._workspace.unsaved:
                self._journal.write(self._workspace.program, self._workspace.file.name)
            else:
                self._journal.discard()
            self._journal_works = True
        except OSError as error:
            if self._journal_works:
                cause = f"{self._journal.path.parent}: {describe_os_error(error)}"
                self._emit(Error(f"A crash would lose unsaved work ({cause})."))
            self._journal_works = False

    def _restore(self, program: Program, name: str | None, orphan: Orphan | None) -> None:
        self._workspace.replace_program(program, ProgramFile(name))
        self._note(f"Restored {count_lines(len(program))}.")
        if orphan and self._journal_works:
            orphan.journal.discard()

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
        self._emit(Note(text))
