"""Whether an utterance goes on from the speech before it, or stands alone: features for a fitted choice."""

import math
from dataclasses import dataclass

from rapidfuzz.distance import Levenshtein

from spokenbasic.intents.instructions import BasicLine, line_number, parse_instruction
from spokenbasic.language.facts import facts_of
from spokenbasic.language.features import Features
from spokenbasic.language.policy import is_sure
from spokenbasic.language.records import Context, Recognition, Rejection
from spokenbasic.language.weights import log_odds
from spokenbasic.lexicon.numerals import NUMBER_WORDS

_SHORTEST_PAUSE = 0.3
WIDEST_LINE_STEP = 100
_USUAL_CHANGE_DB = 3.0


@dataclass(frozen=True)
class Join:
    """Three hearings: of the earlier speech, of the new utterance, and of the two as one."""

    first: Recognition
    alone: Recognition
    whole: Recognition
    context: Context
    """That of the earlier speech."""
    pause: float
    softer_db: float

    @property
    def features(self) -> Features:
        return {
            "always": 1,
            "pause": math.log(max(self.pause, _SHORTEST_PAUSE)),
            "softer": max(0.0, self.softer_db - _USUAL_CHANGE_DB),
            **_of_hearing("first", self.first),
            **_of_hearing("alone", self.alone),
            **_of_hearing("whole", self.whole),
            **self._of_the_addition(),
            **self._of_line_numbers(),
            **self._of_changing_a_whole_one(),
        }

    def _of_the_addition(self) -> Features:
        first, alone, whole = map(words_of, (self.first, self.alone, self.whole))
        old, new = (each.text or "" for each in (self.first, self.whole))
        skipped = len(self.whole.passed_over.split()) - len(self.first.passed_over.split())
        more_text = len(facts_of(new).text_words) - len(facts_of(old).text_words) if old and new else 0
        return {
            "changes the first part": Levenshtein.normalized_distance(whole[: len(first)], first),
            "changes the second part": Levenshtein.normalized_distance(whole[-len(alone) :], alone),
            "passes over the second part": max(0, skipped) / max(1, len(alone)),
            "finishes a half line": self.first.unfinished * self.whole.confidence,
            "lengthens a half line": self.first.unfinished * self.whole.unfinished,
            "lengthens a whole one": self.whole.confidence * (bool(old) and old != new),
            "first ends within text": bool(first) and facts_of(old).text_words[-1:] == [first[-1].upper()],
            "adds nothing": bool(new) and old == new,
            "adds only text": min(1, max(0, more_text) / max(1, len(alone))),
            "says the start again": len(first) > 1 and first[:2] == alone[:2],
            "words in the second part": math.log1p(len(alone)),
            "first is only a number": bool(first) and NUMBER_WORDS.issuperset(first[first[0] == "line" :]),
            "second begins with a number": bool(alone) and alone[0] in NUMBER_WORDS | {"line"},
        }

    def _of_changing_a_whole_one(self) -> Features:
        """Almost any short sound can be read as more of a line, so it counts what that reading strains."""
        old, new = self.first.text, self.whole.text
        if not (old and new) or old == new:
            return {}
        added, whole = self.alone.heard.lower().split() or words_of(self.alone), words_of(self.whole)
        known = {name for line in (*self.context.program, old) for name in facts_of(line).mentioned}
        return {
            "whole one: changed": 1,
            "whole one: its log odds": log_odds(self.first.confidence),
            "whole one: log odds after": log_odds(self.whole.confidence),
            "whole one: gains a new name": not known.issuperset(facts_of(new).mentioned),
            "whole one: gains text": len(facts_of(new).text_words) > len(facts_of(old).text_words),
            "whole one: gains other words": not set(added) & set(whole[-len(added) - 1 :]),
            "whole one: after talk": self.alone.reason is Rejection.NO_MATCH,
            "whole one: pause": math.log(max(self.pause, _SHORTEST_PAUSE)),
        }

    def _of_line_numbers(self) -> Features:
        first, alone, whole = (line_number(each.text or "") for each in (self.first, self.alone, self.whole))
        latest = next(filter(None, map(line_number, reversed(self.context.program))), 0)
        return {
            "whole has another number": bool(first) and bool(whole) and first != whole,
            "whole comes next": whole is not None and latest < whole <= latest + WIDEST_LINE_STEP,
            "alone comes next": alone is not None and 0 < alone - (first or latest) <= WIDEST_LINE_STEP,
            "whole has more lines": (self.whole.text or "").count("\n") - (self.first.text or "").count("\n"),
        }


def _of_hearing(which: str, heard: Recognition) -> Features:
    found = {f"{which}: unfinished": log_odds(heard.unfinished)}
    if heard.text is None:
        return found | {f"{which}: not understood": heard.reason is not Rejection.UNFINISHED}
    intent = parse_instruction(heard.text)
    kind = "command" if stands_alone(heard) else "statement"
    kind = "line" if isinstance(intent, BasicLine) and intent.number is not None else kind
    kind = "row" if heard.is_row else kind
    return found | {f"{which}: {kind}": 1, f"{which}: log odds": log_odds(heard.confidence)}


def stands_alone(heard: Recognition) -> bool:
    """Whether it is a numbered line or a command, which is seldom the rest of another line."""
    intent = None if heard.text is None else parse_instruction(heard.text)
    if isinstance(intent, BasicLine):
        return heard.is_row or intent.number is not None or intent.command_name is not None
    return intent is not None


def is_worth_joining(first: Recognition, alone: Recognition) -> bool:
    """Hearing the two as one takes time, so it is not done for what clearly follows a finished thing."""
    return first.reason is Rejection.UNFINISHED or not (stands_alone(alone) and is_sure(alone.confidence))


def words_of(heard: Recognition) -> list[str]:
    begun = heard.understood if heard.reason is Rejection.UNFINISHED else ""
    return (heard.words or begun or heard.heard or heard.understood).lower().split()
