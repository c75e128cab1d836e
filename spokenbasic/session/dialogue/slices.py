"""A BASIC program that runs a slice at a time, so that its progress is counted in work, not by a clock.

The interpreter has a thread of its own, but only as a coroutine: it and its caller never run together.
"""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from queue import SimpleQueue
from threading import Thread
from typing import TYPE_CHECKING

from spokenbasic.basic import Hush, InputRequest, Interpreter, KeyRequest, Note, Outcome, ScreenOperation
from spokenbasic.basic.files import Disk

if TYPE_CHECKING:
    from spokenbasic.basic.graphics.display import Display

# Printing counts as work. Otherwise an endless loop could print megabytes in one slice.
_SLICE_CHARACTERS = 200
_SLICE_OPERATIONS = 50
# So does waiting. With the pause after an idle slice, INKEY$ is asked about 1,000 times a second.
_SLICE_EMPTY_POLLS = 10
_SLICE_CLOCK_READINGS = 1000
_SLICES_BETWEEN_KEYS = 500
_KEYS_KEPT = 256
_SIMULATED_START = datetime(2000, 1, 1)
_SIMULATED_SLICE = timedelta(seconds=0.1)

Work = Callable[[Interpreter], Outcome]


@dataclass(frozen=True)
class Warned:
    text: str


@dataclass(frozen=True)
class ModeChanged:
    display: "Display | None"
    """None for text."""


Effect = str | Warned | ScreenOperation | ModeChanged | Note | Hush


@dataclass(frozen=True)
class Slice:
    """What a slice printed, played and did to the screen, in order, and how the run ended if it did."""

    effects: tuple[Effect, ...]
    end: Outcome | Exception | None = None
    time: datetime | None = None
    """What the clock said, if the program asked. It stands still during a slice."""
    is_idle: bool = False
    """The program only waits, for a key or for time to pass."""
    is_waiting: bool = False
    """For a note to end, or to keep its pace."""


@dataclass(frozen=True)
class RunSetup:
    seed: int = 0
    dialect: str | None = None
    has_screen: bool = False
    clock: Callable[[], datetime] | None = None
    """Without one, each slice takes a tenth of a second."""
    disk: Disk | None = None
    has_media: bool = True
    is_watched: bool = False


class _Stream:
    def __init__(self, keep: Callable[[str], object], end_slice: Callable[[], object]) -> None:
        self._keep, self._end_slice = keep, end_slice
        self.characters = 0

    def write(self, text: str) -> None:
        self._keep(text)
        self.characters += len(text)
        if self.characters >= _SLICE_CHARACTERS:
            self._end_slice()

    def flush(self) -> None:
        """The text is handed over when the slice ends."""


class SlicedInterpreter:
    def __init__(self, setup: RunSetup) -> None:
        self._effects: list[Effect] = []
        self._stdout = _Stream(self._print, self.pause)
        self._stderr = _Stream(lambda text: self._effects.append(Warned(text)), self.pause)
        self.interpreter = Interpreter(
            stdout=self._stdout,
            stderr=self._stderr,
            seed=setup.seed,
            read_reply=self._ask,
            poll=self.pause,
            dialect=setup.dialect,
            read_key=self._read_key,
            control_screen=self._control if setup.has_screen else None,
            read_clock=self._read_clock,
            disk=setup.disk,
            show_graphics=(lambda display: self._control(ModeChanged(display))) if setup.has_media else None,
            play_sound=self._control if setup.has_media else None,
            waits_for_sound=setup.is_watched,
            wait=self._wait,
            prints_drawn_text=True,
        )
        self.active = False
        """Whether a run has begun and not ended. It may be waiting for a reply or a key."""
        self.request: InputRequest | None = None
        self.is_stalled_for_key = False
        """INPUT$ cannot go on without a key. INKEY$ can."""
        self._asked_for_key_in: int | None = None
        self.keys: deque[str] = deque(maxlen=_KEYS_KEPT)
        self.keys_ended = False
        self._slices = self._waits = 0
        self._is_waiting = False
        self._clock = setup.clock or (lambda: _SIMULATED_START + self._slices * _SIMULATED_SLICE)
        self._time: datetime | None = None
        self._last_time = _SIMULATED_START
        self._empty_polls = self._clock_readings = 0
        self._resumptions: SimpleQueue[str | None] = SimpleQueue()
        self._pauses: SimpleQueue[Outcome | Exception | None] = SimpleQueue()

    @property
    def reads_keys(self) -> bool:
        """Whether the program has lately asked for a key. A game does much else between two looks."""
        asked = self._asked_for_key_in
        return asked is not None and self._slices - self._waits - asked < _SLICES_BETWEEN_KEYS

    def start(self, work: Work) -> Slice:
        """Run the first slice of an immediate line, of RUN or of a step."""
        self.active, self._asked_for_key_in = True, None
        self.keys.clear()
        Thread(target=self._run, args=(work,), name="BASIC", daemon=True).start()
        return self._next_slice()

    def advance(self, reply: str | None = None) -> Slice:
        """Run the next slice, which begins with `reply` if INPUT waits for one."""
        self.request, self.is_stalled_for_key = None, False
        self._resumptions.put(reply)
        return self._next_slice()

    def interrupt(self) -> None:
        """Make the run end within the next few slices, in a state that CONT can go on from."""
        self.interpreter.interrupt()

    def take_effects(self) -> tuple[Effect, ...]:
        """NEW has some although nothing runs."""
        effects, self._effects = tuple(self._effects), []
        return effects

    def pause(self) -> str | None:
        """Called on the interpreter's thread: end the slice, and wait to be advanced."""
        self._pauses.put(None)
        return self._resumptions.get()

    def _print(self, text: str) -> None:
        if self._effects and isinstance(last := self._effects[-1], str):
            self._effects[-1] = last + text
        elif text:
            self._effects.append(text)

    def _control(self, effect: Effect) -> None:
        self._effects.append(effect)
        if len(self._effects) >= _SLICE_OPERATIONS and self.active:
            self.pause()

    def _wait(self, _seconds: float) -> None:
        self._is_waiting = True
        self.pause()

    def _ask(self, request: InputRequest) -> str | None:
        self.request, self._asked_for_key_in = request, None
        self.keys.clear()
        return self.pause()

    def _read_key(self, request: KeyRequest) -> str | None:
        self._asked_for_key_in = self._slices - self._waits
        if not self.keys and not self.keys_ended and not request.interrupted.is_set():
            self._empty_polls += 1
            self.is_stalled_for_key = request.waits
            if request.waits or self._empty_polls > _SLICE_EMPTY_POLLS:
                self.pause()
        if self.keys:
            return self.keys.popleft()
        return None if self.keys_ended else ""

    def _read_clock(self) -> datetime:
        if not self.active:
            return self._last_time  # a replay has only the readings of slices
        self._clock_readings += 1
        if self._clock_readings > _SLICE_CLOCK_READINGS:
            self.pause()
        if self._time is None:
            now = self._clock()
            self._last_time = self._time = now.replace(microsecond=now.microsecond // 1000 * 1000)
        return self._time

    def _run(self, work: Work) -> None:
        end: Outcome | Exception
        try:
            end = work(self.interpreter)
        except Exception as error:
            end = error
        self.interpreter.end_line()
        self._pauses.put(end)

    def _next_slice(self) -> Slice:
        end = self._pauses.get()
        is_idle = self._empty_polls > _SLICE_EMPTY_POLLS or self._clock_readings > _SLICE_CLOCK_READINGS
        piece = Slice(self.take_effects(), end, self._time, is_idle or self._is_waiting, self._is_waiting)
        self.active, self._time = end is None, None
        self._waits, self._is_waiting = self._waits + self._is_waiting, False
        self._stdout.characters = self._stderr.characters = self._empty_polls = self._clock_readings = 0
        self._slices += 1
        return piece
