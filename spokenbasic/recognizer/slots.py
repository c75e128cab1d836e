"""Proposes words for open slots: known names, dictionary words, and what the typewriter hears."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from spokenbasic.acoustic.segments import Floats, Segments
from spokenbasic.grammar.network import Slot
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.graphs import WordGraph
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.lexicon import WordGraphs
from spokenbasic.lexicon.matching import Ends
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.lexicon.phone_tree import PhoneTree, TreeMatch
from spokenbasic.lexicon.spell import spell
from spokenbasic.recognizer.lookahead import FreePhones
from spokenbasic.recognizer.tree import Node
from spokenbasic.recognizer.tuning import Tuning
from spokenbasic.recognizer.typewriter import Typewriter

DICTIONARY_LANGUAGE = "en"
_DOUBTFUL_GAP = 6.0  # nats: a phone this near the gap may be where the word starts
_SHORT_GAP = 8  # segments
_WORDS = 8
_WORD_BEAM = 10.0
# In text, numbers are written in digits and letters are spelled, unless the word model insists: "no one".
_SELDOM_MEANT = 3.0
_FIRST_TYPED_TO_BEAT = 60.0


@dataclass(frozen=True)
class Candidate:
    word: str
    graph: WordGraph
    cost: float
    heard: Phones = ()
    """Set for a word that is new to the lexicon."""


def free_phones(tuning: Tuning, dictionary: bool, typewriter: bool) -> dict[str, FreePhones]:
    """For the look-ahead: about the least that a word found for each slot will cost."""
    free: dict[str, FreePhones] = {}
    if dictionary:
        free[Slot.WORD] = FreePhones(1.0, tuning.free_word_phone)
    if dictionary and typewriter:
        free[Slot.NAME] = FreePhones(tuning.new_name + 1.5, tuning.free_name_phone)
    return free


def names_graph(names: Mapping[str, WordGraph], tuning: Tuning) -> WordGraph:
    """The known names as one word, for the look-ahead."""
    variants = (variant for graph in names.values() for variant in graph)
    return tuple(replace(variant, penalty=variant.penalty + tuning.known_name) for variant in variants)


class OpenSlots:
    """Finds new words in one utterance. What was found is remembered by slot and start."""

    def __init__(
        self,
        segments: Segments,
        lexicon: WordGraphs,
        tuning: Tuning,
        typewriter: bool,
        may_be_name: Callable[[str], bool],
    ) -> None:
        self._segments, self._lexicon, self._tuning = segments, lexicon, tuning
        self._uses_typewriter, self._may_be_name = typewriter, may_be_name
        self._found: dict[tuple[str, int], tuple[list[TreeMatch], list[Candidate]]] = {}

    def candidates(self, slot: str, parent: Node, future: Floats, previous: str | None) -> list[Candidate]:
        """`previous` is the free word before, or `word_model.START` for the first of a text."""
        start = self._first_sound(parent.best_end)
        if (slot, start) not in self._found:
            matches = self._dictionary_words(slot, _starts(parent, start), future)
            self._found[slot, start] = matches, self._typed_words(slot, start, future, matches)
        matches, typed = self._found[slot, start]
        listed = [
            Candidate(
                m.word, (self._lexicon.variant(m.phones),), self._word_cost(slot, m.word, previous), m.phones
            )
            for m in matches
        ]
        return listed + typed

    def _first_sound(self, boundary: int) -> int:
        costs = self._segments.costs
        while boundary < len(costs) - 1 and costs[boundary, 1:].min() > _DOUBTFUL_GAP:
            boundary += 1
        return boundary

    def _dictionary_words(self, slot: str, starts: Ends, future: Floats) -> list[TreeMatch]:
        weight = self._tuning.word_model_weight
        costs, first, entry = self._segments.costs, starts.first, starts.costs
        matches = _phone_tree().match(
            costs, first, entry, _WORD_BEAM, future=future, lookahead=weight, limit=_WORDS
        )
        return [match for match in matches if slot == Slot.WORD or self._may_be_name(match.word)]

    def _word_cost(self, slot: str, word: str, previous: str | None) -> float:
        if slot == Slot.NAME:
            return self._tuning.new_name + self._tuning.word_model_weight * word_model.cost(
                word, word_model.NAME
            )
        seldom_meant = word in NUMBER_WORDS or (len(word) == 1 and word not in "ai")
        return self._tuning.word_model_weight * word_model.cost(word, previous) + _SELDOM_MEANT * seldom_meant

    def _typed_words(
        self, slot: str, start: int, future: Floats, matches: list[TreeMatch]
    ) -> list[Candidate]:
        if not self._uses_typewriter:
            return []
        weight = self._tuning.word_model_weight
        scores = [m.score - weight * m.unigram_cost + self._word_cost(slot, m.word, None) for m in matches]
        to_beat = min(scores, default=float(np.min(future[start:])) + _FIRST_TYPED_TO_BEAT)
        rarity = self._tuning.unknown_text_word * (slot == Slot.WORD)
        typewriter = Typewriter(self._segments, DICTIONARY_LANGUAGE, self._tuning)
        typed = typewriter.listen(start, future, to_beat - rarity / 2)
        candidates = [
            Candidate(spell(t.phones), (self._lexicon.variant(t.phones),), t.cost + rarity, t.phones)
            for t in typed
        ]
        return [found for found in candidates if slot == Slot.WORD or self._may_be_name(found.word)]


def _starts(parent: Node, first_sound: int) -> Ends:
    """Without a pause, the word before may have taken this one's first phone, so all its ends count."""
    if first_sound - parent.best_end > _SHORT_GAP:
        return Ends(first_sound, np.zeros(1))
    return Ends(parent.ends.first, parent.ends.costs - parent.acoustic_cost)


@cache
def _phone_tree() -> PhoneTree:
    return PhoneTree()
