"""Writes the text on the way from one word to the next, and has the semantic filter rank it."""

from spokenbasic.grammar.prediction import Branch
from spokenbasic.grammar.reordering import reordered
from spokenbasic.language.semantics import EXCLUDED, LIKELY, SemanticFilter
from spokenbasic.recognizer.tree import Draft
from spokenbasic.recognizer.tuning import Tuning


class Drafter:
    def __init__(self, semantics: SemanticFilter | None, tuning: Tuning) -> None:
        self._semantics = semantics
        self._class_costs = (0.0, tuning.plausible, tuning.unlikely, tuning.improbable)

    def follow(self, branch: Branch, draft: Draft) -> Draft | None:
        """The draft after the branch's actions, or None if the semantic filter excludes it."""
        text, role_starts, cost, rule_cost, doubts = draft
        for kind, value in branch.actions:
            if kind == "write":
                text += value
            elif kind == "enter":
                role_starts += (len(text),)
            else:
                start, role_starts = role_starts[-1], role_starts[:-1]
                if self._semantics:
                    rank = self._semantics.rank(value, reordered(text[start:]), text[:start])
                    if rank is EXCLUDED:
                        return None
                    if rank is not LIKELY:
                        behind = rank.value - LIKELY.value
                        cost, doubts = cost + self._class_costs[behind], (*doubts, (value, behind))
        return Draft(text, role_starts, cost + branch.cost, rule_cost + branch.cost, doubts)
