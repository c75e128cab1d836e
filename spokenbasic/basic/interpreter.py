"""The interpreter as its user sees it: a stored program, immediate lines and commands."""

import io
import sys
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from functools import partial
from typing import TextIO

from spokenbasic.basic.compiling.checks import check_program
from spokenbasic.basic.compiling.excerpt import excerpt_for
from spokenbasic.basic.compiling.layout import Address, Layout
from spokenbasic.basic.compiling.review import AssignedNames, review_program, review_steps
from spokenbasic.basic.dialect import dialect_named
from spokenbasic.basic.errors import BasicError, printable, reporting_memory
from spokenbasic.basic.files import Disk, WorkingFolder
from spokenbasic.basic.lines import Line, split_line
from spokenbasic.basic.parsing.commands import parse_command
from spokenbasic.basic.parsing.entry import check_entry, parse_closed_line
from spokenbasic.basic.parsing.listing import scan_alone
from spokenbasic.basic.parsing.mistakes import likely_mistakes, single_names
from spokenbasic.basic.parsing.suffixes import with_suffixes
from spokenbasic.basic.program import Program, choose_dialect
from spokenbasic.basic.records import BasicWarning, Command, DialectChoice, Outcome, Status
from spokenbasic.basic.renumbering import unsure_references
from spokenbasic.basic.running.clock import ReadClock
from spokenbasic.basic.running.keyboard import ReadKey
from spokenbasic.basic.running.machine import Devices, Machine
from spokenbasic.basic.running.printer import Output
from spokenbasic.basic.running.replies import ReadReply
from spokenbasic.basic.running.screen import ControlScreen
from spokenbasic.basic.running.streams import StreamInput


def check_line(text: str, program: Program | None = None) -> None:
    """Raise BasicError unless the text is a line, a command or an immediate statement.

    Only the program can show that DEFSTR has made a name without $ a string.
    """
    if program is not None and dialect_named(program.dialect).is_qbasic:
        from spokenbasic.basic.qbasic.entry import check_row

        if not parse_command(text):
            check_row(text)
    elif line := split_line(text):
        check_entry(str(line), line, program or Program())
    elif not parse_command(text):
        check_entry(text, None, program or Program())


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
        )
        self._machine = Machine(devices, seed)
        self._machine.keyboard.are_keys_live = read_key is not None
        self._assigned = AssignedNames()  # since the variables were last cleared
        self._program = Program.from_text(source) if isinstance(source, str) else source
        self._layout: Layout | None = None
        self._resume: Address | None = None

    @property
    def program(self) -> Program:
        return self._program

    @program.setter
    def program(self, program: Program) -> None:
        if program != self._program:
            self._layout = self._resume = None
        self._program = program

    @property
    def dialect(self) -> DialectChoice:
        if self._dialect:
            return DialectChoice(self._dialect.name)
        shown = choose_dialect(self.program)
        return shown if shown.name == self.program.dialect else DialectChoice(self.program.dialect)

    @property
    def awaits_key(self) -> bool:
        return self._machine.keyboard.is_awaited

    @property
    def can_continue(self) -> bool:
        return self._resume is not None

    @property
    def variables(self) -> dict[str, float | str]:
        return self._machine.runtime.namespace.variables()

    @property
    def column(self) -> int:
        return self._machine.printer.column

    def end_line(self) -> None:
        self._machine.printer.end_line()

    def interrupt(self) -> None:
        self._machine.interrupt()

    def repeat_randomness(self) -> None:
        self._machine.randomness.repeats = True

    def restore_files(self, name: str = "") -> tuple[str, ...]:
        return self._machine.files.restore(name)

    def review(self) -> tuple[BasicWarning, ...]:
        return review_program(Layout(self.program, self._dialect))

    @reporting_memory
    def run(self, line: int | None = None) -> Outcome:
        self._machine.listen_for_interrupt()
        return self._run(line)

    @reporting_memory
    def enter(self, text: str) -> Outcome:
        self._machine.listen_for_interrupt()
        if line := split_line(text):
            return self._store(line)
        if command := parse_command(text):
            return self._obey(command)
        return self._execute(self._add_immediate(text))

    def _store(self, line: Line) -> Outcome:
        program = self.program
        fault = check_entry(str(line), line, program)
        self.program = program.with_line(line) if line.text else program.without(line.number, line.number)
        return Outcome(Status.STORED, line.number, (BasicWarning(fault.cause, line.number),) if fault else ())

    def _add_immediate(self, text: str) -> Address:
        if self._layout is None and (excerpt := excerpt_for(text, self.program)) is not None:
            # Only the whole program can tell whether an error or a warning is right.
            with suppress(BasicError):
                address, warnings = self._lay_out(text, self._load(Layout(excerpt, self._dialect)))
                if not warnings:
                    return address
        self._layout = self._layout or self._load(Layout(self.program, self._dialect))
        address, warnings = self._lay_out(text, self._layout)
        for warning in dict.fromkeys(warnings):
            self._machine.report(warning)
        return address

    def _lay_out(self, text: str, layout: Layout) -> tuple[Address, list[BasicWarning]]:
        names = self.variables.keys()
        tokens = scan_alone(text, names, {*names, *self._assigned.arrays, *layout.assigned_names}).tokens
        suffixed = with_suffixes([tokens], layout.suffixes)
        try:
            address = layout.add_immediate(parse_closed_line(suffixed.lines[0], text), text)
        except BasicError as error:
            raise error.at(None, text) from None
        layout.suffixes = suffixed.suffixes
        layout.single_names |= single_names(tokens)
        self._assigned.add(layout.steps[address:])
        mistakes = map(BasicWarning, likely_mistakes(tokens, layout.single_names))
        return address, [*review_steps(layout.steps[address:], self._assigned), *mistakes]

    def _run(self, line: int | None) -> Outcome:
        layout = Layout(self.program, self._dialect)
        check_program(layout)
        if line is not None and line not in layout.starts:
            raise BasicError(f"there is no line {line}")
        self._clear()
        self._layout = self._load(layout)
        for warning in review_program(layout):
            self._machine.report(warning)
        return self._execute(0 if line is None else layout.starts[line])

    def _clear(self) -> None:
        self._layout, self._resume, self._assigned = None, None, AssignedNames()
        self._machine.reset()

    def _load(self, layout: Layout) -> Layout:
        self._resume = None
        self._assigned.add(layout.steps)
        self._machine.load(layout)
        return layout

    def _execute(self, address: Address) -> Outcome:
        """Run. What happens wholly within an immediate line leaves a stopped program ready for CONT."""
        try:
            outcome, resume = self._machine.execute(address)
        except BasicError as error:
            if error.line is not None:
                self._resume = None
            raise
        if outcome.status is Status.ENDED:
            self._resume = None
        elif outcome.status is not Status.DONE and (outcome.line is not None or self._resume is None):
            self._resume = resume
        return outcome

    def _obey(self, command: Command) -> Outcome:
        match command.name:
            case "RUN":
                return self._run(command.first)
            case "CONT":
                return self._continue()
            case "LIST":
                self._list(command.first, command.last)
            case "DELETE":
                self._delete(command.first, command.last)
            case "RENUMBER":
                return self._renumber(command)
            case "NEW":
                self._program = Program()
                self._clear()
                self._machine.show_lines(False)
        return Outcome(Status.DONE)

    def _renumber(self, command: Command) -> Outcome:
        start, step = (10 if each is None else each for each in (command.first, command.last))
        before, self.program = self.program, self.program.renumbered(start, step, command.from_line)
        unsure = unsure_references(self.program.lines) if self.program != before else []
        cause = "RENUMBER cannot tell which numbers here stand for lines; check its use of ERL"
        return Outcome(Status.DONE, warnings=tuple(BasicWarning(cause, line) for line in unsure))

    def _continue(self) -> Outcome:
        if self._resume is None:
            raise BasicError("cannot continue: no program is stopped, or it has been changed since")
        address, self._resume = self._resume, None
        return self._execute(address)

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
