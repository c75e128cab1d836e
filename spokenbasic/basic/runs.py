"""Starting a run, going on with one that has stopped, and running lines at once in between."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from spokenbasic.basic import layouts
from spokenbasic.basic.compiling.excerpt import excerpt_for
from spokenbasic.basic.compiling.layout import Address, Layout
from spokenbasic.basic.debugging.relocation import Unsound
from spokenbasic.basic.debugging.stopped import Move, plan_move
from spokenbasic.basic.debugging.stops import next_line
from spokenbasic.basic.dialect import QBASIC, Dialect, dialect_named
from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.program import Program
from spokenbasic.basic.records import BasicWarning, Failure, Outcome, Status, Stride
from spokenbasic.basic.running.exits import Chained
from spokenbasic.basic.running.loaded import Loaded
from spokenbasic.basic.running.machine import Machine

_NOT_STOPPED = "no program is stopped"
_ENTER_THE_PROGRAM = (
    syntax.Enter,
    syntax.Jump,
    syntax.OnError,
    syntax.Read,
    syntax.Restore,
    syntax.Resume,
    syntax.UserCall,
)


class _Stopped(NamedTuple):
    address: Address
    is_after_stop: bool = False


class Runs:
    """An edit changes only `program`. The machine keeps its layout until something has to run."""

    def __init__(self, machine: Machine, program: Program, dialect: Dialect | None) -> None:
        self._machine = machine
        self._chosen_dialect = dialect
        self.program = program
        self.breakpoints: frozenset[int] = frozenset()
        self.failure: Failure | None = None
        self._stopped: _Stopped | None = None
        self._why_ended = _NOT_STOPPED
        self._has_whole_program = False  # rather than an excerpt
        self._plan: tuple[Program, Move | Unsound] | None = None

    @property
    def dialect(self) -> Dialect:
        if not self.program.is_numbered:
            return QBASIC
        return self._chosen_dialect or dialect_named(self.program.dialect)

    @property
    def address(self) -> Address | None:
        """Where the run has stopped, in the layout that is loaded."""
        return self._stopped.address if self._stopped else None

    @property
    def loaded(self) -> Loaded:
        """With an empty program, if nothing has run."""
        return self._machine.loaded or self._load_part(self.program.with_lines(()))

    @property
    def why_not_continue(self) -> str:
        if not self._stopped:
            return self._why_ended
        move = None if self._is_current else self._move()
        return str(move) if isinstance(move, Unsound) else ""

    @property
    def next_line(self) -> int | None:
        if self.why_not_continue or not self._stopped:
            return None
        move = None if self._is_current else self._move()
        return (
            next_line(move.layout, move.address)
            if isinstance(move, Move)
            else next_line(self.loaded.layout, self._stopped.address)
        )

    def mark_breakpoints(self) -> None:
        if self._is_current:
            lines = self.program.lines if self.breakpoints else ()
            self._machine.set_breakpoints(
                [line.number for line in lines if line.identity in self.breakpoints]
            )
        else:
            self._machine.set_breakpoints([])

    def start(self, line: int | None, stride: Stride | None = None) -> Outcome:
        self.failure = None
        layout = layouts.lay_out(self.program, self.dialect)
        if not self._machine.can_draw:
            layouts.refuse_graphics(layout)
        layouts.checked(layout)
        if (address := 0 if line is None else layout.entry(line)) is None:
            raise BasicError(f"there is no line {line}")
        self.reset()
        self._load(layout)
        self._report(layouts.review(layout))
        return self._execute(address, stride)

    def reset(self) -> None:
        self._end(_NOT_STOPPED)
        self.failure = None
        self._machine.reset()

    def go_on(self, stride: Stride | None = None) -> Outcome:
        if reason := self.why_not_continue:
            raise BasicError(f"cannot continue: {reason}")
        self._catch_up()
        assert self._stopped
        address, self.failure = self._stopped.address, None
        self._end(_NOT_STOPPED)
        return self._execute(address, stride, is_resumed=True)

    def run_at_once(self, text: str) -> Outcome:
        address, warnings = self._without_the_program(text) or self._with_the_program(text)
        self._report(warnings)
        return self._execute(address, None)

    @property
    def _is_current(self) -> bool:
        loaded = self._machine.loaded
        if loaded is None or not self._has_whole_program:
            return False
        return loaded.layout.program is self.program or loaded.layout.program == self.program

    def _without_the_program(self, text: str) -> tuple[Address, Sequence[BasicWarning]] | None:
        """For a line that does not enter the program, if laying that out is needless or would end the run."""
        if self._is_current:
            return None
        if self._stopped:
            is_at_stake = self.why_not_continue and self.loaded.layout.dialect == self.dialect
            return self._self_contained(text) if is_at_stake else None
        if not self.dialect.is_qbasic and (excerpt := excerpt_for(text, self.program)) is not None:
            # Only the whole program can tell whether an error or a warning is right.
            with suppress(BasicError):
                address, warnings = self._load_part(excerpt).add_immediate(text, None)
                return None if warnings else (address, warnings)
        return None

    def _with_the_program(self, text: str) -> tuple[Address, Sequence[BasicWarning]]:
        try:
            self._catch_up()
        except BasicError:
            # A block that is still being written must not keep PRINT 2+2 from working.
            if self.loaded.layout.dialect != self.dialect:
                self._load_part(self.program.with_lines(()))
            if added := self._self_contained(text):
                return added
            raise
        return self._add_immediate(text)

    def _self_contained(self, text: str) -> tuple[Address, Sequence[BasicWarning]] | None:
        """Add the line to a layout that is out of date. None if it needs the program as it is now."""
        try:
            address, warnings = self._add_immediate(text)
        except BasicError as error:
            if error.code == ErrorCode.UNDEFINED_USER_FUNCTION:
                return None
            raise
        nodes = (node for step in self.loaded.layout.steps[address:] for node in syntax.walk(step.statement))
        return None if any(map(_needs_the_program, nodes)) else (address, warnings)

    def _add_immediate(self, text: str) -> tuple[Address, Sequence[BasicWarning]]:
        self._plan = None  # it knows nothing of the variables that the line may make
        return self._machine.add_immediate(text, self.address)

    def _move(self) -> Move | Unsound:
        if self._plan is None or self._plan[0] is not self.program:
            assert self._stopped
            try:
                layout = layouts.checked(layouts.lay_out(self.program, self.dialect, self.loaded.layout))
                self._plan = self.program, plan_move(self.loaded, *self._stopped, layout)
            except BasicError as error:
                self._plan = self.program, Unsound(f"line {error.line} is faulty: {error.cause}")
            except Unsound as reason:
                self._plan = self.program, reason.with_traceback(None)
        return self._plan[1]

    def _catch_up(self) -> None:
        """Load the program as it is now, with the stopped run if that is sound."""
        if self._is_current:
            return
        move = self._move() if self._stopped else None
        if isinstance(move, Move):
            assert self._stopped
            self._load(move.layout, move)
            self._stopped = self._stopped._replace(address=move.address, is_after_stop=False)
        else:
            former = self._machine.loaded.layout if self._machine.loaded else None
            self._load(layouts.lay_out(self.program, self.dialect, former))
            self._end(str(move) if move else self._why_ended)

    def _load(self, layout: Layout, move: Move | None = None) -> None:
        self._machine.load(layout, move.apply if move else None)
        self._has_whole_program, self._plan = True, None

    def _load_part(self, program: Program) -> Loaded:
        self._end(self._why_ended)
        self._load(layouts.lay_out(program, self.dialect))
        self._has_whole_program = False
        return self.loaded

    def _end(self, reason: str) -> None:
        self._stopped, self._why_ended, self._plan = None, reason, None

    def _report(self, warnings: Sequence[BasicWarning]) -> None:
        for warning in dict.fromkeys(warnings):
            self._machine.report(warning)

    def _execute(self, address: Address, stride: Stride | None, is_resumed: bool = False) -> Outcome:
        """What happens wholly within an immediate line leaves a stopped program ready for CONT."""
        self.mark_breakpoints()
        try:
            outcome, resume = self._machine.execute(address, stride, is_resumed)
        except Chained as chained:
            return self._run_chained(chained)
        except BasicError as error:
            self._note_failure(error)
            raise
        if outcome.status is Status.ENDED:
            self._end(_NOT_STOPPED)
        elif outcome.status is not Status.DONE and (outcome.line is not None or self._stopped is None):
            self._stopped, self._plan = _Stopped(resume, outcome.status is Status.STOPPED), None
        return outcome

    def _run_chained(self, chained: Chained) -> Outcome:
        """Its lines are not those of `program`, so the run cannot be paused in them or go on from them."""
        self._end("the run had gone on in another file")
        self._has_whole_program = False
        while True:
            try:
                self._machine.turn_to(chained)
                self.mark_breakpoints()
                return Outcome(self._machine.execute(0, None, False)[0].status)
            except Chained as following:
                chained = following.with_traceback(None)
            except BasicError as error:
                error = error.in_other_file(chained.name)
                self.failure = Failure(error, (), ())
                raise error from None

    def _note_failure(self, error: BasicError) -> None:
        address, loaded = self._machine.failed_at, self.loaded
        if address is None:
            self.failure = Failure(error, (), ())
        else:
            self.failure = Failure(error, loaded.values_in(address), loaded.calls())
        if error.line is not None:
            self._end(_NOT_STOPPED)
            if address is not None and loaded.layout.steps[address].line is not None:
                self._stopped = _Stopped(address)


def _needs_the_program(node: tuple) -> bool:
    if isinstance(node, syntax.Element):
        return bool(node.symbol and not node.symbol.is_assigned)  # it may be a FUNCTION by now
    return isinstance(node, _ENTER_THE_PROGRAM) or (
        isinstance(node, syntax.Bare) and node.keyword == "RETURN"
    )
