"""The default method: match the query's word graphs on the segments' own costs.

The cheapest path finds the candidates. The sum over all paths then weighs each of them, and a fitted
logistic curve turns that, with how unusual the query is, into the chance that the term was said.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.lexicon.phone_model import phone_trigram
from spokenbasic.retrieval.archive import Archive, Indices, Match, valleys, without_overlaps
from spokenbasic.retrieval.paths import LENGTH_BITS, Cheapest, Summed, Sweep
from spokenbasic.retrieval.queries import Query
from spokenbasic.retrieval.tracks import STEPS_PER_NAT

Numbers = NDArray[np.float64]

_BLOCK = 2**15  # segments, so that a sweep's arrays stay in the processor's cache
_OVERLAP = 2**10
_MARGIN = 3
"""Segments on either side of the cheapest path that other paths may use."""
_SUM_GAIN = 3.0
"""Nats by which the sum of the paths may be expected to beat the cheapest."""
_MAX_NATS = 250.0


@dataclass(frozen=True)
class Candidates:
    firsts: Indices
    lasts: Indices
    evidence: Numbers
    """Candidates by features: what the score is computed from."""


def graph_matches(
    archive: Archive, query: Query, lang: str, weights: Numbers, count: int, floor: float
) -> list[Match]:
    """Best first: the best `count` matches or so, and all that may score `floor`."""
    found = candidates(archive, query, lang, count, cost_limit(query, lang, weights, floor))
    odds = found.evidence @ weights
    order = np.argsort(-odds, kind="stable")
    scores = chance(odds[order])
    return list(map(Match, found.firsts[order].tolist(), found.lasts[order].tolist(), scores.tolist()))


def chance(log_odds: Numbers) -> Numbers:
    return np.exp(-np.logaddexp(0, -log_odds))


def candidates(archive: Archive, query: Query, lang: str, count: int, limit: float = 0.0) -> Candidates:
    """The `count` cheapest matches that do not overlap, and any others under `limit` nats."""
    packed = _cheapest_paths(archive, query, lang)
    lasts = valleys(packed >> LENGTH_BITS)
    lasts = lasts[np.argsort(packed[lasts])]
    nats = (packed[lasts] >> LENGTH_BITS) / STEPS_PER_NAT
    firsts = (lasts + 1 - (packed[lasts] & (2**LENGTH_BITS - 1))).clip(0, lasts)
    kept: list[Match] = []
    for match in without_overlaps(map(Match, map(int, firsts), map(int, lasts), nats), len(archive)):
        if len(kept) >= count and match.score > limit:
            break
        kept.append(match)
    firsts, lasts = np.array([match[:2] for match in kept], np.intp).reshape(-1, 2).T
    return Candidates(firsts, lasts, evidence_in(archive, query, lang, firsts, lasts))


def evidence_in(archive: Archive, query: Query, lang: str, firsts: Indices, lasts: Indices) -> Numbers:
    return _evidence(_summed_costs(archive, query, lang, firsts, lasts), query, lang)


def _cheapest_paths(archive: Archive, query: Query, lang: str) -> NDArray[np.int32]:
    blocks = []
    for start in range(0, len(archive), _BLOCK):
        window = slice(max(0, start - _OVERLAP), start + _BLOCK)
        sweep = Sweep(PHONE_SETS[lang], archive.costs[:, window], archive.durations[window], Cheapest())
        blocks.append(sweep.follow(query.words)[start - window.start :])
    return np.concatenate(blocks)


def _summed_costs(archive: Archive, query: Query, lang: str, firsts: Indices, lasts: Indices) -> Numbers:
    """Minus the log posterior of the query in each stretch. They are swept together, between fences."""
    sizes = lasts - firsts + 2 * _MARGIN + 2
    openings = sizes.cumsum() - sizes
    places = np.arange(sizes.sum()) + (firsts - _MARGIN - 1 - openings).repeat(sizes)
    places[openings] = -1
    places[(places < 0) | (places >= len(archive))] = archive.fences[-1]
    costs = archive.costs[:, places]
    ends = Sweep(PHONE_SETS[lang], costs, archive.durations[places], Summed.over(costs)).follow(query.words)
    return -np.log(np.add.reduceat(ends, openings).clip(np.exp(-_MAX_NATS)))


def _evidence(costs: Numbers, query: Query, lang: str) -> Numbers:
    """A long or odd-sounding term seldom turns up by chance, so it may fit worse and still be right."""
    phones = len(query.phones)
    of_query = [1, np.log(phones), np.log(_surprise(query, lang)), len(query.words) > 1]
    return np.column_stack([np.tile(of_query, (len(costs), 1)), costs / np.sqrt(phones)])


def _surprise(query: Query, lang: str) -> float:
    """The query's cost in nats under the phone trigram."""
    total = 0.0
    for reading in query.readings:
        labels = [0, 0, *map(PHONE_SETS[lang].index, reading), 0]
        total += float(phone_trigram(lang)[labels[:-2], labels[1:-1], labels[2:]].sum())
    return total


def cost_limit(query: Query, lang: str, weights: Numbers, floor: float) -> float:
    """The dearest path that could still score `floor`."""
    costs = np.arange(0, _MAX_NATS, 0.5)
    reaching = chance(_evidence(costs, query, lang) @ weights) >= floor
    return float(costs[reaching].max(initial=0)) + _SUM_GAIN
