"""The classic front end: six linear discriminants, and rules."""

import zlib

import numpy as np

from spokenbasic.acoustic.classic.costs import ClassicSegments, with_costs
from spokenbasic.acoustic.classic.features import FEATURES, envelope, power_spectra
from spokenbasic.acoustic.classic.labelling import LABELS, label_sections
from spokenbasic.acoustic.segments import Floats
from spokenbasic.resources import MODELS

_RULES_VERSION = 1


class ClassicFrontEnd:
    labels = LABELS

    def __init__(self, features: str, weights: Floats) -> None:
        """`weights` has a column for each class, and a row for each feature and then for the constant."""
        self.features, self.weights = features, weights
        self.version = f"classic{_RULES_VERSION}-{features}-{zlib.crc32(weights.tobytes()):08x}"

    @classmethod
    def shipped(cls, lang: str = "en", features: str = "filterbank") -> "ClassicFrontEnd":
        with np.load(MODELS / f"classic-{lang}.npz") as discriminants:
            return cls(features, discriminants[features])

    def segments(self, samples: Floats) -> ClassicSegments:
        spectra = power_spectra(samples)
        scores = FEATURES[self.features](spectra) @ self.weights[:-1] + self.weights[-1]
        return with_costs(label_sections(scores, envelope(spectra), samples))
