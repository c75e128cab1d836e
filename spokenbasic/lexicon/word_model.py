"""A back-off word bigram for strings, remarks and names."""

from bisect import bisect_left
from functools import cache

import numpy as np

from spokenbasic.lexicon.tables import Table, read_table, unpack_costs, unpack_lines
from spokenbasic.resources import LEXICONS

START = "<s>"
"""As the previous word: the first word of a string or remark comes next."""
END = "</s>"
"""As the word: the string or remark stops here."""
NAME = "<name>"
"""As the previous word: a variable's name comes next."""
UNKNOWN_COST = 20.0
"""Nats for a word outside the vocabulary: more than for any word inside it."""


class WordModel:
    """Words in sorted order, each with the sorted row of its listed followers."""

    def __init__(self, table: Table) -> None:
        self.words = unpack_lines(table["words"])
        self.unigram_costs = unpack_costs(table["unigram_costs"])
        # Memory views give Python numbers several times faster than arrays do.
        self._backoffs = unpack_costs(table["backoff_costs"]).data
        self._rows = np.append(0, np.cumsum(table["follower_counts"], dtype=np.int64)).data
        self._followers = table["followers"].data
        self._follower_costs = unpack_costs(table["follower_costs"]).data

    def index(self, word: str) -> int | None:
        index = bisect_left(self.words, word)
        return index if index < len(self.words) and self.words[index] == word else None

    def cost(self, word: str, previous: str | None = None) -> float:
        index = self.index(word)
        if index is None:
            return UNKNOWN_COST
        row = None if previous is None else self.index(previous)
        if row is None:
            return self.unigram_costs.item(index)
        end = self._rows[row + 1]
        place = bisect_left(self._followers, index, self._rows[row], end)
        if place < end and self._followers[place] == index:
            return self._follower_costs[place]
        return self._backoffs[row] + self.unigram_costs.item(index)


@cache
def english() -> WordModel:
    return WordModel(read_table(LEXICONS / "en" / "bigram.npz"))


def cost(word: str, previous: str | None = None) -> float:
    """Nats for a lower-case word after another, or with no context after None or an unknown word."""
    return english().cost(word, previous)
