"""What a program prints, draws and plays, as events and as entries of the recording."""

from collections.abc import Callable, Iterable
from datetime import datetime
from typing import TYPE_CHECKING

from spokenbasic.basic import Hush, Note
from spokenbasic.session.dialogue.slices import Effect, ModeChanged, Warned
from spokenbasic.session.events import (
    Emit,
    Error,
    Output,
    Picture,
    PictureClosed,
    ScreenControl,
    Sound,
    SoundNote,
    SoundStopped,
)
from spokenbasic.sessions.digests import Digests
from spokenbasic.sessions.recorder import Recorder

if TYPE_CHECKING:
    from spokenbasic.basic.graphics.display import Display

_SECONDS_A_FRAME = 1 / 60


class Effects:
    def __init__(self, emit: Emit, recorder: Recorder, clock: Callable[[], datetime] | None) -> None:
        """Without a clock each slice takes a tenth of a second, so no picture comes too soon."""
        self._emit, self._recorder, self._clock = emit, recorder, clock
        self._digests = Digests(recorder)
        self._notes: list[SoundNote] = []
        self._display: Display | None = None
        self._shown: object = None
        self._due = 0.0

    @property
    def has_picture(self) -> bool:
        return self._display is not None

    def show(self, effects: Iterable[Effect]) -> None:
        for effect in effects:
            if not isinstance(effect, Note):
                self._send_notes()
            self._show(effect)
        self._send_notes()

    def end_slice(self, has_halted: bool) -> None:
        """After a halt no slice follows soon, so a change cannot be left to the next."""
        if self._display:
            self._send_picture(self._display, is_urgent=has_halted)
        if has_halted:
            self._digests.add_picture(self._display)
            self._digests.end_notes()

    def _show(self, effect: Effect) -> None:
        if isinstance(effect, str):
            self._emit(Output(effect, is_drawn=self.has_picture))
            self._recorder.add_run(0, effect)
        elif isinstance(effect, Warned):
            self._emit(Error(effect.text.rstrip("\n")))
        elif isinstance(effect, ModeChanged):
            self._turn_to(effect.display)
        elif isinstance(effect, Note):
            self._notes.append(SoundNote(round(effect.hertz, 2), round(effect.seconds, 6)))
            self._digests.add_note(effect)
        elif isinstance(effect, Hush):
            self._emit(SoundStopped())
        else:
            self._emit(ScreenControl(effect))

    def _send_notes(self) -> None:
        if notes := tuple(self._notes):
            self._notes.clear()
            self._emit(Sound(notes))

    def _turn_to(self, display: "Display | None") -> None:
        self._digests.add_picture(self._display)
        self._display = display
        if display is None and self._shown:
            self._shown = None
            self._emit(PictureClosed())

    def _send_picture(self, display: "Display", is_urgent: bool) -> None:
        now = self._clock().timestamp() if self._clock else self._due
        if 0 < self._due - now <= 2 * _SECONDS_A_FRAME and not is_urgent:
            return
        if (picture := display.picture()) is not self._shown:
            # Counted from when it was due, or slices that come a little late would lower the rate.
            is_on_time = 0 <= now - self._due < _SECONDS_A_FRAME
            self._shown, self._due = picture, (self._due if is_on_time else now) + _SECONDS_A_FRAME
            self._emit(Picture(*picture))
