"""Read a session's log, and work out each utterance's context and truth."""

import json
from base64 import b64decode
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import Any

from spokenbasic.basic.dialect import NEW_DIALECT
from spokenbasic.basic.files import DiskAction
from spokenbasic.basic.limits import MAX_SPEED
from spokenbasic.errors import SpokenBasicError
from spokenbasic.language.records import Context, Recognition
from spokenbasic.sessions.events import (
    FIRST_VERSION,
    FORMAT,
    LOG_NAME,
    VERSION,
    Corrected,
    DiskAnswer,
    Enrolled,
    Event,
    FileAccess,
    Header,
    Opened,
    Spoken,
    event_from,
    header_from,
)
from spokenbasic.sessions.migration import with_dialects
from spokenbasic.textfile import read_text

_FIRST_WITH_DIALECTS = 3


class SessionError(SpokenBasicError):
    """A session cannot be read or started."""


@dataclass(frozen=True)
class RecordedUtterance:
    """One recorded utterance. A line said in parts is one utterance, with the parts in one clip."""

    number: int
    audio: Path
    start: float
    """Seconds into the session; the clip itself starts at 0."""
    end: float
    context: Context
    heard: Recognition
    text: str | None
    """The truth: the user's correction, else what was heard. None if it was rejected or taken back and
    nothing like it followed, so that nobody knows what was said; leave those out of a score."""
    words: str | None
    """The truth as spoken. None also where the correction was typed or made with an edit."""
    corrected_by: str | None = None
    """Such as "choose", "change" or "undo". docs/reference/sessions.md lists them."""
    profile: str | None = None
    """The profile that "learn my voice" had made by then, in place of the session's own."""


@dataclass(frozen=True)
class Session:
    folder: Path
    seed: int
    options: dict[str, Any]
    """The fields of the `Options` that it was recorded with."""
    events: tuple[Event, ...]
    utterances: tuple[RecordedUtterance, ...]
    """Those with audio, in order."""
    version: int = VERSION
    dialect: str | None = None
    screen: bool = False
    new_dialect: str = NEW_DIALECT
    media: bool = False
    watched: bool = False
    speed: int | None = None

    @property
    def lang(self) -> str:
        return str(self.options.get("lang", "en"))


def is_session(path: str | Path) -> bool:
    """Whether `path` is a session's folder or its log."""
    path = Path(path)
    return (path / LOG_NAME).is_file() or (path.name == LOG_NAME and path.is_file())


def find_sessions(folder: str | Path) -> list[Path]:
    """The folders of the sessions at or below `folder`."""
    return sorted(log.parent for log in Path(folder).rglob(LOG_NAME))


def read_session(path: str | Path) -> Session:
    """Read a session from its folder or its log. Raises `SessionError` with file, line and cause."""
    path = Path(path)
    log = path / LOG_NAME if path.is_dir() else path
    if not log.is_file():
        cause = f"it holds no {LOG_NAME}" if path.is_dir() else "no such file or folder"
        raise SessionError(f"{path}: not a session: {cause}")
    lines = read_text(log).split("\n")
    header = _read_header(log, lines[0])
    events = tuple(_read_events(log, lines))
    if header.version < _FIRST_WITH_DIALECTS:
        header, events = with_dialects(header, events)
    utterances = _utterances(log.parent, events)
    return Session(
        log.parent,
        header.seed,
        header.options,
        events,
        utterances,
        header.version,
        header.dialect,
        header.screen,
        header.new_dialect,
        header.media,
        header.watched,
        header.speed,
    )


def _read_header(log: Path, line: str) -> Header:
    try:
        entry = json.loads(line)
    except (ValueError, RecursionError):
        entry = None
    if not isinstance(entry, dict) or entry.get("format") != FORMAT:
        raise SessionError(f"{log}: not a session: the first line is not a session's header")
    if entry.get("version") not in range(FIRST_VERSION, VERSION + 1):
        raise SessionError(
            f"{log}: session format version {entry.get('version')!r}, but this spokenbasic reads "
            f"versions {FIRST_VERSION} to {VERSION}; a newer session needs a newer spokenbasic"
        )
    try:
        return _with_a_usable_speed(header_from(entry))
    except ValueError as error:
        raise SessionError(f"{log}:1: {error}") from None


def _with_a_usable_speed(header: Header) -> Header:
    if header.speed is not None and not 1 <= header.speed <= MAX_SPEED:
        raise ValueError(f'"speed" cannot be {header.speed}')
    return header


def _read_events(log: Path, lines: list[str]) -> Iterator[Event]:
    for number, line in enumerate(lines[1:], start=2):
        if not line.strip():
            continue
        try:
            yield _checked(event_from(json.loads(line)))
        except (json.JSONDecodeError, RecursionError):
            # A crash can cut the last line short, and then it has no line end.
            if number < len(lines):
                raise SessionError(f"{log}:{number}: not valid JSON") from None
        except ValueError as error:
            raise SessionError(f"{log}:{number}: {error}") from None


def _checked(event: Event) -> Event:
    if isinstance(event, Spoken) and event.audio is not None:
        audio = PurePosixPath(event.audio.replace("\\", "/"))
        if audio.is_absolute() or ".." in audio.parts or ":" in event.audio:
            raise ValueError(f'"audio" must be inside the session\'s folder, not {event.audio!r}')
    if isinstance(event, Opened | FileAccess | DiskAnswer) and event.data is not None:
        try:
            b64decode(event.data)
        except ValueError:
            raise ValueError('"data" is not base64') from None
    if (
        isinstance(event, DiskAnswer)
        and event.action is DiskAction.FIND
        and event.error is None
        and not event.names
    ):
        raise ValueError('"names" must hold one name')
    return event


def _utterances(folder: Path, events: tuple[Event, ...]) -> tuple[RecordedUtterance, ...]:
    found: dict[int, RecordedUtterance] = {}
    context, profile = Context(), None
    for event in events:
        if isinstance(event, Spoken):
            context = event.context.applied_to(context)
            if event.continues is not None:
                found.pop(event.continues, None)
            if event.audio is not None:
                heard, audio = event.heard, folder / event.audio
                found[event.number] = RecordedUtterance(
                    event.number,
                    audio,
                    event.start,
                    event.end,
                    context,
                    heard,
                    heard.text,
                    heard.words,
                    None,
                    profile,
                )
        elif isinstance(event, Enrolled):
            profile = event.profile
        elif isinstance(event, Corrected) and event.utterance in found:
            found[event.utterance] = _corrected(found[event.utterance], event)
    return tuple(found.values())


def _corrected(utterance: RecordedUtterance, correction: Corrected) -> RecordedUtterance:
    if correction.text is not None and correction.text == utterance.heard.text:
        return replace(utterance, text=correction.text, words=utterance.heard.words, corrected_by=None)
    return replace(utterance, text=correction.text, words=correction.words, corrected_by=correction.by)
