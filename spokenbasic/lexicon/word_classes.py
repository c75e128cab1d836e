"""English words that the open slots treat apart: hesitations, function words and the like."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from spokenbasic.lexicon.notation import entries
from spokenbasic.resources import LEXICONS


class WordClasses(NamedTuple):
    """lexicon/en/word-classes.txt says what each is for."""

    hesitation: frozenset[str]
    manners: frozenset[str]
    function: frozenset[str]
    operator: frozenset[str]
    calculation: frozenset[str]
    message: frozenset[str]
    closer: frozenset[str]
    numbered: frozenset[str]
    quantity: frozenset[str]
    pointing: frozenset[str]
    never_last: frozenset[str]
    obscene: frozenset[str]


@cache
def word_classes() -> WordClasses:
    members: dict[str, list[str]] = defaultdict(list)
    for _, (name, *words) in entries(LEXICONS / "en" / "word-classes.txt"):
        members[name] += words
    return WordClasses(**{name: frozenset(words) for name, words in members.items()})
