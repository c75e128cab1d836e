"""Ranks what a command refers to: it should be there."""

import re

from spokenbasic.basic import FUNCTIONS, is_name
from spokenbasic.grammar.reordering import HOLD
from spokenbasic.lexicon.likeness import is_spelling_of
from spokenbasic.recognizer.facts import parts_of
from spokenbasic.recognizer.semantics.plain_words import PRONOUNS
from spokenbasic.recognizer.semantics.ranks import (
    EXCLUDED,
    IMPROBABLE,
    LIKELY,
    PLAUSIBLE,
    UNLIKELY,
    Expectations,
    Likelihood,
)

_LINE_NUMBERS = re.compile(r"(LINES? ?)?\d+( ?(TO|2|THROUGH|-) ?\d+)?")
_A_AND_A_SIGN = re.compile(r"A([^\w $]+|[,;] ?AND .*)")
_A_AND_A_NUMBER = re.compile(r"A ?\d+")
_LETTERS_APART = re.compile(r"[A-Z]( [A-Z])+")
_LIKE_ITS_SPELLING = 0.7  # "use u s b" is two words
_OPENED_MARK = re.compile('"(PAREN|BRACKET|QUOT)')
_ADDING = ("INSERT ", "APPEND ")
_FOR_A_NAME = re.compile(r"CHANGE [A-Z]\w*\$? TO $")
_RUNS_ON = re.compile(
    r"CHANGE (\d*\.\d+ TO \d+|\d*[2-9]0 TO [1-9]|\d+00 TO [1-9]\d?|\d+ TO (\.|POINT ?)\d+)$"
)
_FOR_A_SIGN = re.compile(r"CHANGE [^\w ]+ TO ")


def old_file(facts: Expectations, text: str, before: str) -> Likelihood:
    files, stem = facts.context.files, text.strip('"').removesuffix(".BAS")
    return LIKELY if not files or stem.casefold() in map(str.casefold, files) else IMPROBABLE


def opened_file(facts: Expectations, text: str, before: str) -> Likelihood:
    """ "Open paren" after a pause loads no PARENT, unless the folder has it."""
    rank = old_file(facts, text, before)
    is_in_the_folder = bool(facts.context.files) and rank is LIKELY
    return EXCLUDED if _OPENED_MARK.match(text) and not is_in_the_folder else rank


def old_name(facts: Expectations, name: str, before: str) -> Likelihood:
    if not is_name(name) or (name in PRONOUNS and name not in facts.mentioned):
        return EXCLUDED
    return LIKELY if name in facts.mentioned or not facts.mentioned else IMPROBABLE


def old_piece(facts: Expectations, piece: str, before: str) -> Likelihood:
    parts, lines = parts_of(piece), facts.lines.values()
    if not lines or parts in parts_of(facts.current_line):
        return LIKELY
    return PLAUSIBLE if any(parts in parts_of(line) for line in lines) else IMPROBABLE


def piece_after_the(facts: Expectations, piece: str, before: str) -> Likelihood:
    """Where the line has "the cat", those words name both."""
    return UNLIKELY if parts_of(f"THE {piece}") in parts_of(facts.current_line) else LIKELY


def unnumbered_piece(facts: Expectations, piece: str, before: str) -> Likelihood:
    """ "Delete twenty" is always about a line."""
    return EXCLUDED if _LINE_NUMBERS.fullmatch(piece) else LIKELY


def new_piece(facts: Expectations, piece: str, before: str) -> Likelihood:
    """In "change the comma to a semicolon", the "a" is no variable."""
    if _A_AND_A_NUMBER.fullmatch(piece):
        return LIKELY if is_name(piece) and _FOR_A_NAME.search(before) else UNLIKELY
    if _LETTERS_APART.fullmatch(piece) and _FOR_A_NAME.search(before):
        return UNLIKELY
    if piece == "A$" and before.endswith(_ADDING):
        return LIKELY if piece in facts.mentioned else UNLIKELY
    if not _A_AND_A_SIGN.fullmatch(piece):
        return LIKELY
    return UNLIKELY if "A" not in facts.mentioned or _FOR_A_SIGN.fullmatch(before) else LIKELY


def article_piece(facts: Expectations, piece: str, before: str) -> Likelihood:
    """A dollar can be added to a name, but whoever changes something to "a dollar" means A$."""
    return EXCLUDED if piece == "$" and not before.endswith(_ADDING) else LIKELY


def rest_of_a_name(facts: Expectations, piece: str, before: str) -> Likelihood:
    """In "change x to a one", with no "the" to match the "a", the name A1 is meant."""
    return UNLIKELY if len(piece) == 1 and piece.isalnum() and _FOR_A_NAME.search(before) else LIKELY


def unannounced_piece(facts: Expectations, piece: str, before: str) -> Likelihood:
    """ "Make that twenty five" changes no 20 to 5, and "make the tab ten" keeps the TAB."""
    is_an_argument = piece[0].isdigit() and before.split()[1] in FUNCTIONS
    return EXCLUDED if is_an_argument or _RUNS_ON.match(before + piece) else new_piece(facts, piece, before)


def its_spelling(facts: Expectations, letters: str, before: str) -> Likelihood:
    word = before.rpartition(HOLD)[2][:-1]
    return LIKELY if is_spelling_of(word.lower(), letters.lower(), _LIKE_ITS_SPELLING) else EXCLUDED


def statement_then_place(facts: Expectations, text: str, before: str) -> Likelihood:
    """Text cannot be held back twice over, as it would be in "insert add one to x after line ten"."""
    return EXCLUDED if HOLD in text else LIKELY
