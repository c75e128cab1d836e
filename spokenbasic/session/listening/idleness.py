"""Puts the REPL to sleep when it has been left alone, so that talk in the room cannot change the program."""

from spokenbasic.language.records import Mode
from spokenbasic.session.dialogue.dialogue import Dialogue
from spokenbasic.session.events import Note


class IdleTimer:
    """Times are those of the sound. A limit of 0 is never reached."""

    def __init__(self, dialogue: Dialogue, limit: float, wake_phrase: str) -> None:
        self._dialogue, self._limit, self._wake_phrase = dialogue, limit, wake_phrase
        self._since = 0.0

    def restart(self, time: float) -> None:
        self._since = max(self._since, time)

    def check(self, now: float) -> None:
        dialogue = self._dialogue
        # Whoever watches a program run must still be able to answer it, or to stop it.
        if dialogue.mode is Mode.ASLEEP or dialogue.execution.active:
            self.restart(now)
        elif 0 < self._limit <= now - self._since:
            text = f'Nothing was said or typed for {self._limit:g} s. Say "{self._wake_phrase}" to go on.'
            dialogue.emit(Note(text))
            # As if typed, so that a session holds it and replays it.
            dialogue.type("SLEEP")
            self.restart(now)
