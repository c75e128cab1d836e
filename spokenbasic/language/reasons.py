"""Why one candidate beat another: the features in which they differ, each with its weight's effect."""

from dataclasses import dataclass

from spokenbasic.language.candidates import Candidate, Nothing
from spokenbasic.language.weights import Weights

_LEAST_EFFECT = 0.05


@dataclass(frozen=True)
class Reason:
    feature: str
    of_winner: float
    of_loser: float
    nats: float
    """In favour of the winner."""


@dataclass(frozen=True)
class Contest:
    winner: str
    loser: str
    reasons: tuple[Reason, ...]
    """The weightiest first."""

    @property
    def lead(self) -> float:
        return sum(each.nats for each in self.reasons)


def contest(winner: Candidate, loser: Candidate, weights: Weights) -> Contest:
    values = {
        name: (float(winner.features.get(name, 0)), float(loser.features.get(name, 0)))
        for name in {**winner.features, **loser.features}
    }
    reasons = (Reason(name, a, b, (a - b) * weights.get(name, 0.0)) for name, (a, b) in values.items())
    telling = sorted(
        (each for each in reasons if abs(each.nats) >= _LEAST_EFFECT), key=lambda each: -abs(each.nats)
    )
    return Contest(label_of(winner), label_of(loser), tuple(telling))


def label_of(candidate: Candidate) -> str:
    return f"({candidate.outcome.value})" if isinstance(candidate.outcome, Nothing) else candidate.text or ""
