"""Runs a laid-out program, compiling each block when it is first reached."""

import sys
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import count
from threading import Event
from traceback import walk_stack, walk_tb
from typing import Any, NamedTuple

from spokenbasic.basic import layouts
from spokenbasic.basic.compiling.blocks import Block, Watching
from spokenbasic.basic.compiling.layout import Address, Layout
from spokenbasic.basic.compiling.namespace import Place
from spokenbasic.basic.debugging.stops import Stops
from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.files import DataFiles, Disk
from spokenbasic.basic.records import BasicWarning, Inquiry, Outcome, Status, Stride, Value
from spokenbasic.basic.running.clock import ReadClock, WallClock
from spokenbasic.basic.running.exits import Chained, Halt, Pause, StatementAbandoned
from spokenbasic.basic.running.graphics import GraphicScreenControl, ShowGraphics
from spokenbasic.basic.running.keyboard import INTERRUPT_CHECK_SECONDS, Keyboard, ReadKey
from spokenbasic.basic.running.loaded import Loaded
from spokenbasic.basic.running.macros import Macros
from spokenbasic.basic.running.pace import Effort, Pace
from spokenbasic.basic.running.printer import Output, Printer
from spokenbasic.basic.running.randomness import Randomness
from spokenbasic.basic.running.replies import Prompter, ReadReply
from spokenbasic.basic.running.runtime import Runtime
from spokenbasic.basic.running.screen import ControlScreen
from spokenbasic.basic.sound.notes import PlaySound
from spokenbasic.basic.sound.statements import Music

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
    show_graphics: ShowGraphics | None
    play_sound: PlaySound | None
    waits_for_sound: bool
    wait: Callable[[float], object] | None
    prints_drawn_text: bool


class Machine:
    def __init__(self, devices: Devices, seed: int | None) -> None:
        self._devices = devices
        self.can_draw = bool(devices.show_graphics or devices.play_sound)
        """Or play. With one of the two hooks, the other's statements are refused once they are reached."""
        self.printer = Printer(devices.stdout, self._warn)
        self._prompter = Prompter(self.printer, devices.read_reply, self._warn)
        self.keyboard = Keyboard(self.printer, devices.read_key, lambda: self._interrupted)
        self.pace, self._effort = Pace(devices.read_clock), Effort(devices.poll)
        self._macros = Macros(self._value_of, self.check_interrupt, self._effort.spend)
        self._screen = GraphicScreenControl(
            self.printer,
            devices.control_screen,
            devices.show_graphics,
            self._macros,
            self._provide_named,
            devices.prints_drawn_text,
        )
        wait = self._wait_for_notes if devices.waits_for_sound else None
        self.music = Music(devices.play_sound, self._macros, devices.read_clock, wait)
        self._clock = WallClock(devices.read_clock, self.keyboard.note_clock)
        self.files = DataFiles(devices.disk, self._warn)
        self._watching = Watching()
        self._stops = Stops()
        self.failed_at: Address | None = None
        """The step that raised the last error, unless the run cannot go on from there."""
        self.randomness = Randomness(seed)
        self._interrupted = Event()
        self._ticks: list[None] = []
        self._blocks: dict[Address, Block] = {}
        self._layout: Layout
        self._begin()

    def reset(self) -> None:
        """Forget every variable, as RUN and NEW do. A layout must be loaded afterwards."""
        self.files.begin_run()
        self._screen.reset()
        self.music.reset()
        self.keyboard.forget_key()
        self._forget_variables()
        self.randomness.restart()

    def _forget_variables(self) -> None:
        # Generated functions and their globals refer to each other, which would keep large arrays alive.
        self.runtime.namespace.values.clear()
        self._macros.forget_pointers()
        self._blocks = {}
        self._begin()

    def _begin(self) -> None:
        self.runtime: Runtime = Runtime(self.printer, self.randomness, self._warn)
        self.loaded: Loaded | None = None
        provide, screen, clock = self.runtime.provide, self._screen, self._clock
        provide(self.ask, self.check_interrupt, self.show_lines, self.clear, self.restart, self.sleep)
        provide(self._stops.pause_at, self.chain)
        provide(self.keyboard.poll_key, self.read_keys, self.list_files, *self.files.operations())
        provide(screen.character_at, screen.cursor_row, screen.view_print)
        provide(screen.cls, screen.color, screen.locate, screen.screen, screen.width)
        self._provide_named(screen.operations())
        provide(self.music.sound, self.music.play, self.music.notes_waiting, self._macros.pointer_to)
        provide(self.music.beep if self._devices.play_sound else screen.beep)
        provide(clock.date_text, clock.seconds_today, clock.time_text)
        self._reserve = bytes(_RESERVED_BYTES)

    def _provide_named(self, functions: dict[str, Any]) -> None:
        self.runtime.namespace.values.update(functions)

    def _value_of(self, name: str) -> Value:
        assert self.loaded
        return self.loaded.evaluate(name, None).value

    def _wait_for_notes(self, seconds: float) -> None:
        self._wait(seconds)
        self.check_interrupt()

    def _wait(self, seconds: float) -> None:
        """Or less."""
        self._devices.stdout.flush()
        self._effort.start_over()
        (self._devices.wait or self._interrupted.wait)(min(seconds, INTERRUPT_CHECK_SECONDS))

    def _keep_pace(self, laps: int) -> None:
        self.pace.count(laps)
        while (seconds := self.pace.seconds_ahead()) and not self._interrupted.is_set():
            self._wait(seconds)

    def load(self, layout: Layout, move_places: Callable[[], None] | None) -> None:
        """Turn to a new or changed program, and keep the variables. Without `move_places`, any run ends."""
        if move_places:
            move_places()
        elif self.loaded:
            self.loaded.forget_place()
        self._layout, self._blocks = layout, {}
        self.printer.follow(layout.dialect)
        self.files.follow(layout.dialect)
        self._screen.follow(layout.has_locate, layout.reads_screen)
        self.runtime.load(layout)
        self.loaded = layouts.load(layout, self.runtime, self.loaded)
        self.loaded.fill_frames()

    def add_immediate(self, text: str, stopped_at: Address | None) -> tuple[Address, Sequence[BasicWarning]]:
        assert self.loaded
        if self._layout.dialect.is_qbasic:
            self._blocks.clear()  # a call's code lists its variables, to which the line may add
        return self.loaded.add_immediate(text, stopped_at)

    def set_breakpoints(self, lines: Iterable[int]) -> None:
        if self.loaded:
            self._stops.set_breakpoints(self._layout, lines)
            self._watch(self._watching._replace(stops=self._stops.addresses))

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
        self._watch(self._watching._replace(shows_lines=shows))

    def _watch(self, watching: Watching) -> None:
        if watching != self._watching:
            self._watching = watching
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
        assert self.loaded
        self.files.close_files()
        self.loaded.clear()

    def restart(self) -> None:
        """RUN within a program."""
        assert self.loaded
        self.files.close_files()
        self.loaded.restart()

    def chain(self, name: str, keeps_common: float) -> None:
        from spokenbasic.basic.qbasic.chaining import chained_program

        raise chained_program(name, bool(keeps_common), self._layout, self.files)

    def turn_to(self, chained: Chained) -> None:
        from spokenbasic.basic.qbasic.loaded import LoadedQBasic

        former = self.loaded
        self._forget_variables()
        self.load(chained.layout, None)
        assert isinstance(self.loaded, LoadedQBasic) and isinstance(former, LoadedQBasic)
        if chained.keeps_common:
            self.loaded.take_common(former)
        else:
            self.files.close_files()
        self._effort.give_way()  # or short programs that chain in a ring would never give way

    def list_files(self, pattern: str | None = None) -> None:
        for row in self.files.file_listing(pattern):
            self.printer.text(row)
            self.printer.new_line()

    def report(self, warning: BasicWarning) -> None:
        self._devices.stdout.flush()
        self._devices.warn(warning)

    def execute(self, address: Address, stride: Stride | None, is_resumed: bool) -> tuple[Outcome, Address]:
        """Run from an address. Give how that ended, and the address that CONT would go on from."""
        assert self.loaded
        self.failed_at = None
        self._effort.start_over()
        self._stops.begin(self._layout, stride, address if is_resumed else None, self.loaded.depth)
        self._watch(self._watching._replace(stops=self._stops.addresses))
        try:
            address = self._run_until_interrupted(address)
            return Outcome(Status.INTERRUPTED, self._layout.steps[address].line), address
        except Halt as halt:
            place = self._places(halt)[0]
            if halt.status is Status.ENDED:
                self._end(place)
            return Outcome(halt.status, place.step.line), place.address + 1
        except Pause as pause:
            place = self._places(pause)[0]
            return Outcome(Status.PAUSED, place.step.line, at_breakpoint=pause.at_breakpoint), place.address
        except StatementAbandoned as interruption:
            place = self._places(interruption)[0]
            return Outcome(Status.INTERRUPTED, place.step.line), place.address
        finally:
            if self._interrupted.is_set():
                self.music.hush()
            self.keyboard.stop_waiting()
            self._devices.stdout.flush()
            self.files.pause()

    def _end(self, place: Place) -> None:
        ran_out_of_lines = self.runtime.trap.is_handling() and not place.step.text
        self.runtime.trap.disarm()
        self.files.close_files()
        if self.loaded and self._layout.dialect.is_qbasic:
            self.loaded.forget_place()
        if ran_out_of_lines:
            cause = "the program ends while it handles an error; write RESUME or END"
            raise BasicError(cause, code=ErrorCode.NO_RESUME).at(place.step.line, "") from None

    def _run_until_interrupted(self, address: Address) -> Address:
        blocks, until_poll = self._blocks, _TICKS_BETWEEN_POLLS
        try:
            while True:
                # Blocks loop over this list, so emptying it stops them at no cost to each lap.
                laps = self.pace.laps_at_once(until_poll)
                self._ticks = [None] * (laps + 1 if self.pace.speed else laps)  # one is the way in
                self.runtime.namespace.values["ticks"] = ticks = iter(self._ticks)
                if self._interrupted.is_set():
                    return address
                for _ in ticks:
                    try:
                        address = (blocks.get(address) or self._first_block(address))()
                    except (BasicError, RecursionError) as error:
                        address = self._handler_for(error)
                self._keep_pace(laps)
                if not (until_poll := until_poll - laps):
                    until_poll = _TICKS_BETWEEN_POLLS
                    self._devices.stdout.flush()
                    self.files.flush()
                    self.keyboard.note_pause()
                    self._effort.give_way()
        except MemoryError as error:
            raise self._out_of_memory(error, address) from None

    def _first_block(self, address: Address) -> Block:
        assert self.loaded
        compiler = partial(self.loaded.compiler, address, self._layout, self.runtime.namespace)
        cold = compiler(hot=False, watching=self._watching).compile()
        runs = count()

        def warming() -> Address:
            if next(runs) < _RUNS_BEFORE_HOT:
                return cold()
            self._blocks[address] = compiler(hot=True, watching=self._watching).compile()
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
            if (
                handler := trap.catch(error, places[0], self._layout.number_at(places[0].address))
            ) is not None:
                return handler
            # An error within the handler, or one that it gives up on, leaves nothing to go on with.
            self.failed_at = None if trap.is_handling() else places[0].address
        if error.line is not None:
            trap.disarm()
        raise error from None

    def _out_of_memory(self, error: MemoryError, block: Address) -> BasicError:
        self._reserve = b""
        assert self.loaded
        self.loaded.restart()
        places = self._places(error)
        step, column = places[-1][1:] if places else (self._layout.steps[block], None)
        return step.error("out of memory; the variables have been cleared", column)

    def _warn(self, cause: str) -> None:
        line = self.runtime.namespace.places(walk_stack(sys._getframe()))[0].step.line
        self.report(BasicWarning(cause, line))
