"""Hear a session again, run its commands again, and say what differs.

Each utterance is recognised in the context that was recorded, and the session is given what was heard
then. So one new mishearing is one difference, and does not spoil all that follows it.
"""

from collections import deque
from dataclasses import dataclass
from datetime import datetime
from itertools import takewhile, zip_longest

from spokenbasic.audio import MAX_UTTERANCE_SECONDS, AudioError, read_audio
from spokenbasic.editor.storage.folder import ProgramFile
from spokenbasic.recognizer.options import Options
from spokenbasic.session import events
from spokenbasic.session.dialogue.phrasebook import PHRASEBOOKS
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer
from spokenbasic.session.session import Session
from spokenbasic.session.setup import Setup
from spokenbasic.sessions import RecordedUtterance
from spokenbasic.sessions import Session as RecordedSession
from spokenbasic.sessions.disk import RecordedDisk
from spokenbasic.sessions.events import (
    Event,
    FileAccess,
    Interruption,
    Opened,
    OutsideEdit,
    Pressed,
    Ran,
    Spoken,
    Typed,
)

_REJECTED = "(rejected)"
_NOTHING = "(nothing)"
_INPUTS = (Spoken, Typed, Pressed, Interruption, OutsideEdit)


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


def output_difference(session: RecordedSession) -> Difference | None:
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


def rerun(recorded: RecordedSession) -> Rerun:
    """What the session's commands print, and the program that they leave."""
    output: list[str] = []

    def keep_output(event: events.Event) -> None:
        # Remarks are not compared, so that their wording is free to change.
        if isinstance(event, events.Output):
            output.append(event.text)

    times = (time for event in recorded.events if isinstance(event, Ran) for time in event.times)
    setup = Setup(
        options=Options(lang=recorded.lang if recorded.lang in PHRASEBOOKS else "en"),
        seed=recorded.seed,
        dialect=recorded.dialect,
        new_dialect=recorded.new_dialect,
        clock=lambda: next(times, datetime.min),
        has_screen=recorded.screen,
        reports_state=False,
    )
    files = _RecordedFiles(recorded.events)
    session = Session(keep_output, setup, files=files, disk=RecordedDisk(recorded.events))
    for place, event in enumerate(recorded.events):
        files.move_to(place)
        _apply(event, session)
    return Rerun("".join(output), session.program.to_text())


def _apply(event: Event, session: Session) -> None:
    match event:
        case Spoken():
            session.hear(event.heard, start=event.start, end=event.end, continues=event.continues is not None)
        case Typed():
            session.type(event.text)
        case Pressed():
            session.press(event.key)
        case Interruption():
            session.interrupt()
        case OutsideEdit(text=str(text)):
            session.replace_text(text)
        case OutsideEdit():
            session.replace_lines(event.lines)
        case Opened():
            session.open_recorded(event)
        case Ran():
            for _ in range(event.slices):
                if not session.is_computing:
                    break
                session.advance()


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
