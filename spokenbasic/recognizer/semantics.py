"""The semantic filter: ranks each name and line number that the grammar allows, in five classes.

It judges written text, so it serves every language. People go back, jump forward and get misheard, so it
excludes only what no program could make right.
"""

import re
from collections.abc import Callable
from enum import Enum, auto

from spokenbasic.basic import is_name
from spokenbasic.basic.limits import MAX_LINE_NUMBER
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.recognizer.facts import ProgramFacts, facts_of, parts_of, rank_of
from spokenbasic.recognizer.plain_words import ends_in_a_closer, is_a_message, is_a_usual_name, is_plain_text
from spokenbasic.recognizer.records import Context

_ONLY_STORED = re.compile(
    r"(REM|READ|RESTORE|DATA|DEF|NEXT|RETURN|END|STOP|OPTION|ON|WEND|WHILE|RESUME|ERROR)\b"
)
_EDIT = re.compile(
    r"(?:CHANGE|REMOVE|INSERT .+ (?:AFTER|BEFORE)) (?P<old>.+?)(?: TO .+?)?(?: IN (?P<line>\d+))?"
)
_NEAR_LINES = 300


class Likelihood(Enum):
    LIKELY = auto()
    PLAUSIBLE = auto()
    UNLIKELY = auto()
    IMPROBABLE = auto()
    EXCLUDED = auto()


LIKELY, PLAUSIBLE, UNLIKELY, IMPROBABLE, EXCLUDED = Likelihood


class SemanticFilter:
    def __init__(self, context: Context) -> None:
        self.facts = ProgramFacts(context.program, context.current_line)
        self._context = context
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
        is_round = number % 10 == 0 or (number % 5 == 0 and number > 20)
        is_near = number <= facts.highest_number + _NEAR_LINES or number % 100 == 0 or not facts.numbers
        return PLAUSIBLE if awaited or (is_round and is_near) else UNLIKELY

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
        if name in self.facts.assigned or self._assigned_in(before, name):
            return LIKELY
        if name not in self.facts.mentioned and _is_printed_as_a_message(name, before):
            return IMPROBABLE
        if name not in self.facts.mentioned and _is_a_word_and_a_digit(name):
            return IMPROBABLE if is_a_usual_name(name.rstrip("$%0123456789")) else EXCLUDED
        if not self.facts.mentioned:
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
        if self._context.auto_number or text.startswith("PRINT"):
            return LIKELY
        return UNLIKELY if _ONLY_STORED.match(text) else PLAUSIBLE

    def _after_is(self, text: str, before: str) -> Likelihood:
        """ "If x is even" does not compare X with EVEN."""
        unknown = (name for name in facts_of(f"PRINT {text}").mentioned if name not in self.facts.mentioned)
        return EXCLUDED if any(map(_is_a_word, unknown)) else LIKELY

    def _bare_condition(self, text: str, before: str) -> Likelihood:
        """In "less than a hundred and five", the five is no condition."""
        if text.isdecimal():
            return UNLIKELY
        return self._after_is(text, before) if before.endswith((" AND ", " OR ")) else LIKELY

    def _unmarked_subscript(self, text: str, before: str) -> Likelihood:
        name = re.split(r"[^A-Z0-9]", before)[-1]
        return LIKELY if name in self.facts.ranks and len(name) > 2 else EXCLUDED

    def _other_print(self, text: str, before: str) -> Likelihood:
        """ "Show me" and "say" begin too much talk."""
        return LIKELY if before or self._context.auto_number else EXCLUDED

    def _plain_subscripts(self, text: str, before: str) -> Likelihood:
        """In "the square of x", no array is meant."""
        name = re.split(r"[^A-Z0-9]", before)[-1]
        return (
            EXCLUDED
            if name.lower() in word_classes().calculation and name not in self.facts.ranks
            else LIKELY
        )

    def _bare_text(self, text: str, before: str) -> Likelihood:
        """Words without quotes are a string only if they could be nothing else."""
        words = text.strip('"').split()
        names = {name.rstrip("$") for name in self.facts.mentioned if len(name.rstrip("$")) > 1}
        core = words[1:] if words[0] == "THE" and len(words) > 1 else words
        tells_of_it = core[1:2] in (["IS"], ["ARE"], ["WAS"]) and names.isdisjoint(core[2:])
        if not is_plain_text(words) or (core[0] in names and not tells_of_it) or "".join(core) in names:
            return EXCLUDED
        compared = before.rstrip("<>=").endswith("$")
        return (
            LIKELY if len(words) > 1 or compared or _is_printed_as_a_message(words[0], before) else IMPROBABLE
        )

    def _bare_datum(self, word: str, before: str) -> Likelihood:
        return LIKELY if word.isalpha() and is_plain_text([word]) else EXCLUDED

    def _string(self, text: str, before: str) -> Likelihood:
        if {"QUOTE", "QUOTES", "UNQUOTE"} & set(re.findall("[A-Z]+", text)):
            return IMPROBABLE
        return UNLIKELY if ends_in_a_closer(text) else LIKELY

    def _sign_off(self, text: str, before: str) -> Likelihood:
        """After text, "thank you" is more of it."""
        if before.endswith(("PRINT", "REM")) or re.search(r"\bREM ", before):
            return EXCLUDED
        return UNLIKELY if before.endswith('"') and not before.startswith(("SAVE", "LOAD")) else LIKELY

    def _old_file(self, text: str, before: str) -> Likelihood:
        files = self._context.files
        return LIKELY if not files or text.strip('"').casefold() in map(str.casefold, files) else IMPROBABLE

    def _old_name(self, name: str, before: str) -> Likelihood:
        if not is_name(name):
            return EXCLUDED
        return LIKELY if name in self.facts.mentioned or not self.facts.mentioned else IMPROBABLE

    def _old_piece(self, piece: str, before: str) -> Likelihood:
        parts, lines = parts_of(piece), self.facts.lines.values()
        if not lines or parts in parts_of(self.facts.current_line):
            return LIKELY
        return PLAUSIBLE if any(parts in parts_of(line) for line in lines) else IMPROBABLE

    def _edit(self, text: str, before: str) -> Likelihood:
        """The piece must stand in the very line that is named."""
        found = _EDIT.fullmatch(text)
        if not found or not self.facts.lines or text.endswith(" EVERYWHERE"):
            return LIKELY
        line = self.facts.lines.get(int(found["line"]), "") if found["line"] else self.facts.current_line
        return LIKELY if parts_of(found["old"]) in parts_of(line) else UNLIKELY

    @staticmethod
    def _assigned_in(before: str, name: str) -> bool:
        return name in before and name in facts_of(before).assigned


def _is_printed_as_a_message(word: str, before: str) -> bool:
    """For a word that the program has never mentioned: "print hello", or "then print fever"."""
    if not before.endswith("PRINT "):
        return False
    is_a_verdict = before.endswith(("THEN PRINT ", "ELSE PRINT ")) and _is_a_word(word) and word.isalpha()
    return is_a_message(word) or (is_a_verdict and not is_a_usual_name(word) and bool(pronunciations(word)))


def _is_a_word_and_a_digit(name: str) -> bool:
    """As "roughly five" would give."""
    return bool(re.fullmatch(r"[A-Z]*[AEIOU][A-Z]+\d\W?", name)) and len(name.rstrip("$%")) > 3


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
    "after_is": SemanticFilter._after_is,
    "bare_condition": SemanticFilter._bare_condition,
    "unmarked_subscript": SemanticFilter._unmarked_subscript,
    "other_print": SemanticFilter._other_print,
    "plain_subscripts": SemanticFilter._plain_subscripts,
    "bare_text": SemanticFilter._bare_text,
    "bare_datum": SemanticFilter._bare_datum,
    "closed_string": SemanticFilter._string,
    "open_string": SemanticFilter._string,
    "quoted_after": SemanticFilter._string,
    "sign_off": SemanticFilter._sign_off,
    "old_file": SemanticFilter._old_file,
    "old_name": SemanticFilter._old_name,
    "old_piece": SemanticFilter._old_piece,
    "edit": SemanticFilter._edit,
}
"""The grammar rules that the filter watches."""
