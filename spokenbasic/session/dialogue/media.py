"""A program's picture and notes as events."""

from collections.abc import Callable, Iterable
from datetime import datetime
from typing import TYPE_CHECKING

from spokenbasic.basic import Note
from spokenbasic.session.events import Emit, Picture, PictureClosed, Sound, SoundNote

if TYPE_CHECKING:
    from spokenbasic.basic.graphics.display import Display

_SECONDS_A_FRAME = 1 / 60


class PictureFeed:
    def __init__(self, emit: Emit, clock: Callable[[], datetime] | None) -> None:
        """Without a clock each slice takes a tenth of a second, so none is too soon."""
        self._emit, self._clock = emit, clock
        self.display: Display | None = None
        self._shown: object = None
        self._due = 0.0

    def turn_to(self, display: "Display | None") -> None:
        self.display = display
        if display is None and self._shown:
            self._shown = None
            self._emit(PictureClosed())

    def publish(self, is_last: bool) -> None:
        """`is_last` if no slice will follow soon, so that a change cannot be left to the next."""
        if self.display is None:
            return
        now = self._clock().timestamp() if self._clock else self._due
        if 0 < self._due - now <= 2 * _SECONDS_A_FRAME and not is_last:
            return
        if (picture := self.display.picture()) is not self._shown:
            # Counted from when it was due, or slices that come a little late would lower the rate.
            is_on_time = 0 <= now - self._due < _SECONDS_A_FRAME
            self._shown, self._due = picture, (self._due if is_on_time else now) + _SECONDS_A_FRAME
            self._emit(Picture(*picture))


def sound_of(notes: Iterable[Note]) -> Sound:
    return Sound(tuple(SoundNote(round(each.hertz, 2), round(each.seconds, 6)) for each in notes))
