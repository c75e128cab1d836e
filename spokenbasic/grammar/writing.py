"""Prediction the other way round: the cheapest words that make a network write a given character next.

What is found from a state holds under any stack, so it is worked out once and serves every line.
"""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from itertools import count
from math import inf
from typing import NamedTuple

from spokenbasic.grammar.network import SLOTS, Network, WordArc
from spokenbasic.grammar.prediction import Position

END = ""
"""In place of a character: the text ends."""


class Step(NamedTuple):
    """Words that write nothing, up to the first word, slot or text of the grammar that does."""

    cost: float
    arcs: tuple[WordArc, ...]
    written: str
    slot: WordArc | None = None
    """It comes after `written`, and is not yet paid for."""
    pushed: tuple[int, ...] = ()
    target: int = -1

    def then(self, step: "Step", pushed: tuple[int, ...] = ()) -> "Step":
        cost, arcs, written, slot, inner, target = step
        return Step(self.cost + cost, self.arcs + arcs, self.written + written, slot, pushed + inner, target)


_NO_STEP = Step(0.0, (), "")
_SLOT = "slot"


class _Reach(NamedTuple):
    """Where a state leads within its own rule while it writes nothing."""

    writing: dict[str, list[Step]]
    """By the first character, or under `_SLOT`."""
    calls: list[tuple[Step, int, int]]
    """The way to each call, the state that it enters, and the state to come back to."""
    leaving: Step | None


class TextPredictor:
    def __init__(
        self, network: Network, word_cost: Callable[[WordArc], float], care: float, ignored: str = ""
    ) -> None:
        """A word of infinite cost is never said. `care` weighs the rules' costs.

        To write only characters that are `ignored` counts as writing nothing.
        """
        self._network, self._word_cost, self._care, self._ignored = network, word_cost, care, ignored
        self._reaches: dict[int, _Reach] = {}
        self._steps: dict[tuple[int, str], list[Step]] = {}
        self._onward = cache(self._from)

    def steps(
        self, position: Position, character: str, most: float
    ) -> Iterator[tuple[Step, tuple[int, ...], Step]]:
        """Each way back into an open rule, with that rule's stack and a step in it, up to a total cost."""
        (state, stack), way = position, _NO_STEP
        while True:
            steps, leaving = self._onward(state, character)
            for step in steps:
                if way.cost + step.cost > most:
                    break
                yield way, stack, step
            if leaving is None or not stack:
                return
            if leaving is not _NO_STEP:
                way = way.then(leaving)
            state, stack = stack[-1], stack[:-1]

    def ending(self, position: Position) -> Step | None:
        """The cheapest way to end the utterance without writing more."""
        way = _NO_STEP
        for state in (position.state, *reversed(position.stack)):
            if (leaving := self._reach(state).leaving) is None:
                return None
            way = way.then(leaving)
        return way

    def can_write(self, position: Position, character: str) -> bool:
        steps, leaving = self._onward(position.state, character)
        for outer in reversed(position.stack):
            if steps or leaving is None:
                break
            steps, leaving = self._onward(outer, character)
        return bool(steps) or (character == END and leaving is not None)

    def _from(self, state: int, character: str) -> tuple[list[Step], Step | None]:
        return self._steps_within(state, character), self._reach(state).leaving

    def _steps_within(self, state: int, character: str) -> list[Step]:
        if (state, character) not in self._steps:
            # A rule that comes back to itself before it has written anything finds nothing more.
            self._steps[state, character] = []
            writing, calls, _ = self._reach(state)
            steps = [*writing.get(character, ()), *(writing.get(_SLOT, ()) if character.isalpha() else ())]
            for way, entry, back in calls:
                steps += [way.then(step, (back,)) for step in self._steps_within(entry, character)]
            cheapest: dict[object, Step] = {}
            for step in sorted(steps, key=lambda step: step.cost):
                cheapest.setdefault(step[2:], step)
            self._steps[state, character] = list(cheapest.values())
        return self._steps[state, character]

    def _reach(self, state: int) -> _Reach:
        if state not in self._reaches:
            self._reaches[state] = _Reach({}, [], None)
            self._reaches[state] = self._new_reach(state)
        return self._reaches[state]

    def _new_reach(self, start: int) -> _Reach:
        writing, calls, leaving = defaultdict(list), [], None
        seen, tickets = set(), count()
        waiting = [(0.0, next(tickets), _NO_STEP, start)]
        while waiting:
            _, _, way, index = heapq.heappop(waiting)
            if index in seen:
                continue
            seen.add(index)
            state = self._network.states[index]
            if state.final and leaving is None:
                leaving = way if way.cost or way.arcs or way.written else _NO_STEP
            moves = list(self._own_moves(index))
            for rule, back in state.calls:
                entry = self._network.entries[rule]
                call = way._replace(cost=way.cost + self._care * self._network.costs[rule])
                calls.append((call, entry, back))
                if through := self._reach(entry).leaving:
                    moves.append(through._replace(cost=through.cost + call.cost - way.cost, target=back))
            for move in moves:
                step = way.then(move)
                if first := _SLOT if move.slot else move.written.lstrip(self._ignored)[:1]:
                    writing[first].append(step)
                else:
                    heapq.heappush(waiting, (step.cost, next(tickets), step, step.target))
        return _Reach(dict(writing), calls, leaving)

    def _own_moves(self, index: int) -> Iterator[Step]:
        state = self._network.states[index]
        for arc in state.words:
            if (cost := self._word_cost(arc)) == inf:
                continue
            if arc.word in SLOTS:
                yield Step(0.0, (), "", arc, (), arc.target)
            else:
                yield Step(cost, (arc,), arc.written, None, (), arc.target)
        for text, target in state.writes:
            yield Step(0.0, (), text, None, (), target)
