"""Turns readings into alternatives, each with how far to trust it."""

import math
from collections.abc import Iterator

from spokenbasic.grammar.network import Slot
from spokenbasic.language.facts import facts_of
from spokenbasic.language.records import Alternative, NewVariable
from spokenbasic.recognizer.learning import names_learned
from spokenbasic.recognizer.search import Search
from spokenbasic.recognizer.tree import Node, Reading, first_of_each_outcome


def shares(readings: list[Reading], temperature: float) -> dict[Reading, float]:
    """The best reading of each outcome, best first, with that outcome's share of the probability."""
    weights = {
        each: math.exp((readings[0].cost - each.cost) / temperature)
        for each in first_of_each_outcome(readings)
    }
    total = sum(weights.values())
    return {reading: weight / total for reading, weight in weights.items()}


class Confidence:
    """In the readings of one utterance, which come best first."""

    def __init__(self, readings: list[Reading], search: Search, temperature: float) -> None:
        self._readings, self._segments = readings, search.segments
        self._situation, self._tuning = search.situation, search.situation.task.tuning
        self._shares = {
            each: share for each, share in shares(readings, temperature).items() if not each.unfinished
        }

    def alternatives(self, fit: float) -> list[Alternative]:
        """The best reading of each text, best first, with its share of the probability `fit`."""
        return [
            Alternative(
                best.text,
                best.node.words,
                round(min(fit * share * self._trust(best), self._least_sure_variable(best.text)), 4),
                names_learned(best, self._readings, self._segments),
            )
            for best, share in self._shares.items()
        ]

    def new_variables(self) -> Iterator[NewVariable]:
        """Of the best reading. Each is as likely as all the readings that have it."""
        best = self._readings[0]
        for name in self._new_names(best.text):
            share = sum(
                share for each, share in self._shares.items() if name in facts_of(each.text).mentioned
            )
            words = (node for node in best.node.path() if node.learned and name.startswith(node.learned.name))
            doubt = sum(map(self._doubt_of_word, words)) + self._doubt_of_letter(name)
            yield NewVariable(name, round(share * math.exp(-doubt), 4))

    def _trust(self, reading: Reading) -> float:
        words = (node for node in reading.node.path() if node.slot in (Slot.NAME, Slot.WORD))
        letters = map(self._doubt_of_letter, self._new_names(reading.text))
        return math.exp(-sum(map(self._doubt_of_word, words)) - sum(letters))

    def _doubt_of_word(self, node: Node) -> float:
        """Few rivals of a word from the large dictionary are ever listed, and a rare word has many."""
        return self._tuning.doubt_for_rarity * node.rarity**2 + self._tuning.doubt_for_misfit * node.misfit

    def _doubt_of_letter(self, name: str) -> float:
        """In an accent a letter can sound just like another, and nothing in the program yet tells which."""
        return self._tuning.doubt_for_new_letter * (not name[1:2].isalpha())

    def _new_names(self, text: str) -> list[str]:
        """Of a numbered line: the words of a steering command would pass for names too."""
        semantics = self._situation.semantics
        if semantics is None or (line := facts_of(text)).number is None:
            return []
        return [name for name in dict.fromkeys(line.mentioned) if name not in semantics.facts.mentioned]

    def _least_sure_variable(self, text: str) -> float:
        """A name that was misheard when it was new is wrong again, however clearly it is said this time."""
        unchecked = self._situation.context.unchecked
        names = facts_of(text).mentioned if unchecked else ()
        return min((each.confidence for each in unchecked if each.name in names), default=1.0)
