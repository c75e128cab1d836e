"""The interpreter as its user sees it: a stored program, immediate lines and commands."""

import io
import sys
from collections.abc import Callable, Set
from typing import TextIO

from spokenbasic.basic.compiling.checks import check_program
from spokenbasic.basic.compiling.layout import Address, Layout, parse_closed_line
from spokenbasic.basic.dialect import DIALECTS
from spokenbasic.basic.errors import BasicError, printable
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.parsing.commands import parse_command
from spokenbasic.basic.parsing.scanner import tokenize
from spokenbasic.basic.program import Program, split_line
from spokenbasic.basic.records import Command, Outcome, Status
from spokenbasic.basic.running.machine import Devices, Machine
from spokenbasic.basic.running.printer import Output
from spokenbasic.basic.running.replies import ReadReply, StreamReplies


def check_line(text: str) -> None:
    """Raise BasicError unless the text is a line, a command or an immediate statement."""
    if line := split_line(text):
        _parse(str(line), line.number)
    elif not parse_command(text):
        _parse(text, None)


def _parse(text: str, number: int | None, names: Set[str] = frozenset()) -> list[syntax.Statement]:
    try:
        return parse_closed_line(tokenize(text, names), text)
    except BasicError as error:
        raise error.at(number, text) from None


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
    ) -> None:
        if dialect is not None and dialect not in DIALECTS:
            raise BasicError(f"there is no dialect {dialect!r}; choose {' or '.join(DIALECTS)}")
        # The streams of sys are None in a process that was started without them.
        stdout = (sys.stdout or io.StringIO()) if stdout is None else stdout
        stderr = (sys.stderr or io.StringIO()) if stderr is None else stderr
        read_reply = read_reply or StreamReplies(stdin or sys.stdin or io.StringIO(), stdout, echo)
        self._machine = Machine(Devices(stdout, stderr, read_reply, poll), seed)
        self._dialect = DIALECTS[dialect] if dialect else None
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

    def run(self, line: int | None = None) -> Outcome:
        self._machine.listen_for_interrupt()
        return self._run(line)

    def enter(self, text: str) -> Outcome:
        self._machine.listen_for_interrupt()
        if line := split_line(text):
            _parse(str(line), line.number)
            program = self.program
            self.program = program.with_line(line) if line.text else program.without(line.number, line.number)
            return Outcome(Status.STORED, line.number)
        if command := parse_command(text):
            return self._obey(command)
        statements = _parse(text, None, self.variables.keys())
        if self._layout is None:
            self._layout = Layout(self.program, self._dialect)
            self._machine.load(self._layout)
        return self._execute(self._layout.add_immediate(statements, text))

    def _run(self, line: int | None) -> Outcome:
        layout = Layout(self.program, self._dialect)
        check_program(layout)
        if line is not None and line not in layout.starts:
            raise BasicError(f"there is no line {line}")
        self._layout, self._resume = layout, None
        self._machine.clear()
        self._machine.load(layout)
        return self._execute(0 if line is None else layout.starts[line])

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
                start, step = (10 if each is None else each for each in (command.first, command.last))
                self.program = self.program.renumbered(start, step)
            case "NEW":
                self._program, self._layout, self._resume = Program(), None, None
                self._machine.clear()
        return Outcome(Status.DONE)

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
