"""What someone knows who reads every message, and nothing else."""

import re

from spokenbasic.language.instructions import line_number
from spokenbasic.session.dialogue.messages import Kind, Message

_SHOW_A_LINE = (Kind.HEARD, Kind.DOUBTED, Kind.EDITED, Kind.LISTED)
_NEAREST = re.compile(r'^Say "yes" for: (.*?)(?: \(said ".*"\))?$', re.MULTILINE)
_INSTEAD = ", in place of "
_MOVED = re.compile(r"Moved line (\d+)")
_NOT_LINE_BY_LINE = re.compile(
    r"(Changed|Restored|Removed|Loaded) \d+ line|Renamed .*: lines|To make room|.*Mended the"
)


class Reader:
    """A `Display`."""

    def __init__(self) -> None:
        self.lines: dict[int, str] = {}
        self.current: int | None = None
        self.has_lost_track = False
        """A message has said how many lines changed, but not how. Only a listing helps."""
        self.turn: list[Message] = []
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
            if each.kind in (Kind.HEARD, Kind.DOUBTED) or _INSTEAD in each.text
        )
        return next((each.text.partition(_INSTEAD)[0] for each in echoes), None)

    @property
    def nearest(self) -> str | None:
        found = _NEAREST.search(self.turn[-1].text) if self.turn else None
        return found[1] if found else None

    def begin_turn(self) -> None:
        self.turn, self._at_turn = [], dict(self.lines)

    def show(self, message: Message) -> None:
        previous, text = self.turn[-1] if self.turn else None, message.text
        self.turn.append(message)
        if message.kind in (Kind.HEARD, Kind.DOUBTED):
            self._before, self.choices = dict(self.lines), []
            if text == "LIST":
                self.lines, self.has_lost_track = {}, False
        if message.kind in _SHOW_A_LINE and (number := line_number(text)) is not None:
            self.lines[number] = text
            self.current = None if message.kind is Kind.LISTED else number
        elif message.kind is Kind.CHOICE:
            self.choices, self.before_choices = [*self.choices, text], self._at_turn
        elif message.kind is Kind.PROBLEM and previous and previous.kind in (Kind.HEARD, Kind.DOUBTED):
            self.lines = self.lines if text.startswith("Warning") else self._before
        elif message.kind is Kind.NOTE:
            if text.startswith("Removed: "):
                self.lines.pop(line_number(text.removeprefix("Removed: ")) or 0, None)
                self.current = None
            elif moved := _MOVED.match(text):
                self.lines.pop(int(moved[1]), None)
            self.has_lost_track |= bool(_NOT_LINE_BY_LINE.match(text))

    def write(self, text: str) -> None:
        """A program that was run by mistake tells nothing."""

    def show_reply(self, message: Message) -> None:
        """Nor does a reply to it."""
