"""What each line and command does, whether it was spoken or typed."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

from spokenbasic.basic import Command, check_line
from spokenbasic.errors import SpokenBasicError
from spokenbasic.repl.dialogue import steering
from spokenbasic.repl.dialogue.editing.corrections import Corrections
from spokenbasic.repl.dialogue.editing.dictation import Dictation
from spokenbasic.repl.dialogue.editing.editor import Editor
from spokenbasic.repl.dialogue.editing.workspace import Workspace
from spokenbasic.repl.dialogue.entries import Entry
from spokenbasic.repl.dialogue.execution import Execution
from spokenbasic.repl.dialogue.instructions import BasicLine, parse_instruction
from spokenbasic.repl.dialogue.messages import Display, Kind, Message
from spokenbasic.repl.dialogue.questions import Action, Question, Questions
from spokenbasic.repl.dialogue.saving import FileCommands

# "Yes" and "no" sound nothing alike, so a "yes" this unsure was some other sound.
_DOUBTFUL_YES = 0.5
_LEAVE_A_QUESTION_OPEN = (steering.Answer, steering.Sleep, steering.Wake, steering.Help)


@dataclass(eq=False)
class Actions:
    workspace: Workspace
    execution: Execution
    questions: Questions
    files: FileCommands
    corrections: Corrections
    display: Display
    show_help: Callable[[], None]
    asleep: bool = field(default=False, init=False)
    finished: bool = field(default=False, init=False)

    def __post_init__(self) -> None:
        self.editor = Editor(self.workspace, self.display, self.corrections)
        self.dictation = Dictation(self.workspace, self.editor, self.corrections, self.display)

    def enter(self, entry: Entry) -> None:
        entry = self._safer_reading(entry)
        if not isinstance(entry.instruction, _LEAVE_A_QUESTION_OPEN):
            self.questions.drop()
        if isinstance(entry.instruction, BasicLine):
            entry = replace(entry, instruction=self.dictation.take(entry, entry.instruction))
        else:
            self.display.show(entry.echo())
        self._carry_out(entry)

    def _safer_reading(self, entry: Entry) -> Entry:
        """The sleep and wake phrases are alike, and it is worse to go on listening when asked not to."""
        if isinstance(entry.instruction, steering.Wake) and not self.asleep:
            for rival in entry.readings[1:]:
                if isinstance(instruction := parse_instruction(rival.text), steering.Sleep):
                    return replace(entry, text=rival.text, instruction=instruction)
        return entry

    def _carry_out(self, entry: Entry) -> None:
        match entry.instruction:
            case BasicLine(number=None) as line:
                self._act_at_once(line, entry.doubtful)
            case steering.Undo():
                self.editor.undo()
            case steering.Redo():
                self.editor.redo()
            case steering.Cancel() if entry.continues:
                self.dictation.cancel()
            case steering.Choose(number):
                self._carry_out(self.dictation.choose(number))
            case steering.Change() as change:
                self.editor.change(change, entry.is_spoken)
                self.workspace.learn(entry.learned)
            case steering.AutoNumber(on):
                self._number_lines(on)
            case steering.Save(name):
                self._save(name, entry)
            case steering.Load(name):
                self._load(name, entry)
            case steering.Bye():
                self._confirm_loss("Leave", "Leave", self._finish, entry.doubtful)
            case steering.Answer(yes):
                self._answer(yes, entry.confidence)
            case steering.Sleep():
                self.asleep = True
                self._note("Asleep: only the wake phrase is heard.")
            case steering.Wake():
                self.asleep = False
                self._note("Listening.")
            case steering.Break():
                self.execution.interrupt()
            case steering.Help():
                self.show_help()

    def _act_at_once(self, line: BasicLine, doubtful: bool) -> None:
        match line.command:
            case None:
                check_line(line.text)
                self.workspace.note_immediate(line.text)
                self.execution.start(line.text)
            case Command(name="LIST", first=first, last=last):
                self._list(first, last)
            case Command(name="RUN" | "CONT"):
                self.corrections.settle()
                self.execution.start(line.text)
            case Command(name="NEW"):
                self._confirm_loss("Clear it", "Clear the program", self.editor.clear, doubtful)
            case _:
                self.questions.confirm(line.text, partial(self.editor.rearrange, line.text), doubtful)

    def _list(self, first: int | None, last: int | None) -> None:
        lines = self.workspace.program.between(first, last)
        for line in lines:
            self.display.show(Message(Kind.LISTED, str(line)))
        if not lines:
            self._note("There are no such lines." if self.workspace.program.lines else "There is no program.")

    def _number_lines(self, on: bool) -> None:
        self.workspace.auto_number = on
        self._note(f"The next line is {self.workspace.next_number()}." if on else "Auto numbering is off.")

    def _save(self, name: str | None, entry: Entry) -> None:
        self.workspace.learn(entry.learned)
        may_overwrite = self.workspace.file.name is not None
        self.questions.confirm(entry.text, partial(self.files.save, name), entry.doubtful and may_overwrite)

    def _load(self, name: str | None, entry: Entry) -> None:
        if name is None:
            raise SpokenBasicError('LOAD needs a name, as in LOAD "GAME".')

        def load() -> None:
            self.files.load(name)
            self.corrections.settle()

        self.workspace.learn(entry.learned)
        self._confirm_loss(f"Load {name}", f"Load {name}", load, entry.doubtful)

    def _answer(self, yes: bool, confidence: float) -> None:
        if yes and confidence < _DOUBTFUL_YES and self.questions.current:
            self.questions.ask(self.questions.current)
        else:
            self.questions.answer(yes)

    def _finish(self) -> None:
        self.finished = True

    def _confirm_loss(self, if_unsaved: str, if_doubtful: str, action: Action, doubtful: bool) -> None:
        """Do something that puts the program aside, asking first if it is unsaved."""
        if self.workspace.unsaved:
            self.questions.ask(Question(f"The program is not saved. {if_unsaved} anyway?", action))
        else:
            self.questions.confirm(if_doubtful, action, doubtful)

    def _note(self, text: str) -> None:
        self.display.show(Message(Kind.NOTE, text))
