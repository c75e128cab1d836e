"""What each line and command does, whether it was spoken or typed."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from spokenbasic.basic import Command, check_line, parse_command
from spokenbasic.errors import SpokenBasicError
from spokenbasic.recognizer.records import Alternative
from spokenbasic.repl.dialogue.editing.corrections import Attempt, Corrections
from spokenbasic.repl.dialogue.editing.editor import DOUBT, Choices, Editor
from spokenbasic.repl.dialogue.editing.workspace import Workspace
from spokenbasic.repl.dialogue.execution import Execution
from spokenbasic.repl.dialogue.messages import Display, Kind, Message
from spokenbasic.repl.dialogue.saving import Keeper
from spokenbasic.repl.dialogue.steering import Steering, line_number, parse_steering, without_number

# "Yes" and "no" sound nothing alike, so a "yes" this unsure was some other sound.
_DOUBTFUL_YES = 0.5


@dataclass(frozen=True)
class Entry:
    """A line or command. A spoken one has an utterance number, and its readings with the taken one first."""

    text: str
    utterance: int | None = None
    readings: tuple[Alternative, ...] = ()
    continues: bool = False

    @property
    def confidence(self) -> float:
        return self.readings[0].confidence if self.readings else 1.0

    @property
    def doubtful(self) -> bool:
        return self.confidence < DOUBT

    def echo(self, text: str | None = None) -> Message:
        spoken = Kind.DOUBTED if self.doubtful else Kind.HEARD
        return Message(spoken if self.readings else Kind.TYPED, text or self.text, continues=self.continues)


class Actions:
    def __init__(
        self,
        workspace: Workspace,
        execution: Execution,
        keeper: Keeper,
        corrections: Corrections,
        display: Display,
        show_help: Callable[[], None],
    ) -> None:
        self._workspace = workspace
        self._execution = execution
        self._keeper = keeper
        self._corrections = corrections
        self._display = display
        self._show_help = show_help
        self._editor = Editor(workspace, display, corrections)
        self._choices: Choices | None = None
        self.asleep = False
        self.finished = False

    def enter(self, entry: Entry) -> None:
        if entry.continues and self._choices and self._choices.after is self._workspace.program:
            if entry.text == "CANCEL" and self._choices.before.program is not self._workspace.program:
                # As an undo, so that "redo" mends it if the user meant something else.
                self._display.show(entry.echo())
                self._editor.undo()
                return
            self._workspace.retract(self._choices.before)
        if entry.text == "WAKE" and not self.asleep and any(each.text == "SLEEP" for each in entry.readings):
            # The phrases are alike, and it is worse to go on listening to someone who has asked us not to.
            entry = replace(entry, text="SLEEP")
        steering = parse_steering(entry.text)
        if self._keeper.question and not (
            steering and steering.name in ("YES", "NO", "SLEEP", "WAKE", "HELP")
        ):
            self._keeper.answer(None)
        if steering:
            self._display.show(entry.echo())
            self._steer(steering, entry)
        else:
            self._enter_basic(entry)

    def can_extend(self, utterance: int) -> bool:
        choices = self._choices
        return choices is not None and choices.utterance == utterance and _extensible(choices.line)

    def _enter_basic(self, entry: Entry) -> None:
        workspace, before = self._workspace, self._workspace.revision
        line = entry.text
        try:
            line, replaced = self._store_or_check(entry)
        finally:
            # Only now, so that a line on the screen is also in the journal.
            self._display.show(entry.echo(line))
            if entry.readings and (entry.doubtful or _extensible(line)):
                choices = Choices(entry.utterance, entry.readings, line, before, workspace.program)
                self._offer(choices, entry.doubtful)
        source = (
            None
            if entry.utterance is None
            else Attempt(entry.utterance, line_number(entry.text) != line_number(line))
        )
        self._corrections.entered(line, replaced, source, entry.readings[0].words if entry.readings else None)
        if line_number(line) is None:
            self._act(line, entry.doubtful)
            if self._choices and self._choices.line == line:
                self._choices = replace(self._choices, after=workspace.program)
        elif replaced and (entry.readings or not without_number(line)) and replaced != line:
            self._note(f"{'Replaced' if without_number(line) else 'Removed'}: {replaced}")

    def _store_or_check(self, entry: Entry) -> tuple[str, str | None]:
        """The line as stored and the one it replaced; or, for an unnumbered line, the line itself."""
        line, replaced = entry.text, None
        if line_number(line) is None and self._workspace.auto_number and not parse_command(line):
            line = f"{self._workspace.next_number()} {line}"
        if line_number(line) is not None:
            line, replaced = self._editor.store(line)
        if entry.readings:
            self._workspace.learn(entry.readings[0].learned)
        return line, replaced

    def _offer(self, choices: Choices, show: bool) -> None:
        self._choices = choices
        if show and len(choices.readings) > 1:
            for number, reading in enumerate(choices.readings, start=1):
                self._display.show(Message(Kind.CHOICE, reading.text, str(number)))

    def _act(self, text: str, doubtful: bool) -> None:
        """Carry out an unnumbered line."""
        command = parse_command(text)
        if command is None:
            check_line(text)
            self._workspace.note_immediate(text)
            self._execution.start(text)
        elif command.name == "LIST":
            self._list(command)
        elif command.name in ("RUN", "CONT"):
            self._corrections.settle()
            self._execution.start(text)
        elif command.name == "NEW":
            self._confirm("Clear it", "Clear the program", self._new, doubtful)
        else:
            self._keeper.confirm(text, partial(self._editor.rearrange, text), False, doubtful)

    def _list(self, command: Command) -> None:
        lines = self._workspace.program.between(command.first, command.last)
        for line in lines:
            self._display.show(Message(Kind.LISTED, str(line)))
        if not lines:
            self._note(
                "There are no such lines." if self._workspace.program.lines else "There is no program."
            )

    def _new(self) -> None:
        self._corrections.settle()
        self._editor.rearrange("NEW")
        self._workspace.start_afresh()

    def _steer(self, steering: Steering, entry: Entry) -> None:
        if entry.readings and steering.name in ("SAVE", "LOAD"):
            self._workspace.learn(entry.readings[0].learned)
        match steering.name, *steering.arguments:
            case ("UNDO",):
                self._editor.undo()
            case ("REDO",):
                self._editor.redo()
            case "CHOOSE", number:
                self._choose(int(number))
            case "CHANGE", *pieces:
                self._editor.change(*pieces)
                self._workspace.learn(entry.readings[0].learned if entry.readings else ())
            case "SAVE", *name:
                save = partial(self._keeper.save, self._workspace, name[0] if name else None)
                self._keeper.confirm(
                    entry.text, save, False, entry.doubtful and bool(self._workspace.revision.file)
                )
            case "LOAD", name:
                self._confirm(f"Load {name}", f"Load {name}", partial(self._load, name), entry.doubtful)
            case ("LOAD",):
                raise SpokenBasicError('LOAD needs a name, as in LOAD "GAME".')
            case ("BYE",):
                self._confirm("Leave", "Leave", self._finish, entry.doubtful)
            case ("YES",) if entry.confidence < _DOUBTFUL_YES and self._keeper.question:
                self._keeper.ask(self._keeper.question)
            case ("YES" | "NO" as answer,):
                self._keeper.answer(answer == "YES")
            case _:
                self._switch(steering.name)

    def _switch(self, name: str) -> None:
        if name in ("AUTO", "AUTO OFF"):
            self._workspace.auto_number = name == "AUTO"
            next_line = f"The next line is {self._workspace.next_number()}."
            self._note(next_line if name == "AUTO" else "Auto numbering is off.")
        elif name in ("SLEEP", "WAKE"):
            self.asleep = name == "SLEEP"
            self._note("Asleep: only the wake phrase is heard." if self.asleep else "Listening.")
        elif name == "BREAK":
            self._execution.interrupt()
        elif name == "HELP":
            self._show_help()

    def _choose(self, number: int) -> None:
        choices, workspace = self._choices, self._workspace
        if choices is None or choices.after is not workspace.program:
            raise SpokenBasicError("There is nothing to choose from.")
        if not 1 <= number <= len(choices.readings):
            raise SpokenBasicError(f"There is no choice {number}; the last is {len(choices.readings)}.")
        reading = choices.readings[number - 1]
        entry = Entry(reading.text, readings=(reading,))
        steering = parse_steering(reading.text)
        if not steering:
            check_line(reading.text)
        with workspace.one_change(choices.before):
            line = reading.text if steering else self._store_or_check(entry)[0]
        self._choices = replace(choices, line=line, after=workspace.program)
        self._corrections.mended(choices.line, line, "choose", reading.words)
        self._display.show(Message(Kind.EDITED, line))
        if steering:
            self._steer(steering, Entry(line))
        elif line_number(line) is None:
            self._act(line, doubtful=False)

    def _load(self, name: str) -> None:
        self._keeper.load(self._workspace, name)
        self._corrections.settle()

    def _finish(self) -> None:
        self.finished = True

    def _confirm(self, if_unsaved: str, if_doubtful: str, action: Callable[[], None], doubtful: bool) -> None:
        unsaved = self._workspace.unsaved
        self._keeper.confirm(if_unsaved if unsaved else if_doubtful, action, unsaved, doubtful)

    def _note(self, text: str) -> None:
        self._display.show(Message(Kind.NOTE, text))


def _extensible(line: str) -> bool:
    """A stored line can be taken back, and PRINT or LIST does no harm when it is done again."""
    return line_number(line) is not None or (line.startswith(("PRINT", "LIST")) and ":" not in line)
