"""Runs a laid-out program, compiling each block when it is first reached."""

import sys
from collections.abc import Callable
from functools import partial
from itertools import count
from threading import Event
from traceback import walk_stack, walk_tb
from typing import NamedTuple

from spokenbasic.basic.compiling.blocks import Block, compile_block
from spokenbasic.basic.compiling.layout import Address, Layout
from spokenbasic.basic.compiling.namespace import Place
from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.files import DataFiles, Disk
from spokenbasic.basic.records import BasicWarning, Inquiry, Outcome, Status
from spokenbasic.basic.running.clock import ReadClock, WallClock
from spokenbasic.basic.running.declarations import declare
from spokenbasic.basic.running.exits import Halt, StatementAbandoned
from spokenbasic.basic.running.keyboard import Keyboard, ReadKey
from spokenbasic.basic.running.printer import Output, Printer
from spokenbasic.basic.running.randomness import Randomness
from spokenbasic.basic.running.replies import Prompter, ReadReply
from spokenbasic.basic.running.runtime import Runtime
from spokenbasic.basic.running.screen import ControlScreen, ScreenControl

_TICKS_BETWEEN_POLLS = 10_000
# Compiling a hot block takes about as long as running the cold ones this often.
_RUNS_BEFORE_HOT = 200
# Given up when memory runs out, so that there is enough to say where.
_RESERVED_BYTES = 4 * 2**20


class Devices(NamedTuple):
    stdout: Output
    warn: Callable[[BasicWarning], object]
    read_reply: ReadReply
    read_key: ReadKey
    control_screen: ControlScreen | None
    read_clock: ReadClock
    poll: Callable[[], object] | None
    disk: Disk


class Machine:
    def __init__(self, devices: Devices, seed: int | None) -> None:
        self._devices = devices
        self.printer = Printer(devices.stdout, self._warn)
        self._prompter = Prompter(self.printer, devices.read_reply, self._warn)
        self.keyboard = Keyboard(self.printer, devices.read_key, lambda: self._interrupted)
        self._screen = ScreenControl(self.printer, devices.control_screen)
        self._clock = WallClock(devices.read_clock, self.keyboard.note_clock)
        self.files = DataFiles(devices.disk, self._warn)
        self._shows_lines = False
        self.randomness = Randomness(seed)
        self._interrupted = Event()
        self._ticks: list[None] = []
        self._blocks: dict[Address, Block] = {}
        self._layout: Layout
        self._begin()

    def reset(self) -> None:
        """Forget every variable, as RUN and NEW do. A layout must be loaded afterwards."""
        # Generated functions and their globals refer to each other, which would keep large arrays alive.
        self.files.begin_run()
        self._screen.reset()
        self.keyboard.forget_key()
        self.runtime.namespace.values.clear()
        self._begin()

    def _begin(self) -> None:
        self.runtime: Runtime = Runtime(self.printer, self.randomness, self._warn)
        provide, screen, clock = self.runtime.provide, self._screen, self._clock
        provide(self.ask, self.check_interrupt, self.show_lines, self.clear, self.restart, self.sleep)
        provide(self.keyboard.poll_key, self.read_keys, self.list_files, *self.files.operations())
        provide(screen.character_at, screen.cursor_row, screen.view_print)
        provide(screen.beep, screen.cls, screen.color, screen.locate, screen.screen, screen.width)
        provide(clock.date_text, clock.seconds_today, clock.time_text)
        self.randomness.restart()
        self._reserve = bytes(_RESERVED_BYTES)

    def load(self, layout: Layout) -> None:
        self._layout, self._blocks = layout, {}
        self.printer.follow(layout.dialect)
        self.files.follow(layout.dialect)
        self._screen.follow(layout.has_locate, layout.reads_screen)
        self.runtime.load(layout)
        declare(layout, self.runtime)

    def listen_for_interrupt(self) -> None:
        """Forget any interrupt so far."""
        self._interrupted = Event()

    def interrupt(self) -> None:
        self._interrupted.set()
        self._ticks.clear()

    def check_interrupt(self) -> None:
        if self._interrupted.is_set():
            raise StatementAbandoned

    def show_lines(self, shows: bool) -> None:
        """TRON and TROFF."""
        if shows != self._shows_lines:
            self._shows_lines = shows
            self._blocks.clear()

    def ask(self, inquiry: Inquiry) -> list[float | str]:
        self.keyboard.stop_waiting()
        self.keyboard.forget_key()
        self.files.flush()
        return self._prompter.ask(inquiry, self._interrupted)

    def read_keys(self, count: float) -> str:
        self.files.flush()
        return self.keyboard.read_keys(count)

    def sleep(self, seconds: float = 0.0) -> None:
        self.files.flush()
        self.keyboard.sleep(seconds, self._devices.read_clock)

    def clear(self, *memory_sizes: float | None) -> None:
        self.files.close_files()
        self.runtime.clear()

    def restart(self) -> None:
        """RUN within a program."""
        self.clear()
        self.runtime.stack.clear()
        declare(self._layout, self.runtime)

    def list_files(self, pattern: str | None = None) -> None:
        for row in self.files.file_listing(pattern):
            self.printer.text(row)
            self.printer.new_line()

    def report(self, warning: BasicWarning) -> None:
        self._devices.stdout.flush()
        self._devices.warn(warning)

    def execute(self, address: Address) -> tuple[Outcome, Address]:
        """Run from an address. Give how that ended, and the address that CONT would go on from."""
        try:
            address = self._run_until_interrupted(address)
            return Outcome(Status.INTERRUPTED, self._layout.steps[address].line), address
        except Halt as halt:
            place = self._places(halt)[0]
            if halt.status is Status.ENDED:
                self._end(place)
            return Outcome(halt.status, place.step.line), place.address + 1
        except StatementAbandoned as interruption:
            place = self._places(interruption)[0]
            return Outcome(Status.INTERRUPTED, place.step.line), place.address
        finally:
            self.keyboard.stop_waiting()
            self._devices.stdout.flush()
            self.files.pause()

    def _end(self, place: Place) -> None:
        ran_out_of_lines = self.runtime.trap.is_handling and not place.step.text
        self.runtime.trap.disarm()
        self.files.close_files()
        if ran_out_of_lines:
            cause = "the program ends while it handles an error; write RESUME or END"
            raise BasicError(cause, code=ErrorCode.NO_RESUME).at(place.step.line, "") from None

    def _run_until_interrupted(self, address: Address) -> Address:
        blocks = self._blocks
        try:
            while True:
                # Blocks loop over this list, so emptying it stops them at no cost to each lap.
                self._ticks = [None] * _TICKS_BETWEEN_POLLS
                self.runtime.namespace.values["ticks"] = ticks = iter(self._ticks)
                if self._interrupted.is_set():
                    return address
                for _ in ticks:
                    try:
                        address = (blocks.get(address) or self._first_block(address))()
                    except (BasicError, RecursionError) as error:
                        address = self._handler_for(error)
                self._devices.stdout.flush()
                self.files.flush()
                self.keyboard.note_pause()
                if self._devices.poll:
                    self._devices.poll()
        except MemoryError as error:
            raise self._out_of_memory(error, address) from None

    def _first_block(self, address: Address) -> Block:
        compile_here = partial(compile_block, address, self._layout, self.runtime.namespace)
        cold = compile_here(hot=False, shows_lines=self._shows_lines)
        runs = count()

        def warming() -> Address:
            if next(runs) < _RUNS_BEFORE_HOT:
                return cold()
            self._blocks[address] = compile_here(hot=True, shows_lines=self._shows_lines)
            return address

        self._blocks[address] = warming
        return warming

    def _places(self, error: BaseException) -> list[Place]:
        return self.runtime.namespace.places(walk_tb(error.__traceback__))

    def _handler_for(self, raised: BasicError | RecursionError) -> Address:
        """Where ON ERROR goes on. If it does not, raise the error with its place."""
        places, trap = self._places(raised), self.runtime.trap
        if isinstance(raised, BasicError):
            error = raised.with_traceback(None)
        else:
            cause = "a function calls itself, or functions are nested too deeply"
            error = BasicError(cause, code=ErrorCode.OUT_OF_MEMORY)
        if places:
            error.at(places[-1].step.line, places[-1].step.text, places[-1].column)
            if (handler := trap.catch(error, places[0])) is not None:
                return handler
        if error.line is not None:
            trap.disarm()
        raise error from None

    def _out_of_memory(self, error: MemoryError, block: Address) -> BasicError:
        self._reserve = b""
        self.runtime.clear()
        self.runtime.stack.clear()
        places = self._places(error)
        step, column = places[-1][1:] if places else (self._layout.steps[block], None)
        return step.error("out of memory; the variables have been cleared", column)

    def _warn(self, cause: str) -> None:
        line = self.runtime.namespace.places(walk_stack(sys._getframe()))[0].step.line
        self.report(BasicWarning(cause, line))
