"""INKEY$ and INPUT$."""

from collections.abc import Callable
from datetime import datetime, timedelta
from threading import Event

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.limits import MAX_POLLS_AFTER_INPUT_ENDS
from spokenbasic.basic.records import KeyRequest
from spokenbasic.basic.running.arithmetic import whole_between
from spokenbasic.basic.running.exits import StatementAbandoned
from spokenbasic.basic.running.printer import Printer

ReadKey = Callable[[KeyRequest], str | None]

_MOST_KEYS = 255
_LONGEST_SLEEP = 2.0**31
# For the sources of keys. A loop around INKEY$ waits this long a lap, so that it does not take a whole core.
POLL_SECONDS = 0.001
INTERRUPT_CHECK_SECONDS = 0.02  # while waiting for a key or a reply


class Keyboard:
    """Keys come from a hook; this keeps track of whether the program is waiting for one."""

    def __init__(self, printer: Printer, read_key: ReadKey, interrupted: Callable[[], Event]) -> None:
        self._printer = printer
        self._read_key = read_key
        self._interrupted = interrupted
        self.are_keys_live = True
        """Otherwise they come from a file, whose replies a timed SLEEP must not take for a key."""
        self._kept = ""
        self.is_awaited = False
        self._asked_lately = False
        self._empty_polls = 0
        self._polls_after_end = 0

    def poll_key(self) -> str:
        """INKEY$. Once the input has ended it gives "", so that a game plays on, but not for ever."""
        key = self._read(waits=False)
        self._asked_lately, self.is_awaited = True, not key
        self._empty_polls = 0 if key else self._empty_polls + 1
        self._polls_after_end = self._polls_after_end + 1 if key is None else 0
        if self._polls_after_end > MAX_POLLS_AFTER_INPUT_ENDS:
            raise BasicError("INKEY$ waits for a key, but the input has ended", code=None)
        return key or ""

    def read_keys(self, count: float) -> str:
        """INPUT$."""
        wanted, keys = whole_between("INPUT$'s count", count, 1, _MOST_KEYS), ""
        self.is_awaited = True
        while len(keys) < wanted:
            key = self._read(waits=True)
            if self._interrupted().is_set():
                raise StatementAbandoned
            if key is None:
                raise BasicError("INPUT$ needs a key, but the input has ended", code=None)
            keys += key[:1]
        self.stop_waiting()
        return keys

    def sleep(self, seconds: float, read_clock: Callable[[], datetime]) -> None:
        """SLEEP. A key ends it, and is kept for INKEY$. Without a time, so does the end of the input."""
        until = read_clock() + timedelta(seconds=min(seconds, _LONGEST_SLEEP)) if seconds > 0 else None
        self._kept, self.is_awaited = "", until is None
        while not self._kept and (until is None or read_clock() < until):
            key = self._read(waits=until is None) if until is None or self.are_keys_live else None
            if self._interrupted().is_set():
                raise StatementAbandoned
            if key is None and until is None:
                break
            if key is None:
                self._interrupted().wait(POLL_SECONDS)
            self._kept = key or ""
        self.stop_waiting()

    def forget_key(self) -> None:
        self._kept = ""

    def note_clock(self) -> None:
        """A loop that also reads the clock may end without a key, so its polls are not counted."""
        self._polls_after_end = 0

    def note_pause(self) -> None:
        """Called between batches of jumps. A program that ran one without INKEY$ awaits no key."""
        if not self._asked_lately:
            self.stop_waiting()
        self._asked_lately = False

    def stop_waiting(self) -> None:
        self.is_awaited, self._empty_polls, self._polls_after_end = False, 0, 0

    def _read(self, waits: bool) -> str | None:
        self._printer.stream.flush()
        if kept := self._kept:
            self._kept = ""
            return kept
        empty_polls = 0 if waits else self._empty_polls
        return self._read_key(KeyRequest(waits, empty_polls, self._interrupted()))
