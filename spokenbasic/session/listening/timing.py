"""How long the listener waits. A speaker who needs a longer pause gets as much more time for all of it."""

from dataclasses import dataclass

from spokenbasic.audio.endpointing import PAUSE_SECONDS


@dataclass(frozen=True)
class Timing:
    """All in seconds, from the end of the speech."""

    pause: float = PAUSE_SECONDS
    """The silence that ends an utterance."""
    sleep_after: float = 0.0
    """With nothing said or typed for this long, the REPL goes to sleep. 0 is never."""

    @property
    def breath(self) -> float:
        """Read aloud, a line has pauses of up to 0.5 s in it, and lines have 1 s or more between them."""
        return 0.7 + self._slowness

    @property
    def hesitation(self) -> float:
        """A command that may go on is kept back this long. People stop for up to 1.2 s within one."""
        return 1.5 + self._slowness

    @property
    def afterthought(self) -> float:
        """How long a finished line can still be extended."""
        return 3.0 + self._slowness

    @property
    def thinking(self) -> float:
        """How long an unfinished line waits for its rest."""
        return 8.0 + self._slowness

    def as_if_usual(self, silence: float) -> float:
        """The silence that would mean the same from a speaker of the usual pace."""
        return max(0.0, silence - self._slowness)

    @property
    def _slowness(self) -> float:
        return max(0.0, self.pause - PAUSE_SECONDS)


USUAL_TIMING = Timing()
