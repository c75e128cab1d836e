"""People correct themselves as they speak: "x equals five, no, six". This finds what they may have meant."""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from spokenbasic.acoustic.pieces import Words
from spokenbasic.lexicon.numerals import NUMBER_WORDS

_CUE = (
    r"(?:oh )?(?:no|sorry|wait|oops|actually|correction|(?:or )?rather|i meant?|make (?:that|it)"
    r"|(?:hang|hold) on|(?:pardon|excuse) me|(?:i )?beg your pardon|(?:scratch|strike) that) "
)
_CORRECTION = re.compile(rf"(?P<before>(?:\S+ )*?)(?P<cue>(?:{_CUE})+)(?P<after>.*)")
_MOST_TAKEN_BACK = 4  # words
_A_WORD_TAKEN_BACK = 1.5  # nats; a shorter line is cheaper by half as much
_REPEATED_START = 2  # words


class Correction(NamedTuple):
    before: Words
    cue: Words
    after: Words

    @staticmethod
    def within(words: Words) -> "Correction | None":
        found = _CORRECTION.fullmatch(" ".join(words) + " ")
        return Correction(*(tuple(part.split()) for part in found.groups())) if found else None

    @property
    def is_whole(self) -> bool:
        return bool(self.before and self.after)

    def repairs(self) -> Iterator[tuple[Words, float]]:
        """Each with a cost. People go back to a word that they say again, or to the start of a number."""
        before, first = self.before, self.after[0]
        number = len(list(takewhile(NUMBER_WORDS.__contains__, reversed(before)))) * (first in NUMBER_WORDS)
        repeated = before[::-1].index(first) + 1 if first in before else 0
        likeliest = number or repeated
        for count in {*range(1, min(_MOST_TAKEN_BACK, len(before)) + 1), likeliest or 1, len(before)}:
            cost = _A_WORD_TAKEN_BACK * count + _MOST_TAKEN_BACK * _A_WORD_TAKEN_BACK * bool(likeliest)
            yield (*before[:-count], *self.after), 0.0 if count == likeliest else cost


def restarted(words: Words) -> Words | None:
    """What follows a false start, as in "ten let x equals, ten let y equals four"."""
    opening = words[:_REPEATED_START]
    starts = range(len(words) - _REPEATED_START, _REPEATED_START - 1, -1)
    return next((words[at:] for at in starts if words[at : at + _REPEATED_START] == opening), None)
