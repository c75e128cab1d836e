"""How far to rely on each model for one voice, judged by how well each hears the lines of its profile."""

from collections.abc import Iterable, Sequence

import numpy as np

from spokenbasic.acoustic.segments import Segments
from spokenbasic.lexicon.graphs import Arc, Variant
from spokenbasic.lexicon.matching import Ends, Matcher

EVEN = 0.5
_PRIOR_NATS = 60.0  # so that a few clear lines prove nothing
_MOST_NATS_A_LINE = 15.0  # since it may have been misread


def reliance_on_large(lines: Iterable[tuple[Sequence[str], Segments, Segments]]) -> float:
    """From 0 to 1. A line is its phones, and the small and the large model's segments of it.

    Each model is weighted by the inverse of its misfit.
    """
    small = large = _PRIOR_NATS
    for phones, by_small, by_large in lines:
        small += _misfit(phones, by_small)
        large += _misfit(phones, by_large)
    return small / (small + large)


def _misfit(phones: Sequence[str], segments: Segments) -> float:
    matcher, ends = Matcher(segments), Ends(0, np.zeros(1))
    for phone in phones:
        ends = matcher.match((Variant((Arc(((phone, 0.0),)),)),), ends)
    return min(float((ends.costs + matcher.silent_rest[ends.span]).min()), _MOST_NATS_A_LINE)
