"""Local distances from a query's units to an archive's, after section 2.2 of Iwata and others."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from spokenbasic.acoustic.segments import Floats
from spokenbasic.retrieval.model import UnitModel
from spokenbasic.retrieval.papers.transcript import Transcript
from spokenbasic.retrieval.papers.units import PARTS, Units, state_shape

State = tuple[int, int, int]
"""Part, phone and neighbour."""
Between = Callable[[State, UnitModel], Floats]

_CONFUSION_POWER = 3


class DistanceMatrix:
    """The distances between a query's units (rows) and an archive's (columns), a row at a time."""

    def __init__(
        self, query: Units, transcript: Transcript, scheme: str, distance: str, model: UnitModel
    ) -> None:
        self.query = query
        self.archive = transcript.units(scheme)
        self._transcript = transcript
        self._distance = distance
        self._model = model

    def key(self, unit: int) -> tuple[int, ...]:
        """Units with the same key have the same row."""
        return tuple(self.query.states[:, unit].tolist())

    def row(self, unit: int) -> Floats:
        states = [_state(number, len(self._transcript.labels)) for number in self.key(unit)]
        if self._distance == "costs":
            owned = zip(states, self.archive.owners, strict=True)
            return np.mean([self._transcript.costs(phone)[owners] for (_, phone, _), owners in owned], axis=0)
        between, combine = _STATE_DISTANCES[self._distance]
        rows = (_tabulated(between, state, self._model) for state in states)
        return combine([row[heard] for row, heard in zip(rows, self.archive.states, strict=True)], axis=0)


def _state(number: int, labels: int) -> State:
    part, phone, neighbour = map(int, np.unravel_index(number, state_shape(labels)))
    return part, phone, neighbour


@lru_cache(maxsize=2048)
def _tabulated(between: Between, state: State, model: UnitModel) -> Floats:
    return between(state, model).astype(np.float32).ravel()


def edit(state: State, model: UnitModel) -> Floats:
    """From one state to all: 0 to itself and 1 to any other."""
    return 1 - _heard_as(state, np.eye(len(model.confusions), dtype=np.float32))


def confusion(state: State, model: UnitModel) -> Floats:
    return edit(state, model) * (1 - _heard_as(state, model.confusions)) ** _CONFUSION_POWER


def bhattacharyya(state: State, model: UnitModel) -> Floats:
    """Between diagonal Gaussians, by equation 7."""
    own, others = model.variances[state[:2]], model.variances[:, :, None]
    apart = (model.means - model.means[state]) ** 2 / (own + others)
    return (apart.sum(axis=-1) + np.log((own + others) ** 2 / (4 * own * others)).sum(axis=-1)) / 4


def _heard_as(state: State, confusions: Floats) -> Floats:
    """The chance of hearing each state, if its phone and its neighbour are misheard independently."""
    part, phone, neighbour = state
    neighbours = np.pad(confusions, (0, 1), constant_values=1)[neighbour]
    chances = np.zeros((len(PARTS), len(confusions), len(neighbours)), np.float32)
    chances[part] = np.outer(confusions[phone], neighbours)
    return chances


# A unit is misheard if any of its states is; acoustic distances are averaged, as in equation 5.
_STATE_DISTANCES: dict[str, tuple[Between, Callable[..., Floats]]] = {
    "edit": (edit, np.max),
    "confusion": (confusion, np.max),
    "bhattacharyya": (bhattacharyya, np.mean),
}
