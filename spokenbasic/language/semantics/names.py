"""Ranks the names of variables, arrays and functions."""

import re

from spokenbasic.basic import Declared, is_name
from spokenbasic.language.facts import USUAL_COUNTERS, rank_of
from spokenbasic.language.semantics.plain_words import (
    PRONOUNS,
    is_a_usual_name,
    is_a_word,
    is_printed_as_a_message,
    is_seldom_a_name,
)
from spokenbasic.language.semantics.ranks import (
    EXCLUDED,
    IMPROBABLE,
    LIKELY,
    PLAUSIBLE,
    UNLIKELY,
    Expectations,
    Likelihood,
)
from spokenbasic.lexicon.likeness import unlikeness_to_phones
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.lexicon.word_classes import word_classes

_MAX_UNLIKENESS = 0.6
_FILE_NUMBER = re.compile(r"HASH\d")  # as in INPUT #1
_VARIABLE_LIST = re.compile(r'(?:INPUT|READ) (?:"[^"]*"[;,])?([^:"]*),$')


def variable(facts: Expectations, name: str, before: str) -> Likelihood:
    if not _is_a_name(name):
        return EXCLUDED
    if name in facts.assigned or _is_assigned_in(facts, before, name):
        return LIKELY
    if name not in facts.mentioned and (is_printed_as_a_message(name, before) or is_seldom_a_name(name)):
        return IMPROBABLE
    if name not in facts.mentioned and (_is_a_word_and_a_digit(name) or _is_a_percentage(name)):
        return IMPROBABLE
    # An unknown name has been charged for where the line first read it.
    if not facts.mentioned or (name in before and name in facts.of(before).read):
        return LIKELY
    if name not in facts.mentioned and (_may_be_an_unread_name(facts, name) or _is_out_of_style(facts, name)):
        return IMPROBABLE
    return PLAUSIBLE if name in facts.mentioned and name not in facts.ranks else UNLIKELY


def assigned(facts: Expectations, name: str, before: str) -> Likelihood:
    if not _is_a_name(name):
        return EXCLUDED
    if before.endswith("INPUT ") and name not in facts.mentioned and _FILE_NUMBER.fullmatch(name):
        return IMPROBABLE
    if (listed := _VARIABLE_LIST.search(before)) and name in listed[1].split(","):
        return IMPROBABLE
    if name in facts.assigned:
        return LIKELY
    # Without LET before it, a new word could as well be a misheard keyword run into a name.
    is_first = not before.strip("0123456789 ") and not facts.context.unnumbered
    if (is_a_word(name) and is_first) or is_seldom_a_name(name):
        return UNLIKELY
    if not facts.mentioned:
        return LIKELY
    return UNLIKELY if name in facts.ranks or _is_out_of_style(facts, name) else PLAUSIBLE


def stated(facts: Expectations, name: str, before: str) -> Likelihood:
    """Before "is", as in "fifty total is nine". Talk has the same shape: "two plus two is four"."""
    if not _is_a_name(name):
        return EXCLUDED
    if name in facts.mentioned or len(name) == 1:
        return LIKELY
    return PLAUSIBLE if is_a_usual_name(name) else IMPROBABLE


def setting(facts: Expectations, text: str, before: str) -> Likelihood:
    """With no line number, "set it to four" asks for an edit."""
    name = text.partition("=")[0]
    is_a_pronoun = name in PRONOUNS and name not in facts.mentioned
    return IMPROBABLE if is_a_pronoun and not before else LIKELY


def loop_variable(facts: Expectations, name: str, before: str) -> Likelihood:
    if name in facts.open_loops(facts.of(before)):
        return UNLIKELY
    return LIKELY if name in USUAL_COUNTERS else assigned(facts, name, before)


def next_variable(facts: Expectations, name: str, before: str) -> Likelihood:
    if not _is_a_name(name):
        return EXCLUDED
    # A bare NEXT at the end of `before` would close the very loop in question.
    loops = facts.open_loops(facts.of(before.removesuffix("NEXT ")))
    if not loops:
        return variable(facts, name, before)
    if name == loops[-1]:
        return LIKELY
    if name in loops:
        return PLAUSIBLE
    return UNLIKELY if name in facts.counters else IMPROBABLE


def element(facts: Expectations, text: str, before: str) -> Likelihood:
    name = text[: text.index("(")]
    if not _is_a_name(name):
        return EXCLUDED
    declared = facts.setting.declared.get(name)
    if declared and (declared.kind is Declared.FUNCTION or (declared.is_array and name not in facts.ranks)):
        return LIKELY
    rank = facts.ranks.get(name) or facts.of(before).ranks.get(name)
    if rank is not None:
        return LIKELY if rank == rank_of(text[len(name) :]) else UNLIKELY
    if facts.mentioned and name in facts.of(before + text).read:
        # It may be a FUNCTION that is still to be said.
        return (
            UNLIKELY
            if facts.context.unnumbered and is_a_word(name) and name not in facts.mentioned
            else IMPROBABLE
        )
    return UNLIKELY if facts.ranks or name in facts.assigned or is_a_word(name) else PLAUSIBLE


def declaration(facts: Expectations, text: str, before: str) -> Likelihood:
    return LIKELY if _is_a_name(text[: text.index("(")]) else EXCLUDED


def user_function(facts: Expectations, name: str, before: str) -> Likelihood:
    if name in facts.functions:
        return LIKELY
    return UNLIKELY if facts.functions else PLAUSIBLE


def after_is(facts: Expectations, text: str, before: str) -> Likelihood:
    """ "If x is even" does not compare X with EVEN."""
    unknown = (name for name in facts.of(f"PRINT {text}").mentioned if name not in facts.mentioned)
    return IMPROBABLE if any(map(is_a_word, unknown)) else LIKELY


def bare_condition(facts: Expectations, text: str, before: str) -> Likelihood:
    """In "less than a hundred and five", the five is no condition."""
    if text.isdecimal():
        return UNLIKELY
    return after_is(facts, text, before) if before.endswith((" AND ", " OR ")) else LIKELY


def unmarked_subscript(facts: Expectations, text: str, before: str) -> Likelihood:
    name = re.split(r"[^A-Z0-9]", before)[-1]
    if name not in facts.ranks:
        return EXCLUDED
    return LIKELY if is_a_word(name) else IMPROBABLE


def plain_subscripts(facts: Expectations, text: str, before: str) -> Likelihood:
    """In "the square of x", no array is meant."""
    name = re.split(r"[^A-Z0-9]", before)[-1]
    is_a_calculation = name.lower() in word_classes().calculation and name not in facts.ranks
    return IMPROBABLE if is_a_calculation else LIKELY


def _is_a_name(name: str) -> bool:
    """Only the grammar of programs without numbers writes the & of a LONG."""
    return is_name(name.removesuffix("&"))


def _is_assigned_in(facts: Expectations, before: str, name: str) -> bool:
    """A variable that is made from itself is charged only where the line first reads it."""
    if name not in before or name not in (line := facts.of(before)).assigned:
        return False
    return name in line.self_made or name not in facts.of(before + name).self_made


def _is_out_of_style(facts: Expectations, name: str) -> bool:
    """Where every name so far is a word, a first X is more likely TAX."""
    return facts.keeps_to_words and len(name.rstrip("$")) == 1 and name not in facts.mentioned


def _may_be_an_unread_name(facts: Expectations, name: str) -> bool:
    """A name that was heard once and only set is about to be read, and may sound a little different then."""
    stem = name.rstrip("$%")
    sounds = [each.phones for each in facts.context.names if facts.is_unread(each.name)]
    return is_a_word(stem) and any(
        unlikeness_to_phones([stem.lower()], phones) <= _MAX_UNLIKENESS for phones in sounds
    )


def _is_a_percentage(name: str) -> bool:
    return name.endswith("%") and name[:-1].lower() in NUMBER_WORDS


def _is_a_word_and_a_digit(name: str) -> bool:
    """As "roughly five" would give."""
    return bool(re.fullmatch(r"[A-Z]*[AEIOU][A-Z]+\d\W?", name)) and len(name.rstrip("$%")) > 3
