"""Holds a run to a speed, and lets slow statements give way as often as quick jumps do."""

from collections.abc import Callable
from datetime import datetime, timedelta

_BATCHES_A_SECOND = 200
# A run that has waited for a reply, or cannot keep up, must not race afterwards.
_MOST_BEHIND = timedelta(seconds=0.05)
_EFFORT_BETWEEN_POLLS = 8000


class Pace:
    def __init__(self, read_clock: Callable[[], datetime]) -> None:
        self._read_clock = read_clock
        self.speed: int | None = None
        """In laps a second. A lap is about one turn of a loop."""
        self._due: datetime | None = None

    def set_speed(self, speed: int | None) -> None:
        if speed is not None and speed < 1:
            raise ValueError("a speed is at least 1")
        self.speed = speed

    def laps_at_once(self, most: int) -> int:
        return min(max(self.speed // _BATCHES_A_SECOND, 1), most) if self.speed else most

    def count(self, laps: int) -> None:
        if speed := self.speed:
            now = self._read_clock()
            is_on_time = self._due is not None and abs(now - self._due) < _MOST_BEHIND
            self._due = (self._due if self._due and is_on_time else now) + timedelta(seconds=laps / speed)

    def seconds_ahead(self) -> float:
        """0 also if the clock has been put back, since no batch takes over a second."""
        ahead = (self._due - self._read_clock()).total_seconds() if self.speed and self._due else 0.0
        return ahead if 0 < ahead <= 1 + _MOST_BEHIND.total_seconds() else 0.0


class Effort:
    """Estimated microseconds. No clock is read, so every run gives way at the same points."""

    def __init__(self, poll: Callable[[], object] | None) -> None:
        self._poll = poll
        self._left = _EFFORT_BETWEEN_POLLS

    def spend(self, effort: int) -> None:
        self._left -= effort
        if self._left < 0:
            self.give_way()

    def give_way(self) -> None:
        self.start_over()
        if self._poll:
            self._poll()

    def start_over(self) -> None:
        self._left = _EFFORT_BETWEEN_POLLS
