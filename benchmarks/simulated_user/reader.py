"""What someone knows who reads every message, and nothing else."""

import re

from spokenbasic.intents.instructions import line_number
from spokenbasic.session.events import Event
from spokenbasic.terminal.wording import Look, Paragraph, paragraphs_of

_SHOW_A_LINE = (Look.HEARD, Look.DOUBTED, Look.EDITED, Look.LISTED)
_NEAREST = re.compile(r'^Say "yes" for: (.*?)(?: \(said ".*"\))?$', re.MULTILINE)
_INSTEAD = ", in place of "
_MOVED = re.compile(r"Moved line (\d+)")
_NOT_LINE_BY_LINE = re.compile(
    r"(Changed|Restored|Removed|Loaded) \d+ line|Renamed .*: lines|To make room|.*Mended the"
)


class Reader:
    """It reads what the terminal prints, and not the events that tell of every line."""

    def __init__(self) -> None:
        self.lines: dict[int, str] = {}
        self.current: int | None = None
        self.has_lost_track = False
        """A message has said how many lines changed, but not how. Only a listing helps."""
        self.turn: list[Paragraph] = []
        """Since the user last spoke."""
        self.choices: list[str] = []
        """They stay on the screen until something else is taken."""
        self.before_choices: dict[int, str] = {}
        self._before: dict[int, str] = {}
        self._at_turn: dict[int, str] = {}

    @property
    def heard(self) -> str | None:
        echoes = (
            each
            for each in reversed(self.turn)
            if each.look in (Look.HEARD, Look.DOUBTED) or _INSTEAD in each.text
        )
        return next((each.text.partition(_INSTEAD)[0] for each in echoes), None)

    @property
    def nearest(self) -> str | None:
        found = _NEAREST.search(self.turn[-1].text) if self.turn else None
        return found[1] if found else None

    def begin_turn(self) -> None:
        self.turn, self._at_turn = [], dict(self.lines)

    def see(self, event: Event) -> None:
        for paragraph in paragraphs_of(event):
            self._read(paragraph)

    def _read(self, message: Paragraph) -> None:
        previous, text = self.turn[-1] if self.turn else None, message.text
        self.turn.append(message)
        if message.look in (Look.HEARD, Look.DOUBTED):
            self._before, self.choices = dict(self.lines), []
            if text == "LIST":
                self.lines, self.has_lost_track = {}, False
        if message.look in _SHOW_A_LINE and (number := line_number(text)) is not None:
            self.lines[number] = text
            self.current = None if message.look is Look.LISTED else number
        elif message.look is Look.CHOICE:
            self.choices, self.before_choices = [*self.choices, text], self._at_turn
        elif message.look is Look.PROBLEM and previous and previous.look in (Look.HEARD, Look.DOUBTED):
            self.lines = self.lines if text.startswith("Warning") else self._before
        elif message.look is Look.NOTE:
            if text.startswith("Removed: "):
                self.lines.pop(line_number(text.removeprefix("Removed: ")) or 0, None)
                self.current = None
            elif moved := _MOVED.match(text):
                self.lines.pop(int(moved[1]), None)
            self.has_lost_track |= bool(_NOT_LINE_BY_LINE.match(text))
