"""SAVE, LOAD and FILES as the user meets them, and a file that another editor has changed."""

import textwrap
from functools import partial

from spokenbasic.basic import Program
from spokenbasic.editor.phrasing import count_lines
from spokenbasic.editor.storage.folder import Files, ProgramFile
from spokenbasic.editor.storage.snapshots import program_in
from spokenbasic.editor.workspace import Workspace
from spokenbasic.errors import SpokenBasicError
from spokenbasic.session.dialogue.questions import NOT_DONE, Action, Question, Questions
from spokenbasic.session.events import Emit, Error, Help, Note
from spokenbasic.sessions.events import FileAccess, Opened
from spokenbasic.sessions.recorder import Recorder

_WIDTH = 76


class FileCommands:
    def __init__(
        self, workspace: Workspace, files: Files, questions: Questions, emit: Emit, recorder: Recorder
    ) -> None:
        self._workspace = workspace
        self._files = files
        self._questions = questions
        self._emit = emit
        self._recorder = recorder
        self._not_saved: set[ProgramFile] = set()

    @property
    def has_unfinished_save(self) -> bool:
        """Whether the last SAVE of some program failed, or its question was never answered."""
        return bool(self._not_saved)

    def save(self, name: str | None, overwrite: bool = False, as_utf8: bool = False) -> None:
        workspace, own = self._workspace, self._workspace.file
        self._not_saved.add(own)
        name, as_utf8 = name or own.name, as_utf8 or own.is_converted
        if name is None:
            raise SpokenBasicError(
                'The program has no name yet. Say "save as" and a name, or type SAVE "NAME".'
            )
        if not workspace.program and not workspace.program.to_text():
            raise SpokenBasicError("There is no program to save.")
        try:
            data = workspace.program.to_bytes(as_utf8)
        except UnicodeEncodeError as error:
            text = f"{workspace.program.encoding}, the file's encoding, has no {error.object[error.start]}."
            return self._ask_to_save(f"{text} Save it in UTF-8?", partial(self.save, name, overwrite, True))
        saved = self._files.save(name, data, own, overwrite)
        self._recorder.add(saved)
        if saved.error:
            raise SpokenBasicError(f"{saved.name} was not saved: {saved.error}. The program is still here.")
        if saved.exists:
            held = "version of this program" if saved.name == own.name else "program"
            text = f"{saved.name} holds another {held}. Overwrite it?"
            return self._ask_to_save(text, partial(self.save, saved.name, True, as_utf8))
        own.is_converted = as_utf8
        self._not_saved.discard(own)
        workspace.mark_saved(saved.name, data)
        self._note(f"Saved {count_lines(len(workspace.program))} in {saved.name}.")

    def load(self, name: str) -> None:
        loaded = self._files.load(name)
        self._recorder.add(loaded)
        if loaded.source is None:
            raise SpokenBasicError(f"Not loaded: {loaded.error}")
        self.install(loaded)

    def list(self) -> None:
        names = self._files.program_names()
        listed = textwrap.fill("  ".join(names), _WIDTH, break_long_words=False, break_on_hyphens=False)
        self._emit(Help(listed) if names else Note("This folder has no programs."))

    def install(self, file: Opened | FileAccess) -> None:
        """Make the text of a file the program."""
        program = program_in(file)
        self._workspace.replace_program(program, ProgramFile(file.name, program.source.data))
        for warning in program.warnings:
            self._emit(Error(f"{file.name}: {warning}"))
        self._note(_loaded(file.name, program))

    def when_up_to_date(self, action: Action) -> None:
        """Act on the program, after taking in what another editor has written to its file."""
        own = self._workspace.file
        changed = self._files.look_again(own)
        if changed is None:
            return action()
        self._recorder.add(changed)
        if changed.source is None:
            text = f"The file has changed, but was not loaded again: {changed.error}"
            self._emit(Error(text))
            return action()

        def take_theirs() -> None:
            self.install(changed)
            action()

        def keep_ours() -> None:
            own.declined = program_in(changed).source.data
            action()

        if self._workspace.unsaved:
            text = f"{own.name} has changed on disk, and the program here is not saved. Load the file?"
            self._questions.ask(Question(text, take_theirs, keep_ours))
        else:
            self._note(f"{own.name} has changed on disk.")
            take_theirs()

    def _ask_to_save(self, text: str, save: Action) -> None:
        def give_up() -> None:
            self._not_saved.discard(self._workspace.file)
            self._note(NOT_DONE)

        self._questions.ask(Question(text, save, give_up))

    def _note(self, text: str) -> None:
        self._emit(Note(text))


def _loaded(name: str | None, program: Program) -> str:
    if program:
        return f"Loaded {count_lines(len(program))} from {name}."
    return (
        f"{name} has only remarks, which will be kept." if program.to_text().strip() else f"{name} is empty."
    )
