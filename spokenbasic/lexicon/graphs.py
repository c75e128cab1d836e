"""Word graphs: the ways a word may appear among the segments."""

from dataclasses import dataclass

from spokenbasic.acoustic.segments import Seconds

SKIP_COST = 10.0
"""Nats for a phone that no segment shows, unless its arc names another price."""
MAX_SEGMENT_COST = 200.0
"""The matchers keep running sums, which cannot bear infinite costs."""

Labels = tuple[tuple[str, float], ...]
"""Alternative labels, each with its penalty in nats."""


@dataclass(frozen=True)
class Arc:
    labels: Labels
    skip: float = SKIP_COST
    duration: tuple[Seconds, Seconds] | None = None
    """The shortest and longest time that the arc's segments may last together."""


@dataclass(frozen=True)
class Variant:
    """One path through a word graph."""

    arcs: tuple[Arc, ...]
    penalty: float = 0.0


WordGraph = tuple[Variant, ...]
