"""Ranks what a command refers to: it should be there."""

import re

from spokenbasic.basic import is_name
from spokenbasic.grammar.reordering import HOLD
from spokenbasic.language.facts import parts_of
from spokenbasic.language.semantics.plain_words import PRONOUNS
from spokenbasic.language.semantics.ranks import (
    EXCLUDED,
    IMPROBABLE,
    LIKELY,
    PLAUSIBLE,
    UNLIKELY,
    Expectations,
    Likelihood,
)
from spokenbasic.lexicon.likeness import is_spelling_of
from spokenbasic.lexicon.word_classes import word_classes

_LINE_NUMBERS = re.compile(r"(LINES? ?)?\d+( ?(TO|2|THROUGH|-) ?\d+)?")
_LIKE_ITS_SPELLING = 0.7  # "use u s b" is two words
_CHANGED_WORD = re.compile(r"CHANGE (?:\S+ )*?(\S+) TO ")
_OPENED_MARK = re.compile('"(PAREN|BRACKET|QUOT)')


def old_file(facts: Expectations, text: str, before: str) -> Likelihood:
    files, stem = facts.context.files, text.strip('"').removesuffix(".BAS")
    return LIKELY if not files or stem.casefold() in map(str.casefold, files) else IMPROBABLE


def opened_file(facts: Expectations, text: str, before: str) -> Likelihood:
    """ "Open paren" after a pause loads no PARENT, unless the folder has it."""
    rank = old_file(facts, text, before)
    is_in_the_folder = bool(facts.context.files) and rank is LIKELY
    return EXCLUDED if _OPENED_MARK.match(text) and not is_in_the_folder else rank


def old_name(facts: Expectations, name: str, before: str) -> Likelihood:
    if not is_name(name):
        return EXCLUDED
    return LIKELY if name in facts.mentioned or not (facts.mentioned or name in PRONOUNS) else IMPROBABLE


def old_piece(facts: Expectations, piece: str, before: str) -> Likelihood:
    parts, lines = parts_of(piece), facts.lines.values()
    if not lines or parts in parts_of(facts.current_line):
        return LIKELY
    return PLAUSIBLE if any(parts in parts_of(line) for line in lines) else IMPROBABLE


def keyword_token(facts: Expectations, keyword: str, before: str) -> Likelihood:
    """What takes the place of a word in a string is a word too: BLUE gives way to RED, and not to READ."""
    change = _CHANGED_WORD.match(before)
    return IMPROBABLE if change and change[1] in facts.of(facts.current_line).text_words else LIKELY


def loose_word(facts: Expectations, word: str, before: str) -> Likelihood:
    """The name of a sign, such as "slash", is meant as the sign, unless the line has that word."""
    return (
        UNLIKELY
        if word.lower() in word_classes().operator and word not in facts.current_line.upper()
        else LIKELY
    )


def piece_after_the(facts: Expectations, piece: str, before: str) -> Likelihood:
    """Where the line has "the cat", those words name both."""
    return UNLIKELY if parts_of(f"THE {piece}") in parts_of(facts.current_line) else LIKELY


def unnumbered_piece(facts: Expectations, piece: str, before: str) -> Likelihood:
    """ "Delete twenty" is always about a line."""
    return EXCLUDED if _LINE_NUMBERS.fullmatch(piece) else LIKELY


def its_spelling(facts: Expectations, letters: str, before: str) -> Likelihood:
    word = before.rpartition(HOLD)[2][:-1]
    return LIKELY if is_spelling_of(word.lower(), letters.lower(), _LIKE_ITS_SPELLING) else EXCLUDED


def statement_then_place(facts: Expectations, text: str, before: str) -> Likelihood:
    """Text cannot be held back twice over, as it would be in "insert add one to x after line ten"."""
    return EXCLUDED if HOLD in text else LIKELY
