"""What a session keeps of pictures and notes: enough to tell whether a replay gives the same."""

from hashlib import sha256
from itertools import chain
from typing import TYPE_CHECKING

from spokenbasic.basic import Note
from spokenbasic.sessions.events import Drew, Played
from spokenbasic.sessions.recorder import Recorder

if TYPE_CHECKING:
    from spokenbasic.basic.graphics.display import Display

_DIGITS = 16


class Digests:
    def __init__(self, recorder: Recorder) -> None:
        self._recorder = recorder
        self._last: Drew | None = None
        self._notes, self._sound = 0, sha256()

    def add_note(self, note: Note) -> None:
        if self._recorder.wants_digests:
            self._notes += 1
            self._sound.update(f"{note.hertz:.1f} {note.seconds:.4f},".encode())

    def add_picture(self, display: "Display | None") -> None:
        if not (self._recorder.wants_digests and display):
            return
        picture = display.picture()
        data = f"{picture.width} {picture.height},".encode() + bytes(chain(*picture.palette)) + picture.pixels
        if (drew := Drew(sha256(data).hexdigest()[:_DIGITS])) != self._last:
            self._last = drew
            self._recorder.add(drew)

    def end_notes(self) -> None:
        if self._notes:
            self._recorder.add(Played(self._notes, self._sound.hexdigest()[:_DIGITS]))
            self._notes, self._sound = 0, sha256()
