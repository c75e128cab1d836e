"""The search's tuned numbers. Costs are in nats."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Tuning:
    word: float = 1.0
    """For each word, against insertions."""

    # The semantic filter's classes, behind the likely one.
    plausible: float = 1.5
    unlikely: float = 4.0

    # Open slots.
    known_name: float = 1.0
    new_name: float = 4.5
    word_model_weight: float = 0.7
    typewriter_margin: float = 8.0
    """What the typewriter pays to start: its word must beat the dictionary's by about this much."""
    trigram_weight: float = 0.7
    talk_phone: float = 2.5
    """For each phone of talk outside the grammar."""

    # Readings that mean rejection.
    unfinished: float = 6.0
    abandoned: float = 25.0
    """For leaving the grammar, with the rest of the utterance read as talk."""

    # Effort.
    margin: float = 8.0
    """Alternatives are sought this far behind the best reading."""
    slot_margin: float = 3.0
    """Unknown words are sought only this far behind it."""
    beam: float = 25.0
    """A word that sets its parent's estimate back by more is not followed."""
    readings_a_place: int = 4
    """Nodes expanded with the same parser position and the same best end."""
    nodes_a_segment: int = 12

    # Confidence.
    temperature: float = 1.0
    allowance: float = 8.0
    allowance_a_phone: float = 1.0
    worst_word: float = 25.0
    fit_softness: float = 2.0
