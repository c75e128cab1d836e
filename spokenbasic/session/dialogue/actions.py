"""What each line and command does, whether it was spoken or typed."""

from dataclasses import replace
from functools import partial
from pathlib import PurePath

from spokenbasic.basic import BasicError, Command, check_line
from spokenbasic.editor.numbering import renumbering_doubt
from spokenbasic.editor.rows.reshaping import RowEdit
from spokenbasic.editor.workspace import Workspace
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents import steering, structure
from spokenbasic.intents.instructions import BasicLine, parse_instruction
from spokenbasic.language.policy import OBJECTED_TO, Stake
from spokenbasic.language.records import Alternative, Context
from spokenbasic.session.dialogue import doubts
from spokenbasic.session.dialogue.browsing import Browser
from spokenbasic.session.dialogue.controls import Control, Controls
from spokenbasic.session.dialogue.debugging.debugger import Debugger
from spokenbasic.session.dialogue.debugging.explaining import explanation
from spokenbasic.session.dialogue.editing.arranging import Arranger
from spokenbasic.session.dialogue.editing.choices import Choices
from spokenbasic.session.dialogue.editing.corrections import Corrections
from spokenbasic.session.dialogue.editing.dictation import Dictation
from spokenbasic.session.dialogue.editing.editor import Editor
from spokenbasic.session.dialogue.editing.mending import Mender
from spokenbasic.session.dialogue.editing.structuring import Structurer
from spokenbasic.session.dialogue.entries import Entry
from spokenbasic.session.dialogue.environment import Environment
from spokenbasic.session.dialogue.execution import Execution
from spokenbasic.session.dialogue.kinds import (
    ASIDES,
    LEAVE_A_QUESTION_OPEN,
    REPEATABLE,
    TO_THE_VOICE,
    changes_the_program,
)
from spokenbasic.session.dialogue.line_events import LineEvents
from spokenbasic.session.dialogue.listing import Listing
from spokenbasic.session.dialogue.phrasebook import PHRASEBOOKS
from spokenbasic.session.dialogue.program_lessons import BLOCKS, DRAWING, ProgramLesson
from spokenbasic.session.dialogue.questions import Action, Question, Questions
from spokenbasic.session.dialogue.saving import FileCommands
from spokenbasic.session.dialogue.tutorial import Tutorial
from spokenbasic.session.events import Edited, Emit, Note


class Actions:
    def __init__(
        self,
        workspace: Workspace,
        execution: Execution,
        emit: Emit,
        environment: Environment,
        show_help: Action,
    ) -> None:
        self.workspace, self.execution, self.emit = workspace, execution, emit
        self._environment = environment
        self.phrases = phrases = PHRASEBOOKS[environment.lang]
        self.questions = questions = Questions(emit, phrases)
        self.corrections = corrections = Corrections(environment.recorder)
        self.choices = choices = Choices(workspace, emit)
        self.listing = listing = Listing(workspace, environment.pane)
        self.lines = lines = LineEvents(workspace, emit)
        self.files = FileCommands(workspace, environment.files, questions, emit, environment.recorder)
        self.editor = editor = Editor(workspace, emit, corrections)
        self.dictation = Dictation(workspace, editor, corrections, choices, lines, emit, self._carry_out)
        self.structurer = Structurer(
            workspace, editor, self.dictation.rows, listing, questions, emit, self._act_at_once
        )
        self.arranger = Arranger(workspace, editor, corrections, questions, emit)
        self.mender = Mender(
            workspace,
            editor,
            corrections,
            choices,
            lines,
            questions,
            emit,
            phrases,
            self.arranger.merge,
        )
        self.browser = Browser(workspace, listing, emit)
        self._debugger = Debugger(workspace, execution, emit, self.browser.make_current)
        self.controls = Controls(workspace, execution, self.browser, emit, environment)
        self.tutorial = Tutorial(workspace, emit, phrases)
        self._show_help = show_help
        self.asleep = self.finished = False
        self.turned_down = ""
        """What was heard, if the last thing said was "no" or "scratch that" to it."""
        self._previous: Entry | None = None

    def enter(self, entry: Entry) -> None:
        try:
            self._enter(entry)
        except BasicError as fault:
            if isinstance(entry.instruction, BasicLine):
                self.execution.fault = fault
            raise

    def _enter(self, entry: Entry) -> None:
        entry = self.controls.with_its_subject(self._safer_reading(entry), self._previous)
        question = self.questions.current
        # A command that was objected to again must not confirm itself.
        is_clear = entry.confidence > OBJECTED_TO
        is_repeated = question is not None and question.doubted == entry.text and is_clear
        if not isinstance(entry.instruction, LEAVE_A_QUESTION_OPEN):
            self.questions.drop(
                silently=is_repeated or isinstance(entry.instruction, steering.Choose), is_agreed=is_repeated
            )
        follows_choices = self.choices.are_on_show
        self.choices.are_on_show &= isinstance(entry.instruction, TO_THE_VOICE)
        self.turned_down = ""
        entry = entry.confirmed() if is_repeated else entry
        if self._asks_before_overwriting(entry):
            return
        if isinstance(entry.instruction, BasicLine):
            entry = replace(entry, instruction=self.dictation.take(entry, entry.instruction))
        else:
            self.emit(entry.echo())
        is_doubted = doubts.may_be_a_stray_sound(entry, follows_choices)
        if is_doubted and self.mender.preview(entry):
            agreed, refused = partial(self._carry_out, entry), partial(self._refuse, entry)
            self.questions.ask(Question(f"{entry.text}?", agreed, refused, doubted=entry.text))
        else:
            self._carry_out(entry)

    def _asks_before_overwriting(self, entry: Entry) -> bool:
        number = entry.instruction.number if isinstance(entry.instruction, BasicLine) else None
        if not (standing := self.workspace.line(number)):
            return False
        if not doubts.may_overwrite_by_mistake(entry, standing, number == self.workspace.current_number):
            return False
        text, confirmed = f"{entry.text}, in place of {standing}?", partial(self.enter, entry.confirmed())
        self.questions.ask(
            Question(text, confirmed, partial(self._refuse, entry), doubted=entry.text, heard=entry.as_heard)
        )
        return True

    def _safer_reading(self, entry: Entry) -> Entry:
        """The sleep and wake phrases are alike, and it is worse to go on listening when asked not to."""
        if isinstance(entry.instruction, steering.Wake) and not self.asleep:
            for rival in entry.readings[1:]:
                if isinstance(instruction := parse_instruction(rival.text), steering.Sleep):
                    return replace(entry, text=rival.text, instruction=instruction)
        return entry

    def _carry_out(self, entry: Entry) -> None:
        previous, instruction = self._previous, entry.instruction
        leaves_a_question = self.questions.current and isinstance(instruction, LEAVE_A_QUESTION_OPEN)
        if not isinstance(instruction, ASIDES) and not leaves_a_question:
            self._previous = entry
        match instruction:
            case BasicLine(number=None):
                self._act_at_once(instruction, entry)
            case steering.Again():
                self._repeat(previous)
            case steering.Spell(word) if previous and (renamed := _with_file_name(previous, word)):
                self.emit(Edited(renamed.text))
                self._carry_out(renamed)
            case steering.Undo(times):
                self._undo(times, previous)
            case _ if isinstance(instruction, steering.Running):
                self._debug(instruction)
            case _ if isinstance(instruction, steering.Inspecting):
                self._debugger.inspect(instruction)
            case _ if isinstance(instruction, Control):
                self.controls.obey(instruction, entry)
            case steering.Steering():
                self._edit(instruction, entry)
                self._look(instruction)
                self._steer(instruction, entry)

    def _edit(self, command: steering.Steering, entry: Entry) -> None:
        match command:
            case structure.Start():
                self._confirm_loss("Clear it", "Start a program", self.structurer.start, entry)
            case structure.TeachBlocks() | structure.TeachDrawing():
                teach = partial(self._teach, BLOCKS if command == structure.TeachBlocks() else DRAWING)
                self._confirm_loss("Clear it for the lesson", "Start the lesson", teach, entry.confirmed())
            case structure.StructureCommand():
                self.structurer.carry_out(entry, command)
            case _ if isinstance(command, RowEdit) and not self.workspace.program.is_numbered:
                self.structurer.reshape(command, entry)
            case steering.Redo(times):
                self.editor.redo(times)
            case steering.Choose(number):
                self.choices.choose(number)
            case steering.Rename() | steering.Change(everywhere=True):
                self.arranger.replace_throughout(entry, command)
            case steering.Change() | steering.Insert() | steering.Append() | steering.Remove():
                self.mender.edit(entry, command)
            case steering.Spell(word):
                self.mender.spell(entry, word)
            case steering.MoveLine(line, to):
                self.arranger.move(line, to)
            case steering.CopyLine(line, to):
                self.arranger.copy(line, to)
            case steering.InsertLine():
                self.arranger.insert_line(entry, command)
            case _ if isinstance(command, steering.Reshaping):
                self.arranger.reshape(entry, command)

    def _look(self, command: steering.Steering) -> None:
        match command:
            case steering.Edit(line):
                self.browser.edit(line)
            case steering.EditNeighbour(forward):
                self.browser.edit_neighbour(forward)
            case steering.Find(piece):
                self.browser.find(piece)
            case steering.Page(forward):
                self.browser.page(forward)
            case steering.Say(line):
                self.browser.say(line, self._words_for)
            case steering.ListFiles():
                self.files.list()
            case steering.Help():
                self._show_help()
            case steering.Explain(topic):
                self.emit(explanation(topic, self.workspace.program.is_numbered, self._environment.script))
            case steering.Malformed(usage):
                raise SpokenBasicError(f"Write {usage}.")

    def _words_for(self, text: str, number: int) -> str | None:
        revision = self.workspace.revision
        context = Context(revision.entered, revision.names)
        if not revision.program.is_numbered:
            context = replace(context, current_line=number - 1, unnumbered=True)
        return self._environment.script(text.strip(), context)

    def _steer(self, command: steering.Steering, entry: Entry) -> None:
        match command:
            case steering.Cancel() if entry.continues:
                self.dictation.cancel()
            case steering.Cancel():
                self.tutorial.stop()
            case steering.AutoNumber(on=True) if not self.workspace.program.is_numbered:
                raise SpokenBasicError("This program has no line numbers, and takes each statement as it is.")
            case steering.AutoNumber(on):
                self.workspace.auto_number = on
                self._note(
                    f"The next line is {self.workspace.next_number()}." if on else "Auto numbering is off."
                )
            case steering.Save(name):
                self._save(name, entry)
            case steering.Load(name):
                self._load(name, entry)
            case steering.Recover(name):
                names = ", ".join(self.execution.interpreter.restore_files(name or ""))
                self._note(f"Brought back {names}. Do that again for an earlier version.")
            case steering.Bye():
                self._confirm_loss("Leave", "Leave", self._finish, entry)
            case steering.Teach():
                self._confirm_loss(
                    "Clear it for the lesson", "Start the lesson", self._teach, entry.confirmed()
                )
            case steering.Answer(yes):
                self._answer(yes, entry)
            case steering.Sleep():
                self.asleep, self.questions.offered = True, None
                self._note(f"Asleep: only {self.phrases.ways_to_wake} is heard.")
            case steering.Wake():
                self.asleep = False
                self._note("Listening.")
                if self.questions.current:
                    self.questions.ask(self.questions.current)
            case steering.Break():
                self.execution.interrupt()
            case steering.Press():
                raise SpokenBasicError("No program is waiting for a key.")

    def _act_at_once(self, line: BasicLine, entry: Entry) -> None:
        match line.command:
            case None:
                check_line(line.text, self.workspace.program)
                self.workspace.note_immediate(line.text)
                self.execution.start(line.text)
            case Command(name="LIST", first=first, last=last):
                self.files.when_up_to_date(partial(self.browser.list, first, last))
            case Command(name="RUN"):
                self._run_afresh(line.text)
            case Command(name="CONT"):
                self._run(line.text)
            case Command(name="RENUMBER") if doubt := renumbering_doubt(self.workspace.program):
                self.questions.ask(Question(doubt, partial(self.editor.rearrange, line.text)))
            case Command(name="NEW"):
                self._confirm_loss("Clear it", "Clear the program", self.editor.clear, entry)
            case _:
                self._confirm(line.text, partial(self.editor.rearrange, line.text), entry.doubtful, entry)

    def _debug(self, command: steering.Running) -> None:
        if self.execution.can_continue and not isinstance(command, steering.RunAgain):
            self._run(command)
        else:
            self._run_afresh(command)

    def _run_afresh(self, command: str | steering.Running) -> None:
        self.files.when_up_to_date(partial(self.structurer.when_closed, partial(self._run, command)))

    def _run(self, command: str | steering.Running) -> None:
        self.corrections.settle()
        self.tutorial.note_run()
        self.lines.publish()  # those that RUN has loaded come before their output
        if isinstance(command, str):
            self.execution.start(command)
        else:
            self._debugger.run(command)

    def _undo(self, times: int, previous: Entry | None) -> None:
        self.editor.undo(times)
        if previous and isinstance(previous.instruction, steering.LineEdit):
            self.corrections.meant(previous.utterance, "undo", None)
        if previous and previous.is_spoken and changes_the_program(previous.instruction):
            self.turned_down = previous.text

    def _repeat(self, previous: Entry | None) -> None:
        instruction = previous and previous.instruction
        if isinstance(instruction, BasicLine):
            command = instruction.command
            is_repeatable = instruction.number is None and (
                not command or command.name in ("RUN", "CONT", "LIST")
            )
        else:
            is_repeatable = isinstance(instruction, REPEATABLE)
        if previous is None or not is_repeatable:
            raise SpokenBasicError("There is nothing that can be done again.")
        self._carry_out(replace(previous.confirmed(), utterance=None, continues=False, is_repeated=True))

    def _save(self, name: str | None, entry: Entry) -> None:
        def save() -> None:
            self.workspace.learn(entry.learned)
            self.files.save(name)

        if name is None:
            self._confirm(entry.text, save, entry.doubtful and self.workspace.file.name is not None, entry)
        else:
            self._confirm(f'Save it as "{name}"', save, doubts.has_a_doubtful_name(entry), entry)

    def _load(self, name: str | None, entry: Entry) -> None:
        if name is None:
            raise SpokenBasicError('LOAD needs a name, as in LOAD "GAME".')

        def load() -> None:
            self.files.load(name)
            self.corrections.settle()

        self.workspace.learn(entry.learned)
        self._confirm_loss(f"Load {name}", f"Load {name}", load, entry)

    def _teach(self, lesson: ProgramLesson | None = None) -> None:
        if self.workspace.program or self.workspace.file.name or not self.workspace.program.is_numbered:
            self.editor.clear()
        self.workspace.auto_number = False
        self.tutorial.start(lesson)

    def _answer(self, yes: bool, entry: Entry) -> None:
        if not yes and self.questions.current:
            self.turned_down = self.questions.current.doubted or ""
        if not yes or not doubts.must_ask(entry, Stake.CONSENT):
            self.questions.answer(yes)
        elif self.questions.current:
            self.questions.ask(self.questions.current)
        else:
            self._note(f"Not done. Say {self.phrases.quote('YES')} again if you meant it.")

    def _refuse(self, entry: Entry) -> None:
        self.corrections.meant(entry.utterance, "refusal", None)
        self._note("Not done.")

    def _finish(self) -> None:
        self.finished = True

    def _confirm(self, what: str, action: Action, doubtful: bool, entry: Entry) -> None:
        self.questions.confirm(what, action, doubtful, entry.text)

    def _confirm_loss(self, if_unsaved: str, if_doubtful: str, action: Action, entry: Entry) -> None:
        """Do something that puts the program aside, asking first if it is unsaved."""
        if self.workspace.unsaved:
            self.questions.ask(Question(f"The program is not saved. {if_unsaved} anyway?", action))
        else:
            self._confirm(if_doubtful, action, entry.doubtful, entry)

    def _note(self, text: str) -> None:
        self.emit(Note(text))


def _with_file_name(entry: Entry, name: str) -> Entry | None:
    """The spoken SAVE or LOAD with the name as it was then spelled."""
    command = entry.instruction
    if entry.is_spoken and isinstance(command, steering.Save | steering.Load) and command.name:
        text = f'{entry.text.split()[0]} "{name}{PurePath(command.name).suffix}"'
        return Entry.chosen(Alternative(text, "", 1.0))
    return None
