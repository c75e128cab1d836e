"""The estimate that guides the tree search: the least cost of finishing from any boundary.

One backward pass matches all the network's words together, with the stack forgotten (a subnetwork may
return to any of its callers) and without semantics. The true cost can only be higher, so ranking nodes by
cost so far plus this estimate is A*: Soong and Huang's tree-trellis search, run the other way round.
"""

import heapq
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from spokenbasic.acoustic.segments import Floats
from spokenbasic.grammar.network import Network, Slot, WordArc
from spokenbasic.lexicon.graphs import Labels, WordGraph
from spokenbasic.lexicon.matching import Costs, Matcher

Indices = NDArray[np.intp]
_END = -1
KNOWN_NAME = "KNOWN_NAME"
"""A name slot's second arc, so that known names are weighed apart from the costly search for new ones."""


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


class Outline:
    """The network without its stack. States that can go on in the same ways share a sequel."""

    def __init__(self, network: Network) -> None:
        self.arcs: list[WordArc] = []
        self.arcs_of: dict[int, range] = {}
        """The arcs of each state that has any: a category of words."""
        for index, state in enumerate(network.states):
            if state.words:
                known = [replace(arc, word=KNOWN_NAME) for arc in state.words if arc.word == Slot.NAME]
                self.arcs_of[index] = range(len(self.arcs), len(self.arcs) + len(state.words) + len(known))
                self.arcs += [*state.words, *known]
        speaking = list(self.arcs_of)
        self.category_starts = np.array([arcs.start for arcs in self.arcs_of.values()])
        category = {state: index for index, state in enumerate(speaking)} | {_END: len(speaking)}
        moves = _silent_moves(network)
        sequels: dict[tuple[tuple[int, float], ...], int] = {}
        self.sequel_of = {
            target: sequels.setdefault(_next_categories(target, moves, category), len(sequels))
            for target in sorted({arc.target for arc in self.arcs})
        }
        self.sequel_starts = np.cumsum([0, *map(len, sequels)])[:-1]
        self.sequel_categories = np.array([index for sequel in sequels for index, _ in sequel])
        self.sequel_costs = np.array([cost for sequel in sequels for _, cost in sequel], np.float32)


def _silent_moves(network: Network) -> dict[int, list[tuple[int, float]]]:
    returns = defaultdict(list)
    for state in network.states:
        for rule, target in state.calls:
            returns[rule].append(target)
    moves: dict[int, list[tuple[int, float]]] = defaultdict(list)
    for index, state in enumerate(network.states):
        moves[index] += [(target, 0.0) for _, target in state.writes]
        moves[index] += [
            # A rule that only adds a cost is stepped over, or its many callers would all run together.
            (target if _is_empty(network, rule) else network.entries[rule], network.costs[rule])
            for rule, target in state.calls
        ]
        if state.final:
            moves[index] += [(target, 0.0) for target in returns[state.rule]]
            if state.rule in network.starts:
                moves[index].append((_END, 0.0))
    return moves


def _is_empty(network: Network, rule: str) -> bool:
    state = network.states[network.entries[rule]]
    return not (state.words or state.calls or state.writes)


def _next_categories(
    state: int, moves: dict[int, list[tuple[int, float]]], category: dict[int, int]
) -> tuple[tuple[int, float], ...]:
    costs: dict[int, float] = {}
    waiting = [(0.0, state)]
    while waiting:
        cost, state = heapq.heappop(waiting)
        if state not in costs:
            costs[state] = cost
            for target, step in moves[state]:
                heapq.heappush(waiting, (cost + step, target))
    return tuple(sorted((category[state], cost) for state, cost in costs.items() if state in category))


class LookAhead:
    """Every variant of every arc's word laid end to end: a cell for each phone, then one for the exit."""

    def __init__(
        self,
        outline: Outline,
        graphs: Mapping[str, WordGraph],
        free: Mapping[str, FreePhones],
        word_cost: float,
    ) -> None:
        self._outline = outline
        columns: dict[Labels | float | None, int] = {None: 0}
        cells: list[tuple[int, float]] = []
        chains: list[tuple[int, int, int, float]] = []
        word_starts = []
        # Arcs with the same word and the same sequel are matched once.
        words: dict[tuple[str, int], int] = {}
        keys = ((arc.word, outline.sequel_of[arc.target]) for arc in outline.arcs)
        self._word_of_arc = np.array([words.setdefault(key, len(words)) for key in keys])
        for word, sequel in words:
            word_starts.append(len(chains))
            paths: list[tuple[list[tuple[Labels | float | None, float]], float]] = [
                ([(step.labels, step.skip) for step in variant.arcs], variant.penalty)
                for variant in graphs.get(word, ())
            ]
            if word in free:
                paths.append(([(free[word].each, np.inf)], free[word].entry))
            for steps, penalty in paths or [([(None, np.inf)], 0.0)]:
                chains.append((len(cells), len(cells) + len(steps), sequel, penalty + word_cost))
                cells += [(columns.setdefault(key, len(columns)), skip) for key, skip in steps]
                cells.append((0, np.inf))
        self._columns = list(columns)
        self._word_starts = np.array(word_starts)
        self._cell_columns = np.array([column for column, _ in cells])
        self._skips = np.array([skip for _, skip in cells], np.float32)
        self._entries, self._exits, self._sequels = np.array([chain[:3] for chain in chains]).T.copy()
        self._penalties = np.array([chain[3] for chain in chains], np.float32)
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
        categories = np.empty(len(outline.category_starts) + 1, np.float32)
        # For each cell: `waiting` has yet to hear its phone; `holding` has heard at least a segment of it.
        waiting, holding, taking = np.full((3, len(self._skips)), np.inf, np.float32)
        seconds, skips = self._entries + 1, self._skips[1:-1]
        for boundary in range(count, -1, -1):
            if boundary < count:
                taking = _take(emissions[boundary], self._cell_columns) + holding
                waiting = np.minimum(waiting + gaps[boundary], taking)
            variants = np.minimum(waiting.take(self._entries), waiting.take(seconds) + self._entry_skips)
            words = np.minimum.reduceat(variants + self._penalties, self._word_starts)
            before_word[boundary] = _take(words, self._word_of_arc)
            np.minimum.reduceat(before_word[boundary], outline.category_starts, out=categories[:-1])
            categories[-1] = matcher.silent_rest[boundary]
            onward = _take(categories, outline.sequel_categories) + outline.sequel_costs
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
    def _column(key: Labels | float | None, matcher: Matcher, free_phones: "FreePhoneCosts") -> Costs:
        if key is None:
            return np.full(len(matcher.gap_sums) - 1, np.inf)
        return matcher.label_costs(key) if isinstance(key, tuple) else free_phones.at(key)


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
