"""Hear a session again, run its commands again, and say what differs.

Each utterance is recognised in the context that was recorded, and the dialogue is given what was heard
then. So one new mishearing is one difference, and does not spoil all that follows it.
"""

from collections import deque
from dataclasses import dataclass
from datetime import datetime
from itertools import takewhile, zip_longest

from spokenbasic.audio import MAX_UTTERANCE_SECONDS, AudioError, read_audio
from spokenbasic.basic import ScreenOperation
from spokenbasic.editor.storage.folder import ProgramFile
from spokenbasic.session.dialogue.dialogue import Dialogue, Environment
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.session.dialogue.messages import Message
from spokenbasic.session.dialogue.phrasebook import PHRASEBOOKS
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer
from spokenbasic.sessions import RecordedUtterance, Session
from spokenbasic.sessions.events import (
    Event,
    FileAccess,
    Interruption,
    Opened,
    Pressed,
    Ran,
    Spoken,
    Typed,
)

_REJECTED = "(rejected)"
_NOTHING = "(nothing)"
_INPUTS = (Spoken, Typed, Pressed, Interruption)


@dataclass(frozen=True)
class Difference:
    place: str
    recorded: str
    now: str
    meant: str | None = None
    """The user's correction of what was recorded, if there was one."""


def hearing_difference(utterance: RecordedUtterance, recognizer: SpeechRecognizer) -> Difference | None:
    """How the text differs. Confidences and alternatives move with every model, and are not compared."""
    try:
        samples = read_audio(utterance.audio, MAX_UTTERANCE_SECONDS)
        now = recognizer.recognize(samples, utterance.context).text or _REJECTED
    except AudioError as error:
        now = f"(unreadable: {error})"
    recorded = utterance.heard.text or _REJECTED
    if now == recorded:
        return None
    place = f"utterance {utterance.number} at {utterance.start:.1f} s ({utterance.audio.name})"
    return Difference(place, recorded, now, utterance.text if utterance.corrected_by else None)


def output_difference(session: Session) -> Difference | None:
    """The first line of output that differs. No file is read or written."""
    recorded = "".join(event.output for event in session.events if isinstance(event, Ran))
    pairs = zip_longest(recorded.splitlines(), rerun(session).output.splitlines(), fillvalue=_NOTHING)
    for number, (then, now) in enumerate(pairs, start=1):
        if then != now:
            return Difference(f"line {number} of the output", then, now)
    return None


@dataclass(frozen=True)
class Rerun:
    output: str
    listing: str


def rerun(session: Session) -> Rerun:
    """What the session's commands print, and the program that they leave."""
    display, files = _OutputOnly(), _RecordedFiles(session.events)
    times = (time for event in session.events if isinstance(event, Ran) for time in event.times)
    environment = Environment(
        files,
        session.seed,
        lang=session.lang if session.lang in PHRASEBOOKS else "en",
        dialect=session.dialect,
        clock=lambda: next(times, datetime.min),
        screen=display if session.screen else None,
        new_dialect=session.new_dialect,
    )
    dialogue = Dialogue(display, environment)
    for place, event in enumerate(session.events):
        files.move_to(place)
        _apply(event, dialogue)
    return Rerun("".join(display.pieces), dialogue.workspace.program.to_text())


def _apply(event: Event, dialogue: Dialogue) -> None:
    match event:
        case Spoken():
            dialogue.hear(
                Heard(event.heard, start=event.start, end=event.end, continues=event.continues is not None)
            )
        case Typed():
            dialogue.type(event.text)
        case Pressed():
            dialogue.press(event)
        case Interruption():
            dialogue.interrupt()
        case Opened():
            dialogue.open(event)
        case Ran():
            for _ in range(event.slices):
                if not dialogue.execution.computing:
                    break
                dialogue.advance()


class _OutputOnly:
    def __init__(self) -> None:
        self.pieces: list[str] = []

    def write(self, text: str) -> None:
        self.pieces.append(text)

    def show(self, message: Message) -> None:
        """Remarks are not compared, so that their wording is free to change."""

    def show_reply(self, message: Message) -> None:
        """Replies are input, not output."""

    def control(self, operation: ScreenOperation) -> None:
        """Only the text is compared."""

    def restore(self) -> None:
        """There is no screen to give back."""


class _RecordedFiles:
    """Gives each SAVE or LOAD a result that was logged in the same turn, and never a later command's."""

    def __init__(self, events: tuple[Event, ...]) -> None:
        self._events = events
        self._results: deque[FileAccess] = deque()

    def move_to(self, place: int) -> None:
        if isinstance(self._events[place], _INPUTS):
            later = (self._events[each] for each in range(place + 1, len(self._events)))
            turn = takewhile(lambda event: not isinstance(event, _INPUTS), later)
            self._results = deque(event for event in turn if isinstance(event, FileAccess))

    def load(self, name: str) -> FileAccess:
        return self._results.popleft() if self._results else FileAccess(name, error="not in the session")

    def save(self, name: str, data: bytes, own: ProgramFile, overwrite: bool) -> FileAccess:
        return self.load(name)

    def look_again(self, own: ProgramFile) -> FileAccess | None:
        return self._results.popleft() if self._results and self._results[0].changed else None

    def program_names(self) -> list[str]:
        return []
