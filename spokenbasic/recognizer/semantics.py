"""The semantic filter: ranks each name and line number that the grammar allows, in four classes.

It judges written text, so it serves every language. People go back, jump forward and get misheard, so it
excludes only what no program could make right.
"""

import re
from collections.abc import Callable
from enum import Enum, auto

from spokenbasic.basic import is_name
from spokenbasic.basic.limits import MAX_LINE_NUMBER
from spokenbasic.recognizer.facts import ProgramFacts, facts_of, rank_of
from spokenbasic.recognizer.records import Context

_ONLY_STORED = re.compile(r"(REM|READ|RESTORE|DATA|DEF|NEXT|RETURN|END|STOP|OPTION|ON)\b")


class Likelihood(Enum):
    LIKELY = auto()
    PLAUSIBLE = auto()
    UNLIKELY = auto()
    EXCLUDED = auto()


LIKELY, PLAUSIBLE, UNLIKELY, EXCLUDED = Likelihood


class SemanticFilter:
    def __init__(self, context: Context) -> None:
        self.facts = ProgramFacts(context.program)
        self._auto_number = context.auto_number
        self._ranks: dict[tuple[str, str, str], Likelihood] = {}

    def rank(self, role: str, text: str, before: str) -> Likelihood:
        """`text` was written by the rule named `role`, in a line that begins with `before`."""
        key = (role, text, before)
        if key not in self._ranks:
            self._ranks[key] = ROLES[role](self, text, before)
        return self._ranks[key]

    def _line_number(self, text: str, before: str) -> Likelihood:
        number, facts = int(text), self.facts
        if not 0 < number <= MAX_LINE_NUMBER:
            return EXCLUDED
        if number in facts.next_numbers or (not facts.numbers and number % 10 == 0):
            return LIKELY
        awaited = number in facts.numbers or number in facts.targets
        return PLAUSIBLE if awaited or number % 10 == 0 or (number % 5 == 0 and number > 20) else UNLIKELY

    def _target(self, text: str, before: str) -> Likelihood:
        number, facts = int(text), self.facts
        if number > MAX_LINE_NUMBER:
            return EXCLUDED
        if number in facts.numbers or number in facts.targets:
            return LIKELY
        if number % 10 or not number:
            return UNLIKELY
        return LIKELY if number > facts.last_number else PLAUSIBLE

    def _variable(self, name: str, before: str) -> Likelihood:
        if not is_name(name):
            return EXCLUDED
        if name in self.facts.assigned or not self.facts.mentioned or self._assigned_in(before, name):
            return LIKELY
        return PLAUSIBLE if name in self.facts.mentioned and name not in self.facts.ranks else UNLIKELY

    def _assigned(self, name: str, before: str) -> Likelihood:
        if not is_name(name):
            return EXCLUDED
        if name in self.facts.assigned:
            return LIKELY
        # Without LET before it, a new word could as well be a misheard keyword run into a name.
        if _is_a_word(name) and not before.strip("0123456789 "):
            return UNLIKELY
        if not self.facts.mentioned:
            return LIKELY
        return UNLIKELY if name in self.facts.ranks else PLAUSIBLE

    def _loop_variable(self, name: str, before: str) -> Likelihood:
        if name in self.facts.open_loops(facts_of(before)):
            return UNLIKELY
        return self._assigned(name, before)

    def _next_variable(self, name: str, before: str) -> Likelihood:
        if not is_name(name):
            return EXCLUDED
        # A bare NEXT at the end of `before` would close the very loop in question.
        loops = self.facts.open_loops(facts_of(before.removesuffix("NEXT ")))
        if not loops:
            return self._variable(name, before)
        if name == loops[-1]:
            return LIKELY
        return PLAUSIBLE if name in loops else UNLIKELY

    def _element(self, text: str, before: str) -> Likelihood:
        name = text[: text.index("(")]
        if not is_name(name):
            return EXCLUDED
        rank = self.facts.ranks.get(name) or facts_of(before).ranks.get(name)
        if rank is not None:
            return LIKELY if rank == rank_of(text[len(name) :]) else UNLIKELY
        return UNLIKELY if self.facts.ranks or name in self.facts.assigned or _is_a_word(name) else PLAUSIBLE

    def _declaration(self, text: str, before: str) -> Likelihood:
        return LIKELY if is_name(text[: text.index("(")]) else EXCLUDED

    def _user_function(self, name: str, before: str) -> Likelihood:
        if name in self.facts.functions:
            return LIKELY
        return UNLIKELY if self.facts.functions else PLAUSIBLE

    def _immediate(self, text: str, before: str) -> Likelihood:
        if self._auto_number or text.startswith("PRINT"):
            return LIKELY
        return UNLIKELY if _ONLY_STORED.match(text) else PLAUSIBLE

    @staticmethod
    def _assigned_in(before: str, name: str) -> bool:
        return name in before and name in facts_of(before).assigned


def _is_a_word(name: str) -> bool:
    return len(name.rstrip("$")) > 2


ROLES: dict[str, Callable[[SemanticFilter, str, str], Likelihood]] = {
    "line_number": SemanticFilter._line_number,
    "target": SemanticFilter._target,
    "variable": SemanticFilter._variable,
    "string_variable": SemanticFilter._variable,
    "assigned": SemanticFilter._assigned,
    "assigned_string": SemanticFilter._assigned,
    "loop_variable": SemanticFilter._loop_variable,
    "next_variable": SemanticFilter._next_variable,
    "element": SemanticFilter._element,
    "string_element": SemanticFilter._element,
    "declaration": SemanticFilter._declaration,
    "user_function": SemanticFilter._user_function,
    "immediate": SemanticFilter._immediate,
}
"""The grammar rules that the filter watches."""
