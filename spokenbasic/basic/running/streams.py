"""Replies and keys from a text stream."""

from collections.abc import Callable
from queue import Empty, SimpleQueue
from threading import Event, Thread
from typing import TextIO

from spokenbasic.basic.errors import BasicError, printable
from spokenbasic.basic.limits import MAX_STRING_LENGTH
from spokenbasic.basic.records import InputRequest, KeyRequest
from spokenbasic.basic.running.keyboard import INTERRUPT_CHECK_SECONDS, POLL_SECONDS
from spokenbasic.basic.running.printer import Output

# INKEY$ gives a pipe this long to deliver each key, so that what is already on its way is never missed.
_PATIENCE_SECONDS = 0.25
_ENTER = "\r"


class StreamInput:
    """Reads on another thread, so that an interrupt is noticed while the stream has nothing to give."""

    def __init__(self, stream: TextIO, output: Output, echo: bool) -> None:
        self._stream = stream
        self._output = output
        self._echo = echo
        self._awaited: SimpleQueue[str | Exception] | None = None
        self._awaits_key = False
        self._unread = ""
        self._keys_ended = False
        self._after_return = False

    def read_reply(self, request: InputRequest) -> str | None:
        line = self._next_line(request.interrupted)
        if not line or line == "\x1a":
            return None
        reply = line.removeprefix("\ufeff").rstrip("\r\n")
        # A terminal has shown the reply and its line end already.
        if not (is_terminal(self._stream) and is_terminal(self._output)):
            self._output.write((printable(reply) if self._echo else "") + "\n" * (not request.keeps_line))
        return reply

    def read_key(self, request: KeyRequest) -> str | None:
        while not self._keys_ended:
            if not self._unread:
                text = self._next_keys(request)
                if text is None:
                    return ""
                self._unread, self._keys_ended = text, not text
            key, self._unread = self._unread[:1], self._unread[1:]
            is_rest_of_enter, self._after_return = self._after_return and key == "\n", key == "\r"
            if key not in ("", "\ufeff") and not is_rest_of_enter:
                return _ENTER if key == "\n" else key
        return None

    def _next_keys(self, request: KeyRequest) -> str | None:
        patience = POLL_SECONDS if self._awaited else _PATIENCE_SECONDS
        if not self._awaited:
            self._start(lambda: self._stream.read(1), is_key=True)
        return self._wait(request.interrupted) if request.waits else self._collect(patience)

    def _next_line(self, interrupted: Event) -> str | None:
        while not self._unread.endswith("\n"):
            # A read that outlives an interrupt or an INKEY$ is kept, so its text answers the next INPUT.
            if not self._awaited:
                self._start(self._read_line, is_key=False)
            text = self._wait(interrupted)
            if text is None:
                return None
            is_rest_of_enter, self._after_return = self._after_return and text == "\n", False
            if not is_rest_of_enter:
                self._unread += text
                if not self._awaits_key:
                    break
        line, self._unread = self._unread, ""
        return line

    def _start(self, read: Callable[[], str], is_key: bool) -> None:
        results: SimpleQueue[str | Exception] = SimpleQueue()

        def deliver() -> None:
            try:
                results.put(read())
            except Exception as error:  # whatever it is, the waiting thread must hear of it
                results.put(error)

        try:
            Thread(target=deliver, daemon=True).start()
        except RuntimeError:  # there is no memory for a thread's stack
            deliver()
        self._awaited, self._awaits_key = results, is_key

    def _wait(self, interrupted: Event) -> str | None:
        while not interrupted.is_set():
            if (text := self._collect(INTERRUPT_CHECK_SECONDS)) is not None:
                return text
        return None

    def _collect(self, seconds: float) -> str | None:
        assert self._awaited
        try:
            text = self._awaited.get(timeout=seconds)
        except Empty:
            return None
        self._awaited = None
        if isinstance(text, Exception):
            raise BasicError(f"the reply cannot be read: {text}", code=None)
        return text

    def _read_line(self) -> str:
        longest = MAX_STRING_LENGTH + len("\r\n")
        line = self._stream.readline(longest)
        if len(line) == longest and not line.endswith("\n"):
            raise ValueError(f"it is longer than {MAX_STRING_LENGTH:,} characters")
        return line


def is_terminal(stream: object) -> bool:
    return bool(getattr(stream, "isatty", bool)())
