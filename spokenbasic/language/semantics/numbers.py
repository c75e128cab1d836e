"""Ranks line numbers, statements that have none, numbers as replies, and the grouping of arithmetic."""

import re
from itertools import takewhile

from spokenbasic.basic.limits import MAX_LINE_NUMBER
from spokenbasic.language.semantics.plain_words import is_seldom_a_name
from spokenbasic.language.semantics.ranks import (
    EXCLUDED,
    IMPROBABLE,
    LIKELY,
    PLAUSIBLE,
    UNLIKELY,
    Expectations,
    Likelihood,
)
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.lexicon.word_classes import word_classes

# These are of little use without a line number, and WRITE is mostly the word "right".
_SELDOM_IMMEDIATE = re.compile(
    r"(REM|READ|RESTORE|DATA|DEF|NEXT|RETURN|END|STOP|OPTION|ON|WEND|WHILE|RESUME|ERROR|WRITE)\b"
)
_A_LINE = r"(IT|THIS|THAT|(THIS |THAT |THE )?LINE( \w+){0,3})"
_COMMENT_OUT = re.compile(rf"REM (OUT {_A_LINE}|{_A_LINE} OUT)")
_OF_TWO_CONSTANTS = re.compile(r"[\d.]+[<=>]+[\d.]+")
_WITH_ITSELF = re.compile(r"(?!RND)(.+)[<=>]+\1")
_ENDS_IN_A_SUM = re.compile(r"[-+][^ ()]*(\([^ ]*\))?$")
_NEAR_LINES = 300
_LIKE_FIRST_WORDS = (2, 4)  # the tail of a line can begin with "to" or "for"
_OPERATOR = re.compile(r"[-+*/^\\]| MOD ")


def line_number(facts: Expectations, text: str, before: str) -> Likelihood:
    number = int(text)
    if not 0 < number <= MAX_LINE_NUMBER:
        return EXCLUDED
    if number in facts.next_numbers or (not facts.numbers and number % 10 == 0):
        return LIKELY
    awaited = number in facts.numbers or number in facts.targets
    if number in _LIKE_FIRST_WORDS and not awaited:
        return IMPROBABLE
    is_round = number % 10 == 0 or (number % 5 == 0 and number > 20)
    is_near = number <= facts.highest_number + _NEAR_LINES or number % 100 == 0 or not facts.numbers
    return PLAUSIBLE if awaited or (is_round and is_near) else UNLIKELY


def target(facts: Expectations, text: str, before: str) -> Likelihood:
    number = int(text)
    if number > MAX_LINE_NUMBER:
        return EXCLUDED
    if number in facts.numbers or number in facts.targets:
        return LIKELY
    if facts.context.unnumbered and facts.lines:
        return PLAUSIBLE if number == facts.highest_number + 1 else IMPROBABLE
    if number % 10 or not number:
        return UNLIKELY
    return LIKELY if number > facts.last_number else PLAUSIBLE


def comparison(facts: Expectations, text: str, before: str) -> Likelihood:
    """In "if five is less than two", the five was a name. In "if t equals t", one T was a two."""
    return UNLIKELY if _OF_TWO_CONSTANTS.fullmatch(text) or _WITH_ITSELF.fullmatch(text) else LIKELY


def for_range(facts: Expectations, text: str, before: str) -> Likelihood:
    """In FOR I=N TO N, one N was a one."""
    return UNLIKELY if before.endswith(f"={text.split()[1]}") else LIKELY


def factor(facts: Expectations, text: str, before: str) -> Likelihood:
    """ "B over two a" is not B/2*A."""
    return EXCLUDED if before.rstrip("+-").endswith(("/", "^")) else LIKELY


def remainder_test(facts: Expectations, text: str, before: str) -> Likelihood:
    """In "if x plus y is even", MOD would take only the Y."""
    return EXCLUDED if _ENDS_IN_A_SUM.search(before.replace(" MOD ", "*")) else LIKELY


def immediate(facts: Expectations, text: str, before: str) -> Likelihood:
    if facts.context.auto_number or text.startswith("PRINT"):
        return LIKELY
    return UNLIKELY if _SELDOM_IMMEDIATE.match(text) else PLAUSIBLE


def comment(facts: Expectations, text: str, before: str) -> Likelihood:
    """ "Line twenty, comment it out" must not put a remark in the place of that line."""
    number = before.strip()
    is_about_a_line = not number or (number.isdecimal() and int(number) in facts.lines)
    return IMPROBABLE if is_about_a_line and _COMMENT_OUT.fullmatch(text) else LIKELY


def inner_statements(facts: Expectations, text: str, before: str) -> Likelihood:
    """No condition can hold back a DATA line, so "then data twenty" was "then go to twenty"."""
    return UNLIKELY if text.startswith("DATA ") else LIKELY


def other_print(facts: Expectations, text: str, before: str) -> Likelihood:
    """ "Show me" and "say" begin much talk, and "for output as number one" is the tail of a line."""
    number = _first_number(before)
    is_stored = line_number(facts, number, "") is not IMPROBABLE if number else facts.context.auto_number
    return LIKELY if is_stored or facts.context.unnumbered else EXCLUDED


def run_on_line(facts: Expectations, text: str, before: str) -> Likelihood:
    """Only its number parts it from the line before, so that must be higher and no surprise."""
    number = _first_number(text)
    if int(number) <= int(_first_number(before)):
        return IMPROBABLE
    return UNLIKELY if int(number) % 5 else LIKELY


def bracketed_after(facts: Expectations, text: str, before: str) -> Likelihood:
    """In "two times x plus one in brackets", the brackets go where they make a difference."""
    if not before.endswith(("+", "-", "*", "/", "^")):
        return PLAUSIBLE if "*" in text or "/" in text else LIKELY
    return LIKELY if _OPERATOR.search(text) else UNLIKELY


def counted_thing(facts: Expectations, word: str, before: str) -> Likelihood:
    """It is dropped from the reply, so it must be no part of the number, as "grand" and "thirds" are."""
    stem = word.lower().removesuffix("s")
    if stem in NUMBER_WORDS or stem in word_classes().quantity or is_seldom_a_name(word):
        return EXCLUDED
    return LIKELY if word.endswith("S") else PLAUSIBLE


def _first_number(line: str) -> str:
    return "".join(takewhile(str.isdecimal, line.lstrip()))
