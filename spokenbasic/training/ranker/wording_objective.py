"""The likelihood of the right derivations among those that have been tried, and its maximum."""

from array import array
from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np
from scipy import optimize, sparse

from spokenbasic.language.requests.acts import POOL_OF_ROLE
from spokenbasic.language.requests.plans import Plan
from spokenbasic.language.requests.sketches import Evidence, Sketch, layout
from spokenbasic.language.requests.weights import COLUMNS, SLOTS, sharing

# Chosen on a fifth of the dialogues, which were left out.
_VARIANCE = 1.7
_SKETCHES_COUNT = 0.3
"""Sketches have a likelihood of their own, since they are pruned before the rest of the score is known."""
_LEAST_USES = 25
"""A weight that no right derivation has must be in this many wrong ones."""

_WIDE = 512  # more than any pool has slots or labels

Fitted = dict[tuple[str, str], dict[str, float]]
"""By pool and feature, the weight for each label."""


class Objective:
    def __init__(self) -> None:
        self._features: dict[tuple[str, str], int] = {}
        self._rows: dict[tuple[str, ...], int] = {}
        self._row_features, self._row_ends = array("i"), array("q", [0])
        # A candidate's score is a sum of parts, each of which is a row of features in one slot.
        self._parts, self._part_ends = array("q"), array("q", [0])
        self._groups, self._are_right = array("i"), array("b")
        self._seen: set[object] = set()
        self._word_rows: dict[int, list[int]] = {}
        self._latest: dict[int, float] = {}

    def add(
        self, example: int, evidence: Evidence, sketch: Sketch, plan: Plan | None, is_right: bool
    ) -> None:
        """A derivation, or without a plan a sketch."""
        key = (example, *sketch[1:], plan and (*plan.features, *plan[1:]))
        if key in self._seen:
            return
        self._seen.add(key)
        if example not in self._word_rows:
            self._word_rows[example] = [self._row("word", features) for features in evidence.words]
        act, rows = sketch.act, list(self._word_rows[example])
        for mention in sorted(sketch.mentions, key=lambda each: -each.start):
            del rows[mention.start : mention.end]
        if plan is not None:
            rows += [self._row("layout", layout(evidence.scene, sketch)), self._row("plan", plan.features)]
        column = COLUMNS[act, ""]
        self._parts.extend([row * _WIDE + column for row in rows])
        for role, mention in zip(act.roles, sketch.mentions, strict=True):
            self._parts.append(self._row(POOL_OF_ROLE[role], mention.features) * _WIDE + COLUMNS[act, role])
        self._part_ends.append(len(self._parts))
        self._groups.append(2 * example + (plan is not None))
        self._are_right.append(is_right)

    def maximum(self, steps: int, smallest: float = 0.0) -> Fitted:
        """It starts from the last one. Weights that were then below `smallest` are held at zero."""
        groups, are_right = np.array(self._groups), np.array(self._are_right, bool)
        factors, keys = self._factors(are_right)
        start = np.array([self._latest.get(key, 0.0) for key in keys.tolist()])
        kept = np.abs(start) >= smallest
        factors[-1], keys, start = factors[-1][:, kept], keys[kept], start[kept]
        likelihood = _Likelihood(factors, groups, are_right)
        options = {"maxiter": steps, "maxcor": 8}
        found = optimize.minimize(
            likelihood.loss, start / likelihood.scale, jac=True, method="L-BFGS-B", options=options
        )
        self._latest = dict(zip(keys.tolist(), (found.x * likelihood.scale).tolist(), strict=True))
        names, fitted = list(self._features), Fitted()
        for key, weight in self._latest.items():
            name = names[key // _WIDE]
            fitted.setdefault(name, {})[sharing(name[0])[0][key % _WIDE]] = weight
        return fitted

    def _row(self, pool: str, features: Sequence[str]) -> int:
        if (row := self._rows.get(key := (pool, *features))) is None:
            row = self._rows[key] = len(self._rows)
            known = self._features
            self._row_features.extend([known.setdefault((pool, each), len(known)) for each in features])
            self._row_ends.append(len(self._row_features))
        return row

    def _factors(self, are_right: np.ndarray) -> tuple[list[sparse.csr_matrix], np.ndarray]:
        """Three matrices, whose product takes weights to candidates' scores, and each weight's key."""
        by_part, parts = _incidence(np.array(self._parts), np.array(self._part_ends))
        features = np.array(self._row_features)
        rows = sparse.csr_matrix((np.ones(len(features), np.int8), features, np.array(self._row_ends)))[
            parts // _WIDE
        ]
        slots = np.repeat(parts % _WIDE, np.diff(rows.indptr))
        by_cell, cells = _incidence(rows.indices.astype(np.int64) * _WIDE + slots, rows.indptr)
        labels = list(self._labels_of(cells))
        ends = np.cumsum([0, *map(len, labels)])
        keys = np.repeat(cells // _WIDE * _WIDE, np.diff(ends)) + np.fromiter(chain(*labels), np.int64)
        by_weight, keys = _incidence(keys, ends)
        right, wrong = (
            by_weight.T @ (by_cell.T @ (by_part.T @ each.astype(np.float32)))
            for each in (are_right, ~are_right)
        )
        kept = (right > 0) | (wrong >= _LEAST_USES)
        return [by_part, by_cell, by_weight[:, kept]], keys[kept]

    def _labels_of(self, cells: np.ndarray) -> Iterator[list[int]]:
        of_slot = {pool: [np.flatnonzero(each).tolist() for each in sharing(pool)[1].T] for pool in SLOTS}
        pools = [pool for pool, _ in self._features]
        return (of_slot[pools[cell // _WIDE]][cell % _WIDE] for cell in cells.tolist())


def _incidence(keys: np.ndarray, ends: np.ndarray) -> tuple[sparse.csr_matrix, np.ndarray]:
    """A row for each stretch of the keys, and a column for each distinct one."""
    distinct, columns = np.unique(keys, return_inverse=True)
    ones = np.ones(len(keys), np.float32)
    return sparse.csr_matrix((ones, columns, ends), (len(ends) - 1, len(distinct))), distinct


class _Likelihood:
    def __init__(self, factors: list[sparse.csr_matrix], groups: np.ndarray, are_right: np.ndarray) -> None:
        order = np.argsort(groups, kind="stable")
        self._factors, self._are_right = [factors[0][order], *factors[1:]], are_right[order]
        distinct, self._starts, self._sizes = np.unique(groups[order], return_index=True, return_counts=True)
        self._counts = np.where(distinct % 2, 1.0, _SKETCHES_COUNT)
        # Steps are shorter for weights that many examples have, which saves most of the iterations.
        self.scale = (1 / _VARIANCE + self._back(np.repeat(1 / self._sizes, self._sizes)) / 4) ** -0.5

    def loss(self, scaled: np.ndarray) -> tuple[float, np.ndarray]:
        weights = scaled * self.scale
        scores = weights.astype(np.float32)
        for factor in reversed(self._factors):
            scores = factor @ scores
        every, expected = self._softmax(scores.astype(float))
        right, wanted = self._softmax(np.where(self._are_right, scores.astype(float), -np.inf))
        gradient = (
            self._back((expected - wanted) * np.repeat(self._counts, self._sizes)) + weights / _VARIANCE
        )
        return self._counts @ (every - right) + weights @ weights / _VARIANCE / 2, gradient * self.scale

    def _back(self, values: np.ndarray) -> np.ndarray:
        values = values.astype(np.float32)
        for factor in self._factors:
            values = factor.T @ values
        return values.astype(float)

    def _softmax(self, scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each group's logarithm of the sum, and each candidate's share."""
        most = np.maximum.reduceat(scores, self._starts)
        powers = np.exp(scores - np.repeat(most, self._sizes))
        sums = np.add.reduceat(powers, self._starts)
        return most + np.log(sums), powers / np.repeat(sums, self._sizes)
