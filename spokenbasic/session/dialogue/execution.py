"""A run as the user meets it: output, replies, keys, interruption and the message at its end."""

from collections.abc import Callable, Iterable

from spokenbasic.basic import BasicError, Outcome, Status, ValueKind, parse_command
from spokenbasic.basic.terminal.keys import NAMED_KEYS
from spokenbasic.errors import SpokenBasicError
from spokenbasic.session.dialogue.answers import as_meant
from spokenbasic.session.dialogue.debugging.inspector import Inspector
from spokenbasic.session.dialogue.debugging.retaking import Answer, Answers
from spokenbasic.session.dialogue.effects import Effects
from spokenbasic.session.dialogue.expectations import expected_keys, expected_replies, words_of_a_choice
from spokenbasic.session.dialogue.slices import Slice, SlicedInterpreter, Work
from spokenbasic.session.events import (
    Emit,
    Heard,
    Note,
    Reply,
    RunEnded,
)
from spokenbasic.sessions.recorder import Recorder


class RunError(SpokenBasicError):
    """The program failed while it ran."""

    def __init__(self, fault: BasicError) -> None:
        super().__init__(str(fault))
        self.fault = fault


class Execution:
    def __init__(self, sliced: SlicedInterpreter, emit: Emit, recorder: Recorder, effects: Effects) -> None:
        self._effects = effects
        self._sliced = sliced
        self._emit = emit
        self._recorder = recorder
        self.interpreter = sliced.interpreter
        self.inspector = Inspector(sliced.interpreter)
        self.on_halt: Callable[[Outcome], None] = lambda outcome: None
        self.fault: BasicError | None = None
        """The last one, until the program runs again."""
        self.is_stepping = self.is_paused = self.has_run = False
        self._answers = Answers()
        self._is_the_program = False
        self._values: list[str] = []
        self._expected: tuple[str, ...] | None = None
        self.slices = 0
        """Since the run began, or last had a reply or a key."""
        self.is_idle = False
        """The last slice only waited for a key or the time, so the next need not come at once."""
        self.is_timed = False

    @property
    def active(self) -> bool:
        return self._sliced.active

    @property
    def can_continue(self) -> bool:
        return not self.active and self._sliced.interpreter.can_continue

    @property
    def next_line(self) -> int | None:
        return None if self.active else self.inspector.next_line

    @property
    def wanted(self) -> ValueKind | None:
        """The kind of value that INPUT is waiting for."""
        kinds = self._sliced.request.kinds[len(self._values) :] if self._sliced.request else ()
        return kinds[0] if kinds else None

    @property
    def computing(self) -> bool:
        return self.active and self._sliced.request is None and not self._sliced.is_stalled_for_key

    @property
    def awaits_key(self) -> bool:
        return self.takes_keys and self._sliced.interpreter.awaits_key and not self._sliced.keys

    @property
    def takes_keys(self) -> bool:
        """Whether the keyboard is the program's, which may be between two looks at it."""
        return self.active and self._sliced.reads_keys

    @property
    def expected(self) -> tuple[str, ...]:
        """The strings that the awaited reply or key will be compared with."""
        interpreter, request = self._sliced.interpreter, self._sliced.request
        if self._expected is None and request and self.wanted is ValueKind.STRING:
            self._expected = expected_replies(interpreter.program, request.prompt, interpreter.variables)
        elif self._expected is None and self.takes_keys:
            self._expected = expected_keys(interpreter.program, interpreter.variables)
        return self._expected or ()

    def start(self, text: str) -> None:
        """A line without a number, RUN or CONT."""
        command = parse_command(text)
        if command and command.name == "RUN":
            self._begin_run(text)
        self._start(lambda interpreter: interpreter.enter(text), is_the_program=command is not None)

    def go_on(self, work: Work) -> None:
        """A step, which begins a run if none is stopped."""
        if not self.can_continue:
            self._begin_run("RUN")
        self._start(work, is_stepping=True)

    def run_again(self) -> None:
        command = self._answers.command
        self._begin_run(command, repeats=True)
        self.interpreter.repeat_randomness()
        self._start(lambda interpreter: interpreter.enter(command))

    def advance(self) -> None:
        self.slices += 1
        self._recorder.add_run(1, "")
        self._show(self._sliced.advance())

    def as_meant(self, spoken: str) -> str:
        """A spoken string reply, in its quotes, as the choice that the program has for it."""
        request = self._sliced.request
        if request is None or not spoken.startswith('"'):
            return spoken
        named = words_of_a_choice(self._sliced.interpreter.program, request.prompt) if self.expected else None
        return f'"{as_meant(spoken[1:-1], self.expected, named)}"'

    def reply(self, text: str, heard: Heard | None) -> None:
        """Give INPUT its reply. Spoken values may come one at a time, as numbers and words must."""
        request, self._expected = self._sliced.request, None
        shown = text.strip('"') if heard else text
        if request and request.whole_line:
            self._values = [shown]
        else:
            self._values += [text] if not heard or text.startswith('"') else text.split(",")
        wants_more = heard is not None and self.wanted is not None
        self._emit(Reply(shown, heard, not (request and request.keeps_line), wants_more))
        if wants_more:
            return
        whole, self._values, self.slices = ",".join(self._values), [], 0
        if request and self._is_the_program:
            self._answers.add(Answer(whole, request.kinds))
        self._show(self._sliced.advance(whole))

    def press(self, keys: Iterable[str]) -> None:
        if not self.takes_keys:
            raise SpokenBasicError("No program is waiting for a key.")
        self._sliced.keys.extend(keys := list(keys))
        for key in keys if self._is_the_program else ():
            self._answers.add(Answer(key, None))
        self.slices = 0
        self._show(self._sliced.advance())

    def key_named(self, name: str, is_spoken: bool) -> str:
        """A spoken letter has no case, so it takes the one that the program looks for."""
        key = NAMED_KEYS.get(name.lower(), name)
        if key is name and len(name) > 1:
            raise SpokenBasicError(f"There is no key {name}.")
        return key.lower() if is_spoken and len(key) == 1 and key.lower() in self.expected else key

    def end_keys(self) -> None:
        self._sliced.keys_ended = True

    def interrupt(self) -> None:
        if not self.active and not self.stop_sound():
            raise SpokenBasicError("No program is running.")
        self._values = []
        self._sliced.interrupt()
        while self.active:
            self._show_slice(self._sliced.advance())

    def stop_sound(self) -> bool:
        """Notes in the background may outlast their run. Gives whether any had."""
        sounds = self.interpreter.stop_sound()
        self.catch_up()
        return sounds

    def catch_up(self) -> None:
        """Tell of what has happened to the screen and the sound outside a run."""
        self._effects.show(self._sliced.take_effects())

    def forget_run(self) -> None:
        """Another program has come, in which the stopped one cannot go on."""
        if not self.active:
            program = self.interpreter.program
            self.interpreter.enter("NEW")
            self.interpreter.program = program
        self.fault, self._answers, self.has_run = None, Answers(), False
        self.inspector.note_change()

    def _begin_run(self, command: str, repeats: bool = False) -> None:
        self._answers.begin(command, repeats)
        self.inspector.start_over()

    def _start(self, work: Work, is_the_program: bool = True, is_stepping: bool = False) -> None:
        self.slices, self._expected = 0, None
        self._is_the_program, self.is_stepping, self.has_run = is_the_program, is_stepping, True
        self.fault = None if is_the_program else self.fault
        self.inspector.move_on()
        self._show(self._sliced.start(work))

    def _show(self, piece: Slice) -> None:
        self._show_slice(piece)
        while answer := self._repeated_answer():
            if request := self._sliced.request:
                self._emit(Reply(answer.text, None, not request.keeps_line, False, is_repeated=True))
            else:
                self._sliced.keys.append(answer.text)
            self.slices = 0
            self._show_slice(self._sliced.advance(answer.text if request else None))

    def _repeated_answer(self) -> Answer | None:
        request = self._sliced.request
        if not (self._answers.is_repeating and self._is_the_program and (request or self.awaits_key)):
            return None
        if (answer := self._answers.next_for(request.kinds if request else None)) is None:
            self._emit(Note("The last run had no answer to this, so from here on they are yours."))
        return answer

    def _show_slice(self, piece: Slice) -> None:
        self.inspector.note_change()
        self.is_idle = piece.is_idle
        if piece.time:
            self._recorder.add_time(piece.time)
        if self._sliced.request:
            self._expected = None
        self._effects.show(piece.effects)
        self.is_timed = piece.is_waiting or self._effects.has_picture
        self._effects.end_slice(has_halted=not self.computing)
        if not self.computing:
            self._recorder.flush()
        if not self.active:
            self._emit(RunEnded())
        if self._is_the_program:
            self.is_paused = isinstance(piece.end, Outcome) and piece.end.status is Status.PAUSED
        if isinstance(piece.end, BasicError):
            self.fault = piece.end
            raise RunError(piece.end)
        if isinstance(piece.end, Exception):
            raise piece.end
        if isinstance(piece.end, Outcome):
            self.on_halt(piece.end)
