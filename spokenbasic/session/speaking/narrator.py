"""What waits to be said, and the commands that steer the voice."""

from collections import deque

from spokenbasic.intents import steering
from spokenbasic.session import events
from spokenbasic.session.events import Emit, Error, Event, Hush, Note, Speak
from spokenbasic.session.speaking.printed import Printed
from spokenbasic.session.speaking.remarks import Remark, Turn

_RATES = (0.6, 0.8, 1.0, 1.25, 1.5, 1.8, 2.2, 2.7)
_UNSPOKEN = events.State | events.HeardSoFar | Speak | Hush
# A program prints far faster than a voice reads. Its latest lines are kept, since they hold its prompt.
_MOST_WAITING = 40
_LATEST_KEPT = 5
_SKIPPED = Remark("Some output is skipped.")
_KANA = range(0x3040, 0x3100)


class Narrator:
    """Gives one `Speak` at a time. Whatever the user says or types next ends all that waits."""

    def __init__(self, emit: Emit, can_speak: bool, is_on: bool) -> None:
        self._emit, self._can_speak = emit, can_speak
        self.is_on = is_on and can_speak
        self.saying: str | None = None
        """Until the front end has finished with it."""
        self._happened: list[Event] = []
        self._waiting: deque[Remark] = deque()
        self._last: list[Remark] = []
        self._printed = Printed()
        self._question = ""
        self._rate = _RATES.index(1.0)
        self._command: steering.Speaking | None = None
        self._ignores_output = self._is_hushed = False

    @property
    def has_more(self) -> bool:
        return self.saying is not None or bool(self._waiting)

    def follow(self, event: Event) -> None:
        if (self.is_on or self._command) and not isinstance(event, _UNSPOKEN):
            self._happened.append(event)
        elif self.has_more and _is_the_users(event):
            self.stop()

    def obey(self, command: steering.Speaking) -> None:
        """The rest of this turn is spoken, even if read-back is off."""
        if not self._can_speak:
            if isinstance(command, steering.Pace | steering.ReadBack | steering.SpeakAgain):
                self._emit(Error("Nothing can be spoken here."))
            return
        self._command = command
        if isinstance(command, steering.ReadBack):
            self.is_on = command.on
            self._emit(Note(f"Read-back is {'on' if command.on else 'off'}."))
        elif isinstance(command, steering.Pace):
            self._rate = min(max(self._rate + (1 if command.faster else -1), 0), len(_RATES) - 1)
            self._emit(Note(f"The voice's speed is {_RATES[self._rate]:g}."))
        elif isinstance(command, steering.SpeakAgain) and not self._last:
            self._emit(Error("Nothing has been spoken yet."))

    def stop(self) -> None:
        self._waiting.clear()
        if self.saying is not None and not self._is_hushed:
            self._is_hushed = True
            self._emit(Hush())

    def hush(self) -> None:
        """A running program's output stays unspoken until it asks for something."""
        self.stop()
        self._ignores_output = True

    def end_turn(self, is_computing: bool, is_awaited: bool) -> None:
        """`is_awaited` if a program waits for a reply."""
        happened, command, self._happened, self._command = self._happened, self._command, [], None
        is_the_users = command is not None or any(map(_is_the_users, happened))
        if is_the_users:
            self.stop()
            self._ignores_output = isinstance(command, steering.Quiet)
        if isinstance(command, steering.SpeakAgain) and self._last:
            self._waiting += self._last
        elif happened and not isinstance(command, steering.Quiet):
            remarks = self._remarks_on(
                happened, isinstance(command, steering.SpeakLine) and command.is_spelled
            )
            remarks += self._printed.rest(is_awaited) if not is_computing else []
            is_taken = command is None and any(isinstance(each, events.Heard) for each in happened)
            if is_taken and not remarks:
                self._waiting.append(Remark("", "stored"))
            elif is_taken and not any(each.tone for each in remarks):
                remarks[0] = remarks[0]._replace(tone="stored")
            self._add(remarks, is_the_users and not isinstance(command, steering.Pace))

    def say_next(self) -> None:
        if self.saying is None and self._waiting:
            text, tone = self._waiting.popleft()
            self.saying, self._is_hushed = text, False
            is_japanese = any(ord(char) in _KANA for char in text)
            self._emit(Speak(tone, text, _RATES[self._rate], "ja" if is_japanese else "en"))

    def _remarks_on(self, happened: list[Event], spells: bool) -> list[Remark]:
        turn, remarks = Turn(happened, self._question, spells), list[Remark]()
        for event in happened:
            printed = self._printed.follow(event)
            remarks += [*([] if self._ignores_output else printed), *turn.remarks_on(event)]
        self._question = turn.question
        return remarks

    def _add(self, remarks: list[Remark], begins_an_answer: bool) -> None:
        self._waiting += remarks
        if remarks:
            self._last = (
                remarks if begins_an_answer or not self._printed.is_under_way else self._last + remarks
            )
        if self._printed.is_under_way:
            del self._last[:-_LATEST_KEPT]
            if len(waiting := list(self._waiting)) > _MOST_WAITING:
                first = [each for each in waiting[: _MOST_WAITING - _LATEST_KEPT - 1] if each is not _SKIPPED]
                self._waiting = deque([*first, _SKIPPED, *waiting[-_LATEST_KEPT:]])


def _is_the_users(event: Event) -> bool:
    if isinstance(event, events.Reply):
        return not event.is_repeated
    return isinstance(event, events.Heard | events.Typed | events.KeyHeard)
