"""SAVE, LOAD and FILES as the user meets them."""

import textwrap

from spokenbasic.basic import Program
from spokenbasic.errors import SpokenBasicError
from spokenbasic.repl.dialogue.editing.workspace import Workspace
from spokenbasic.repl.dialogue.messages import Display, Kind, Message
from spokenbasic.repl.dialogue.phrasing import count_lines
from spokenbasic.repl.dialogue.questions import Question, Questions
from spokenbasic.repl.storage.folder import Files, ProgramFile
from spokenbasic.sessions.recorder import Recorder

_WIDTH = 76


class FileCommands:
    def __init__(
        self, workspace: Workspace, files: Files, questions: Questions, display: Display, recorder: Recorder
    ) -> None:
        self._workspace = workspace
        self._files = files
        self._questions = questions
        self._display = display
        self._recorder = recorder

    def save(self, name: str | None, overwrite: bool = False) -> None:
        workspace = self._workspace
        name = name or workspace.file.name
        if name is None:
            raise SpokenBasicError(
                'The program has no name yet. Say "save as" and a name, or type SAVE "NAME".'
            )
        if len(workspace.program) == 0:
            raise SpokenBasicError("There is no program to save.")
        source = workspace.program.to_text()
        saved = self._files.save(name, source, workspace.file, overwrite)
        self._recorder.add(saved)
        if saved.error:
            raise SpokenBasicError(f"{saved.name} was not saved: {saved.error}. The program is still here.")
        if saved.exists:
            held = "version of this program" if saved.name == workspace.file.name else "program"
            text = f"{saved.name} holds another {held}. Overwrite it?"
            self._questions.ask(Question(text, lambda: self.save(saved.name, overwrite=True)))
        else:
            workspace.mark_saved(saved.name, source)
            self._note(f"Saved {count_lines(len(workspace.program))} in {saved.name}.")

    def load(self, name: str) -> None:
        loaded = self._files.load(name)
        self._recorder.add(loaded)
        if loaded.source is None:
            raise SpokenBasicError(f"Not loaded: {loaded.error}")
        self.install(loaded.name, loaded.source)

    def list(self) -> None:
        names = self._files.program_names()
        listed = textwrap.fill("  ".join(names), _WIDTH, break_long_words=False, break_on_hyphens=False)
        self._display.show(
            Message(Kind.HELP, listed) if names else Message(Kind.NOTE, "This folder has no programs.")
        )

    def install(self, name: str | None, source: str) -> None:
        """Make the text of a file the program."""
        program = Program.from_text(source)
        self._workspace.replace_program(program, ProgramFile(name, source))
        for warning in program.warnings:
            self._display.show(Message(Kind.PROBLEM, f"{name}: {warning}"))
        self._note(
            f"Loaded {count_lines(len(program))} from {name}." if program.lines else f"{name} is empty."
        )

    def _note(self, text: str) -> None:
        self._display.show(Message(Kind.NOTE, text))
