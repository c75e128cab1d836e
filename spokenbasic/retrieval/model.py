"""What `spokenbasic.training.search` fits on aligned speech."""

from dataclasses import dataclass, fields
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from spokenbasic.acoustic.segments import Floats
from spokenbasic.lexicon.tables import read_table, write_table
from spokenbasic.resources import MODELS
from spokenbasic.retrieval.archive import Indices


@dataclass(frozen=True, eq=False)
class UnitModel:
    """An axis of neighbours has one place more than there are labels, for any neighbour."""

    means: Floats
    """Part by phone by neighbour by feature."""
    variances: Floats
    """Part by phone by feature: contexts are too rare to have their own."""
    confusions: Floats
    """Said by heard, as probabilities."""
    durations: Floats
    """Phone by the neighbour before by the neighbour after, in frames."""
    text_weights: NDArray[np.float64]
    spoken_weights: NDArray[np.float64]
    """The logistic curves of the graph method."""

    def durations_of(self, phones: Indices) -> Floats:
        padded = np.pad(phones, 1, constant_values=len(self.durations))
        return self.durations[phones, padded[:-2], padded[2:]]

    def write(self, path: Path) -> None:
        write_table(path, {field.name: getattr(self, field.name) for field in fields(self)})


def model_path(lang: str, folder: Path = MODELS) -> Path:
    return folder / f"units-{lang}.npz"


@cache
def unit_model(lang: str) -> UnitModel:
    return UnitModel(**read_table(model_path(lang)))
