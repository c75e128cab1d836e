"""Ranks a number in a string or remark by how a person would write it there: LEVEL 3, but ONE MORE TIME."""

import re

from spokenbasic.language.semantics.ranks import EXCLUDED, LIKELY, UNLIKELY, Expectations, Likelihood
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.lexicon.word_classes import word_classes

_WORD_OR_MARK = re.compile(r"[a-z][a-z']*|\d*\.?\d+|\S")
_START_OF_TEXT = re.compile(r'"|\bREM |^\d* ?\'')
_LINKS = frozenset({"to", "or", "and", "through", "out", "of", "in", ",", "-", "/"})
_ONE = ("1", "one")
_SMALL_NUMBERS = frozenset({"ONE", "TWO", "THREE", "FOUR", "FIVE", "SIX", "SEVEN", "EIGHT", "NINE"})


def text_word(facts: Expectations, word: str, before: str) -> Likelihood:
    """A small number must come by `text_number`, and not slip past that ranking as an ordinary word."""
    return EXCLUDED if word in _SMALL_NUMBERS and before.endswith((" ", '"')) else LIKELY


def text_number(facts: Expectations, text: str, before: str) -> Likelihood:
    """`text` runs from the number to the end of the string. The other way stays near, as a choice."""
    number, *following = _WORD_OR_MARK.findall(text.lower())
    if not number.isalpha() and (len(number) > 1 or number == "0"):
        return LIKELY
    earlier = _WORD_OR_MARK.findall(_START_OF_TEXT.split(before)[-1].lower())
    return LIKELY if number.isalpha() == _is_prose(number in _ONE, earlier, following) else UNLIKELY


def _is_prose(is_one: bool, earlier: list[str], following: list[str]) -> bool:
    """Words count things and stand for them. Figures label things, and make ranges, lists and menus."""
    classes = word_classes()
    previous, word = "".join(earlier[-1:]), "".join(following[:1])
    if previous in classes.numbered or _leads_to_a_number(earlier[::-1]) or _leads_to_a_number(following):
        return False
    follows_a_number_word = any(each in NUMBER_WORDS and each != "oh" for each in earlier)
    if follows_a_number_word or (is_one and previous in classes.pointing):
        return True
    if not word.isalpha() or word in classes.operator - {"times"}:
        return False
    if not previous.isalpha():
        return _goes_with_one(word) if is_one else _is_plural(word)
    return word == "of" or word not in classes.function


def _leads_to_a_number(words: list[str]) -> bool:
    nearest = next((word for word in words if word not in _LINKS), "")
    return nearest in NUMBER_WORDS or nearest[-1:].isdigit()


def _goes_with_one(word: str) -> bool:
    """As "moment" does, and neither the "play" nor the "for" of a menu."""
    is_likelier = word_model.cost(word, "one") < word_model.cost(word)
    return is_likelier and (word == "of" or word not in word_classes().function)


def _is_plural(word: str) -> bool:
    return word.endswith("s") and word not in word_classes().function and bool(pronunciations(word[:-1]))
