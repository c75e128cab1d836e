"""The word model's vocabulary as a tree of phones, searched against segment costs.

The search goes down a level at a time. Each live node holds a cost for every segment boundary, so a
level is a few array operations, and the work is bounded by the width whatever the costs are.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.segments import Floats
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.graphs import MAX_SEGMENT_COST, SKIP_COST
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.tables import Table, read_table, unpack_costs
from spokenbasic.resources import LEXICONS

MAX_WORD_SEGMENTS = 48
FUTURE_SLOPE = 2.0
"""Nats a segment. Inside a word, `future` may be reached from a later boundary at this price."""

Indices = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class TreeMatch:
    word: str
    phones: Phones
    unigram_cost: float
    score: float
    """The best end with its future, plus the weighted unigram cost: what matches are ranked by."""


@dataclass(frozen=True)
class _Level:
    """Live nodes of one depth. The costs are nodes by boundaries."""

    nodes: Indices
    ended: Floats
    """The node's phone ends here, and at least one phone was heard."""
    ready: Floats
    """The next phone may start here, after any gaps."""


@dataclass(frozen=True)
class _Finished:
    """One level's whole words, as places in the tree's word list."""

    places: Indices
    nodes: Indices
    scores: Floats


class _Window:
    """The segments that one word could span, as running sums by label and boundary."""

    def __init__(self, costs: Floats, start: int, entry: Floats, future: Floats | None) -> None:
        spanned = np.minimum(costs[start : start + len(entry) + MAX_WORD_SEGMENTS], MAX_SEGMENT_COST)
        size = len(spanned) + 1
        self.sums = np.zeros((costs.shape[1], size), np.float32)
        np.cumsum(spanned.T, axis=1, out=self.sums[:, 1:])
        self.future = np.zeros(size, np.float32) if future is None else future[start : start + size]
        ramp = FUTURE_SLOPE * np.arange(size, dtype=np.float32)
        self.inner_future = _least_from(self.future + ramp) - ramp
        # By label and boundary: the cheapest way for that phone to start here, with its future.
        self.onward = np.full_like(self.sums, np.inf)
        self.onward[:, :-1] = _least_from(self.sums + self.inner_future)[:, 1:] - self.sums[:, :-1]
        entered = np.full((1, size), np.inf, np.float32)
        entered[0, : len(entry)] = entry[:size]
        self.entered = self.after_gaps(entered)

    def after_gaps(self, ended: Floats) -> Floats:
        return np.minimum.accumulate(ended - self.sums[0], axis=1) + self.sums[0]

    def after_phones(self, ready: Floats, labels: Indices) -> Floats:
        sums = self.sums[labels]
        ended = np.empty_like(ready)
        ended[:, 0] = np.inf
        ended[:, 1:] = np.minimum.accumulate(ready - sums, axis=1)[:, :-1] + sums[:, 1:]
        return ended


class PhoneTree:
    """Nodes are numbered breadth first from the root, so a node's children lie together."""

    def __init__(self, table: Table | None = None, model: word_model.WordModel | None = None) -> None:
        table = table or _english_table()
        self._model = model or word_model.english()
        self._labels = table["labels"]
        self._lookaheads = unpack_costs(table["lookahead_costs"])
        self._child_counts = table["child_counts"]
        self._children_end = np.cumsum(self._child_counts, dtype=np.int32) + 1
        self._parents = np.repeat(np.arange(len(self._labels), dtype=np.int32), self._child_counts)
        self._word_counts = table["word_counts"]
        self._words_end = np.cumsum(self._word_counts, dtype=np.int32)
        self._words = table["words"]
        self._word_costs = self._model.unigram_costs[self._words]

    def match(
        self,
        costs: Floats,
        start: int,
        entry: ArrayLike,
        beam: float = 14.0,
        *,
        future: ArrayLike | None = None,
        lookahead: float = 1.0,
        limit: int = 12,
        width: int = 48,
        drop_cost: float = SKIP_COST,
    ) -> list[TreeMatch]:
        """The `limit` best words that start at boundary `start + i` with the path cost `entry[i]`.

        `future[b]` estimates the cost from boundary b of the utterance to its end. Without it a short
        word that fits the start of a long one ranks above it. `lookahead` weighs unigram costs in
        ranking and pruning. `beam` is in nats behind the best word, and `width` is nodes a level.
        """
        future = None if future is None else np.asarray(future, np.float32)
        window = _Window(costs, start, np.asarray(entry, np.float32), future)
        level = _Level(np.zeros(1, np.intp), np.full_like(window.entered, np.inf), window.entered)
        finished: list[_Finished] = []
        bound = np.inf
        while len(level.nodes):
            all_dropped = window.entered + drop_cost * (len(finished) + 1)
            parents, children = self._best_children(level, window, bound, lookahead, width, drop_cost)
            heard = window.after_phones(level.ready[parents], self._labels[children])
            ended = np.minimum(heard, level.ended[parents] + drop_cost)
            level = _Level(children, ended, np.minimum(window.after_gaps(ended), all_dropped))
            finished.append(self._finish(level, window, lookahead))
            bound = min(bound, float(finished[-1].scores.min(initial=np.inf)) + beam)
        return self._best_matches(finished, bound, limit)

    def _best_children(
        self, level: _Level, window: _Window, bound: float, lookahead: float, width: int, drop_cost: float
    ) -> tuple[Indices, Indices]:
        """The children worth matching, and the row of each one's parent."""
        parents, children = _members(level.nodes, self._child_counts, self._children_end)
        heard = (level.ready[parents] + window.onward[self._labels[children]]).min(axis=1)
        dropped = (level.ready + window.inner_future).min(axis=1) + drop_cost
        scores = np.minimum(heard, dropped[parents]) + lookahead * self._lookaheads[children]
        kept = np.flatnonzero(scores < bound)
        if len(kept) > width:
            kept = kept[scores[kept].argpartition(width)[:width]]
        return parents[kept], children[kept]

    def _finish(self, level: _Level, window: _Window, lookahead: float) -> _Finished:
        rows, places = _members(level.nodes, self._word_counts, self._words_end)
        ended = level.ended[rows]
        scores = (ended + window.future).min(axis=1) + lookahead * self._word_costs[places]
        return _Finished(places, level.nodes[rows], scores)

    def _best_matches(self, finished: list[_Finished], bound: float, limit: int) -> list[TreeMatch]:
        """A word with several pronunciations has the phones of the best."""
        places, nodes, scores = (
            np.concatenate([getattr(level, field) for level in finished])
            for field in ("places", "nodes", "scores")
        )
        ranked = scores.argsort(kind="stable")[: np.count_nonzero(scores < bound)]
        best_rows: dict[int, int] = {}
        for row, word in zip(ranked.tolist(), self._words[places[ranked]].tolist(), strict=True):
            if len(best_rows) < limit:
                best_rows.setdefault(word, row)
        return [
            TreeMatch(
                self._model.words[word],
                self._phones(nodes.item(row)),
                self._model.unigram_costs.item(word),
                scores.item(row),
            )
            for word, row in best_rows.items()
        ]

    def _phones(self, node: int) -> Phones:
        phones = []
        while node:
            phones.append(PHONE_SETS["en"][self._labels.item(node)])
            node = self._parents.item(node - 1)
        return tuple(reversed(phones))


def _members(nodes: Indices, counts: NDArray[np.uint8], ends: NDArray[np.int32]) -> tuple[Indices, Indices]:
    """Every index in each node's range of `count` up to `end`, with the node's row."""
    sizes = counts[nodes].astype(np.intp)
    rows = np.arange(len(nodes)).repeat(sizes)
    return rows, np.arange(len(rows)) + (ends[nodes] - sizes.cumsum())[rows]


def _least_from(values: Floats) -> Floats:
    """The minimum from each boundary onward."""
    return np.minimum.accumulate(values[..., ::-1], axis=-1)[..., ::-1]


@cache
def _english_table() -> Table:
    return read_table(LEXICONS / "en" / "phone-tree.npz")
