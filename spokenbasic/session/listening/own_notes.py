"""Follows a program's notes as the front end plays them, so that they can be taken out of what is heard."""

from collections.abc import Callable
from datetime import datetime

from spokenbasic.audio.echo.remover import EchoRemover
from spokenbasic.session.events import Event, Sound, SoundStopped


class OwnNotes:
    """They are timed by the clock, since the microphone's samples may be lost or come late."""

    def __init__(self, clock: Callable[[], datetime]) -> None:
        self._clock = clock
        self._last_given = clock()
        self._seconds_left = 0.0

    def follow(self, event: Event, remover: EchoRemover | None) -> None:
        if isinstance(event, SoundStopped):
            self._seconds_left = 0.0
            if remover:
                remover.stop_notes()
        elif isinstance(event, Sound):
            before, self._last_given = self._last_given, self._clock()
            wait = max(self._seconds_left - abs(self._last_given - before).total_seconds(), 0.0)
            for note in event.notes:
                if remover:
                    remover.play_note(wait, note.hertz, note.seconds)
                wait += note.seconds
            self._seconds_left = wait
