"""Ranks strings, with and without their quotes."""

import re

from spokenbasic.language.facts import TEXT_WORD
from spokenbasic.language.semantics.plain_words import (
    ends_in_a_closer,
    ends_in_a_stray_number,
    follows_space,
    goes_with_space,
    is_plain_text,
    is_printed_as_a_message,
    speaks_of_code,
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
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.numerals import NUMBER_WORDS

# Said in a string, these write a mark or close it.
_NAME_OF_A_MARK = re.compile(
    r"\b(QUOTES?|UNQUOTE|COMMA|SEMICOLON|(EXCLAMATION|QUESTION) (MARK|POINT)|FULL STOP|BLANK SPACE"
    r"|STAR STAR|HASH HASH|POUND POUND)\b"
)
_WAS_CLOSED = re.compile(r" (UN)?QUOTES?[ ,;:]")
_AN_INSTRUCTION = re.compile(
    rf"\bGO TO (LINE )?(\d|({'|'.join(sorted(NUMBER_WORDS)).upper()})\b)|\bWITH AN?[!?.,]|^.HASH "
    r"| IN (BRACKETS|PARENTHESES|PARENS)\b"
)
_ENDS_IN_A_STATEMENT = re.compile(r' AND (THEN )?(STOP|END)"$')
_ENDS_IN_PERIOD = re.compile(r"[ ']PERIOD\"?$")
_YOU_OR_ARE = re.compile(r'[" ][UR][" ]')
_OF_KEYS = re.compile(r"\b(PRESS|TYPE|ENTER|HIT|KEY|LETTER|FOR|OR|OF)\b")
_WORDS_OF_PROSE = 4
_USUAL_REPLIES = frozenset({"Y", "N", "YES", "NO"})
_DIGIT_WITHIN = re.compile(r"[A-Z]\d+[A-Z]")
_INITIALS = 3
_SOUND_LIKE_NUMBERS = frozenset({"WON", "TOO", "FOR", "FORE", "ATE"})


def bare_text(facts: Expectations, text: str, before: str) -> Likelihood:
    """Words without quotes are a likely string only if they could be nothing else."""
    words = text.strip('"').split()
    if not words or _NAME_OF_A_MARK.search(text) or _AN_INSTRUCTION.search(text):
        return EXCLUDED
    if speaks_of_code(words[0].lower()) and words[0].lower() not in NUMBER_WORDS:
        return EXCLUDED
    if before.endswith("PRINT ") and words in (["A"], ["I"]) and words[0] in facts.mentioned:
        return EXCLUDED  # the only letters that are also words
    if not all(map(_is_listed, words)):
        return IMPROBABLE
    if "THEN " in before and _ENDS_IN_A_STATEMENT.search(text):
        return IMPROBABLE
    names = {name.rstrip("$") for name in facts.mentioned if len(name.rstrip("$")) > 1}
    core = words[1:] if words[0] == "THE" and len(words) > 1 else words
    tells_of_it = core[1:2] in (["IS"], ["ARE"], ["WAS"]) and names.isdisjoint(core[2:])
    if not is_plain_text(words) or (core[0] in names and not tells_of_it) or "".join(core) in names:
        return IMPROBABLE
    compared = before.rstrip("<>=").endswith("$")
    return LIKELY if len(words) > 1 or compared or is_printed_as_a_message(words[0], before) else IMPROBABLE


def _is_listed(word: str) -> bool:
    return not word.isalpha() or bool(pronunciations(word))


def bare_datum(facts: Expectations, word: str, before: str) -> Likelihood:
    if not word.isalpha() or _NAME_OF_A_MARK.search(word):
        return EXCLUDED
    return LIKELY if is_plain_text([word]) and word not in _SOUND_LIKE_NUMBERS else IMPROBABLE


def bare_phrase(facts: Expectations, text: str, before: str) -> Likelihood:
    return max((bare_datum(facts, word, before) for word in text.split()), key=lambda rank: rank.value)


def string(facts: Expectations, text: str, before: str) -> Likelihood:
    if _NAME_OF_A_MARK.search(text):
        return IMPROBABLE
    if ends_in_a_closer(text) or ends_in_a_stray_number(text) or _ENDS_IN_PERIOD.search(text):
        return UNLIKELY
    if text == '"PERIOD"' and before.endswith(";"):
        return UNLIKELY
    if (
        _YOU_OR_ARE.search(text)
        and len(TEXT_WORD.findall(text)) >= _WORDS_OF_PROSE
        and not _OF_KEYS.search(text)
    ):
        return UNLIKELY
    # A short word can pass for "uh". Few strings are empty, but those that are set or compared.
    if text == '""' and not before.endswith(("=", "<>")):
        return IMPROBABLE if before.endswith(("INPUT ", "DATA ")) else UNLIKELY
    # A reply is mostly compared with one word.
    return PLAUSIBLE if " " in text.strip('" ') and before.endswith(("$=", "$<>")) else LIKELY


def open_string(facts: Expectations, text: str, before: str) -> Likelihood:
    """With a "quote" in it, it was closed there, and what follows is code that the grammar lacks."""
    return EXCLUDED if _WAS_CLOSED.search(text) else string(facts, text, before)


def short_reply(facts: Expectations, text: str, before: str) -> Likelihood:
    """A reply is compared with "Y" or "YES" far more often than with "WHY" or "US"."""
    if not text.isupper():  # a mark or a small letter, which has no such rival
        return LIKELY
    if not before.endswith(("=", "<>")) and "DATA " not in before:
        return UNLIKELY
    return LIKELY if text.strip('"') in _USUAL_REPLIES else PLAUSIBLE


def letter_in_text(facts: Expectations, letter: str, before: str) -> Likelihood:
    """ "How small a number" names no letter."""
    return IMPROBABLE if letter.upper() in "AI" else LIKELY


def spelling(facts: Expectations, letters: str, before: str) -> Likelihood:
    """Most that is spelled is still a word. In GL4IN, "alpha" was misheard."""
    if _DIGIT_WITHIN.search(letters):
        return UNLIKELY
    is_known = letters in facts.mentioned or pronunciations(letters.lower())
    return LIKELY if len(letters) <= _INITIALS or is_known else PLAUSIBLE


def spoken_space(facts: Expectations, text: str, before: str) -> Likelihood:
    """ "Hi space" ends in a blank, and "lost in space" does not."""
    *_, earlier, last = ["", *before.rpartition('"')[2].lower().split(" ")]
    return LIKELY if last[-1:].isalnum() and not goes_with_space(last, earlier) else IMPROBABLE


def text_after_space(facts: Expectations, text: str, before: str) -> Likelihood:
    """After other output, "space points" begins with a blank, and "space ships" does not."""
    follows_output = before.endswith((';"', '+"'))
    return LIKELY if follows_output and not follows_space(text.split()[0].lower()) else IMPROBABLE


def and_also(facts: Expectations, text: str, before: str) -> Likelihood:
    """ "Print look and stop" is all one message, but "then print you win and stop" is not."""
    is_a_statement = text.startswith(":GO") or ("THEN " in before and not text.startswith(":PRINT"))
    return UNLIKELY if before.endswith('"') and not is_a_statement else LIKELY


def sign_off(facts: Expectations, text: str, before: str) -> Likelihood:
    """After text, "thank you" is more of it."""
    if before.endswith(("PRINT", "REM")) or re.search(r"\bREM ", before):
        return EXCLUDED
    return UNLIKELY if before.endswith('"') and not before.startswith(("SAVE", "LOAD")) else LIKELY
