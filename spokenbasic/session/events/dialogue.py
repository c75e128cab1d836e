"""What was heard or typed, and what is said or asked in return."""

from dataclasses import dataclass
from typing import Literal

from spokenbasic.editor.differences import Span
from spokenbasic.session.events.base import Event

Reason = Literal["no_speech", "unfinished", "no_match", "too_long", "sound_lost", "unsupported"]
Tone = Literal["stored", "doubtful", "rejected", "asking"]


@dataclass(frozen=True)
class HeardSoFar(Event):
    """Of a long line, or of one that waits for its rest. Empty once nothing waits."""

    words: str


@dataclass(frozen=True)
class Heard(Event):
    """An utterance that was taken. Two lines said in one breath are parted by a line end."""

    text: str
    words: str
    confidence: float
    doubted: bool
    continues: bool
    """It is the last heard one with more said after a pause, and takes its place."""
    utterance: int | None
    """None for a reading that was chosen."""
    start: float | None
    """Seconds of sound since listening began."""
    end: float | None


@dataclass(frozen=True)
class Typed(Event):
    """A typed line or command, when its turn has come. Never a reply, which may be a password."""

    text: str


@dataclass(frozen=True)
class Unsure(Event):
    """The stretches of a line just heard in which its rivals differ."""

    text: str
    spans: tuple[Span, ...]


@dataclass(frozen=True)
class Choices(Event):
    """CHOOSE 1 takes the first."""

    texts: tuple[str, ...]
    has_more: bool


@dataclass(frozen=True)
class Question(Event):
    text: str
    yes: str
    """The word to say, in the session's language."""
    no: str
    doubted: str | None
    """The line or command that is asked about because it may have been misheard."""
    heard: Heard | None = None
    """Its utterance, if the question comes in place of that event."""


@dataclass(frozen=True)
class QuestionClosed(Event):
    answer: Literal["yes", "no", "lapsed"]


@dataclass(frozen=True)
class Offer(Event):
    """What "yes" would enter, or else do. Anything else goes on without it."""

    yes: str
    text: str = ""
    words: str = ""
    """Those that say the text."""
    action: str = ""
    reason: str = ""


@dataclass(frozen=True)
class Rejection(Event):
    reason: Reason
    heard: str
    """The words as heard with no grammar."""
    understood: str
    expected: tuple[str, ...]
    unsupported: str | None
    """What this BASIC lacks."""
    offer: Offer | None
    utterance: int
    start: float
    end: float


@dataclass(frozen=True)
class Example:
    text: str
    words: str
    """Those that say it; empty if it can only be typed."""


@dataclass(frozen=True)
class Explanation(Event):
    """Of a statement, a function or a task."""

    topic: str
    text: str
    example: tuple[Example, ...]


@dataclass(frozen=True)
class Help(Event):
    """Set in columns, for a font of fixed width."""

    text: str


@dataclass(frozen=True)
class Lesson(Event):
    """The tutorial's next words."""

    text: str


@dataclass(frozen=True)
class Speak(Event):
    """A tone to play and then words to say. No other comes until `stop_speaking` has been called."""

    tone: Tone | None
    text: str
    rate: float
    """1 is the voice's usual speed."""
    lang: str


@dataclass(frozen=True)
class Hush(Event):
    """Stop speaking at once, and call `stop_speaking` as usual."""


@dataclass(frozen=True)
class PageWanted(Event):
    """The user has asked to go on in the browser."""


@dataclass(frozen=True)
class MicrophoneWanted(Event):
    """The front end has the microphones, so it does this and tells how it went."""

    action: Literal["list", "use", "next"]
    number: int | None = None
    """Of the one to use, from 1 in that list."""
