"""The recordings under some paths, and the lines that sessions hold for them."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path

from spokenbasic.audio.folders import recordings_in
from spokenbasic.errors import SpokenBasicError
from spokenbasic.sessions import RecordedUtterance, read_session
from spokenbasic.sessions.events import LOG_NAME, Spoken

Skipped = Callable[[SpokenBasicError], None]

_SESSION_DEPTH = 2


def find_recordings(paths: Iterable[str | os.PathLike[str]], skipped: Skipped) -> list[str]:
    """Each file once: those named, and those with an audio suffix below each folder or session."""
    found: dict[str, str] = {}
    for path in (os.fspath(each) for each in paths):
        if os.path.basename(path) == LOG_NAME and os.path.isfile(path):
            path = os.path.dirname(path) or os.curdir
        for file in recordings_in(path, skipped) if os.path.isdir(path) else [path]:
            found.setdefault(os.path.abspath(file), file)
    return list(found.values())


class SessionLines:
    """Reads a session's log only when one of its clips has a hit."""

    def __init__(self, note: Callable[[str], None]) -> None:
        self._note = note
        self._looked_in: set[Path] = set()
        self._utterances: dict[Path, RecordedUtterance] = {}
        self._clips: set[Path] = set()

    def utterance(self, audio: str) -> RecordedUtterance | None:
        return self._utterances.get(self._prepared(audio))

    def is_superseded(self, audio: str) -> bool:
        """Whether this is the first part of a line, which a later clip holds whole."""
        clip = self._prepared(audio)
        return clip in self._clips and clip not in self._utterances

    def _prepared(self, audio: str) -> Path:
        clip = Path(os.path.abspath(audio))
        for folder in clip.parents[:_SESSION_DEPTH]:
            if folder not in self._looked_in:
                self._looked_in.add(folder)
                if os.path.isfile(folder / LOG_NAME):
                    self._read(folder)
        return clip

    def _read(self, folder: Path) -> None:
        try:
            session = read_session(folder)
        except SpokenBasicError as error:
            self._note(f"{error}; its hits are shown without their lines")
            return
        self._utterances |= {utterance.audio: utterance for utterance in session.utterances}
        self._clips |= {
            folder / each.audio for each in session.events if isinstance(each, Spoken) and each.audio
        }
