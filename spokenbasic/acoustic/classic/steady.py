"""Finds the steady parts of vowels and fricatives, which the paper's authors cut out by hand.

The neural model says roughly where each phone is, but may mark it at its very edge. So a Gaussian is
fitted to each third of each phone, and the speech is aligned again with those, a few times over.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from spokenbasic.acoustic.alignment import align, widen
from spokenbasic.acoustic.classic.features import FEATURES, SECTION_SAMPLES, envelope, power_spectra
from spokenbasic.acoustic.classic.labelling import CLASSES, sounding
from spokenbasic.acoustic.framing import FIRST_FRAME_SAMPLE, FRAME_SAMPLES
from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.acoustic.segments import Floats

Indices = NDArray[np.intp]
THIRDS = 3
UNCLASSED = -1

# Both languages' phones. Most diphthongs and weak vowels are no example of any class.
_EXAMPLES = {
    "A": "a AA AE AH",
    "I": "i IY",
    "U": "u UW UH",
    "E": "e EH EY",
    "O": "o OW AO",
    "S": "s sh ts ch S SH CH Z",
}
_CLASS_OF = {phone: CLASSES.index(name) for name, phones in _EXAMPLES.items() for phone in phones.split()}
_ROUNDS = 4
_LEAST_SECTIONS = 5  # a shorter phone has no steady part, or was not found
_SILENCE_COST = 6.0  # nats: for calling a loud section silence


@dataclass(frozen=True, eq=False)
class Transcribed:
    samples: Floats
    phones: Sequence[int]
    """Indices into the language's phone set."""


def section_states(speech: Sequence[Transcribed], rough: NeuralFrontEnd) -> list[Indices]:
    """For each section, 0 if it is silent, or `THIRDS` times its phone plus the third that it is in."""
    spectra = (power_spectra(each.samples) for each in speech)
    sections, loud = zip(*((FEATURES["mfcc"](s), sounding(envelope(s))) for s in spectra), strict=True)
    states = [_rough_states(each, rough, len(mask)) * mask for each, mask in zip(speech, loud, strict=True)]
    for _ in range(_ROUNDS):
        weights = _gaussians(np.concatenate(sections), np.concatenate(states), THIRDS * len(rough.labels))
        for index, each in enumerate(speech):
            costs = sections[index] @ weights[:-1] + weights[-1]
            costs[:, 0] += _SILENCE_COST * loud[index]
            thirds = (THIRDS * np.array(each.phones, np.intp)[:, None] + np.arange(THIRDS)).ravel()
            if len(thirds) <= len(costs):
                states[index] = _spread(align(costs, thirds), thirds, len(costs)) * loud[index]
    return states


def steady_classes(speech: Sequence[Transcribed], rough: NeuralFrontEnd) -> Indices:
    """For all the sections in a row: the class in the middle half of a vowel or fricative, or `UNCLASSED`."""
    return np.concatenate([_classes(states, rough.labels) for states in section_states(speech, rough)])


def _classes(states: Indices, phones: Sequence[str]) -> Indices:
    classes = np.full(len(states), UNCLASSED)
    for first, last in pairwise([0, *np.flatnonzero(np.diff(states // THIRDS)) + 1, len(states)]):
        phone, margin = phones[states[first] // THIRDS], (last - first + 1) // 4
        if phone in _CLASS_OF and last - first >= _LEAST_SECTIONS:
            classes[first + margin : last - margin] = _CLASS_OF[phone]
    return classes


def _rough_states(speech: Transcribed, rough: NeuralFrontEnd, sections: int) -> Indices:
    costs = rough.frame_costs(speech.samples)
    spans = widen(align(costs, speech.phones), len(costs))
    first, last = ((spans * FRAME_SAMPLES + FIRST_FRAME_SAMPLE) // SECTION_SAMPLES).clip(0, sections).T
    edges = np.linspace(first, last, THIRDS + 1, axis=1).round().astype(np.intp)
    thirds = THIRDS * np.array(speech.phones, np.intp)[:, None] + np.arange(THIRDS)
    return _spread(np.stack([edges[:, :-1].ravel(), edges[:, 1:].ravel()], axis=1), thirds.ravel(), sections)


def _spread(spans: Indices, values: Indices, sections: int) -> Indices:
    states = np.zeros(sections, np.intp)
    for (first, last), value in zip(spans.tolist(), values.tolist(), strict=True):
        states[first:last] = value
    return states


def _gaussians(sections: Floats, states: Indices, count: int) -> Floats:
    """The states share one covariance, so their costs are linear: slopes, and then a row of constants."""
    # One section at the mean of all speaks for each state that has none.
    sums = np.tile(sections.mean(axis=0, dtype=np.float64), (count, 1))
    np.add.at(sums, states, sections)
    means = sums / (np.bincount(states, minlength=count) + 1)[:, None]
    residuals = sections - means[states]
    covariance = residuals.T @ residuals / len(sections) + 1e-3 * np.eye(sections.shape[1])
    slopes = np.linalg.solve(covariance, means.T)
    return np.vstack([-slopes, (means.T * slopes).sum(axis=0) / 2]).astype(np.float32)
