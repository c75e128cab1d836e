"""The fitted weights. A feature belongs to a pool, and has a weight for any act, role or family of acts."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import chain
from pathlib import Path

import numpy as np

from spokenbasic.language.requests.acts import ACTS, POOL_OF_ROLE, Act
from spokenbasic.language.requests.tables import rows_of
from spokenbasic.resources import LEXICONS

WEIGHTS_FILE = LEXICONS / "en" / "request-weights.tsv"
VERSION = 1
OF_WHOLE_ACTS = ("word", "layout", "plan")
ARGUMENT_POOLS = tuple(dict.fromkeys(POOL_OF_ROLE.values()))

Slot = tuple[Act, str]
"""An act and one of its roles, or "" for the act as a whole."""
SLOTS: dict[str, list[Slot]] = {
    **{pool: [(act, "") for act in ACTS] for pool in OF_WHOLE_ACTS},
    **{
        pool: [(act, role) for act in ACTS for role in act.roles if POOL_OF_ROLE[role] == pool]
        for pool in ARGUMENT_POOLS
    },
}
COLUMNS = {slot: column for slots in SLOTS.values() for column, slot in enumerate(slots)}


@cache
def sharing(pool: str) -> tuple[list[str], np.ndarray]:
    """The pool's labels, and for each a row that marks the slots which share its weights."""
    shared = [_labels(pool, *slot) for slot in SLOTS[pool]]
    labels = list(dict.fromkeys(chain(*shared)))
    return labels, np.array([[label in each for each in shared] for label in labels], np.float32)


def _labels(pool: str, act: Act, role: str) -> list[str]:
    owners = [act.name, *act.families]
    labels = [f"{owner}.{role}" for owner in owners] if role else owners
    return labels if pool == "word" else [*labels, "any"]


class Table:
    def __init__(self, pool: str, features: Sequence[str], by_label: np.ndarray) -> None:
        # Row 0 is for every feature that has no weight.
        self._rows = {feature: row for row, feature in enumerate(features, 1)}
        self._by_slot = np.vstack([np.zeros(len(SLOTS[pool])), by_label @ sharing(pool)[1]]).astype(
            np.float32
        )

    def scores(self, items: Sequence[Sequence[str]]) -> np.ndarray:
        """For each list of features, its score in each slot."""
        if not items:
            return self._by_slot[:0]
        rows, starts, row_of = list[int](), [], self._rows.get
        for features in items:
            starts.append(len(rows))
            rows.append(0)
            rows += filter(None, map(row_of, features))
        return np.add.reduceat(self._by_slot[rows], starts)

    def score(self, features: Sequence[str], column: int) -> float:
        item = self._by_slot.item
        return sum([item(row, column) for row in map(self._rows.get, features) if row])


Weights = Mapping[str, Table]


@cache
def shipped_weights() -> Weights:
    return read_weights(WEIGHTS_FILE)


def read_weights(path: Path) -> Weights:
    with rows_of(path, VERSION) as rows:
        *entries, (closing, count) = rows
        if closing != "rows" or int(count) != len(entries):
            raise ValueError("cut short")
        by_pool: dict[str, list[list[str]]] = {pool: [] for pool in SLOTS}
        for pool, *entry in entries:
            by_pool[pool].append(entry)
        return {pool: _table(pool, listed) for pool, listed in by_pool.items()}


def _table(pool: str, entries: list[list[str]]) -> Table:
    columns = {label: column for column, label in enumerate(sharing(pool)[0])}
    by_label = np.zeros((len(entries), len(columns)), np.float32)
    for row, (_, weights) in enumerate(entries):
        fields = weights.split()
        for label, weight in zip(fields[::2], fields[1::2], strict=True):
            by_label[row, columns[label]] = float(weight)
    if not np.isfinite(by_label).all():
        raise ValueError("not a number")
    return Table(pool, [feature for feature, _ in entries], by_label)
