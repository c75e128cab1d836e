"""The grammar as the look-ahead sees it, in arrays."""

import heapq
from collections import defaultdict
from dataclasses import replace

import numpy as np

from spokenbasic.grammar.network import Network, Slot, WordArc

KNOWN_NAME = "KNOWN_NAME"
"""A name slot's second arc, so that known names are weighed apart from the costly search for new ones."""
_END = -1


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
        self.category_of_arc = np.array(
            [index for index, arcs in enumerate(self.arcs_of.values()) for _ in arcs]
        )
        category = {state: index for index, state in enumerate(speaking)} | {_END: len(speaking)}
        moves = _silent_moves(network)
        sequels: dict[tuple[tuple[int, float], ...], int] = {}
        self.sequel_of = {
            target: sequels.setdefault(_next_categories(target, moves, category), len(sequels))
            for target in sorted({arc.target for arc in self.arcs})
        }
        self.words: dict[tuple[str, int], int] = {}
        """Each word with its sequel, numbered. Arcs that share both are matched once."""
        keys = ((arc.word, self.sequel_of[arc.target]) for arc in self.arcs)
        self.word_of_arc = np.array([self.words.setdefault(key, len(self.words)) for key in keys])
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
