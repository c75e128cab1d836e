"""What has been said on both sides, and the answers that are open."""

from collections.abc import Iterator
from typing import Any

from spokenbasic.session import events
from spokenbasic.terminal.wording import Look, Paragraph, paragraphs_of
from spokenbasic.textfile import printable
from spokenbasic.web.view.runs import line_runs
from spokenbasic.web.view.tail import Tail

_ENTRIES_KEPT = 200
_LISTED_AT_MOST = 40
# For a page of help, the other panels make room.
_TALL_LINES = 5
_BASIC = (Look.HEARD, Look.DOUBTED, Look.TYPED, Look.EDITED, Look.LISTED)


class Conversation:
    def __init__(self) -> None:
        self.entries = Tail(_ENTRIES_KEPT)
        self._choices: tuple[str, ...] = ()

    def follow(self, event: events.Event) -> None:
        if isinstance(event, events.Choices):
            self._choices = event.texts
        self.entries.extend(_entries(event))

    def answers(self, state: events.State) -> list[dict[str, Any]]:
        """Each has the line that gives it."""
        if state.activity == "asking":
            return [{"label": "Yes", "line": "YES"}, {"label": "No", "line": "NO"}]
        answers: list[dict[str, Any]] = [{"label": "Yes", "line": "YES"}] * state.has_offer
        for place, text in enumerate(self._choices * state.has_choices, start=1):
            answers.append({"label": str(place), "line": f"CHOOSE {place}", "runs": line_runs(text)})
        return answers


def _entries(event: events.Event) -> Iterator[dict[str, Any]]:
    if isinstance(event, events.Listed) and len(event.lines) > _LISTED_AT_MOST:
        # They would push all else out of the conversation.
        event = events.Note(f"The listing has those {len(event.lines):,} lines.")
    for paragraph in paragraphs_of(event):
        if paragraph.look is not Look.CHOICE:
            yield _entry(paragraph, event)


def _entry(paragraph: Paragraph, event: events.Event) -> dict[str, Any]:
    look = "lesson" if isinstance(event, events.Lesson) else paragraph.look.value
    if paragraph.look not in _BASIC:
        is_tall = paragraph.text.count("\n") >= _TALL_LINES
        return {"look": look, "runs": [(printable(paragraph.text), "")], "is_tall": is_tall}
    entry = {"look": look, "runs": line_runs(paragraph.text), "continues": paragraph.continues}
    if isinstance(event, events.Heard) and event.words.upper() != paragraph.text:
        entry["words"] = event.words
    return entry
