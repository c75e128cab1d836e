"""The graph method on both models: each proposes places, and each weighs them all.

Their log odds are averaged, so one curve serves both. Merging their phone costs gained less.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from spokenbasic.acoustic.framing import FRAMING_VERSION
from spokenbasic.acoustic.large import store
from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.segments import Floats, Segments
from spokenbasic.retrieval.archive import Archive, Hit, Indices, Match
from spokenbasic.retrieval.graph_search import Numbers, candidates, chance, cost_limit, evidence_in
from spokenbasic.retrieval.queries import Query

if TYPE_CHECKING:
    from spokenbasic.recognizer.large_hearing import LargeHearing

# The large model's share of the log odds: the better of 0.5 and 0.75 on training speech.
# It hears a term that is said alone less well than one in a sentence.
_TEXT_SHARE, _SPOKEN_SHARE = 0.75, 0.5
_SLACK_MS = 50
"""The two mark the same phone about this far apart."""


class LargePhones:
    """The large model as a front end, for up to `MOST_SAMPLES` at a time."""

    labels = PHONE_SETS["en"]

    def __init__(self, hearing: "LargeHearing", head_version: str) -> None:
        self._hearing = hearing
        self.version = f"large{FRAMING_VERSION}-{store.VERSION}-{head_version}"

    def segments(self, samples: Floats) -> Segments:
        heard = self._hearing.start(samples)
        assert heard
        return heard.result().phones


class _View(NamedTuple):
    """The recordings and the query, as one model heard them."""

    archive: Archive
    query: Query
    share: float


def hits_of_both(
    small: Archive, large: Archive, query: Query, weights: Numbers, count: int, floor: float
) -> Iterator[Hit]:
    """Best first: the best `count` hits or so, and all that may score `floor`."""
    share = _SPOKEN_SHARE if query.spoken else _TEXT_SHARE
    views = (_View(small, query, 1 - share), _View(large, query.by_large or query, share))
    proposed = []
    for own, other in (views, views[::-1]):
        # An average reaches the floor only where one of the two does.
        found = candidates(own.archive, own.query, "en", count, cost_limit(own.query, "en", weights, floor))
        stretches = _same_times(own.archive, found.firsts, found.lasts, other.archive)
        checked = evidence_in(other.archive, other.query, "en", *stretches)
        scores = chance((own.share * found.evidence + other.share * checked) @ weights)
        matches = map(Match, found.firsts.tolist(), found.lasts.tolist(), scores.tolist())
        proposed += [(match, own.archive) for match in matches]
    proposed.sort(key=lambda each: -each[0].score)
    return _distinct(archive.hit(match) for match, archive in proposed)


def _same_times(source: Archive, firsts: Indices, lasts: Indices, target: Archive) -> tuple[Indices, Indices]:
    """The segments of `target` that cover these stretches of `source`, each within its recording."""
    recordings = source.fences.searchsorted((firsts + lasts) // 2)
    begins = source.moments[np.maximum(firsts, source.openings[recordings])] - _SLACK_MS
    ends = source.moments[np.minimum(lasts + 1, source.fences[recordings])] + _SLACK_MS
    places = target.moments.searchsorted([begins + 1, ends]) - 1
    openings = target.openings[recordings]
    firsts, lasts = places.clip(openings, np.maximum(target.fences[recordings] - 1, openings))
    return firsts, lasts


def _distinct(hits: Iterator[Hit]) -> Iterator[Hit]:
    """Lists a place once: a hit must share less than a third of its time with any better one."""
    kept: dict[tuple[str, int], list[Hit]] = {}
    for hit in hits:
        seconds = [kept.setdefault((hit.audio, at), []) for at in range(int(hit.start), int(hit.end) + 1)]
        shared = (min(hit.end, each.end) - max(hit.start, each.start) for near in seconds for each in near)
        if 3 * max(shared, default=-1) < hit.end - hit.start:
            for near in seconds:
                near.append(hit)
            yield hit
