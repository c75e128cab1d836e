"""The subword units of Iwata and others, as schemes over one set of states.

A phone has three states: its onset, which may depend on the phone before, its middle, and its offset,
which may depend on the phone after. A unit is a row of states, so one distance between states serves
every scheme.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spokenbasic.retrieval.archive import Indices

ONSET, MIDDLE, OFFSET = PARTS = range(3)

_PLOSIVES = frozenset("P B T D K G CH JH p b t d k g ch ts".split())  # noqa: SIM905


class UnitState(NamedTuple):
    """One state of a unit."""

    part: int
    in_context: bool = False
    shift: int = 0
    """1 if the state belongs to the next phone."""


class UnitShape(NamedTuple):
    states: tuple[UnitState, ...]
    only: frozenset[str] | None = None
    """The phones that have this unit, if not all."""


_ENTRY, _CENTRE, _EXIT = UnitState(ONSET, True), UnitState(MIDDLE), UnitState(OFFSET, True)

SCHEMES: dict[str, tuple[UnitShape, ...]] = {
    "phone": (UnitShape((UnitState(ONSET), _CENTRE, UnitState(OFFSET))),),
    "triphone": (UnitShape((_ENTRY, _CENTRE, _EXIT)),),
    "half-phone": (UnitShape((_ENTRY, _CENTRE)), UnitShape((_CENTRE, _EXIT))),
    "third-phone": (UnitShape((_ENTRY,)), UnitShape((_CENTRE,)), UnitShape((_EXIT,))),
    # A plosive's closure, the steady part, and the transition that two phones share.
    "sub-phonetic": (
        UnitShape((UnitState(ONSET), UnitState(ONSET)), _PLOSIVES),
        UnitShape((_CENTRE, _CENTRE)),
        UnitShape((_EXIT, UnitState(ONSET, True, shift=1))),
    ),
}


def state_shape(labels: int) -> tuple[int, int, int]:
    """States are numbered by part, phone and neighbour. The last neighbour stands for any."""
    return len(PARTS), labels, labels + 1


@dataclass(frozen=True, eq=False)
class Units:
    """A phone sequence written in one scheme."""

    states: NDArray[np.int16]
    """States by units."""
    owners: NDArray[np.int32]
    """States by units: the place in the sequence of each state's phone."""
    durations: NDArray[np.float32]
    """In frames. A phone's units share its time equally."""

    def __len__(self) -> int:
        return len(self.durations)


def to_units(phones: Indices, durations: NDArray[np.float32], labels: tuple[str, ...], scheme: str) -> Units:
    shapes = SCHEMES[scheme]
    by_phone = [[not shape.only or label in shape.only for shape in shapes] for label in labels]
    present = np.array(by_phone)[phones]
    present[-1] &= [not any(state.shift for state in shape.states) for shape in shapes]
    places, kinds = np.nonzero(present)
    parts, in_context, shifts = np.array([shape.states for shape in shapes], np.int8).T[:, :, kinds]
    owners = places.astype(np.int32) + shifts
    anything = len(labels)
    neighbours = np.pad(phones, 1, constant_values=anything)[owners + parts]
    coordinates = (parts, phones[owners], np.where(in_context, neighbours, anything))
    states = np.ravel_multi_index(coordinates, state_shape(len(labels))).astype(np.int16)
    return Units(states, owners, (durations / present.sum(axis=1))[places].astype(np.float32))
