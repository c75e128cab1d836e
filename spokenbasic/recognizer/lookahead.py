"""The estimate that guides the tree search: the least cost of finishing from any boundary.

One backward pass matches all the network's words together, with the stack forgotten (a subnetwork may
return to any of its callers) and without semantics. The true cost can only be higher, so ranking nodes by
cost so far plus this estimate is A*: Soong and Huang's tree-trellis search, run the other way round.
"""

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spokenbasic.acoustic.segments import Floats
from spokenbasic.lexicon.graphs import Labels, WordGraph
from spokenbasic.lexicon.matching import Costs, Matcher
from spokenbasic.recognizer.outline import Outline

Indices = NDArray[np.intp]
_Column = Labels | float | None
"""What a cell hears: one of some labels, any phone at that price, or nothing."""


@dataclass(frozen=True)
class FreePhones:
    """Stands for the words that an open slot might hold: any phones, at a price."""

    entry: float
    each: float


@dataclass(frozen=True)
class Estimates:
    """Costs of finishing, with a row for each segment boundary."""

    before_word: Floats
    """By `Outline.arcs`: starting with that arc's word."""
    after_word: Floats
    """By `Outline.sequel_of` the state that a word has led to."""


class LookAhead:
    """Every variant of every word laid end to end: a cell for each phone, then one for the exit."""

    def __init__(
        self,
        outline: Outline,
        graphs: Mapping[str, WordGraph],
        free: Mapping[str, FreePhones],
        word_cost: float,
    ) -> None:
        self._outline, self._word_cost = outline, word_cost
        self._columns: dict[_Column, int] = {None: 0}
        self._cell_columns = self._words = self._sequels = self._entries = self._exits = np.empty(0, np.intp)
        self._skips = self._penalties = np.empty(0, np.float32)
        self._lay_out(graphs, free)

    def with_words(self, graphs: Mapping[str, WordGraph]) -> "LookAhead":
        """A copy that has these too. The known names change often, and the grammar is slow to lay out."""
        extended = copy(self)
        extended._lay_out(graphs, {})
        return extended

    def _lay_out(self, graphs: Mapping[str, WordGraph], free: Mapping[str, FreePhones]) -> None:
        columns, first = dict(self._columns), len(self._skips)
        cells: list[tuple[int, float]] = []
        chains: list[tuple[int, int, int, int, float]] = []
        for (word, sequel), number in self._outline.words.items():
            for steps, penalty in _paths(graphs.get(word, ()), free.get(word)):
                entry = first + len(cells)
                chains.append((number, sequel, entry, entry + len(steps), penalty + self._word_cost))
                cells += [(columns.setdefault(key, len(columns)), skip) for key, skip in steps]
                cells.append((0, np.inf))
        self._columns = columns
        self._cell_columns, self._skips = _appended((self._cell_columns, self._skips), cells)
        self._words, self._sequels, self._entries, self._exits, self._penalties = _appended(
            (self._words, self._sequels, self._entries, self._exits, self._penalties), chains
        )
        self._entry_skips = np.where(
            self._exits - self._entries > 1, self._skips[self._entries], np.float32(np.inf)
        )

    def estimate(self, matcher: Matcher, free_phones: "FreePhoneCosts", give_up: Costs) -> Estimates:
        """`give_up` is the cost, from each boundary, of leaving the utterance unparsed."""
        outline = self._outline
        emissions = np.stack([self._column(key, matcher, free_phones) for key in self._columns], axis=1)
        emissions = emissions.astype(np.float32)
        count = len(emissions)
        gaps = np.diff(matcher.gap_sums).astype(np.float32)
        give_ups = give_up.astype(np.float32)
        before_word = np.empty((count + 1, len(outline.arcs)), np.float32)
        after_word = np.empty((count + 1, len(outline.sequel_starts)), np.float32)
        words = np.full((count + 1, len(outline.words)), np.inf, np.float32)
        categories = np.full((count + 1, len(outline.arcs_of) + 1), np.inf, np.float32)
        categories[:, -1] = matcher.silent_rest
        # For each cell: `waiting` has yet to hear its phone; `holding` has heard at least a segment of it.
        waiting, holding, taking = np.full((3, len(self._skips)), np.inf, np.float32)
        seconds, skips = self._entries + 1, self._skips[1:-1]
        for boundary in range(count, -1, -1):
            if boundary < count:
                taking = _take(emissions[boundary], self._cell_columns) + holding
                waiting = np.minimum(waiting + gaps[boundary], taking)
            variants = np.minimum(waiting.take(self._entries), waiting.take(seconds) + self._entry_skips)
            # For groups of one or two, `at` is far quicker than `reduceat`.
            np.minimum.at(words[boundary], self._words, variants + self._penalties)
            before_word[boundary] = _take(words[boundary], outline.word_of_arc)
            np.minimum.at(categories[boundary], outline.category_of_arc, before_word[boundary])
            onward = _take(categories[boundary], outline.sequel_categories) + outline.sequel_costs
            np.minimum(
                np.minimum.reduceat(onward, outline.sequel_starts),
                give_ups[boundary],
                out=after_word[boundary],
            )
            waiting[self._exits] = after_word[boundary].take(self._sequels)
            np.minimum(taking[:-1], waiting[1:], out=holding[:-1])
            np.minimum(holding[:-2], waiting[2:] + skips, out=holding[:-2])
        return Estimates(before_word, after_word)

    @staticmethod
    def _column(key: _Column, matcher: Matcher, free_phones: "FreePhoneCosts") -> Costs:
        if key is None:
            return np.full(len(matcher.gap_sums) - 1, np.inf)
        return matcher.label_costs(key) if isinstance(key, tuple) else free_phones.at(key)


def _paths(graph: WordGraph, free: FreePhones | None) -> Iterator[tuple[list[tuple[_Column, float]], float]]:
    """Each way through a word: its steps, with the cost of skipping each, and its penalty."""
    for variant in graph:
        yield [(step.labels, step.skip) for step in variant.arcs], variant.penalty
    if free:
        yield [(free.each, np.inf)], free.entry


def _appended(arrays: Sequence[np.ndarray], rows: Sequence[Sequence[float]]) -> list[np.ndarray]:
    """Each array with its column of the rows."""
    columns = np.array(rows).reshape(-1, len(arrays)).T
    return [
        np.append(array, column.astype(array.dtype)) for array, column in zip(arrays, columns, strict=True)
    ]


def _take(values: Floats, places: Indices) -> Floats:
    # No place is out of range, and this mode is the quickest.
    return values.take(places, mode="wrap")


class FreePhoneCosts:
    """The free phone loop, which is the zero line: each segment as its best label."""

    def __init__(self, costs: Floats) -> None:
        best = costs.argmin(axis=1)
        self.onsets = (np.diff(best, prepend=0) != 0) & (best != 0)
        self._gaps = costs[:, 0].astype(np.float64)

    def at(self, each: float) -> Costs:
        """Segment costs when a phone costs `each`."""
        return np.minimum(self._gaps, self.onsets * each)
