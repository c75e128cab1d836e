"""Keeps the notes of a run as they would have been heard."""

from spokenbasic.basic.sound.notes import Hush, Note

LONGEST_MINUTES = 30
_MOST_NOTES = 1_000_000


class Recording:
    def __init__(self) -> None:
        self.notes: list[Note] = []
        self.is_cut = False

    def play(self, note: Note | Hush) -> None:
        if isinstance(note, Hush):
            self._end_at(note.start)
        elif len(self.notes) < _MOST_NOTES and note.start < 60 * LONGEST_MINUTES:
            self.notes.append(note)
            self.is_cut = self._end_at(60 * LONGEST_MINUTES)
        else:
            self.is_cut = True

    def _end_at(self, time: float) -> bool:
        """Gives whether that cuts a note short."""
        while self.notes and self.notes[-1].start >= time:
            self.notes.pop()
        if not self.notes or (last := self.notes[-1]).start + last.seconds <= time:
            return False
        self.notes[-1] = last._replace(seconds=time - last.start)
        return True
