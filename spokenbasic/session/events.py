"""What a `Session` tells its front end. docs/reference/session-api.md is the reference."""

import json
import re
from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any, Literal

from spokenbasic.basic import BasicError, ScreenOperation
from spokenbasic.editor.differences import Span
from spokenbasic.language.records import Mode

FORMAT = "spokenbasic-events"
VERSION = 1

Activity = Literal["listening", "hearing", "typing", "asking", "running", "input", "key", "asleep"]
Reason = Literal["no_speech", "unfinished", "no_match", "too_long", "sound_lost", "unsupported"]
Tone = Literal["stored", "doubtful", "rejected", "asking"]

_WORD_START = re.compile(r"(?<=[a-z])(?=[A-Z])")


@dataclass(frozen=True)
class Event:
    @property
    def type(self) -> str:
        """Such as "line_stored" for `LineStored`."""
        return _name_of(self)

    def to_dict(self) -> dict[str, Any]:
        return {"type": self.type, **asdict(self)}

    def to_json(self) -> str:
        """One line of printable ASCII."""
        return json.dumps(self.to_dict())


Emit = Callable[[Event], None]


@dataclass(frozen=True)
class Started(Event):
    """The first line of a stream of JSON."""

    format: str = FORMAT
    version: int = VERSION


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
class LineStored(Event):
    number: int
    text: str
    """With its number. Spans count its characters."""
    changed: tuple[Span, ...]
    doubted: tuple[Span, ...]
    revision: int
    """The same for all the lines of one change."""


@dataclass(frozen=True)
class LineChanged(Event):
    """Its text, or only its doubts."""

    number: int
    text: str
    changed: tuple[Span, ...]
    doubted: tuple[Span, ...]
    revision: int
    was: str


@dataclass(frozen=True)
class LineRemoved(Event):
    number: int
    was: str
    revision: int


@dataclass(frozen=True)
class Edited(Event):
    """What a command has made of a line, to be read out. Of a large change, only a note tells."""

    text: str
    was: str | None = None


@dataclass(frozen=True)
class Unsure(Event):
    """The stretches of a line just heard in which its rivals differ."""

    text: str
    spans: tuple[Span, ...]


@dataclass(frozen=True)
class Listed(Event):
    lines: tuple[str, ...]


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
class Output(Event):
    """What the program prints, which may stop in mid-line."""

    text: str


@dataclass(frozen=True)
class ScreenControl(Event):
    operation: ScreenOperation

    def to_dict(self) -> dict[str, Any]:
        return {"type": self.type, "operation": {"name": _name_of(self.operation), **asdict(self.operation)}}


@dataclass(frozen=True)
class Reply(Event):
    """It finishes the line of an INPUT's prompt."""

    text: str
    heard: Heard | None
    """None if it was typed."""
    ends_line: bool
    """After `INPUT;` it does not."""
    wants_more: bool
    """Spoken values may come one at a time."""
    is_repeated: bool = False
    """From the last run, by RUN AGAIN."""


@dataclass(frozen=True)
class KeyHeard(Event):
    """A key that was said to a running program."""

    heard: Heard


@dataclass(frozen=True)
class RunEnded(Event):
    """Or a line without a number has. The screen is no longer the program's."""


@dataclass(frozen=True)
class Error(Event):
    text: str
    line: int | None = None
    column: int | None = None
    """In `source`, from 0."""
    source: str = ""
    advice: str = ""
    is_warning: bool = False
    """The line was stored, but RUN would refuse it as the program stands."""

    @classmethod
    def of(cls, error: Exception) -> "Error":
        """A note that was added to the exception becomes the advice."""
        advice = "\n".join(getattr(error, "__notes__", ()))
        if isinstance(error, BasicError) and not error.path:
            return cls(error.cause, error.line, error.column, error.text, advice)
        return cls(str(error), advice=advice)


@dataclass(frozen=True)
class FailedLine(Event):
    """The line in which a run failed has become the current one."""

    number: int
    hint: str


@dataclass(frozen=True)
class Variable:
    name: str
    """Or an element, a field or an expression. A whole array has its bounds: `A(0 TO 10)`."""
    value: str
    """As it would be written in a program. Of an array, the first elements. Empty if there is none here."""
    was: str | None = None
    """Its value at the pause before, if that differs."""


@dataclass(frozen=True)
class Call:
    name: str
    """Of a SUB or FUNCTION, or such as "GOSUB 100"."""
    line: int | None
    """The one that called it; None for a statement that ran at once."""

    @property
    def described(self) -> str:
        return f"In {self.name}, called {'directly' if self.line is None else f'from line {self.line}'}"


@dataclass(frozen=True)
class Paused(Event):
    """The program has halted before a line, which is now the current one."""

    reason: Literal["breakpoint", "step"]
    number: int
    text: str
    changed: tuple[Variable, ...]
    """Since the pause before."""
    watches: tuple[Variable, ...]

    @property
    def other_watches(self) -> list[Variable]:
        """Those that have a value, and are not among the changes."""
        changed = {name for each in self.changed for name in (each.name, each.name.rstrip("$%&!#"))}
        return [each for each in self.watches if each.value and each.name not in changed]


@dataclass(frozen=True)
class Values(Event):
    """Those that were asked for."""

    variables: tuple[Variable, ...]
    more: int = 0
    """How many are left out."""


@dataclass(frozen=True)
class Diagnosis(Event):
    """Why the last run or line failed."""

    text: str
    line: int | None
    source: str
    variables: tuple[Variable, ...]
    """Those of that line, as they were."""
    calls: tuple[Call, ...]
    """The innermost first."""
    advice: str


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
class Note(Event):
    text: str


@dataclass(frozen=True)
class Help(Event):
    """Set in columns, for a font of fixed width."""

    text: str


@dataclass(frozen=True)
class Lesson(Event):
    """The tutorial's next words."""

    text: str


@dataclass(frozen=True)
class State(Event):
    """All of it, whenever any of it has changed."""

    mode: Mode = Mode.LINE
    activity: Activity = "typing"
    level: int | None = None
    """From 0 to 10; None while no sound comes."""
    hint: str = ""
    file: str | None = None
    lines: int = 0
    unsaved: bool = False
    current_line: int | None = None
    next_number: int | None = None
    """While statements are numbered for the user."""
    recording: bool = False
    running: bool = False
    replying: bool = False
    takes_keys: bool = False
    has_offer: bool = False
    has_choices: bool = False
    revision: int = 0
    top: int = 0
    """The number of the first line in view, unless `focus` needs another."""
    focus: int | None = None
    numbered: bool = True
    """Otherwise a line's number is only its row."""
    breakpoints: tuple[int, ...] = ()
    next_line: int | None = None
    """Where CONT would go on."""
    variables: tuple[Variable, ...] = ()
    """The first hundred in scope. They stand still while the program computes."""
    watches: tuple[Variable, ...] = ()
    calls: tuple[Call, ...] = ()
    reads_back: bool = False


def _name_of(record: object) -> str:
    return _WORD_START.sub("_", type(record).__name__).lower()
