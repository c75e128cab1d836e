"""Chooses between words of a grammar that sound the same: "o" among letters, "oh" among digits."""

from collections import defaultdict
from collections.abc import Mapping

from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.graphs import WordGraph
from spokenbasic.lexicon.numerals import NUMBER_WORDS

# Digits and letters are dictated in runs, far more than the prose behind the word model shows.
_RUN_BONUS = 5.0


class Homophones:
    def __init__(self, graphs: Mapping[str, WordGraph]) -> None:
        by_sound = defaultdict(list)
        for word, graph in graphs.items():
            by_sound[tuple(arc.labels[0][0] for arc in graph[0].arcs)].append(word)
        self._alike = {word: words for words in by_sound.values() if len(words) > 1 for word in words}

    def regret(self, previous: str, word: str) -> float:
        """Nats by which this pair is rarer in English than the likeliest pair that sounds the same."""
        if previous not in self._alike and word not in self._alike:
            return 0.0
        pairs = [(a, b) for a in self._alike.get(previous, [previous]) for b in self._alike.get(word, [word])]
        return _pair_cost(previous, word) - min(_pair_cost(*pair) for pair in pairs)


def _pair_cost(previous: str, word: str) -> float:
    both_numbers = previous in NUMBER_WORDS and word in NUMBER_WORDS
    in_a_run = both_numbers or len(previous) == len(word) == 1
    return word_model.cost(word, previous) - _RUN_BONUS * in_a_run
