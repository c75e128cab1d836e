"""Turns readings into alternatives, each with how far to trust it."""

import math

from spokenbasic.acoustic.segments import Segments
from spokenbasic.grammar.network import Slot
from spokenbasic.recognizer.learning import names_learned
from spokenbasic.recognizer.records import Alternative
from spokenbasic.recognizer.tree import Reading
from spokenbasic.recognizer.tuning import Tuning


def shares(readings: list[Reading], tuning: Tuning) -> dict[str | None, float]:
    """Each text's share of the probability, best first. Unfinished readings take theirs under None."""
    weights: dict[str | None, float] = {}
    for reading in readings:
        weight = math.exp((readings[0].cost - reading.cost) / tuning.temperature)
        weights.setdefault(None if reading.unfinished else reading.text, weight)
    total = sum(weights.values())
    return {text: weight / total for text, weight in weights.items()}


def ranked_alternatives(
    readings: list[Reading], fit: float, segments: Segments, tuning: Tuning
) -> list[Alternative]:
    """The best reading of each text, best first, with its share of the probability `fit`."""
    best = {reading.text: reading for reading in reversed(readings) if not reading.unfinished}
    return [
        Alternative(
            text,
            best[text].node.words,
            round(fit * share * _trust(best[text], tuning), 4),
            names_learned(best[text], readings, segments),
        )
        for text, share in shares(readings, tuning).items()
        if text is not None
    ]


def _trust(reading: Reading, tuning: Tuning) -> float:
    """Few rivals of a word from the large dictionary are ever listed, and a rare word has many."""
    doubt = sum(
        tuning.doubt_for_rarity * node.rarity**2 + tuning.doubt_for_misfit * node.misfit
        for node in reading.node.path()
        if node.slot in (Slot.NAME, Slot.WORD)
    )
    return math.exp(-doubt)
