"""A BASIC program that runs a slice at a time, so that its progress is counted in work, not by a clock.

The interpreter has a thread of its own, but only as a coroutine: it and its caller never run together.
"""

from collections.abc import Callable
from dataclasses import dataclass
from queue import SimpleQueue
from threading import Thread

from spokenbasic.basic import InputRequest, Interpreter, Outcome

# Printing counts as work. Otherwise an endless loop could print megabytes in one slice.
_SLICE_CHARACTERS = 200


@dataclass(frozen=True)
class Slice:
    """What a slice printed, and how the run ended if it did."""

    output: str
    warnings: str
    end: Outcome | Exception | None = None


class _Stream:
    def __init__(self, end_slice: Callable[[], object]) -> None:
        self._end_slice = end_slice
        self._text = ""

    def write(self, text: str) -> None:
        self._text += text
        if len(self._text) >= _SLICE_CHARACTERS:
            self._end_slice()

    def flush(self) -> None:
        """The text is handed over when the slice ends."""

    def take(self) -> str:
        text, self._text = self._text, ""
        return text


class SlicedInterpreter:
    def __init__(self, seed: int) -> None:
        self._stdout, self._stderr = _Stream(self.pause), _Stream(self.pause)
        self.interpreter = Interpreter(
            stdout=self._stdout, stderr=self._stderr, seed=seed, read_reply=self._ask, poll=self.pause
        )
        self.active = False
        """Whether a run has begun and not ended. It may be waiting for a reply."""
        self.request: InputRequest | None = None
        self._resumptions: SimpleQueue[str | None] = SimpleQueue()
        self._pauses: SimpleQueue[Outcome | Exception | None] = SimpleQueue()

    def start(self, text: str) -> Slice:
        """Run the first slice of an immediate line or of RUN."""
        self.active = True
        Thread(target=self._run, args=(text,), name="BASIC", daemon=True).start()
        return self._next_slice()

    def advance(self, reply: str | None = None) -> Slice:
        """Run the next slice, which begins with `reply` if INPUT waits for one."""
        self.request = None
        self._resumptions.put(reply)
        return self._next_slice()

    def interrupt(self) -> None:
        """Make the run end within the next few slices, in a state that CONT can go on from."""
        self.interpreter.interrupt()

    def pause(self) -> str | None:
        """Called on the interpreter's thread: end the slice, and wait to be advanced."""
        self._pauses.put(None)
        return self._resumptions.get()

    def _ask(self, request: InputRequest) -> str | None:
        self.request = request
        return self.pause()

    def _run(self, text: str) -> None:
        end: Outcome | Exception
        try:
            end = self.interpreter.enter(text)
        except Exception as error:
            end = error
        self.interpreter.end_line()
        self._pauses.put(end)

    def _next_slice(self) -> Slice:
        end = self._pauses.get()
        self.active = end is None
        return Slice(self._stdout.take(), self._stderr.take(), end)
