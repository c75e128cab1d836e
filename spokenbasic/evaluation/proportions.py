"""Shares, with 95% confidence intervals."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import sqrt

_Z = 1.959964


@dataclass(frozen=True)
class Share:
    """`count` out of `total`, and the interval for the share."""

    count: int
    total: int
    low: float
    high: float

    @property
    def value(self) -> float:
        return self.count / self.total


def share_of(trials: Iterable[bool]) -> Share | None:
    """The share of independent trials that succeeded, or None if there were none."""
    outcomes = list(trials)
    if not outcomes:
        return None
    return Share(sum(outcomes), len(outcomes), *wilson(sum(outcomes) / len(outcomes), len(outcomes)))


def word_accuracy(clips: Sequence[tuple[int, int]]) -> Share | None:
    """One less the word error rate, from each clip's errors and reference words.

    Errors come in bursts, so words are not independent trials. The interval is Wilson's for the number
    of independent words that would vary as much as these clips do (Kish's effective sample size).
    """
    errors, words = sum(wrong for wrong, _ in clips), sum(said for _, said in clips)
    if not words:
        return None
    rate = errors / words
    variance = sum((wrong - rate * said) ** 2 for wrong, said in clips) / words**2
    if rate >= 1:
        # With insertions, the rate is no longer a proportion.
        below = _Z * sqrt(variance)
        above = max(below, wilson(0, len(clips))[1])
        return Share(words - errors, words, 1 - rate - below, min(1.0, 1 - rate + above))
    effective = min(words, rate * (1 - rate) / variance) if variance else words
    return Share(words - errors, words, *wilson(1 - rate, effective))


def wilson(share: float, trials: float) -> tuple[float, float]:
    """Wilson's score interval, which stays honest near 0 and 1."""
    weight = _Z**2 / trials
    centre = (share + weight / 2) / (1 + weight)
    margin = sqrt(weight * share * (1 - share) + weight**2 / 4) / (1 + weight)
    return max(0.0, min(share, centre - margin)), min(1.0, max(share, centre + margin))
