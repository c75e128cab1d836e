"""Runs a laid-out program, compiling each block when it is first reached."""

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from threading import Event
from traceback import walk_stack, walk_tb

from spokenbasic.basic.compiling.blocks import Block, compile_block
from spokenbasic.basic.compiling.layout import Address, Layout
from spokenbasic.basic.compiling.namespace import Place
from spokenbasic.basic.compiling.statements import compile_function
from spokenbasic.basic.errors import BasicError, printable
from spokenbasic.basic.parsing import syntax
from spokenbasic.basic.records import Outcome, Status, ValueKind
from spokenbasic.basic.running.printer import Output, Printer
from spokenbasic.basic.running.randomness import Randomness
from spokenbasic.basic.running.replies import Questioner, ReadReply, StatementAbandoned
from spokenbasic.basic.running.runtime import Halt, Runtime

_TICKS_BETWEEN_POLLS = 10_000
# Compiling a trace takes about as long as running its cold blocks this often.
_RUNS_BEFORE_HOT = 200


@dataclass(frozen=True)
class Devices:
    stdout: Output
    stderr: Output
    read_reply: ReadReply
    poll: Callable[[], object] | None


class Machine:
    def __init__(self, devices: Devices, seed: int | None) -> None:
        self._devices = devices
        self.printer = Printer(devices.stdout, self._warn)
        self._questioner = Questioner(self.printer, devices.read_reply, self._warn)
        self._randomness = Randomness(seed)
        self._interrupted = Event()
        self._ticks: list[None] = []
        self._blocks: dict[Address, Block] = {}
        self._layout: Layout
        self.clear()

    def clear(self) -> None:
        """Forget every variable, as RUN and NEW do. A layout must be loaded afterwards."""
        if hasattr(self, "runtime"):
            # Generated functions and their globals refer to each other, which would keep large arrays alive.
            self.runtime.namespace.values.clear()
        self.runtime: Runtime = Runtime(self.printer, self._randomness, self._warn)
        self.runtime.provide(self.ask, self.check_interrupt)
        self._randomness.restart()

    def load(self, layout: Layout) -> None:
        """Make the program's declarations, which hold whether or not their lines are run."""
        self._layout, self._blocks = layout, {}
        runtime = self.runtime
        self.printer.dialect = layout.dialect
        runtime.arrays.rounding, runtime.arrays.declared = layout.dialect.rounding, {}
        runtime.data = layout.data
        runtime.restore(0)
        runtime.stack.clear()
        # Backwards, so that the first of two declarations is the one that stays.
        for address, step in reversed(list(enumerate(layout.steps))):
            self._declare(step.statement, Place(address, step, step.statement.column))

    def _declare(self, statement: syntax.Statement, place: Place) -> None:
        runtime = self.runtime
        match statement:
            case syntax.Option(base):
                runtime.arrays.set_base(base)
            case syntax.Define(name, parameters):
                function = compile_function(statement, place, runtime.namespace, self._layout.dialect)
                runtime.functions.define(name, syntax.signature(parameters), function)
            case syntax.Dim(arrays):
                for array in arrays:
                    bounds = [
                        float(each.value) for each in array.subscripts if isinstance(each, syntax.Constant)
                    ]
                    if len(bounds) == len(array.subscripts) and math.inf not in bounds:
                        runtime.arrays.declared[array.name] = tuple(bounds)

    def listen_for_interrupt(self) -> None:
        """Forget any interrupt so far."""
        self._interrupted = Event()

    def interrupt(self) -> None:
        self._interrupted.set()
        self._ticks.clear()

    def check_interrupt(self) -> None:
        if self._interrupted.is_set():
            raise StatementAbandoned

    def ask(self, prompt: str, kinds: tuple[ValueKind, ...]) -> list[float | str]:
        return self._questioner.ask(prompt, kinds, self._interrupted)

    def execute(self, address: Address) -> tuple[Outcome, Address]:
        """Run from an address. Give how that ended, and the address that CONT would go on from."""
        try:
            address = self._run_until_interrupted(address)
            return Outcome(Status.INTERRUPTED, self._layout.steps[address].line), address
        except Halt as halt:
            place = self._places(halt)[0]
            return Outcome(halt.status, place.step.line), place.address + 1
        except StatementAbandoned as interruption:
            place = self._places(interruption)[0]
            return Outcome(Status.INTERRUPTED, place.step.line), place.address
        except (BasicError, RecursionError, MemoryError) as error:
            raise self._placed(error) from None
        finally:
            self._devices.stdout.flush()

    def _run_until_interrupted(self, address: Address) -> Address:
        blocks = self._blocks
        while True:
            # Blocks loop over an iterator of this list, so emptying it stops them at no cost to each lap.
            self._ticks = ticks = [None] * _TICKS_BETWEEN_POLLS
            self.runtime.namespace.values["fuel"] = fuel = iter(ticks)
            if self._interrupted.is_set():
                return address
            for _ in fuel:
                address = (blocks.get(address) or self._first_block(address))()
            self._devices.stdout.flush()
            if self._devices.poll:
                self._devices.poll()

    def _first_block(self, address: Address) -> Block:
        cold = compile_block(address, self._layout, self.runtime.namespace, hot=False)
        runs = count()

        def warming() -> Address:
            if next(runs) < _RUNS_BEFORE_HOT:
                return cold()
            self._blocks[address] = compile_block(address, self._layout, self.runtime.namespace, hot=True)
            return address

        self._blocks[address] = warming
        return warming

    def _places(self, error: BaseException) -> list[Place]:
        return self.runtime.namespace.places(walk_tb(error.__traceback__))

    def _placed(self, error: Exception) -> BasicError:
        places = self._places(error)
        if isinstance(error, BasicError):
            cause = error.cause
        elif isinstance(error, MemoryError):
            cause = "out of memory"
        else:
            cause = "a function calls itself, or functions are nested too deeply"
        return places[-1].step.error(cause, places[-1].column) if places else BasicError(cause)

    def _warn(self, cause: str) -> None:
        line = self.runtime.namespace.places(walk_stack(sys._getframe()))[0].step.line
        self._devices.stdout.flush()
        self._devices.stderr.write(f"Warning: {'' if line is None else f'line {line}: '}{printable(cause)}\n")
        self._devices.stderr.flush()
