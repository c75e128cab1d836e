"""How far the search may force the grammar on the sound before it gives a path up.

The free phone loop costs nothing, so a path's cost says how hard the grammar had to be forced. Its whole cost
must lie within a budget, and no run of its words may be strained.
"""

import math
from collections.abc import Iterable

from spokenbasic.acoustic.segments import Segments
from spokenbasic.recognizer.lookahead import FreePhoneCosts
from spokenbasic.recognizer.task import Task
from spokenbasic.recognizer.tree import Node, Strain


class Budget:
    """For one utterance."""

    def __init__(self, segments: Segments, free_phones: FreePhoneCosts, task: Task) -> None:
        self._tuning = tuning = task.tuning
        doubts = segments.doubts()
        allowances = tuning.allowance_a_phone * free_phones.onsets + tuning.allowance_for_doubt * doubts
        self._allowances = [0.0, *allowances.cumsum().tolist()]
        self._phones = [0, *free_phones.onsets.cumsum().tolist()]
        # Noise is all doubt and few phones. And the more words a grammar has, the likelier a chance fit.
        self.doubt = float(doubts.sum())
        self.whole = (
            tuning.budget
            + tuning.budget_a_phone * self._phones[-1]
            - tuning.budget_for_doubt * self.doubt
            - math.log1p(len(task.graphs))
        )

    def strain(self, before: Node, end: int, acoustic_cost: float, language_cost: float) -> Strain:
        """The strain after the word that follows `before` up to boundary `end`, with these path costs."""
        allowed = self._allowances[end] - self._allowances[before.best_end]
        rarity = self._tuning.strain_for_rarity * (language_cost - before.draft.cost)
        return before.strain.after(acoustic_cost - before.acoustic_cost + rarity - allowed)

    def understood(self, nodes: Iterable[Node]) -> Node:
        """The node whose words beat talk by the most, if any does so clearly; else the start node."""

        def lead(node: Node) -> float:
            if node.parent is None:
                return self._tuning.budget
            cost = node.acoustic_cost + node.draft.cost
            return self._tuning.budget_a_phone * self._phones[node.best_end] - 2 * cost

        return max(nodes, key=lead)
