"""Matches given words to the segments, so that the decoder's readings are costed as the search's are."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import pairwise

import numpy as np

from spokenbasic.acoustic.segments import Segments
from spokenbasic.errors import SpokenBasicError
from spokenbasic.grammar.network import Slot
from spokenbasic.lexicon.graphs import Variant, WordGraph
from spokenbasic.lexicon.learned import LearnedName
from spokenbasic.lexicon.likeness import plain_phones
from spokenbasic.lexicon.matching import Costs, Ends, Matcher
from spokenbasic.recognizer.guide import Guide
from spokenbasic.recognizer.outline import KNOWN_NAME
from spokenbasic.recognizer.tree import Draft, Node, Reading
from spokenbasic.recognizer.word_parser import ParsedWord, WordParse

Key = tuple[str, str | None]
"""A word and its slot."""


class Tracer:
    def __init__(
        self, segments: Segments, guide: Guide, graph: Callable[[Key], WordGraph] | None = None
    ) -> None:
        """`graph` spells words in the segments' labels, if those are not phones."""
        self._guide = guide
        self._matcher = Matcher(segments)
        self._ends: dict[tuple[Key, ...], Ends] = {(): Ends(0, np.zeros(1))}
        self._graph = graph or cache(self._new_graph)
        self._backwards = Matcher(
            replace(segments, costs=segments.costs[::-1], durations=segments.durations[::-1])
        )
        self._rests: dict[tuple[Key, ...], Ends] = {
            (): Ends(0, np.append(0.0, np.full(len(segments), np.inf)))
        }

    def cost(self, words: Sequence[str]) -> float:
        """Nats above the free phone loop for these words of the language."""
        return self.whole_cost(tuple((word, None) for word in words))

    def whole_cost(self, keys: tuple[Key, ...]) -> float:
        ends = self._ends_of(keys)
        return float((ends.costs + self._matcher.silent_rest[ends.span]).min())

    def misfits(self, keys: tuple[Key, ...]) -> list[float]:
        """Each word's part of the whole cost, and then that of the sound after the last."""
        reached = [ends.costs.item(end - ends.first) for ends, end in self._places(keys)]
        return [
            max(0.0, later - earlier) for earlier, later in pairwise([0.0, *reached, self.whole_cost(keys)])
        ]

    def reading(self, parse: WordParse | Reading) -> Reading:
        """A parse, or a reading of other segments, as a path of the search tree: each word with its place."""
        path = parse.node.path() if isinstance(parse, Reading) else parse.last.path()
        acoustic = self.whole_cost(keys := keys_of(path))
        cost = parse.draft.cost + acoustic + self._guide.task.tuning.unfinished * parse.unfinished
        node = Node(None, "", None, 0, self._guide.start, Draft(), self._ends[()], 0, 0.0)
        for depth, (ends, end) in enumerate(self._places(keys), 1):
            word = path[depth - 1]
            node = Node(node, word.word, word.slot, depth, word.position, word.draft, ends, end, cost)
            node.price, node.learned = word.price, self._learned(word)
        return Reading(node, parse.text, cost, acoustic, 0.0, parse.draft, parse.unfinished)

    def _places(self, keys: tuple[Key, ...]) -> Iterator[tuple[Ends, int]]:
        """For each word, its ends and the best of them."""
        end = 0
        for depth, future in enumerate(self._futures(keys), 1):
            ends = self._ends_of(keys[:depth])
            yield ends, (end := max(int((ends.costs + future[ends.span]).argmin()) + ends.first, end))

    def _learned(self, word: ParsedWord | Node) -> LearnedName | None:
        if isinstance(word, Node) or word.slot != Slot.NAME:
            return word.learned if isinstance(word, Node) else None
        phones = plain_phones(self._graph((word.word, word.slot))[0])
        return LearnedName(self._guide.task.written(word.word, word.slot), phones)

    def _ends_of(self, keys: tuple[Key, ...]) -> Ends:
        for count in range(1, len(keys) + 1):
            if keys[:count] not in self._ends:
                before, graph = self._ends[keys[: count - 1]], self._graph(keys[count - 1])
                self._ends[keys[:count]] = self._matcher.match(graph, before) if graph else before
        return self._ends[keys]

    def _futures(self, keys: tuple[Key, ...]) -> list[Costs]:
        """For each word, the cost of the rest from every boundary: the same matching, run backwards."""
        gaps, futures = self._backwards.gap_sums, []
        for first in range(len(keys), 0, -1):
            rest = keys[first:]
            if rest not in self._rests:
                after, graph = self._rests[rest[1:]], self._graph(rest[0])
                self._rests[rest] = self._backwards.match(_reversed(graph), after) if graph else after
            futures.append((np.minimum.accumulate(self._rests[rest].costs - gaps) + gaps)[::-1])
        return futures[::-1]

    def _new_graph(self, key: Key) -> WordGraph:
        (word, slot), guide = key, self._guide
        if slot == KNOWN_NAME:
            return guide.vocabulary.names[word]
        if slot == Slot.EXPECTED:
            return guide.vocabulary.expected[word]
        try:
            return guide.task.word_graph(word)
        except SpokenBasicError:  # a lone apostrophe, or a word past all length
            return ()


def keys_of(path: Sequence[ParsedWord | Node]) -> tuple[Key, ...]:
    return tuple((word.word, word.slot) for word in path)


def untraced(parse: WordParse, guide: Guide) -> Reading:
    """The parse as a path of the search tree, where there is no sound to match it to."""
    nowhere = Ends(0, np.zeros(1))
    node = Node(None, "", None, 0, guide.start, Draft(), nowhere, 0, 0.0)
    for depth, parsed in enumerate(parse.last.path(), 1):
        node = Node(
            node, parsed.word, parsed.slot, depth, parsed.position, parsed.draft, nowhere, 0, parse.cost
        )
        node.price = parsed.price
    return Reading(node, parse.text, parse.cost, 0.0, 0.0, parse.draft, parse.unfinished)


@lru_cache(2048)
def _reversed(graph: WordGraph) -> WordGraph:
    return tuple(Variant(variant.arcs[::-1], variant.penalty) for variant in graph)
