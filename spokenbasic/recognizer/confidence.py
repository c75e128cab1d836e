"""Turns the search's readings into alternatives, each with how far to trust it."""

import math

from spokenbasic.acoustic.segments import Segments
from spokenbasic.grammar.network import SLOTS
from spokenbasic.recognizer.records import Alternative, LearnedName
from spokenbasic.recognizer.tree import Node, Reading
from spokenbasic.recognizer.tuning import Tuning


def ranked_alternatives(
    readings: list[Reading], fit: float, segments: Segments, tuning: Tuning
) -> list[Alternative]:
    """The best reading of each text, best first, with its share of the probability `fit`.

    Unfinished readings take their share too, but are left out.
    """
    weights: dict[str | None, float] = {}
    best: dict[str, Reading] = {}
    for reading in readings:
        text = None if reading.unfinished else reading.text
        weights.setdefault(text, math.exp((readings[0].cost - reading.cost) / tuning.temperature))
        if text is not None:
            best.setdefault(text, reading)
    total = sum(weights.values())
    return [
        _alternative(reading, fit * weights[text] / total, segments, tuning) for text, reading in best.items()
    ]


def _alternative(reading: Reading, share: float, segments: Segments, tuning: Tuning) -> Alternative:
    path = reading.node.path()
    # The search lists few of the rivals of a word from the large dictionary.
    confidence = share * tuning.trust_in_new_word ** sum(node.slot in SLOTS for node in path)
    learned = tuple(name for node in path for name in _learned(node, segments))
    return Alternative(reading.text, reading.node.words, round(confidence, 4), learned)


def _learned(node: Node, segments: Segments) -> list[LearnedName]:
    """A new name is also learned as it sounded, since that is how this speaker will say it again."""
    if node.learned is None or node.parent is None:
        return []
    heard = segments.best_phones(node.parent.best_end, node.best_end)
    if heard == node.learned.phones or len(heard) < len(node.learned.phones):
        return [node.learned]
    return [node.learned, LearnedName(node.learned.name, heard)]
