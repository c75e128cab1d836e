"""The word decoder: what some words would cost for an utterance, and what it hears with no grammar at all.

All the word sequences tried for one utterance share a tree of pieces. One run of the network takes any
number of new branches. Much of its time goes in reading weights, so a few long runs beat many short ones.
"""

import heapq
import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spokenbasic.acoustic.pieces import END, START, Pieces, Words
from spokenbasic.acoustic.runtime import session
from spokenbasic.acoustic.segments import Floats
from spokenbasic.errors import SpokenBasicError

MAX_FRAMES = 1040
"""25 s. The decoder has never heard anything longer."""
_HIDDEN = -1e4
_GUESSED_AHEAD = 6


class FreeReading(NamedTuple):
    words: Words
    cost: float


class WordDecoder:
    """It is loaded when first used, since many lines need only the first pass."""

    def __init__(self, encoder: Path) -> None:
        self._encoder = encoder
        self.memory_file, self.file = (
            encoder.with_stem(f"{encoder.stem}-{part}") for part in ("memory", "decoder")
        )

    @cached_property
    def pieces(self) -> Pieces:
        about = session(self.file).get_modelmeta().custom_metadata_map
        if about.get("encoder") != f"{zlib.crc32(self._encoder.read_bytes()):08x}":
            raise SpokenBasicError(f"{self.file}: this decoder was not trained with {self._encoder}")
        session(self.memory_file)
        return Pieces(about["pieces"].split())

    def decoding(self, encoded: Floats) -> "Decoding":
        return Decoding(self, encoded)


@dataclass(eq=False, slots=True)
class _Branch:
    piece: int
    parent: "_Branch | None"
    depth: int
    place: int = -1
    """Among the pieces that the network has been given, once it has been."""
    next_costs: Floats | None = None

    def lineage(self) -> list["_Branch"]:
        """From the start to this one."""
        branches, branch = [self], self
        while branch.parent:
            branches.append(branch := branch.parent)
        return branches[::-1]

    def cost_of(self, piece: int) -> float:
        assert self.next_costs is not None
        return self.next_costs.item(piece)


class Decoding:
    """The decoder at work on one utterance."""

    def __init__(self, decoder: WordDecoder, encoded: Floats) -> None:
        self._pieces, self._step = decoder.pieces, session(decoder.file)
        memory = session(decoder.memory_file)
        names = [output.name for output in memory.get_outputs()]
        self._memory = dict(zip(names, memory.run(names, {"encoded": encoded[None]}), strict=True))
        _, heads, _, width = self._memory[names[1]].shape
        nothing = np.zeros((1, heads, 0, width), np.float32)
        self._past = {name.replace("memory", "past"): nothing for name in names}
        self._root, self._given = _Branch(START, None, 0), 0
        # Not kept in the branches: a cycle would hold their costs, 70 kB each, until the next collection.
        self._children: dict[tuple[_Branch, int], _Branch] = {}
        self.runs = 0

    def word_costs(self, sentences: Sequence[Words]) -> list[list[float]]:
        """For each sentence, nats for each of its words and then for its end."""
        self._run(self._grown(self._root, self._pieces.encode(words)) for words in sentences)
        costs = []
        for words in sentences:
            branch, row = self._root, []
            for pieces in (*map(self._pieces.of_word, words), (END,)):
                row.append(0.0)
                for piece in pieces:
                    row[-1] += branch.cost_of(piece)
                    branch = self._child(branch, piece)
            costs.append(row)
        return costs

    def free_readings(self, guess: Words, lengths: range, width: int, margin: float) -> list[FreeReading]:
        """The greedy reading and its nearest rivals, best first, each with a number of pieces in `lengths`.

        A good `guess` only makes it quicker.
        """
        guessed = self._pieces.encode(guess)
        while True:
            ended, unheard = self._likeliest(lengths, width, margin)
            if not unheard:
                break
            self._run(self._grown(branch, _continuation(branch, guessed)) for branch in unheard)
        readings = {
            self._pieces.decode(each.piece for each in last.lineage()[1:]): cost for cost, last in ended[::-1]
        }
        return sorted(
            (FreeReading(*reading) for reading in readings.items()), key=lambda reading: reading.cost
        )

    def _likeliest(
        self, lengths: range, width: int, margin: float
    ) -> tuple[list[tuple[float, _Branch]], list[_Branch]]:
        """The paths that stray least from the best piece at each step: those ended, and those still to run.

        Ranking by what was given up, and not by cost, lets paths of different lengths be compared.
        """
        ended: list[tuple[float, _Branch]] = []
        unheard: list[tuple[float, _Branch]] = []
        tickets = count(1)
        waiting = [(0.0, 0, 0.0, self._root, False)]
        while waiting and len(ended) + len(unheard) < width:
            regret, _, cost, branch, ends = heapq.heappop(waiting)
            if ends or branch.next_costs is None:
                (ended if ends else unheard).append((cost, branch))
                continue
            first = END + (branch.depth < lengths.start)
            allowed = branch.next_costs[first : END + 1 if branch.depth >= lengths[-1] else None]
            least = float(allowed.min())
            choices = ((allowed <= least + margin - regret).nonzero()[0] + first).tolist()
            for piece in choices:
                step, following = (
                    branch.cost_of(piece),
                    branch if piece == END else self._child(branch, piece),
                )
                heapq.heappush(
                    waiting, (regret + step - least, next(tickets), cost + step, following, piece == END)
                )
        ended.sort(key=lambda path: path[0])
        bound = ended[0][0] + margin if ended else np.inf
        return [path for path in ended if path[0] <= bound], [
            branch for cost, branch in unheard if cost <= bound
        ]

    def _child(self, branch: _Branch, piece: int) -> _Branch:
        if (branch, piece) not in self._children:
            self._children[branch, piece] = _Branch(piece, branch, branch.depth + 1)
        return self._children[branch, piece]

    def _grown(self, branch: _Branch, pieces: Iterable[int]) -> _Branch:
        for piece in pieces:
            branch = self._child(branch, piece)
        return branch

    def _run(self, tips: Iterable[_Branch]) -> None:
        new = list(dict.fromkeys(branch for tip in tips for branch in tip.lineage() if branch.place < 0))
        if not new:
            return
        mask = np.full((len(new), self._given + len(new)), _HIDDEN, np.float32)
        for row, branch in enumerate(new):
            branch.place = self._given + row
            mask[row, [each.place for each in branch.lineage()]] = 0
        pieces, positions = np.array([(branch.piece, branch.depth) for branch in new], np.int64).T.copy()
        given = {"pieces": pieces, "positions": positions, "mask": mask}
        costs, *present = self._step.run(None, given | self._memory | self._past)
        self._past = dict(zip(self._past, present, strict=True))
        self._given += len(new)
        self.runs += 1
        for branch, next_costs in zip(new, costs, strict=True):
            branch.next_costs = next_costs


def _continuation(branch: _Branch, guessed: Sequence[int]) -> Sequence[int]:
    """What followed the branch's last piece in the guess, or else the piece that it replaces."""
    places = [place for place, piece in enumerate(guessed, 1) if piece == branch.piece]
    place = min(places, key=lambda place: abs(place - branch.depth), default=None)
    if place is None:
        return guessed[branch.depth : branch.depth + 2]
    return guessed[place : place + _GUESSED_AHEAD]
