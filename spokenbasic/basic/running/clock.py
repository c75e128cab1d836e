"""TIMER, DATE$ and TIME$."""

from collections.abc import Callable
from datetime import datetime

ReadClock = Callable[[], datetime]


class WallClock:
    def __init__(self, read_clock: ReadClock, on_reading: Callable[[], None]) -> None:
        self._read_clock = read_clock
        self._on_reading = on_reading

    def seconds_today(self) -> float:
        """To a thousandth, which is all that eight digits show of it."""
        now = self._now()
        return 3600 * now.hour + 60 * now.minute + now.second + now.microsecond // 1000 / 1000

    def date_text(self) -> str:
        return f"{self._now():%m-%d-%Y}"

    def time_text(self) -> str:
        return f"{self._now():%H:%M:%S}"

    def _now(self) -> datetime:
        self._on_reading()
        return self._read_clock()
