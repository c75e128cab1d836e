"""What can be said now. Every phrase comes from the phrasebook, which is checked against the grammar."""

from typing import Any

from spokenbasic.language.records import Mode
from spokenbasic.session.dialogue.phrasebook import Phrasebook, Saying
from spokenbasic.session.events import State
from spokenbasic.web.view.runs import line_runs

_FIRST_LINES = 3
_FIRST_EDITS = 2


def sayings_for(state: State, phrases: Phrasebook) -> list[dict[str, Any]]:
    return [{"words": each.words, "runs": line_runs(each.text)} for each in _sayings(state, phrases)]


def _sayings(state: State, phrases: Phrasebook) -> list[Saying]:
    def commands(*texts: str) -> list[Saying]:
        return [phrases.example(text) for text in texts]

    if state.mode is Mode.ASLEEP:
        return commands("WAKE")
    if state.mode is Mode.CONFIRMATION:
        return commands("YES", "NO")
    if state.mode is not Mode.LINE:
        return [*phrases.replies.get(state.mode, ()), *commands("BREAK")]
    lines, edits, *_ = phrases.pages.values()
    answers = commands(*["YES"] * state.has_offer, *["CHOOSE 2"] * state.has_choices)
    if state.next_line is not None:
        answers += commands("CONT")
    if not state.lines:
        return [*answers, *commands("TEACH"), *lines[:_FIRST_LINES], *commands("HELP", "SLEEP")]
    return [*answers, *commands("RUN", "UNDO"), *edits[:_FIRST_EDITS], phrases.lesson.save, *commands("HELP")]
