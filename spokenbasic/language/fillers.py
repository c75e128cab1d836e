"""How usual each word is among those that people say in a line and do not mean: "just", "let me see"."""

import math
from functools import cache, lru_cache

from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.notation import entries
from spokenbasic.resources import LEXICONS

COUNTS_FILE = LEXICONS / "en" / "fillers.txt"
# Any word of English may be one, as if it had been counted among so many.
_UNSEEN_WORDS = 150


@lru_cache(4096)
def filler_cost(word: str) -> float:
    """In nats."""
    counts = _counts()
    expected = counts.get(word, 0) + _UNSEEN_WORDS * math.exp(-word_model.cost(word))
    return math.log((sum(counts.values()) + _UNSEEN_WORDS) / expected)


def is_a_known_filler(word: str) -> bool:
    return word in _counts()


@cache
def _counts() -> dict[str, int]:
    return {word: int(count) for _, (word, count) in entries(COUNTS_FILE)}
