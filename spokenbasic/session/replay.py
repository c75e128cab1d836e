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
    Drew,
    Event,
    FileAccess,
    Interruption,
    Opened,
    OutsideEdit,
    Played,
    Pressed,
    Ran,
    SpeedSet,
    Spoken,
    Typed,
)
from spokenbasic.sessions.recorder import Recorder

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
    """The first line of output that differs, or else picture, or else tune. No file is read or written."""
    printed, again = "".join(each.output for each in session.events if isinstance(each, Ran)), rerun(session)
    found = (
        _first_difference("line {} of the output", printed.splitlines(), again.output.splitlines()),
        _first_difference("picture {}", _pictures(session.events), _pictures(again.entries)),
        _first_difference("tune {}", _tunes(session.events), _tunes(again.entries)),
    )
    return next(filter(None, found), None)


def _first_difference(place: str, recorded: list[str], again: list[str]) -> Difference | None:
    pairs = enumerate(zip_longest(recorded, again, fillvalue=_NOTHING), start=1)
    return next((Difference(place.format(at), then, now) for at, (then, now) in pairs if then != now), None)


def _pictures(entries: tuple[Event, ...]) -> list[str]:
    return [f"digest {each.digest}" for each in entries if isinstance(each, Drew)]


def _tunes(entries: tuple[Event, ...]) -> list[str]:
    return [f"{each.notes} notes, digest {each.digest}" for each in entries if isinstance(each, Played)]


@dataclass(frozen=True)
class Rerun:
    output: str
    listing: str
    entries: tuple[Event, ...]
    """Of its pictures and notes."""


class _DigestKeeper(Recorder):
    wants_digests = True

    def __init__(self) -> None:
        self.entries: list[Event] = []

    def add(self, event: Event) -> None:
        if isinstance(event, Drew | Played):
            self.entries.append(event)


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
        program_clock=lambda: next(times, datetime.min),
        has_screen=recorded.screen,
        has_media=recorded.media,
        is_watched=recorded.watched,
        speed=recorded.speed,
        reports_state=False,
    )
    files, keeper = _RecordedFiles(recorded.events), _DigestKeeper()
    session = Session(keep_output, setup, files=files, recorder=keeper, disk=RecordedDisk(recorded.events))
    for place, event in enumerate(recorded.events):
        files.move_to(place)
        _apply(event, session)
    return Rerun("".join(output), session.program.to_text(), tuple(keeper.entries))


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
        case SpeedSet():
            session.set_speed(event.speed)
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
