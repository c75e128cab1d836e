"""Turns one rule's pattern into a small deterministic automaton."""

from collections import defaultdict
from collections.abc import Set
from dataclasses import dataclass
from functools import cache

from spokenbasic.grammar.source import Pattern, Symbol

MAX_STATES = 20_000
# Both algorithms are quadratic on a long chain of words. These bound each to about a second.
_MAX_SUBSET_MEMBERS = 50 * MAX_STATES
_MAX_REFINEMENTS = 25 * MAX_STATES


class TooManyStates(Exception):
    """The pattern has no automaton within `MAX_STATES`."""


@dataclass(frozen=True)
class Automaton:
    """State 0 is the entry."""

    arcs: list[dict[Symbol, int]]
    finals: list[bool]


def build_automaton(rule: str, pattern: Pattern) -> Automaton:
    return _minimised(_determinised(_Draft(rule, pattern)))


class _Draft:
    """A nondeterministic automaton from state 0 to state 1, with empty arcs."""

    def __init__(self, rule: str, pattern: Pattern) -> None:
        self.arcs: dict[int, list[tuple[Symbol, int]]] = defaultdict(list)
        self._empty: dict[int, list[int]] = defaultdict(list)
        self._count = 2
        self._connect(pattern, 0, 1)
        self._loop_left_recursion(Symbol("call", rule))

    def _new_state(self) -> int:
        self._count += 1
        if self._count > 20 * MAX_STATES:
            raise TooManyStates
        return self._count - 1

    def _connect(self, pattern: Pattern, source: int, target: int) -> None:
        if isinstance(pattern, Symbol):
            self.arcs[source].append((pattern, target))
        elif pattern.kind == "choice":
            for part in pattern.parts:
                self._connect(part, source, target)
        else:
            state = first = self._new_state()
            self._empty[source].append(first)
            for part in pattern.parts:
                following = self._new_state()
                self._connect(part, state, following)
                state = following
            self._empty[state] += [target, first] if pattern.kind == "repeat" else [target]

    def _loop_left_recursion(self, own_call: Symbol) -> None:
        """`a: a x | y` is `a: y x*`: what follows the call may follow the rule's end instead."""
        revisited = self.closure({target for arcs in self.arcs.values() for _, target in arcs})
        for state in self.closure({0}) - revisited:
            self._empty[1] += [target for symbol, target in self.arcs[state] if symbol == own_call]
            self.arcs[state] = [arc for arc in self.arcs[state] if arc[0] != own_call]

    def onward(self, state: int) -> int:
        """The first state that does more than pass on to one other. The words of a list share it."""
        while state != 1 and not self.arcs.get(state) and len(self._empty.get(state, ())) == 1:
            state = self._empty[state][0]
        return state

    def closure(self, states: Set[int]) -> frozenset[int]:
        reached, waiting = set(states), list(states)
        while waiting:
            for target in self._empty.get(waiting.pop(), ()):
                if target not in reached:
                    reached.add(target)
                    waiting.append(target)
        # States with only empty arcs add nothing, and would keep equal subsets apart.
        return frozenset(state for state in reached if state == 1 or self.arcs.get(state))


def _determinised(draft: _Draft) -> Automaton:
    subsets = [draft.closure({0})]
    numbers = {subsets[0]: 0}
    arcs, members = [], 0
    closure = cache(draft.closure)
    for subset in subsets:
        moves: dict[Symbol, set[int]] = defaultdict(set)
        for state in sorted(subset):
            for symbol, target in draft.arcs[state]:
                moves[symbol].add(draft.onward(target))
        row = {}
        for symbol, targets in moves.items():
            reached = closure(frozenset(targets))
            if reached not in numbers:
                numbers[reached] = len(subsets)
                subsets.append(reached)
                members += len(reached)
            row[symbol] = numbers[reached]
        arcs.append(row)
        if len(subsets) > MAX_STATES or members > _MAX_SUBSET_MEMBERS:
            raise TooManyStates
    return Automaton(arcs, [1 in subset for subset in subsets])


def _minimised(automaton: Automaton) -> Automaton:
    """Moore's algorithm. Shared endings mean fewer copies of a word for the search to match."""
    blocks = [0] * len(automaton.arcs)
    for _ in range(_MAX_REFINEMENTS // len(blocks)):
        numbers: dict[object, int] = {}
        refined = [
            numbers.setdefault(
                (final, frozenset((symbol, blocks[to]) for symbol, to in row.items())), len(numbers)
            )
            for row, final in zip(automaton.arcs, automaton.finals, strict=True)
        ]
        if refined == blocks:
            break
        blocks = refined
    else:
        return automaton
    examples = {block: state for state, block in reversed(list(enumerate(blocks)))}
    kept = [examples[block] for block in range(len(examples))]
    return Automaton(
        [{symbol: blocks[to] for symbol, to in automaton.arcs[state].items()} for state in kept],
        [automaton.finals[state] for state in kept],
    )
