"""Word strings from the tree search and from the decoder's free reading, each scored by both models.

This is the attention rescoring of WeNet and ESPnet, with the decoder's own words parsed and traced too.
"""

import math
from collections.abc import Iterable, Iterator

from rapidfuzz.distance import Levenshtein

from spokenbasic.acoustic.decoder import Decoding, FreeReading
from spokenbasic.acoustic.pieces import Words
from spokenbasic.grammar.network import Slot
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.recognizer.scored import Scored, is_a_name, rough_cost, spoken, unhyphenated, words_of
from spokenbasic.recognizer.search import Search
from spokenbasic.recognizer.tracing import Tracer, keys_of
from spokenbasic.recognizer.tree import Reading, first_of_each_outcome
from spokenbasic.recognizer.word_parser import WordParser

_SPARE_PIECES = 3
_MOST_PHONES_A_PIECE = 8
# Of both passes' costs. A parse so far behind has no chance, and is not worth tracing.
_PARSE_MARGIN = 12.0


class SecondPass:
    def __init__(self, decoding: Decoding, search: Search, parser: WordParser) -> None:
        self._decoding, self._parser, self._tuning = decoding, parser, search.guide.task.tuning
        self.tracer = Tracer(search.segments, search.guide)
        self.phones = len(search.segments.best_phones())
        self.scored = self._rescored(first_of_each_outcome(search.readings)[: self._tuning.readings_weighed])
        self.searched = best = min(self.scored, key=rough_cost, default=None)
        """The search's best reading, by both models."""
        self.free = sorted(self._free_readings(best.words if best else ()), key=self._cost_by_both)
        """What the decoder hears with no grammar, best first by both models."""
        self.doubt = min(free.cost for free in self.free)
        self._parsed: set[Words] = {()}
        self.add(free.words for free in self.free)
        if best:
            self.add([_crossed(best.reading, self.free[0].words)])

    def add(self, wordings: Iterable[Words], margin: float = _PARSE_MARGIN) -> None:
        """Parse and score more word strings."""
        new = [words for words in dict.fromkeys(wordings) if words not in self._parsed]
        self._parsed.update(new)
        for words, cost in zip(new, self.decoder_costs(new), strict=True):
            bound = min(map(rough_cost, self.scored), default=math.inf) + margin
            self.scored += self.parsed(words, cost, bound)

    def add_other_model(self, readings: list[Reading], free: Words) -> None:
        """What another model's search found, and its free reading. The decoder may not veto them."""
        best = first_of_each_outcome(readings)[: self._tuning.readings_weighed]
        had = {keys_of(each.reading.node.path()) for each in self.scored}
        new = [each for each in best if each.unfinished or keys_of(each.node.path()) not in had]
        self.scored += self._rescored([*map(self.tracer.reading, new)])
        searched = (*best[:1], *([self.searched.reading] if self.searched else []))
        self.add([free, *(_crossed(reading, free) for reading in searched)], margin=math.inf)

    def parsed(self, words: Words, cost: float, bound: float = math.inf) -> list[Scored]:
        near = (parse for parse in self._parser.parses(words) if parse.cost + cost <= bound)
        return [Scored(self.tracer.reading(parse), words, cost) for parse in near]

    def decoder_costs(self, wordings: list[Words]) -> list[float]:
        known = dict(reversed(self.free))
        unheard = [words for words in wordings if words not in known]
        costs = self._decoding.word_costs([*map(unhyphenated, unheard)])
        known |= zip(unheard, map(sum, costs), strict=True)
        return [known[words] for words in wordings]

    def _rescored(self, found: list[Reading]) -> list[Scored]:
        scored = []
        for reading, costs in zip(found, self._decoding.word_costs([*map(spoken, found)]), strict=True):
            nodes = (node for node in reading.node.path() for _ in words_of(node.word, node.slot))
            of_names = sum(cost for node, cost in zip(nodes, costs, strict=False) if is_a_name(node))
            scored.append(Scored(reading, spoken(reading), sum(costs), of_names))
        return scored

    def _free_readings(self, guess: Words) -> Iterator[FreeReading]:
        # A piece takes at least a phone to say, so the decoder cannot loop, or talk on where nobody did.
        lengths = range(self.phones // _MOST_PHONES_A_PIECE, self.phones + _SPARE_PIECES + 1)
        width, margin = self._tuning.free_readings, self._tuning.free_margin
        for words, cost in self._decoding.free_readings(guess, lengths, width, margin):
            yield FreeReading(tuple(word for word in words if word not in word_classes().hesitation), cost)

    def _cost_by_both(self, free: FreeReading) -> float:
        return free.cost + min(self.tracer.cost(free.words), self.phones) / 2


def patched(words: Words, other: Words) -> Iterator[Words]:
    """The words, with each stretch in turn as the other model heard it, for each may be partly right."""
    for change, first, last, other_first, other_last in Levenshtein.opcodes(words, other).as_list():
        theirs = other[other_first:other_last]
        if change != "equal":
            yield (*words[:first], *theirs, *words[last:])
        if change == "replace" and len(theirs) > 1:
            yield from ((*words[:at], word, *words[at + 1 :]) for at, word in enumerate(theirs, first))


def _crossed(reading: Reading, free: Words) -> Words:
    """The search's words, but the decoder's in the open slots: each is better at its own."""
    words = spoken(reading)
    is_open = [
        node.slot in (Slot.NAME, Slot.WORD)
        for node in reading.node.path()
        for _ in words_of(node.word, node.slot)
    ]
    crossed: list[str] = []
    for _, first, last, free_first, free_last in Levenshtein.opcodes(words, free).as_list():
        around = is_open[first:last] or is_open[max(0, first - 1) : first + 1]
        if any(around) and last - first == free_last - free_first:
            pairs = zip(around, free[free_first:free_last], words[first:last], strict=True)
            crossed += [theirs if in_slot else ours for in_slot, theirs, ours in pairs]
        else:
            crossed += free[free_first:free_last] if any(around) else words[first:last]
    return tuple(crossed)
