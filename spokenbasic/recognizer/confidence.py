"""Decides whether to take the best reading, and how far to trust it."""

import math
from dataclasses import dataclass

from spokenbasic.acoustic.segments import Segments
from spokenbasic.grammar.network import Slot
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


def word_misfits(reading: Reading) -> list[float]:
    """What each word, and then the silence after the last, costs over the free phone loop."""
    costs = [0.0, *(node.acoustic_cost for node in reading.node.path()), reading.acoustic_cost]
    talk = [node.slot == Slot.TALK for node in reading.node.path()] + [False]
    return [
        0.0 if free else after - before for before, after, free in zip(costs, costs[1:], talk, strict=False)
    ]


def fit(reading: Reading, segments: Segments, tuning: Tuning) -> float:
    """The probability that the utterance is a sentence of the grammar at all."""
    misfits = word_misfits(reading)
    allowed = tuning.allowance + tuning.allowance_a_phone * len(segments.best_phones())
    excess = max(sum(misfits) - allowed, max(misfits) - tuning.worst_word)
    return 1 / (1 + math.exp(min(excess / tuning.fit_softness, 50.0)))


def understood(reading: Reading, tuning: Tuning) -> Node:
    """The last word before the reading stops making sense."""
    for node, misfit in zip(reading.node.path(), word_misfits(reading), strict=False):
        if node.parent is not None and (misfit > tuning.allowance or node.slot == Slot.TALK):
            return node.parent
    return reading.node
