"""Lark grammars in the two forms that PocketSphinx takes.

It compiles JSGF to a finite-state grammar (FSG) by copying a rule into each place that uses it, and allows
recursion only at a rule's end. BASIC's expressions nest, so BASIC is written as a minimal FSG directly.
"""

from collections import defaultdict
from collections.abc import Iterator

from spokenbasic.grammar.network import SLOTS, Network
from spokenbasic.grammar.source import GrammarSource, Pattern, Symbol

RARE_COST = 3
"""Rules this costly are left out of an FSG. That makes PocketSphinx's task smaller than ours."""
LEFT_OUT = frozenset({"less", "seldom", "lead_in", "sign_off", "editing"})
"""So are the other ways to say a thing, and editing: they would slow it, and flatter us."""

Stack = tuple[tuple[str, int], ...]
Place = tuple[int, Stack]
Row = dict[str | None, int]
"""A state's arcs by word. The key None marks a final state."""


def to_jsgf(source: GrammarSource) -> str:
    """A grammar without recursion or open slots."""
    rules = (
        f"{'public ' if name == 'start' else ''}<{name}> = {_expansion(rule.pattern)};\n"
        for name, rule in source.rules.items()
    )
    return "#JSGF V1.0;\ngrammar lark;\n" + "".join(rules)


def _expansion(pattern: Pattern) -> str:
    if isinstance(pattern, Symbol):
        return {"word": pattern.text, "call": f"<{pattern.text}>", "write": ""}[pattern.kind]
    parts = [_expansion(part) for part in pattern.parts]
    body = (" | " if pattern.kind == "choice" else " ").join(filter(None, parts))
    if not body or pattern.kind == "sequence" or (pattern.kind == "choice" and len(parts) == 1):
        return body
    if pattern.kind == "repeat":
        return f"({body})+"
    return f"({body})" if all(parts) else f"[{body}]"


def to_fsg(rows: list[Row]) -> str:
    """The automaton, with the ways out of a state equally likely, as JSGF's alternatives are."""
    final = len(rows)
    arcs = (
        f"TRANSITION {state} {final if word is None else target} {1 / len(row):.6f} {word or ''}\n"
        for state, row in enumerate(rows)
        for word, target in row.items()
    )
    head = f"FSG_BEGIN lark\nNUM_STATES {final + 1}\nSTART_STATE 0\nFINAL_STATE {final}\n"
    return head + "".join(arcs) + "FSG_END\n"


def flatten(network: Network) -> list[Row]:
    """A minimal automaton for the network, without its open slots and rare forms.

    Rules that call each other share one copy (Mohri and Nederhof's approximation), so it does not
    check that brackets balance.
    """
    walker = _Walker(network)
    subsets = [walker.closure({(network.entries["start"], ())})]
    numbers = {subsets[0]: 0}
    rows: list[Row] = []
    for subset in subsets:
        rows.append({None: 0} if walker.END in subset else {})
        for word, following in walker.successors(subset):
            if numbers.setdefault(following, len(subsets)) == len(subsets):
                subsets.append(following)
            rows[-1][word] = numbers[following]
    return _merge_equivalent(_drop_dead_ends(rows))


class _Walker:
    END: Place = (-1, ())

    def __init__(self, network: Network) -> None:
        self._network = network
        self._calls = [
            [
                (rule, back)
                for rule, back in state.calls
                if network.costs[rule] < RARE_COST and rule not in LEFT_OUT
            ]
            for state in network.states
        ]
        below = self._rules_below()
        self._shared_returns: dict[str, set[int]] = defaultdict(set)
        for state, calls in zip(network.states, self._calls, strict=True):
            for rule, back in calls:
                if state.rule in below[rule]:
                    self._shared_returns[rule].add(back)

    def _rules_below(self) -> dict[str, set[str]]:
        below: dict[str, set[str]] = defaultdict(set)
        for state, calls in zip(self._network.states, self._calls, strict=True):
            below[state.rule].update(rule for rule, _ in calls)
        for middle in self._network.entries:
            for rule in self._network.entries:
                if middle in below[rule]:
                    below[rule] |= below[middle]
        return below

    def successors(self, places: frozenset[Place]) -> Iterator[tuple[str, frozenset[Place]]]:
        moves = defaultdict(set)
        for index, stack in places - {self.END}:
            for arc in self._network.states[index].words:
                if arc.word not in SLOTS:
                    moves[arc.word].add((arc.target, stack))
        closures = {targets: self.closure(set(targets)) for targets in set(map(frozenset, moves.values()))}
        return ((word, closures[frozenset(moves[word])]) for word in sorted(moves))

    def closure(self, places: set[Place]) -> frozenset[Place]:
        waiting = list(places)
        while waiting:
            new = set(self._silent_moves(*waiting.pop())) - places
            places |= new
            waiting += new - {self.END}
        return frozenset(
            place for place in places if place == self.END or self._network.states[place[0]].words
        )

    def _silent_moves(self, index: int, stack: Stack) -> Iterator[Place]:
        state = self._network.states[index]
        yield from ((target, stack) for _, target in state.writes)
        for rule, back in self._calls[index]:
            shared = back in self._shared_returns[rule]
            yield self._network.entries[rule], stack if shared else (*stack, (rule, back))
        if state.final:
            yield from ((back, stack) for back in self._shared_returns[state.rule])
            if stack and stack[-1][0] == state.rule:
                yield stack[-1][1], stack[:-1]
            elif not stack and state.rule == "start":
                yield self.END


def _drop_dead_ends(rows: list[Row]) -> list[Row]:
    alive: set[int] = set()
    while new := {
        state
        for state, row in enumerate(rows)
        if state not in alive and (None in row or not alive.isdisjoint(row.values()))
    }:
        alive |= new
    return [{word: target for word, target in row.items() if target in alive} for row in rows]


def _merge_equivalent(rows: list[Row]) -> list[Row]:
    classes, count = [0] * len(rows), 0
    while True:
        signatures = [tuple((word, classes[target]) for word, target in row.items()) for row in rows]
        distinct = {signature: number for number, signature in enumerate(dict.fromkeys(signatures))}
        if len(distinct) == count:
            return [dict(signature) for signature in distinct]
        classes, count = [distinct[signature] for signature in signatures], len(distinct)
