"""What can be said now. Every phrase comes from the phrasebook, which is checked against the grammar."""

from typing import Any

from spokenbasic.language.records import Mode
from spokenbasic.session.dialogue.phrasebook import Phrasebook, Saying
from spokenbasic.session.events import State
from spokenbasic.web.view.runs import line_runs

_FIRST_LINES = 3
_FIRST_EDITS = 2
_PAUSED = ("CONT", "STEP", "STEP OVER", "SHOW X", "CLEAR BREAKPOINTS")
_WITHOUT_NUMBERS = ("IF X>5 THEN", "END IF", "REPEAT 5", "TRY PRINT X")


def sayings_for(state: State, phrases: Phrasebook) -> list[dict[str, Any]]:
    return [{"words": each.words, "runs": line_runs(each.text)} for each in _sayings(state, phrases)]


def _sayings(state: State, phrases: Phrasebook) -> list[Saying]:
    words = {each.text: each.words for page in phrases.pages.values() for each in page} | dict(phrases.words)

    def said(*texts: str) -> list[Saying]:
        """Those that the language has words for."""
        return [Saying(words[text], text) for text in texts if text in words]

    pacing = () if state.replying else ("SLOWER", "FASTER", "FULL SPEED") if state.speed else ("SLOWER",)
    if state.mode is Mode.ASLEEP:
        return said("WAKE")
    if state.mode is Mode.CONFIRMATION:
        return said("YES", "NO")
    if state.mode is not Mode.LINE:
        return [*phrases.replies.get(state.mode, ()), *said("BREAK", *pacing)]
    lines, edits, *_ = phrases.pages.values()
    if state.next_line is not None:
        likely = said(*_PAUSED)
    elif not state.numbered:
        likely = [*said(*_WITHOUT_NUMBERS, "RUN", "UNDO"), phrases.lesson.save]
    elif state.lines:
        likely = [*said("RUN", "UNDO"), *edits[:_FIRST_EDITS], phrases.lesson.save]
    else:
        likely = [*said("TEACH"), *lines[:_FIRST_LINES], *said("SLEEP")]
    answers = said(*["YES"] * state.has_offer, *["CHOOSE 2"] * state.has_choices)
    return [*answers, *likely, *said("QUIET" if state.reads_back else "SPEAK ON", "HELP")]
