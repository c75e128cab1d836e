"""Decides whether to take the best reading, and how far to trust it."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from spokenbasic.acoustic.segments import Segments
from spokenbasic.lexicon.graphs import WordGraph
from spokenbasic.lexicon.matching import Ends, Matcher
from spokenbasic.recognizer.lookahead import FreePhoneCosts
from spokenbasic.recognizer.tree import Node, Reading
from spokenbasic.recognizer.tuning import Tuning


@dataclass(frozen=True)
class Weighed:
    reading: Reading
    share: float
    """The posterior probability of the reading's text among all that were found."""


def weigh(readings: list[Reading], tuning: Tuning) -> list[Weighed]:
    """The best reading for each text, best first. Those that stop short take their share, but are left out."""
    weights: dict[str | None, float] = {}
    best: dict[str, Reading] = {}
    for reading in readings:
        text = None if reading.stopped else reading.text
        weights.setdefault(text, math.exp((readings[0].cost - reading.cost) / tuning.temperature))
        if text is not None:
            best.setdefault(text, reading)
    total = sum(weights.values())
    return [Weighed(reading, weights[text] / total) for text, reading in best.items()]


def allowances(segments: Segments, free_phones: FreePhoneCosts, tuning: Tuning) -> list[float]:
    """The acoustic cost that right words may run up, summed to each boundary.

    It grows with the front end's own doubt, which is the cost it expects of the true label. So noise is
    forgiven, and talk that was heard clearly is not.
    """
    weights = np.exp(-segments.costs)
    doubts = (weights * np.minimum(segments.costs, 50)).sum(axis=1) / weights.sum(axis=1)
    each = tuning.allowance_a_phone * free_phones.onsets + tuning.allowance_for_doubt * doubts
    return [0.0, *each.cumsum().tolist()]


def word_misfits(reading: Reading) -> list[float]:
    """What each word, and then the silence after the last, costs over the free phone loop."""
    costs = [0.0, *(node.acoustic_cost for node in reading.node.path()), reading.acoustic_cost]
    return [after - before for before, after in pairwise(costs)]


def fit(reading: Reading, tuning: Tuning) -> float:
    """The probability that the utterance is a sentence of the grammar at all."""
    return 1 / (1 + math.exp(min((reading.strain - tuning.max_strain) / tuning.strain_softness, 50.0)))


def understood(reading: Reading, tuning: Tuning) -> Node:
    """The last word before the reading stops making sense."""
    for node in reading.node.path():
        if node.parent is not None and node.strain.peak > tuning.max_strain / 2:
            return node.parent
    return reading.node


def misfit_at_end(graph: WordGraph, segments: Segments) -> float:
    """The cost of the utterance ending in this word, whatever came before it."""
    matcher = Matcher(segments)
    ends = matcher.match(graph, Ends(0, np.zeros(len(segments))))
    return float((ends.costs + matcher.gap_sums[-1] - matcher.gap_sums).min())
