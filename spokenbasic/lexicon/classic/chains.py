"""Fits one variant of a word graph, a chain of arcs, to the tokens of a word."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spokenbasic.acoustic.classic.labelling import LABELS
from spokenbasic.acoustic.segments import Floats
from spokenbasic.lexicon.graphs import Arc, Variant

Reals = NDArray[np.float64]

_PRIOR_COUNT = 1.0
"""How many segments an arc's former penalties count for."""
_RAREST_LABEL = 0.02
_DEAREST_SKIP = 5.0
_RAREST_ARC = 0.15
_TOKENS_FOR_DURATIONS = 8
_SHORTEST, _LONGEST = 0.4, 1.8
_UNMATCHED = 1e4


@dataclass(frozen=True, eq=False)
class WordToken:
    """The segments of one saying of a word."""

    costs: Floats
    durations: Floats


class Tokens:
    """A word's tokens side by side. The shorter ones end in segments that only a gap can take."""

    def __init__(self, tokens: Sequence[WordToken]) -> None:
        length = max(len(token.costs) for token in tokens)
        self.costs = np.full((len(tokens), length, len(LABELS)), _UNMATCHED)
        self.costs[:, :, 0] = 0
        self.durations = np.zeros((len(tokens), length))
        for row, token in enumerate(tokens):
            self.costs[row, : len(token.costs)] = token.costs
            self.durations[row, : len(token.costs)] = token.durations
        self._gaps = _running_sums(self.costs[:, :, 0])

    def align(self, variant: Variant) -> tuple[Reals, NDArray[np.intp]]:
        """Each token's cost, and the arc that takes each of its segments, or -1. It ignores durations."""
        reached, steps = self._gaps, []
        for arc in variant.arcs:
            sums = _running_sums((self.costs + _penalties(arc)).min(axis=2))
            entry, starts = _running_best(reached - sums)
            heard = np.column_stack([np.full(len(sums), np.inf), entry[:, :-1]]) + sums
            skipped = reached + arc.skip < heard
            waited, ends = _running_best(np.minimum(heard, reached + arc.skip) - self._gaps)
            reached = waited + self._gaps
            steps.append((starts, skipped, ends))
        rows, places = np.arange(len(reached)), np.arange(self.durations.shape[1])
        boundary, taken_by = np.full(len(rows), len(places)), np.full(self.durations.shape, -1)
        for index, (starts, skipped, ends) in reversed(list(enumerate(steps))):
            end = ends[rows, boundary]
            boundary = np.where(skipped[rows, end], end, starts[rows, end - 1])
            taken_by[(places >= boundary[:, None]) & (places < end[:, None])] = index
        return reached[:, -1], taken_by

    def refit(self, variant: Variant, rows: NDArray[np.bool_], timed: bool = False) -> Variant:
        """The variant with the penalties that the tokens in `rows` show, and without arcs that they skip."""
        taken_by = self.align(variant)[1]
        taken = [(taken_by == index) & rows[:, None] for index in range(len(variant.arcs))]
        arcs = [
            self._refit_arc(arc, its, int(rows.sum()), timed)
            for arc, its in zip(variant.arcs, taken, strict=True)
            if its.any(axis=1).sum() >= _RAREST_ARC * rows.sum()
        ]
        return Variant(tuple(arcs)) if arcs else variant

    def _refit_arc(self, arc: Arc, taken: NDArray[np.bool_], tokens: int, timed: bool) -> Arc:
        former = np.exp(-_penalties(arc))
        votes = np.exp(-np.minimum(self.costs[taken], 50)) * (former + _RAREST_LABEL)
        votes[:, 0] = 0
        counts = (votes / votes.sum(axis=1, keepdims=True)).sum(axis=0) + _PRIOR_COUNT * former / former.sum()
        lasting = (self.durations * taken).sum(axis=1)[taken.any(axis=1)]
        skips = (tokens - len(lasting) + _PRIOR_COUNT * np.exp(-arc.skip)) / (tokens + _PRIOR_COUNT)
        duration = None
        if timed and len(lasting) >= _TOKENS_FOR_DURATIONS:
            least, most = np.percentile(lasting, [3, 97]) * (_SHORTEST, _LONGEST)
            duration = (round(least, 2), round(most + 0.02, 2))
        return arc_of(counts / counts.sum(), -np.log(skips), duration)


def arc_of(shares: Reals, skip: float, duration: tuple[float, float] | None = None) -> Arc:
    """Penalties are negative log probabilities, rounded as a lexicon file shows them."""
    likely = [label for label in np.argsort(-shares) if shares[label] >= _RAREST_LABEL]
    labels = tuple((LABELS[label], round(float(-np.log(shares[label])), 1) + 0.0) for label in likely)
    return Arc(labels, round(float(min(skip, _DEAREST_SKIP)), 1) + 0.0, duration)


def copy_of(token: WordToken) -> Variant:
    """A chain with an arc for each segment of the token that is too long to pass over."""
    arcs = []
    for costs in token.costs[token.costs[:, 0] > 1.0]:
        shares = np.exp(-np.minimum(costs, 3.0, dtype=np.float64))
        shares[0] = 0
        arcs.append(arc_of(shares / shares.sum(), min(1 + costs[0] / 2, 5.0)))
    return Variant(tuple(arcs))


def _penalties(arc: Arc) -> Reals:
    penalties = np.full(len(LABELS), np.inf)
    for label, penalty in arc.labels:
        penalties[LABELS.index(label)] = penalty
    return penalties


def _running_sums(values: Reals) -> Reals:
    return np.column_stack([np.zeros(len(values)), values.cumsum(axis=1)])


def _running_best(values: Reals) -> tuple[Reals, NDArray[np.intp]]:
    """The running minimum of each row, and where it was found."""
    least = np.minimum.accumulate(values, axis=1)
    return least, np.maximum.accumulate(np.where(values <= least, np.arange(values.shape[1]), 0), axis=1)
