"""A program's output, gathered into lines to be read."""

from spokenbasic.session import events
from spokenbasic.session.speaking.pronouncing import prose_aloud
from spokenbasic.session.speaking.remarks import Remark

_LONGEST_LINE = 200  # characters, since a program may never end one


class Printed:
    def __init__(self) -> None:
        self._line = ""
        self.is_under_way = False
        """From a run's first output until its end."""

    def follow(self, event: events.Event) -> list[Remark]:
        """The lines that the event finishes."""
        if isinstance(event, events.Output):
            *lines, self._line = (self._line + event.text).split("\n")
            self.is_under_way = True
            return _remarks(lines) + (self.rest() if len(self._line) > _LONGEST_LINE else [])
        self.is_under_way &= not isinstance(event, events.RunEnded)
        return self.rest() if isinstance(event, events.ScreenControl | events.RunEnded | events.Reply) else []

    def rest(self, is_a_prompt: bool = False) -> list[Remark]:
        line, self._line = self._line, ""
        if is_a_prompt:
            return [Remark(prose_aloud(line) if line.strip("? ") else "Your reply?", "asking")]
        return _remarks([line])


def _remarks(lines: list[str]) -> list[Remark]:
    return [Remark(said) for line in lines if (said := prose_aloud(line)).strip("?")]
