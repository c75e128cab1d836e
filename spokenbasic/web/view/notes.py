"""The notes that are yet to end, each with its time. So a page that is late, or new, joins in mid-tune."""

import time
from collections import deque
from collections.abc import Callable
from typing import Any

from spokenbasic.session import events

# The page plays a little behind, so a note that has only just ended can still be heard.
_GRACE_SECONDS = 0.1


class Notes:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._notes: deque[tuple[float, float, float]] = deque()
        """Start, end and hertz."""
        self._stops = 0
        self._is_sent = True

    def forget_sent(self) -> None:
        self._is_sent = not self._notes

    def follow(self, event: events.Event) -> None:
        if isinstance(event, events.Sound):
            now = self._clock()
            self._drop_ended(now)
            for note in event.notes:
                start = max(self._notes[-1][1], now) if self._notes else now
                self._notes.append((start, start + note.seconds, note.hertz))
            self._is_sent = False
        elif isinstance(event, events.SoundStopped):
            self._notes.clear()
            self._stops += 1
            self._is_sent = False

    def change(self) -> dict[str, Any] | None:
        if self._is_sent:
            return None
        self._is_sent, now = True, self._clock()
        self._drop_ended(now)
        return {"now": now, "stops": self._stops, "notes": list(self._notes)}

    def _drop_ended(self, now: float) -> None:
        while self._notes and self._notes[0][1] < now - _GRACE_SECONDS:
            self._notes.popleft()
