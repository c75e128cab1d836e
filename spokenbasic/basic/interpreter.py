"""The interpreter as its user sees it: a stored program, immediate lines and commands."""

import io
import sys
from collections.abc import Callable, Iterable
from datetime import datetime
from functools import partial
from operator import attrgetter
from typing import TextIO

from spokenbasic.basic import layouts
from spokenbasic.basic.dialect import dialect_named
from spokenbasic.basic.errors import BasicError, printable, reporting_memory
from spokenbasic.basic.files import Disk, WorkingFolder
from spokenbasic.basic.lines import Line, check_one_line, split_line
from spokenbasic.basic.parsing.commands import parse_command
from spokenbasic.basic.parsing.entry import check_entry
from spokenbasic.basic.program import Program, choose_dialect
from spokenbasic.basic.records import (
    BasicWarning,
    Call,
    Command,
    DialectChoice,
    Failure,
    NamedValue,
    Outcome,
    Status,
    Stride,
    Value,
)
from spokenbasic.basic.renumbering import unsure_references
from spokenbasic.basic.running.clock import ReadClock
from spokenbasic.basic.running.graphics import ShowGraphics
from spokenbasic.basic.running.keyboard import ReadKey
from spokenbasic.basic.running.machine import Devices, Machine
from spokenbasic.basic.running.printer import Output
from spokenbasic.basic.running.replies import ReadReply
from spokenbasic.basic.running.screen import ControlScreen
from spokenbasic.basic.running.streams import StreamInput
from spokenbasic.basic.runs import Runs
from spokenbasic.basic.sound.notes import PlaySound


def check_line(text: str, program: Program | None = None) -> None:
    """Raise BasicError unless the text is a line, a command or an immediate statement.

    Only the program can show that DEFSTR has made a name without $ a string.
    """
    if program is not None and dialect_named(program.dialect).is_qbasic:
        if not parse_command(text):
            _check_qbasic(text)
    elif line := split_line(text):
        check_entry(str(line), line, program or Program())
    elif not parse_command(text):
        check_entry(text, None, program or Program())


def _check_qbasic(text: str, can_draw: bool = True) -> None:
    from spokenbasic.basic.qbasic.entry import check_row  # numbered programs start sooner without it

    check_row(text, can_draw)


def _write_warning(stream: Output, warning: BasicWarning) -> None:
    stream.write(f"Warning: {printable(str(warning))}\n")
    stream.flush()


class Interpreter:
    """A program and its variables. The package's docstring describes the arguments and methods."""

    def __init__(
        self,
        source: str | Program = "",
        *,
        stdin: TextIO | None = None,
        stdout: Output | None = None,
        stderr: Output | None = None,
        seed: int | None = None,
        read_reply: ReadReply | None = None,
        poll: Callable[[], object] | None = None,
        dialect: str | None = None,
        echo: bool = False,
        read_key: ReadKey | None = None,
        control_screen: ControlScreen | None = None,
        read_clock: ReadClock = datetime.now,
        warn: Callable[[BasicWarning], object] | None = None,
        disk: Disk | None = None,
        show_graphics: ShowGraphics | None = None,
        play_sound: PlaySound | None = None,
        waits_for_sound: bool = True,
        wait: Callable[[float], object] | None = None,
        prints_drawn_text: bool = False,
    ) -> None:
        self._dialect = None if dialect is None else dialect_named(dialect)
        # The streams of sys are None in a process that was started without them.
        stdout = (sys.stdout or io.StringIO()) if stdout is None else stdout
        stderr = (sys.stderr or io.StringIO()) if stderr is None else stderr
        # A caller that gives the replies may be reading sys.stdin itself.
        stream = StreamInput(stdin or (None if read_reply else sys.stdin) or io.StringIO(), stdout, echo)
        devices = Devices(
            stdout,
            warn or partial(_write_warning, stderr),
            read_reply or stream.read_reply,
            read_key or stream.read_key,
            control_screen,
            read_clock,
            poll,
            disk or WorkingFolder(),
            show_graphics,
            play_sound,
            waits_for_sound,
            wait,
            prints_drawn_text,
        )
        self._machine = Machine(devices, seed)
        self._machine.keyboard.are_keys_live = read_key is not None
        program = Program.from_text(source) if isinstance(source, str) else source
        self._runs = Runs(self._machine, program, self._dialect)

    @property
    def program(self) -> Program:
        return self._runs.program

    @program.setter
    def program(self, program: Program) -> None:
        self._runs.program = program

    @property
    def dialect(self) -> DialectChoice:
        if self._dialect:
            return DialectChoice(self._runs.dialect.name)
        shown = choose_dialect(self.program)
        return shown if shown.name == self.program.dialect else DialectChoice(self.program.dialect)

    @property
    def awaits_key(self) -> bool:
        return self._machine.keyboard.is_awaited

    @property
    def speed(self) -> int | None:
        return self._machine.pace.speed

    @speed.setter
    def speed(self, laps_a_second: int | None) -> None:
        self._machine.pace.set_speed(laps_a_second)

    @property
    def can_continue(self) -> bool:
        return not self.why_not_continue

    @property
    def why_not_continue(self) -> str:
        return self._runs.why_not_continue

    @property
    def next_line(self) -> int | None:
        return self._runs.next_line

    @property
    def breakpoints(self) -> frozenset[int]:
        return self._runs.breakpoints

    @breakpoints.setter
    def breakpoints(self, identities: Iterable[int]) -> None:
        self._runs.breakpoints = frozenset(identities)
        self._runs.mark_breakpoints()

    @property
    def call_stack(self) -> tuple[Call, ...]:
        return () if self._runs.address is None else self._runs.loaded.calls()

    @property
    def failure(self) -> Failure | None:
        return self._runs.failure

    @property
    def variables(self) -> dict[str, float | str]:
        return self._machine.loaded.variables() if self._machine.loaded else {}

    def values(self) -> tuple[NamedValue, ...]:
        return tuple(sorted(self._runs.loaded.values(self._runs.address), key=attrgetter("name")))

    def evaluate(self, text: str) -> NamedValue:
        check_one_line(text)
        return self._runs.loaded.evaluate(text, self._runs.address)

    def shown(self, value: Value) -> str:
        return self._runs.loaded.shown(value)

    @property
    def column(self) -> int:
        return self._machine.printer.column

    def end_line(self) -> None:
        self._machine.printer.end_line()

    def interrupt(self) -> None:
        self._machine.interrupt()

    def stop_sound(self) -> bool:
        return self._machine.music.hush()

    def repeat_randomness(self) -> None:
        self._machine.randomness.repeats = True

    def restore_files(self, name: str = "") -> tuple[str, ...]:
        return self._machine.files.restore(name)

    def review(self) -> tuple[BasicWarning, ...]:
        try:
            layout = layouts.lay_out(self.program, self._runs.dialect)
        except BasicError:
            return ()
        return layouts.review(layout)

    @reporting_memory
    def run(self, line: int | None = None) -> Outcome:
        self._machine.listen_for_interrupt()
        return self._runs.start(line)

    @reporting_memory
    def step(self, stride: Stride = Stride.INTO) -> Outcome:
        self._machine.listen_for_interrupt()
        if self._runs.address is None:
            return self._runs.start(None, Stride.INTO)
        return self._runs.go_on(stride)

    @reporting_memory
    def enter(self, text: str) -> Outcome:
        self._machine.listen_for_interrupt()
        if (line := split_line(text)) and self.program.is_numbered:
            return self._store(line)
        if command := parse_command(text):
            return self._obey(command)
        return self._runs.run_at_once(text)

    def _store(self, line: Line) -> Outcome:
        program, fault = self.program, None
        if self._runs.dialect.is_qbasic:
            _check_qbasic(str(line), self._machine.can_draw)
        else:
            fault = check_entry(str(line), line, program, self._machine.can_draw)
        self.program = program.with_line(line) if line.text else program.without(line.number, line.number)
        return Outcome(Status.STORED, line.number, (BasicWarning(fault.cause, line.number),) if fault else ())

    def _obey(self, command: Command) -> Outcome:
        match command.name:
            case "RUN":
                return self._runs.start(command.first)
            case "CONT":
                return self._runs.go_on()
            case "LIST":
                self._list(command.first, command.last)
            case "DELETE":
                self._delete(command.first, command.last)
            case "RENUMBER":
                return self._renumber(command)
            case "NEW":
                self.program = Program()
                self._runs.reset()
                self._machine.show_lines(False)
        return Outcome(Status.DONE)

    def _renumber(self, command: Command) -> Outcome:
        start, step = (10 if each is None else each for each in (command.first, command.last))
        before, self.program = self.program, self.program.renumbered(start, step, command.from_line)
        unsure = unsure_references(self.program.lines) if self.program != before else []
        cause = "RENUMBER cannot tell which numbers here stand for lines; check its use of ERL"
        return Outcome(Status.DONE, warnings=tuple(BasicWarning(cause, line) for line in unsure))

    def _list(self, first: int | None, last: int | None) -> None:
        self.end_line()
        stream = self._machine.printer.stream
        for line in self.program.between(first, last):
            stream.write(printable(str(line)) + "\n")
        stream.flush()

    def _delete(self, first: int | None, last: int | None) -> None:
        if not self.program.between(first, last):
            raise BasicError(
                f"there is no line {first}" if first == last else "there is no line in that range"
            )
        self.program = self.program.without(first, last)
