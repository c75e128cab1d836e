"""The conversation between the user and BASIC: who has the turn, and so what an utterance can be.

It has no clock, thread or terminal. The same calls in the same order always give the same result.
"""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from spokenbasic.basic import Program, ValueKind
from spokenbasic.basic.terminal.keys import NAMED_KEYS
from spokenbasic.editor.outside_edits import with_lines, with_text
from spokenbasic.editor.storage.journal import Orphan
from spokenbasic.editor.workspace import Workspace
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents.instructions import BasicLine, parse_instruction
from spokenbasic.intents.steering import (
    Again,
    Break,
    Help,
    OpenPage,
    Pacing,
    Press,
    Sleep,
    Steering,
    Undo,
    Wake,
)
from spokenbasic.intents.structure import Start
from spokenbasic.language import records
from spokenbasic.language.other_basics import why_not_in_this_basic
from spokenbasic.language.records import Context, Mode
from spokenbasic.session import events
from spokenbasic.session.dialogue.actions import Actions
from spokenbasic.session.dialogue.awaited import context_of, mode_of
from spokenbasic.session.dialogue.effects import Effects
from spokenbasic.session.dialogue.entries import Entry, Heard
from spokenbasic.session.dialogue.environment import Environment
from spokenbasic.session.dialogue.execution import Execution, RunError
from spokenbasic.session.dialogue.help import HelpPages
from spokenbasic.session.dialogue.hints import hint
from spokenbasic.session.dialogue.kinds import changes_the_program
from spokenbasic.session.dialogue.offers import Offers
from spokenbasic.session.dialogue.recovery import Recovery
from spokenbasic.session.dialogue.slices import RunSetup, SlicedInterpreter
from spokenbasic.session.events import Emit, Error, FailedLine, KeyHeard, Note, Offer, Reason, Rejection
from spokenbasic.session.paging import ListingView
from spokenbasic.sessions.events import Interruption, Opened, OutsideEdit, Pressed, Typed

MAX_EDIT_CHARACTERS = 4_000_000
_UNCHANGED = "The edit was not taken, and the program is as it was."
_ACT_WHILE_RUNNING = Break | Sleep | Wake | Pacing | OpenPage
_SCRATCH_SECONDS = 15.0
"""How long after a rejection "scratch that" means it. Half a line is itself held for 8 s."""
_REASONS: dict[records.Rejection | None, Reason] = {
    records.Rejection.NO_SPEECH: "no_speech",
    records.Rejection.UNFINISHED: "unfinished",
    records.Rejection.NO_MATCH: "no_match",
    None: "too_long",
}


class Dialogue:
    def __init__(self, emit: Emit, environment: Environment) -> None:
        self.emit = emit
        self._environment = environment
        self._recorder = environment.recorder
        sliced = SlicedInterpreter(
            RunSetup(
                environment.seed,
                environment.dialect,
                environment.has_screen,
                environment.clock,
                environment.disk,
                environment.has_media,
                environment.is_watched,
            )
        )
        self.workspace = Workspace(sliced.interpreter, environment.dialect or environment.new_dialect)
        effects = Effects(emit, self._recorder, environment.picture_clock)
        self.execution = Execution(sliced, emit, self._recorder, effects)
        self._recovery = Recovery(self.workspace, environment.journal, emit)
        self._actions = Actions(self.workspace, self.execution, emit, environment, self._show_help)
        self._questions, self.phrases = self._actions.questions, self._actions.phrases
        self._offers = Offers(self._actions)
        self._help = HelpPages(self.phrases)
        self._typed_ahead: deque[Entry] = deque()
        self._utterances = 0
        self._open_utterance: int | None = None
        self._rejected_at: float | None = None
        self._failed_program: Program | None = None
        self._input_ended = False

    @property
    def finished(self) -> bool:
        return self._actions.finished

    @property
    def mode(self) -> Mode:
        return mode_of(self._actions)

    @property
    def has_heard(self) -> bool:
        return self._utterances > 0

    @property
    def has_unfinished_save(self) -> bool:
        return self._actions.files.has_unfinished_save

    @property
    def is_asking(self) -> bool:
        return self._questions.current is not None

    @property
    def has_offer(self) -> bool:
        """Whether "yes" would take something, although the mode is still that for lines."""
        return self._questions.offered is not None and self.mode is Mode.LINE

    @property
    def has_choices(self) -> bool:
        """Whether numbered choices are the last thing shown, while the mode is that for lines."""
        return self._actions.choices.are_on_show and self.mode is Mode.LINE

    @property
    def context(self) -> Context:
        may_answer = self.is_asking or self.has_offer or self.has_choices
        return context_of(self._actions, self._environment.files, may_answer)

    @property
    def listing(self) -> ListingView:
        return self._actions.listing.view

    @property
    def revision(self) -> int:
        return self._actions.lines.revision

    @property
    def speed(self) -> int | None:
        return self._actions.controls.pacer.speed

    @property
    def _is_spoken_to(self) -> bool:
        return self._environment.has_microphone or self.has_heard

    @property
    def may_continue(self) -> bool:
        """Whether the last utterance gave a line that more words can still extend."""
        return self._open_utterance is not None and self.mode is Mode.LINE

    def hint(self, by_voice: bool) -> str:
        """What to say next."""
        return hint(self._actions, self.mode, self._failed_program is self.workspace.program, by_voice)

    def open(self, opened: Opened, orphan: Orphan | None = None) -> None:
        """Take the command line's program, or offer back one that was left unsaved."""
        self._recorder.add(opened)
        with self._reporting():
            if opened.recovered:
                self._questions.ask(self._recovery.offer(opened, orphan))
            else:
                self._actions.files.install(opened)

    def offer_tutorial(self) -> None:
        self._actions.tutorial.offer()

    def offer(self, action: Callable[[], None], reason: str, described: str) -> None:
        """Something of the session's own, which "yes" takes. It gives way to any question."""
        self._questions.offer(action, reason, described)

    def hear(self, heard: Heard) -> None:
        kept = heard
        if self.mode is Mode.ASLEEP:
            if not isinstance(heard.instruction, Wake):
                return
            kept = replace(
                heard, samples=None, recognition=replace(heard.recognition, alternatives=(), heard="")
            )
        self._utterances = number = self._utterances + 1
        self._recorder.add_spoken(number, kept, self._open_utterance if heard.continues else None)
        if entry := Entry.spoken(heard, number):
            self._accept(entry, heard, number)
        else:
            self._reject(heard, number)

    def type(self, text: str) -> None:
        """Take a typed line. While the program computes, it waits its turn, unless it is BREAK."""
        self._recorder.add(Typed(text))
        self._open_utterance = None
        entry = Entry.typed(text)
        if text.strip().upper() == "SLEEP" and self.mode is Mode.LINE and self.context.unnumbered:
            entry = replace(entry, instruction=BasicLine(text.strip()))  # QBasic's, which waits for a key
        if self.execution.computing and isinstance(entry.instruction, _ACT_WHILE_RUNNING):
            with self._reporting():
                self._take(entry)
        else:
            self._typed_ahead.append(entry)
        self._catch_up()

    def press(self, pressed: Pressed) -> None:
        """Take a key for INKEY$ or INPUT$, or the news that none will come after the lines typed so far."""
        if pressed.key is None and not self._input_ended:
            self._recorder.add(pressed)
            self._input_ended = True
        elif pressed.key is not None and self.execution.takes_keys:
            self._recorder.add(pressed)
            with self._reporting():
                self.execution.press([pressed.key])
        self._catch_up()

    def take_outside_edit(self, edit: OutsideEdit) -> None:
        """The editor already shows the change, so it cannot wait for a run or a question."""
        if sum(map(len, (edit.text or "", *edit.lines))) > MAX_EDIT_CHARACTERS:
            self.emit(
                Error(f"The edit is longer than {MAX_EDIT_CHARACTERS:,} characters.", advice=_UNCHANGED)
            )
            return
        self._recorder.add(edit)
        before = self.workspace.program
        try:
            after = with_lines(before, edit.lines) if edit.text is None else with_text(before, edit.text)
        except SpokenBasicError as error:
            self.emit(replace(Error.of(error), advice=_UNCHANGED))
            return
        if self.finished or (after == before and after.to_text() == before.to_text()):
            return
        if self.execution.active:
            self._typed_ahead.clear()
            with self._reporting():
                self.execution.interrupt()
        self._open_utterance = self._rejected_at = None
        self._actions.choices.are_on_show = False
        with self._reporting():
            self._questions.drop()
            self._actions.editor.take_over(after)

    def set_speed(self, speed: int | None) -> None:
        with self._reporting():
            self._actions.controls.pacer.set_speed(speed)

    def advance(self) -> None:
        """Let a computing program run one more slice."""
        if self.execution.computing:
            with self._reporting():
                self.execution.advance()
            self._catch_up()

    def interrupt(self) -> None:
        """Ctrl-C: stop the program, or drop the question."""
        self._recorder.add(Interruption())
        self._typed_ahead.clear()
        with self._reporting():
            if self.execution.active:
                self.execution.interrupt()
            else:
                self.execution.stop_sound()
                self._questions.drop()

    def drop_question(self) -> None:
        """Or the offer. It is done as Ctrl-C does it, so that a session holds it and replays it."""
        if self.is_asking or self.has_offer:
            self.interrupt()

    def close(self, keep_journal: bool, is_unattended: bool = False) -> None:
        """End the session. A kept journal is offered back by the next REPL.

        A script or a recording cannot see that its SAVE failed, so then not even BYE gives the work up.
        """
        self._questions.drop(silently=True)
        self._recovery.close(
            (keep_journal and not self.finished) or (is_unattended and self.has_unfinished_save)
        )
        self._recorder.close()

    def _accept(self, entry: Entry, heard: Heard, number: int) -> None:
        if self._rejected_at is not None and round(heard.start, 2) < self._rejected_at:
            self._actions.corrections.joined()
        self._open_utterance, program = None, self.workspace.program
        with self._reporting():
            if self._scratches_a_rejection(entry, heard):
                self._scratch_rejection(entry)
            else:
                self._take(entry)
                self._offers.point_out_a_slip(entry.words or "", number)
            self._open_utterance = number if self._actions.dictation.can_extend(number) else None
        if changes_the_program(entry.instruction) and self.workspace.program is program:
            self._rejected_at = round(heard.end, 2)
        self._catch_up()

    def _reject(self, heard: Heard, number: int) -> None:
        recognition = heard.recognition
        unsupported = why_not_in_this_basic(recognition.heard) if self.mode is Mode.LINE else None
        if unsupported or self.mode is not Mode.LINE:
            recognition = replace(recognition, suggestion=None)
        nearest = recognition.suggestion
        if self.has_offer and nearest is None and len(recognition.heard.split()) == 1:
            # A clatter is heard as one word, and must not take the offer off the screen.
            return
        self._actions.corrections.rejected(number, recognition)
        self._offers.hold(nearest, number)
        # Someone whose "scratch that" was not understood says it again, and means the line.
        was_undo = nearest is not None and isinstance(parse_instruction(nearest.text), Undo)
        self._rejected_at = None if was_undo or self.mode is not Mode.LINE else round(heard.end, 2)
        offer = Offer(self.phrases.words["YES"], nearest.text, nearest.words) if nearest else None
        facts = (recognition.heard, recognition.understood, recognition.expected, unsupported, offer)
        reason = (
            "sound_lost" if heard.is_cut else "unsupported" if unsupported else _REASONS[recognition.reason]
        )
        self.emit(Rejection(reason, *facts, number, round(heard.start, 2), round(heard.end, 2)))

    def _scratches_a_rejection(self, entry: Entry, heard: Heard) -> bool:
        """Or a command that was refused or is being asked about. Neither is a change that could be undone."""
        if entry.instruction != Undo():
            return False
        if question := self._questions.current:
            return question.doubted != entry.text
        return self._rejected_at is not None and round(heard.start, 2) - self._rejected_at < _SCRATCH_SECONDS

    def _scratch_rejection(self, entry: Entry) -> None:
        self._rejected_at = None
        self._questions.drop()
        self.emit(entry.echo())
        text = f"Dropped what was not taken. Say {self.phrases.quote('UNDO')} again to undo the last change."
        self.emit(Note(text))

    def _catch_up(self) -> None:
        execution = self.execution
        while self._typed_ahead and (not execution.computing or execution.awaits_key) and not self.finished:
            with self._reporting():
                self._take(self._typed_ahead.popleft())
        if self._input_ended and not self._typed_ahead:
            execution.end_keys()

    def _take(self, entry: Entry) -> None:
        self._rejected_at = None
        if not isinstance(entry.instruction, Help | Again):
            self._help.start_over()
        if self._is_reply(entry):
            text = self.execution.as_meant(entry.text) if entry.is_spoken else entry.text
            self.execution.reply(text, entry.as_heard)
        elif self.execution.takes_keys and isinstance(entry.instruction, Press):
            key = self.execution.key_named(entry.instruction.key, entry.is_spoken)
            self.emit(KeyHeard(heard) if (heard := entry.as_heard) else entry.echo())
            self.execution.press([key])
        elif (
            self.execution.takes_keys
            and not entry.is_spoken
            and not isinstance(entry.instruction, _ACT_WHILE_RUNNING)
        ):
            # Where only whole lines can be typed, a line is its characters, and an empty one is Enter.
            self.execution.press(entry.text or NAMED_KEYS["enter"])
        elif self._asks_for_a_program(entry):
            self._actions.enter(replace(entry, text=str(Start()), instruction=Start()))
        elif entry.text.strip():
            self._actions.enter(replace(entry, text=entry.text.strip()))

    def _asks_for_a_program(self, entry: Entry) -> bool:
        """After "start a new program" people say statements, unless they are used to numbering them."""
        program = self.workspace.program
        is_new = entry.text == "NEW" and "program" in (entry.words or "").split()
        return is_new and not (program and program.is_numbered)

    def _is_reply(self, entry: Entry) -> bool:
        wanted = self.execution.wanted
        if wanted is None:
            return False
        if entry.is_spoken:
            return not isinstance(entry.instruction, Steering)
        # A spoken string comes in quotes. A typed one does not, and may well be the word "sleep".
        return wanted is ValueKind.STRING or not isinstance(entry.instruction, _ACT_WHILE_RUNNING | Help)

    def _show_help(self) -> None:
        self.emit(events.Help(self._help.text(self.context, self._is_spoken_to)))

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        """One turn: show what went wrong in it, and then what follows from it."""
        try:
            yield
        except RunError as error:
            self.emit(Error.of(error.fault))
            self._point_to(error.fault.line)
        except SpokenBasicError as error:
            self.emit(Error.of(error))
        self.execution.catch_up()
        self._actions.lines.publish()
        if not self.execution.active and not self.is_asking:
            self._actions.tutorial.follow()

    def _point_to(self, line: int | None) -> None:
        if line is not None and self.workspace.line(line):
            self._actions.browser.make_current(line)
            self._failed_program = self.workspace.program
            self.emit(FailedLine(line, self.hint(self._is_spoken_to)))
