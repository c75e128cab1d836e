"""Learns the six linear discriminants from sections whose class is known."""

import numpy as np

from spokenbasic.acoustic.classic.labelling import CLASSES
from spokenbasic.acoustic.classic.steady import UNCLASSED, Indices
from spokenbasic.acoustic.regression import fit_softmax
from spokenbasic.acoustic.segments import Floats

_PULL = 1e-3


def learn_discriminants(
    sections: Floats, classes: Indices, start: Floats | None = None, pull: float = _PULL
) -> Floats:
    """Logistic regression in which each class counts alike. `pull` holds the weights near `start`."""
    sections, classes = sections[classes != UNCLASSED], classes[classes != UNCLASSED]
    if start is None:
        start = np.zeros((sections.shape[1] + 1, len(CLASSES)), np.float32)
    if not len(classes):
        return start
    mean, spread = sections.mean(axis=0), sections.std(axis=0) + 1e-3
    inputs = np.column_stack([(sections - mean) / spread, np.ones(len(sections), np.float32)])
    shares = 1 / np.bincount(classes)[classes]
    change = fit_softmax(inputs, sections @ start[:-1] + start[-1], classes, shares / shares.sum(), pull)
    slopes = change[:-1] / spread[:, None]
    return (start + np.vstack([slopes, change[-1] - mean @ slopes])).astype(np.float32)
