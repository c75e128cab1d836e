"""What the joiner can be waiting for.

| State      | After                   | Waits for                       | If nothing comes           |
|------------|-------------------------|---------------------------------|----------------------------|
| Idle       |                         | a new line                      |                            |
| Extensible | ten let x equals three  | more of that line ("plus four") | the line stands            |
| Pending    | delete line one hundred | more of that command ("ten")    | it is carried out          |
| Unfinished | ten let x equals        | the rest ("three")              | it is reported and dropped |
| Undecided  | ten print / twenty      | a statement for line 20         | line 10 becomes PRINT 20   |
| Rejected   | words that went astray  | an end that makes sense of them | nothing more is reported   |
"""

from dataclasses import dataclass, replace

import numpy as np

from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.audio.endpointing import Utterance
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.sessions.recorder import as_recorded


@dataclass(frozen=True)
class Part:
    """Speech that later speech may be joined to, and what was made of it."""

    heard: Heard
    """With `continues` set if a join would take the place of a line that has been shown."""
    last: Utterance
    must_be_closed: bool = False
    """Its open string has words that were refused. Only an "end quote" can show that they belong."""
    with_cue: "Part | None" = None
    """The same speech and then "no" or "sorry". What follows that may correct it, but is never more of it."""
    with_oh: "Part | None" = None
    """The same speech and then "oh". Only a digit after it shows that it was a nought."""
    with_unclear: "Part | None" = None
    """The same speech and then words that were rejected. What follows may make sense of them."""
    has_hesitated: bool = False
    """An "um" has followed it, so more is likely to come."""

    @property
    def speech_end(self) -> float:
        return (self.with_oh or self).last.speech_end

    @property
    def has_paused(self) -> bool:
        return self.heard.start < self.last.start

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
class Pending:
    """A command is whole, but its end may still grow. The dialogue has not been told of it."""

    line: Part


@dataclass(frozen=True)
class Unfinished:
    """A line stopped short. The dialogue has not been told of it."""

    held: Part


@dataclass(frozen=True)
class Undecided:
    """A number came after a line, and may end that line or begin the next. Only what follows can tell."""

    held: Part
    line: Part
    """With the number as its end."""
    command: Heard | None = None
    """If that line is a pending command: the command as it stands without the number."""


@dataclass(frozen=True)
class Rejected:
    """A rejection has been reported, but may be half a line. The line before it may still be extensible."""

    held: Part
    line: Part | None


JoinState = Idle | Extensible | Pending | Unfinished | Undecided | Rejected


def held_part(state: JoinState) -> Part | None:
    """The speech that the next utterance may complete."""
    return state.held if isinstance(state, Unfinished | Undecided | Rejected) else None


def open_line(state: JoinState) -> Part | None:
    """The line or command that the next utterance may extend."""
    return state.line if isinstance(state, Extensible | Pending | Undecided | Rejected) else None


def doubted(state: JoinState) -> JoinState:
    """With less confidence in what the dialogue has not yet been told of."""
    if not isinstance(state, Pending | Undecided):
        return state
    line = replace(state.line, heard=state.line.heard.doubted())
    if isinstance(state, Pending):
        return Pending(line)
    return Undecided(state.held, line, state.command and state.command.doubted())


def pending_command(state: JoinState) -> Heard | None:
    if isinstance(state, Pending):
        return state.line.heard
    return state.command if isinstance(state, Undecided) else None
