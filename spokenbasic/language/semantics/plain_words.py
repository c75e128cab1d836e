"""Tells words that are a message from words that speak of code."""

import re
from collections.abc import Sequence

from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.lexicon.word_classes import word_classes

_PLAIN_WORD = re.compile(r"[a-z][a-z']+[?!.]?")
_LEAST_BEFORE_A_NUMBER = 2
_BEFORE_A_NUMBER = frozenset({"and", "or", "to", "of", "by", "than", "is", "over", "under", "at", "for"})
_KEYING = frozenset({"type", "press", "enter", "choose"})
_SIGN_OFFS = ("please", "okay", "thanks", "thank you", "that's all", "that's it")
_BEFORE_SPACE = frozenset({"press", "hit", "tap", "the", "a", "or", "in", "into", "no"})
_LIKE_UN = frozenset({"on", "non", "none", "a", "sum", "some", "own"})
_COLLOCATION = 1.0  # nats
_COMMON_WORD = 12.0
PRONOUNS = ("IT", "THIS", "THAT")
USUAL_NAME = 8.2
"""Nats under the word model, within which lie the words that it has counted more than once as names."""


def is_plain_text(written: Sequence[str]) -> bool:
    """ "You win" is; "x exceeds five" and "the sum of a and b" are not."""
    words, classes = [word.lower() for word in written], word_classes()
    if " ".join(words[1:]) in _SIGN_OFFS and not is_a_message(words[0]):
        return False
    if words[0] in ("and", "or", "of", "than", "as"):
        return False
    if words[0] in ("it", "out", "them") and ("out" in words[:2] or len(words) == 1):
        return False
    for place, word in enumerate(words):
        following = words[place + 1] if place + 1 < len(words) else ""
        if word in ("a", "i"):
            fits = len(following) > 1 and following not in ("and", "or", "of", "over", "to", "is", "by", "at")
        elif word.isdecimal() or word in NUMBER_WORDS:
            fits = place >= _LEAST_BEFORE_A_NUMBER or _is_the_word_one(words, place)
        else:
            asks_for_a_sum = word in classes.calculation and following == "of"
            fits = bool(_PLAIN_WORD.fullmatch(word)) and word not in classes.operator and not asks_for_a_sum
        if not fits:
            return False
    return words[-1] not in ("the", "of", "and", "or", "to", "with", "then", "than")


def _is_the_word_one(words: list[str], place: int) -> bool:
    """As in "no one came" and "one more time"."""
    if words[place] != "one":
        return False
    return words[place - 1] in word_classes().pointing if place else len(words) > _LEAST_BEFORE_A_NUMBER


def speaks_of_code(word: str) -> bool:
    return (len(word) == 1 and word not in "ai") or word in NUMBER_WORDS or word in word_classes().operator


def is_a_usual_name(word: str) -> bool:
    return word_model.cost(word.lower(), word_model.NAME) <= USUAL_NAME


def is_seldom_a_name(name: str) -> bool:
    """A word that glues a sentence together, or speaks of code."""
    word, classes = name.lower(), word_classes()
    return len(word) > 1 and (word in classes.function or word in classes.operator or word in NUMBER_WORDS)


def is_common(word: str) -> bool:
    """Whether the decoder would have written the word, had it been said."""
    return word_model.cost(word.lower()) <= _COMMON_WORD or is_a_usual_name(word)


def is_a_message(word: str) -> bool:
    return word.lower().rstrip("?!.") in word_classes().message


def ends_in_a_closer(string: str) -> bool:
    """As in "hello and" followed by "quote", where "end quote" was said."""
    words = string.strip('"').lower().split()
    return len(words) > 1 and words[-1] in word_classes().closer and words[-2] != "the"


def is_half_of_unquote(word: str, before: str) -> bool:
    """Before "quote", as in "a new crater on", but not in "carry on" or as the only word."""
    return word in _LIKE_UN and before != "quote" and not _go_together(before, word)


def ends_in_a_stray_number(string: str) -> bool:
    """As in "give it to", which a name is to follow, heard as GIVE IT 2. Or as in "another one"."""
    *_, before, last = ["", "", *string.strip('"?!. ').lower().split()]
    if last not in ("1", "2", "4") or not before.isalpha() or len(before) < 2:
        return False
    classes = word_classes()
    if last == "1":
        return before in classes.pointing
    return not any(before in each for each in (classes.numbered, classes.operator, _BEFORE_A_NUMBER, _KEYING))


def goes_with_space(word: str, earlier: str) -> bool:
    """ "Out of space" does, and "capital of space" does not."""
    if word in _BEFORE_SPACE or (earlier, word) == ("out", "of"):
        return True
    return word not in word_classes().function and _go_together(word, "space")


def follows_space(word: str) -> bool:
    return _go_together("space", word)


def _go_together(first: str, second: str) -> bool:
    return word_model.cost(second, first) < word_model.cost(second) - _COLLOCATION


def is_printed_as_a_message(word: str, before: str) -> bool:
    """For a word that the program has never mentioned: "print hello", or "then print fever"."""
    if not before.endswith("PRINT "):
        return False
    is_a_verdict = before.endswith(("THEN PRINT ", "ELSE PRINT ")) and is_a_word(word) and word.isalpha()
    return is_a_message(word) or (is_a_verdict and not is_a_usual_name(word) and bool(pronunciations(word)))


def is_a_word(name: str) -> bool:
    return len(name.rstrip("$")) > 2
