"""The parser's moves between two words: what can come next, and what is written on the way."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from spokenbasic.grammar.network import SLOTS, GrammarError, Network, Slot, WordArc
from spokenbasic.grammar.reordering import reordered

# Bounds memory over a long session; a line visits a few dozen positions.
_REMEMBERED_POSITIONS = 4096
MAX_SILENT_MOVES = 100_000
# High enough that a word which the grammar lists is never read as a free word instead.
_TYPED_SLOT_COST = 8.0


class Position(NamedTuple):
    """A state, and the states to return to from the subnetworks that are open."""

    state: int
    stack: tuple[int, ...] = ()


class DraftAction(NamedTuple):
    kind: Literal["write", "enter", "leave"]
    text: str


class Branch(NamedTuple):
    """A way to reach a category of words, or (with no position) the end of the utterance."""

    position: Position | None
    actions: tuple[DraftAction, ...]
    cost: float


Move = tuple[int, tuple[int, ...], tuple[DraftAction, ...], float]
"""To a state, with a stack, and the actions and the cost on the way."""


def branch_by(opening: Move, move: Move) -> Branch:
    """First to one of the open rules, and then within it."""
    (_, stack, before, spent), (state, pushed, actions, cost) = opening, move
    return Branch(Position(state, stack + pushed), before + actions, spent + cost)


@dataclass(frozen=True)
class Parse:
    position: Position
    written: str = ""
    cost: float = 0.0


class Predictor:
    """Follows a network. Entering and leaving the `watched` rules is reported among the actions."""

    def __init__(self, network: Network, watched: Iterable[str] = ()) -> None:
        self.network = network
        self._watched = frozenset(watched)
        self.branches = lru_cache(_REMEMBERED_POSITIONS)(self._branches)
        self.within = cache(self._moves_within)
        self.open_rules = lru_cache(_REMEMBERED_POSITIONS)(lambda position: tuple(self._returns(position)))
        self._by_word = cache(self._moves_by_word)

    def start(self, rule: str = "start") -> Position:
        return Position(self.network.entries[rule])

    def _branches(self, position: Position) -> tuple[Branch, ...]:
        found = (
            branch_by(opening, move)
            for opening in self.open_rules(position)
            for move in self.within(opening[0])[0]
        )
        return (*found, *self.endings(position))

    def ways_to(self, position: Position, word: str) -> list[tuple[Branch, WordArc]]:
        """The branches that lead to one word, each with its arc."""
        return [
            (branch_by(opening, move), arc)
            for opening in self.open_rules(position)
            for move, arc in self._by_word(opening[0]).get(word, ())
        ]

    def endings(self, position: Position) -> list[Branch]:
        """The branch that ends the utterance, if there is one."""
        index, stack, before, spent = self.open_rules(position)[-1]
        leaving = None if stack else self.within(index)[1]
        return [Branch(None, before + leaving.actions, spent + leaving.cost)] if leaving else []

    def _returns(self, position: Position) -> Iterator[Move]:
        """The position, and each that it can return to without a word."""
        index, stack, before, spent = *position, tuple[DraftAction, ...](), 0.0
        while True:
            yield index, stack, before, spent
            if not stack or (leaving := self.within(index)[1]) is None:
                return
            before, spent = before + leaving.actions, spent + leaving.cost
            if (rule := self.network.states[index].rule) in self._watched:
                before += (DraftAction("leave", rule),)
            index, stack = stack[-1], stack[:-1]

    def _moves_by_word(self, start: int) -> dict[str, list[tuple[Move, WordArc]]]:
        moves = defaultdict(list)
        for move in self.within(start)[0]:
            for arc in self.network.states[move[0]].words:
                moves[arc.word].append((move, arc))
        return dict(moves)

    def _moves_within(self, start: int) -> tuple[list[Move], Branch | None]:
        """The words that a state reaches within its rule, and the way out: the same for any stack."""
        found, leaving = [], None
        seen = set()
        waiting: list[Move] = [(start, (), (), 0.0)]
        for index, stack, actions, cost in waiting:
            if (index, stack) in seen:
                continue
            seen.add((index, stack))
            if len(seen) > MAX_SILENT_MOVES:
                cause = f"its rules give over {MAX_SILENT_MOVES:,} ways to reach the next word"
                raise GrammarError(self.network.path, None, cause)
            state = self.network.states[index]
            if state.words:
                found.append((index, stack, actions, cost))
            for text, target in state.writes:
                waiting.append((target, stack, (*actions, DraftAction("write", text)), cost))
            for rule, target in state.calls:
                entered = (*actions, DraftAction("enter", rule)) if rule in self._watched else actions
                waiting.append(
                    (self.network.entries[rule], (*stack, target), entered, cost + self.network.costs[rule])
                )
            if state.final and stack:
                left = (
                    (*actions, DraftAction("leave", state.rule)) if state.rule in self._watched else actions
                )
                waiting.append((stack[-1], stack[:-1], left, cost))
            elif state.final and (leaving is None or cost < leaving.cost):
                leaving = Branch(None, actions, cost)
        return found, leaving

    def follow(self, words: Sequence[str], rule: str = "start") -> list[Parse]:
        """The cheapest parse for each position that the words can reach."""
        parses = [Parse(self.start(rule))]
        for word in words:
            best: dict[Position, Parse] = {}
            for parse in sorted(self._advanced(parses, word), key=lambda parse: parse.cost):
                best.setdefault(parse.position, parse)
            parses = list(best.values())
        return parses

    def _advanced(self, parses: list[Parse], word: str) -> Iterable[Parse]:
        for parse in parses:
            for branch in self.branches(parse.position):
                if branch.position is None:
                    continue
                for arc in self.network.states[branch.position.state].words:
                    fills_slot = arc.word in SLOTS and arc.word != Slot.EXPECTED
                    if arc.word == word or fills_slot:
                        written = parse.written + written_by(branch) + (word.upper() if fills_slot else "")
                        cost = parse.cost + branch.cost + (_TYPED_SLOT_COST if fills_slot else 0)
                        yield Parse(Position(arc.target, branch.position.stack), written + arc.written, cost)

    def next_words(self, positions: Iterable[Position], usual: bool = False) -> tuple[str, ...]:
        """What can be said next, plainest first; open slots appear as `<name>` and `<word>`."""
        branches = sorted(
            (b for position in positions for b in self.branches(position)), key=lambda b: b.cost
        )
        words = (
            f"<{arc.word.lower()}>" if arc.word in SLOTS else arc.word
            for branch in branches
            if branch.position is not None and not (usual and branch.cost > branches[0].cost)
            for arc in self.network.states[branch.position.state].words
            if arc.word != Slot.EXPECTED
        )
        return tuple(dict.fromkeys(words))

    def text_of(self, words: Sequence[str], rule: str = "start") -> str | None:
        """What the words write, or None if they are not a whole utterance."""
        endings = [
            (parse.cost + branch.cost, parse.written + written_by(branch))
            for parse in self.follow(words, rule)
            for branch in self.branches(parse.position)
            if branch.position is None
        ]
        if not endings:
            return None
        return reordered(min(endings)[1]) if self.network.writes_text else " ".join(words)


def written_by(branch: Branch) -> str:
    return "".join(action.text for action in branch.actions if action.kind == "write")
