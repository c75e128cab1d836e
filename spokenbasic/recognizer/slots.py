"""Proposes words for open slots: known names, dictionary words, and what the typewriter hears."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING

import numpy as np

from spokenbasic.acoustic.segments import Floats, Segments
from spokenbasic.grammar.network import Slot
from spokenbasic.lexicon import graphones, word_model
from spokenbasic.lexicon.graphs import WordGraph
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.likeness import plain_phones
from spokenbasic.lexicon.matching import Ends, Matcher
from spokenbasic.lexicon.phone_tree import PhoneTree, TreeMatch
from spokenbasic.lexicon.spell import spell
from spokenbasic.recognizer.lookahead import FreePhones
from spokenbasic.recognizer.tree import Node, Price
from spokenbasic.recognizer.tuning import Tuning
from spokenbasic.recognizer.typewriter import Typewriter

if TYPE_CHECKING:
    from spokenbasic.recognizer.guide import SlotPrices
    from spokenbasic.recognizer.task import Task

DICTIONARY_LANGUAGE = "en"
_DOUBTFUL_GAP = 6.0  # nats: a phone this near the gap may be where the word starts
_SHORT_GAP = 8  # segments
_LONGEST_WORD = 36  # segments
_WORD_BEAM = 10.0
_FIRST_TYPED_TO_BEAT = 60.0


@dataclass(frozen=True)
class SlotWord:
    word: str
    graph: WordGraph
    price: Price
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


def load_word_tables() -> None:
    """Those that the first unknown word would otherwise wait for."""
    _phone_tree()
    word_model.english()
    graphones.english()


def names_graph(names: Mapping[str, WordGraph]) -> WordGraph:
    """The known names as one word, for the look-ahead."""
    return tuple(variant for graph in names.values() for variant in graph)


class OpenSlots:
    """Finds new words in one utterance. What was found is remembered by slot and start."""

    def __init__(
        self,
        segments: Segments,
        matcher: Matcher,
        task: "Task",
        prices: "SlotPrices",
    ) -> None:
        self._segments, self._matcher, self._task, self._prices = segments, matcher, task, prices
        self._lexicon, self._tuning = task.lexicon, task.tuning
        self._found: dict[tuple[str, int], tuple[list[TreeMatch], list[SlotWord]]] = {}

    def candidates(self, slot: str, parent: Node, future: Floats, previous: str | None) -> list[SlotWord]:
        """`previous` is the free word before, or `word_model.START` for the first of a text."""
        start = self._first_sound(parent.best_end)
        if (slot, start) not in self._found:
            matches = self._dictionary_words(slot, _starts(parent, start), future)
            self._found[slot, start] = matches, self._typed_words(slot, start, future, matches)
        matches, typed = self._found[slot, start]
        listed = [
            SlotWord(match.word, (self._lexicon.variant(match.phones),), price, match.phones)
            for match in matches
            if (price := self._price(slot, match.word, previous))
        ]
        familiar = [
            SlotWord(word, graph, price, plain_phones(graph[0]))
            for word, graph, ends in self._familiar
            if ends[start : start + _LONGEST_WORD].any() and (price := self._price(slot, word, previous))
        ]
        return listed + typed + familiar

    @cached_property
    def _familiar(self) -> list[tuple[str, WordGraph, np.ndarray]]:
        """The program's own words that fit anywhere, each with whether it can end at each boundary."""
        anywhere, found = Ends(0, np.zeros(len(self._segments))), []
        for word in self._prices.familiar:
            graph = self._task.word_graph(word)
            most = self._tuning.max_familiar_misfit * len(graph[0].arcs)
            if (ends := self._matcher.match(graph, anywhere).costs <= most).any():
                found.append((word, graph, ends))
        return found

    def _first_sound(self, boundary: int) -> int:
        costs = self._segments.costs
        while boundary < len(costs) - 1 and costs[boundary, 1:].min() > _DOUBTFUL_GAP:
            boundary += 1
        return boundary

    def _dictionary_words(self, slot: str, starts: Ends, future: Floats) -> list[TreeMatch]:
        weight = self._tuning.word_model_weight
        costs, first, entry = self._segments.costs, starts.first, starts.costs
        matches = _phone_tree().match(
            costs, first, entry, _WORD_BEAM, future=future, lookahead=weight, limit=self._tuning.slot_words
        )
        return [match for match in matches if self._price(slot, match.word, None)]

    def _price(self, slot: str, word: str, previous: str | None) -> Price | None:
        return self._prices.of_name(word) if slot == Slot.NAME else self._prices.of_text_word(word, previous)

    def _typed_words(self, slot: str, start: int, future: Floats, matches: list[TreeMatch]) -> list[SlotWord]:
        if not self._task.typewriter:
            return []
        weight = self._tuning.word_model_weight
        prices = (self._price(slot, match.word, None) for match in matches)
        scores = [
            m.score - weight * m.unigram_cost + p.total for m, p in zip(matches, prices, strict=True) if p
        ]
        to_beat = min(scores, default=float(np.min(future[start:])) + _FIRST_TYPED_TO_BEAT)
        rarity = self._tuning.unknown_text_word * (slot == Slot.WORD)
        # In text the look-ahead lets any phones follow, so no typed word can do better than this.
        if slot == Slot.WORD and to_beat < future[start] + self._tuning.typewriter_margin + rarity:
            return []
        typewriter = Typewriter(self._segments, DICTIONARY_LANGUAGE, self._tuning)
        typed = typewriter.listen(start, future, to_beat - rarity / 2)
        fixed = self._tuning.typewriter_margin + rarity
        candidates = [
            SlotWord(spell(t.phones), (self._lexicon.variant(t.phones),), Price(fixed, t.cost), t.phones)
            for t in typed
        ]
        return [found for found in candidates if self._price(slot, found.word, None)]


def _starts(parent: Node, first_sound: int) -> Ends:
    """Without a pause, the word before may have taken this one's first phone, so all its ends count."""
    if first_sound - parent.best_end > _SHORT_GAP:
        return Ends(first_sound, np.zeros(1))
    return Ends(parent.ends.first, parent.ends.costs - parent.acoustic_cost)


@cache
def _phone_tree() -> PhoneTree:
    return PhoneTree()
