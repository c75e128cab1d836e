"""Tells sentences of the grammar from talk and noise.

The free phone loop costs nothing, so a reading's cost says how hard the grammar had to be forced. A reading
must pass two tests: its whole cost must lie within a budget, and no run of its words may be strained.
"""

import math
from collections.abc import Iterable

import numpy as np

from spokenbasic.acoustic.segments import Segments
from spokenbasic.grammar.network import Slot
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.recognizer.lookahead import FreePhoneCosts
from spokenbasic.recognizer.task import Task
from spokenbasic.recognizer.tree import Node, Reading, Strain
from spokenbasic.recognizer.tuning import Tuning

_MAX_EXPONENT = 50.0
_MOST_DOUBT = 10.0


class Judge:
    """Judges the readings of one utterance."""

    def __init__(self, segments: Segments, free_phones: FreePhoneCosts, task: Task) -> None:
        self._task = task
        self._tuning = tuning = task.tuning
        # A segment's doubt is the cost that the front end itself expects of the true label.
        weights = np.exp(-segments.costs)
        doubts = (weights * np.minimum(segments.costs, _MAX_EXPONENT)).sum(axis=1) / weights.sum(axis=1)
        allowances = tuning.allowance_a_phone * free_phones.onsets + tuning.allowance_for_doubt * doubts
        self._allowances = [0.0, *allowances.cumsum().tolist()]
        self._phones = [0, *free_phones.onsets.cumsum().tolist()]
        # Noise is all doubt and few phones. And the more words a grammar has, the likelier a chance fit.
        self.budget = (
            tuning.budget
            + tuning.budget_a_phone * self._phones[-1]
            - tuning.budget_for_doubt * float(doubts.sum())
            - math.log1p(len(task.graphs))
        )

    def strain(self, before: Node, end: int, acoustic_cost: float, language_cost: float) -> Strain:
        """The strain after the word that follows `before` up to boundary `end`, with these path costs."""
        allowed = self._allowances[end] - self._allowances[before.best_end]
        rarity = self._tuning.strain_for_rarity * (language_cost - before.draft.cost)
        return before.strain.after(acoustic_cost - before.acoustic_cost + rarity - allowed)

    def fit(self, reading: Reading) -> float:
        """The probability that the utterance is a sentence of the grammar at all."""
        tuning = self._tuning
        language_cost = reading.cost - reading.acoustic_cost - tuning.unfinished * reading.unfinished
        language_cost -= sum(map(self._excused, reading.node.path()))
        spare = self.budget - reading.acoustic_cost - tuning.language_weight * language_cost
        spread = math.sqrt(self._phones[-1] + 2) / 2
        return logistic(min(spare / spread, (tuning.max_strain - reading.strain) / tuning.strain_softness))

    def _excused(self, node: Node) -> float:
        """The part of a free word's language cost that does not count against the budget."""
        if not (node.slot and node.parent) or "bare_text" in self._task.rules_at(node.position):
            return 0.0
        most = self._tuning.max_text_word if node.slot == Slot.WORD else self._tuning.max_new_name
        return max(0.0, node.draft.cost - node.parent.draft.cost - most)

    def understood(self, nodes: Iterable[Node]) -> Node:
        """The node whose words beat talk by the most, if any does so clearly; else the start node."""

        def lead(node: Node) -> float:
            if node.parent is None:
                return self._tuning.budget
            cost = node.acoustic_cost + node.draft.cost
            return self._tuning.budget_a_phone * self._phones[node.best_end] - 2 * cost

        return max(nodes, key=lead)


def fit_beside_talk(
    reading: Reading, forcing: float, doubt: float, tuning: Tuning, is_plainly_code: bool = False
) -> float:
    """The same probability after a second pass, from how much worse than talk the reading fits."""
    path = reading.node.path()
    allowed = tuning.max_forcing + tuning.forcing_a_word * min(len(path), tuning.forcing_words)
    allowed += tuning.forcing_for_doubt * min(doubt, _MOST_DOUBT)
    weight = tuning.oddity_weight_in_code if is_plainly_code else tuning.oddity_weight
    return logistic((allowed - forcing - weight * _oddity(reading, tuning)) / tuning.forcing_softness)


def fit_of_new_names(reading: Reading, reads_one: bool, tuning: Tuning) -> float:
    """The same with no decoder to say what else the names could be. "It is raining" is no ITISRAINING."""
    names = [node.learned for node in reading.node.path() if node.learned]
    if any(
        len(name.phones) > tuning.longest_invented_name and not pronunciations(name.name) for name in names
    ):
        return 0.0
    forcing = reading.acoustic_cost + _oddity(reading, tuning)
    return logistic((tuning.max_forcing_to_read - forcing) / tuning.forcing_softness) if reads_one else 1.0


def fit_beside_silence(acoustic_cost: float, segments: Segments, tuning: Tuning) -> float:
    """The probability that words which fit this well were said, and that it was not all noise."""
    lead = float(segments.costs[:, 0].sum()) - acoustic_cost
    return logistic((lead - tuning.lead_over_silence) / tuning.forcing_softness)


def _oddity(reading: Reading, tuning: Tuning) -> float:
    """The language cost above the usual, apart from the rarity of free words."""
    path = reading.node.path()
    rarity = sum(node.rarity for node in path if node.slot in (Slot.WORD, Slot.NAME))
    return max(0.0, reading.node.draft.cost - tuning.usual_word * len(path) - rarity)


def logistic(odds: float) -> float:
    return 1 / (1 + math.exp(min(-odds, _MAX_EXPONENT)))
