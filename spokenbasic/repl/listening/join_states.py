"""What the joiner can be waiting for.

| State      | After                  | Waits for                       | If nothing comes           |
|------------|------------------------|---------------------------------|----------------------------|
| Idle       |                        | a new line                      |                            |
| Extensible | ten let x equals three | more of that line ("plus four") | the line stands            |
| Unfinished | ten let x equals       | the rest ("three")              | it is reported and dropped |
| Undecided  | ten print / twenty     | a statement for line 20         | line 10 becomes PRINT 20   |
| Rejected   | words that went astray | an end that makes sense of them | nothing more is reported   |
"""

from dataclasses import dataclass

import numpy as np

from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.audio.endpointing import Utterance
from spokenbasic.repl.dialogue.entries import Heard
from spokenbasic.sessions.recorder import as_recorded


@dataclass(frozen=True)
class Part:
    """Speech that later speech may be joined to, and what was made of it."""

    heard: Heard
    last: Utterance

    @property
    def speech_end(self) -> float:
        return self.last.speech_end

    def followed_by(self, samples: Samples) -> Samples:
        # If it was recognised before its pause was over, the rest of that pause goes in between.
        unheard = round((self.last.end - self.heard.end) * SAMPLE_RATE)
        earlier = (self.heard.samples, self.last.samples[len(self.last.samples) - unheard :], samples)
        return as_recorded(np.concatenate([piece for piece in earlier if piece is not None]))


@dataclass(frozen=True)
class Idle:
    """The next utterance stands alone."""


@dataclass(frozen=True)
class Extensible:
    """A line has been taken and shown, and more words may yet take its place."""

    line: Part


@dataclass(frozen=True)
class Unfinished:
    """A line stopped short. The dialogue has not been told of it."""

    held: Part


@dataclass(frozen=True)
class Undecided:
    """A number came after a line, and may end that line or begin the next. Only what follows can tell."""

    held: Part
    as_ending: Heard


@dataclass(frozen=True)
class Rejected:
    """A rejection has been reported, but its start made sense. The line before it may still be extensible."""

    held: Part
    line: Part | None


JoinState = Idle | Extensible | Unfinished | Undecided | Rejected


def held_part(state: JoinState) -> Part | None:
    """The speech that the next utterance may complete."""
    return state.held if isinstance(state, Unfinished | Undecided | Rejected) else None


def open_line(state: JoinState) -> Part | None:
    """The line that the next utterance may extend."""
    return state.line if isinstance(state, Extensible | Rejected) else None
