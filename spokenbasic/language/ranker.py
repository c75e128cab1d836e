"""A log-linear model over the candidates. An outcome is as likely as all the candidates that have it."""

import math
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

from spokenbasic.language.candidates import Candidate, Nothing
from spokenbasic.language.features import Features
from spokenbasic.language.weights import Weights, log_odds, logistic, probability, score

# Clear speech makes a lead count for more, but a toss-up between two intents stays one.
_MOST_SHARPENING = 3.0
# Few longer lines are fitted on, and length alone would in the end outweigh any evidence for one.
_LONG_LINE = 25  # words
_GROW_WITH_LENGTH = ("words", "words of code", "spoken usage", "written usage")


@dataclass(frozen=True)
class Ranked:
    candidate: Candidate
    """The best one with its outcome."""
    score: float
    share: float


@dataclass(frozen=True)
class Ranking:
    outcomes: Sequence[Ranked]
    """Best first."""
    weights: Weights
    trust: Weights
    clarity: Features
    """How unsure each model was of the utterance as a whole."""

    @property
    def intents(self) -> list[Ranked]:
        """The outcomes in which something is done."""
        return [each for each in self.outcomes if each.candidate.text is not None]

    def share_of(self, outcome: Nothing) -> float:
        return sum(each.share for each in self.outcomes if each.candidate.outcome is outcome)

    @property
    def trust_features(self) -> Features:
        best = self.intents[0]
        found = best.candidate.features
        scale = _LONG_LINE / max(found.get("words", 0), _LONG_LINE)
        of_length = {name: scale * found[name] for name in _GROW_WITH_LENGTH if name in found}
        return found | of_length | self.clarity | {"always": 1, "log odds": log_odds(best.share)}

    @property
    def confidence(self) -> float:
        """That the best intent is right. Its share is not enough, since the truth may be no candidate."""
        if not (intents := self.intents):
            return 0.0
        lead = log_odds(intents[0].share / max(sum(each.share for each in intents[:2]), 1e-300))
        return min(probability(self.trust_features, self.trust), logistic(_MOST_SHARPENING * lead))


def rank(found: Sequence[Candidate], clarity: Features, tables: Mapping[str, Weights], name: str) -> Ranking:
    scores = [score(each.features, tables[name]) for each in found]
    top, bests = max(scores, default=0.0), dict[Hashable, tuple[Candidate, float]]()
    masses: dict[Hashable, float] = defaultdict(float)
    for candidate, value in sorted(zip(found, scores, strict=True), key=lambda pair: -pair[1]):
        bests.setdefault(candidate.outcome, (candidate, value))
        masses[candidate.outcome] += math.exp(value - top)
    total = sum(masses.values())
    outcomes = [Ranked(*best, masses[outcome] / total) for outcome, best in bests.items()]
    outcomes.sort(key=lambda each: -each.share)
    return Ranking(outcomes, tables[name], tables[f"{name}-trust"], clarity)
