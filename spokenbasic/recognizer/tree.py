"""The parse tree of words, and the order in which its open nodes are taken."""

import heapq
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from spokenbasic.grammar.network import WordArc
from spokenbasic.grammar.prediction import Position
from spokenbasic.lexicon.learned import LearnedName
from spokenbasic.lexicon.matching import Ends

# Every order works through one band of estimates before the next, or the blind ones would never end.
BAND = 10.0
_ONE_BAND = 1e9
SKIPPED, TAKEN_BACK = "SKIPPED", "TAKEN_BACK"
"""As slots: words that were said, but write nothing."""


class Draft(NamedTuple):
    """The text written so far, and what the grammar, semantics and word model have charged for it."""

    text: str = ""
    role_starts: tuple[int, ...] = ()
    cost: float = 0.0
    rule_cost: float = 0.0
    """The grammar's part of the cost."""
    doubts: tuple[tuple[str, int], ...] = ()
    """Each role that the semantic filter ranked below its first class, and by how many classes."""

    def after(self, written: str, cost: float) -> "Draft":
        return Draft(self.text + written, self.role_starts, self.cost + cost, self.rule_cost, self.doubts)


class Price(NamedTuple):
    """Of a word, beyond the grammar's cost."""

    fixed: float = 0.0
    rarity: float = 0.0
    """The word model's part."""

    @property
    def total(self) -> float:
        return self.fixed + self.rarity


class Strain(NamedTuple):
    """How far the words' acoustic costs exceed their allowance, over the worst run of words.

    A total would let a long remark hide the badly forced keyword before it.
    """

    current: float = 0.0
    peak: float = 0.0

    def after(self, excess: float) -> "Strain":
        current = max(0.0, self.current + excess)
        return Strain(current, max(self.peak, current))


@dataclass(eq=False, slots=True)
class Node:
    """A matched word, with the range of places where it may end."""

    parent: "Node | None"
    word: str
    slot: str | None
    depth: int
    position: Position
    draft: Draft
    ends: Ends
    best_end: int
    estimate: float
    """The cost so far plus the look-ahead's cost of finishing."""
    strain: Strain = Strain()
    learned: LearnedName | None = None
    price: Price = Price()

    def path(self) -> list["Node"]:
        """The words from the first to this one."""
        nodes, node = [], self
        while node.parent is not None:
            nodes.append(node)
            node = node.parent
        return nodes[::-1]

    @property
    def words(self) -> str:
        return " ".join(node.word for node in self.path() if node.word).lower()

    @property
    def acoustic_cost(self) -> float:
        return self.ends.costs.item(self.best_end - self.ends.first)

    @property
    def misfit(self) -> float:
        """This word's own acoustic cost."""
        return max(0.0, self.acoustic_cost - self.parent.acoustic_cost) if self.parent else 0.0

    @property
    def writes(self) -> bool:
        return self.slot not in (SKIPPED, TAKEN_BACK)


@dataclass(eq=False, slots=True)
class Prediction:
    """A word that may follow a node. It is matched only if its turn comes."""

    parent: Node
    arc: WordArc
    stack: tuple[int, ...]
    draft: Draft
    depth: int
    estimate: float


@dataclass(frozen=True)
class Reading:
    """A way to account for the whole utterance: a sentence, or only the start of one."""

    node: Node
    text: str
    cost: float
    acoustic_cost: float
    strain: float
    draft: Draft
    """With the costs of ending the sentence."""
    unfinished: bool = False

    @property
    def outcome(self) -> str | None:
        """What would be taken. Readings with the same outcome are no rivals of each other."""
        return None if self.unfinished else self.text


def first_of_each_outcome(readings: Iterable[Reading]) -> list[Reading]:
    firsts: dict[str | None, Reading] = {}
    for reading in readings:
        firsts.setdefault(reading.outcome, reading)
    return list(firsts.values())


Open = Node | Prediction

ORDERS: dict[str, Callable[[Open], int]] = {
    "best-first": lambda node: 0,
    "depth-first": lambda node: -node.depth,
    "breadth-first": lambda node: node.depth,
}
"""What each order looks at before the estimate."""


class OpenNodes:
    def __init__(self, order: str) -> None:
        self._key = ORDERS[order]
        self._heap: list[tuple[float, int, float, int, Open]] = []
        self._tickets = count()
        self._band = BAND
        self.floor = 0.0
        """The estimate at which the first band starts."""

    def add(self, node: Open) -> None:
        band = max(node.estimate - self.floor, 0.0) // self._band
        heapq.heappush(self._heap, (band, self._key(node), node.estimate, next(self._tickets), node))

    def take(self, bound: Callable[[], float]) -> Iterator[Open]:
        """The open nodes in order, while any could still come in under the bound."""
        while self._heap and self.floor + self._heap[0][0] * self._band <= bound():
            node = heapq.heappop(self._heap)[-1]
            if node.estimate <= bound():
                yield node

    def dive(self) -> None:
        """Turn to plain depth-first order, to reach the end of the utterance soon."""
        waiting, self._heap = self._heap, []
        self._key, self._band = ORDERS["depth-first"], _ONE_BAND
        for entry in waiting:
            self.add(entry[-1])
