"""Retrieval measures. As in Ohno and Akiba, what is found or missed is a clip that holds the term."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Ranking:
    """One query's result."""

    scores: Mapping[str, float]
    """Each clip's best."""
    relevant: frozenset[str]


def recall_precision(rankings: Sequence[Ranking]) -> tuple[NDArray, NDArray]:
    """At each value of one threshold for all the queries. Hits that tie pass it together."""
    pooled = [(score, clip in each.relevant) for each in rankings for clip, score in each.scores.items()]
    scores, right = np.array(sorted(pooled, reverse=True)).T
    lasts = np.flatnonzero(np.diff(scores, append=-np.inf))
    found = right.cumsum()[lasts]
    return found / sum(len(each.relevant) for each in rankings), found / (lasts + 1)


def maximum_f(rankings: Sequence[Ranking]) -> float:
    recall, precision = recall_precision(rankings)
    return float((2 * recall * precision / np.maximum(recall + precision, 1e-9)).max())


def mean_average_precision(rankings: Sequence[Ranking]) -> float:
    return float(np.mean([_average_precision(each) for each in rankings]))


def _average_precision(ranking: Ranking) -> float:
    """Among hits that tie, the wrong ones come first."""
    order = sorted((-score, clip in ranking.relevant) for clip, score in ranking.scores.items())
    ranks = [rank for rank, (_, right) in enumerate(order, start=1) if right]
    return sum(found / rank for found, rank in enumerate(ranks, start=1)) / len(ranking.relevant)


def at_threshold(rankings: Sequence[Ranking], threshold: float) -> tuple[float, float]:
    """Recall and precision."""
    listed = [clip in r.relevant for r in rankings for clip, score in r.scores.items() if score >= threshold]
    return sum(listed) / sum(len(each.relevant) for each in rankings), sum(listed) / max(len(listed), 1)
