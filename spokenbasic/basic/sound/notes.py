"""What a device is given, and the queue that keeps a program in time with it."""

import math
from collections import deque
from collections.abc import Callable
from datetime import datetime
from typing import NamedTuple

BEEP_HERTZ, BEEP_SECONDS = 800.0, 0.25
_LONGEST_QUEUE = 32
# A note that comes this soon after the last one's end follows it without a gap, so that a tune keeps time.
_LATE_SECONDS = 0.03


class Note(NamedTuple):
    start: float  # in seconds since the first note of the run; never before the last note's end
    hertz: float  # 0 for a rest
    seconds: float


class Hush(NamedTuple):
    """Nothing that has been given so far sounds after this time."""

    start: float


PlaySound = Callable[[Note | Hush], object]


class NoteQueue:
    """Without `wait`, nobody is listening, so the time that the program would have waited is skipped."""

    def __init__(
        self, play: PlaySound, read_clock: Callable[[], datetime], wait: Callable[[float], object] | None
    ) -> None:
        self._play, self._read_clock, self._wait = play, read_clock, wait
        self._began: datetime | None = None
        self._skipped = 0.0
        self._ends: deque[float] = deque()
        self._last_end = -math.inf

    def add(self, hertz: float, seconds: float, share: float = 1.0) -> None:
        """The note sounds for that share of its time."""
        self.wait_until_only(_LONGEST_QUEUE - 1)
        now = self._now()
        start = self._last_end if now < self._last_end + _LATE_SECONDS else now
        self._last_end = start + seconds
        self._ends.append(self._last_end)
        self._play(Note(start, hertz, seconds * share))
        if share < 1:
            self._play(Note(start + seconds * share, 0.0, seconds * (1 - share)))

    def waiting(self) -> int:
        while self._ends and self._ends[0] <= self._now():
            self._ends.popleft()
        return len(self._ends)

    def wait_until_only(self, notes: int) -> None:
        while self.waiting() > notes:
            remaining = self._ends[-1 - notes] - self._now()
            if self._wait:
                self._wait(remaining)
            else:
                self._skipped += remaining
                for _ in range(len(self._ends) - notes):
                    self._ends.popleft()

    def hush(self) -> bool:
        """Gives whether anything was still to be heard."""
        if sounds := self.waiting() > 0:
            self._ends.clear()
            self._last_end = -math.inf
            self._play(Hush(self._now()))
        return sounds

    def _now(self) -> float:
        now = self._read_clock()
        self._began = self._began or now
        return (now - self._began).total_seconds() + self._skipped
