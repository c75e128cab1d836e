"""Which words an open slot may hold, and what each costs. Both passes go by these."""

import math
from collections.abc import Sequence

from spokenbasic.basic import is_name
from spokenbasic.language.fillers import filler_cost
from spokenbasic.language.semantics.plain_words import (
    is_a_usual_name,
    is_common,
    is_seldom_a_name,
)
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.recognizer.tree import Price
from spokenbasic.recognizer.tuning import Tuning

# In text, numbers are written in digits and letters are spelled, unless the word model insists: "no one".
_SELDOM_MEANT = 3.0
_KNOWN_WORD = 14.0
_ENDING = 3  # letters


class Prices:
    def __init__(
        self, tuning: Tuning, basic: bool, short_names: bool = False, familiar: Sequence[str] = ()
    ) -> None:
        """`short_names` says that the program has so far used only letters. `familiar` are its words."""
        self._tuning, self._basic, self.familiar = tuning, basic, familiar
        self._new_name = tuning.new_name + tuning.first_long_name * short_names

    def of_text_word(self, word: str, previous: str | None) -> Price | None:
        if word in word_classes().obscene:
            return None
        seldom_meant = word in NUMBER_WORDS or (len(word) == 1 and word not in "ai")
        return Price(_SELDOM_MEANT * seldom_meant, self._weighted(word, previous))

    def of_decoded_word(self, word: str, previous: str | None) -> Price | None:
        """In text. The decoder can spell any sound, so "uncom" must not be as good as "and come"."""
        price = self.of_text_word(word, previous)
        if price is None or word in self.familiar or pronunciations(word):
            return price
        return price._replace(fixed=price.fixed + self._tuning.unlisted_text_word)

    def of_name(self, word: str) -> Price | None:
        if word in word_classes().obscene or (self._basic and not (len(word) > 1 and is_name(word))):
            return None
        odd = self._basic and is_seldom_a_name(word)
        return Price(self._new_name + self._tuning.odd_name * odd, self._weighted(word, word_model.NAME))

    def of_two_word_name(self, first: str, second: str) -> Price | None:
        for word in (first, second):
            if (
                is_seldom_a_name(word)
                or len(word) < 3
                or word in word_classes().obscene
                or word_model.cost(word, word_model.NAME) > _KNOWN_WORD
            ):
                return None
        if not (self._basic and is_name(first + second)):
            return None
        usual = is_a_usual_name(first) + is_a_usual_name(second)
        rarity = self._weighted(first, word_model.NAME) + self._weighted(second, word_model.NAME)
        return Price(self._new_name + self._tuning.second_word * (3 - usual), rarity)

    def of_likeness(
        self, known: str, heard: Sequence[str], unlikeness: float, is_variable: bool
    ) -> Price | None:
        """For words standing for a known name. MAX is not MARKS, but "sorb" may well be ZORP."""
        if "".join(heard) == known.lower():
            return Price(0.0)
        if not unlikeness:
            return Price(self._tuning.word)
        if is_variable and is_common(known) and all(map(is_common, heard)):
            return None
        if not is_variable and (known.lower() in heard or _is_a_longer_word(heard, known.lower())):
            return None  # "wide world" is more than WORLD, and so is "worldwide"
        last = heard[-1]
        is_meant = (
            len(last) == 1 or is_a_usual_name(last) or last in word_classes().function or last in NUMBER_WORDS
        )
        is_singular = known.lower() == f"{last}s"  # as in FOR HIVE=1 TO HIVES
        doubts = is_common(known) + (is_meant or is_singular)
        return Price(self._tuning.unlike_name * unlikeness + self._tuning.unlike_word * doubts)

    def of_filler(self, word: str) -> Price | None:
        """A letter is more likely a variable, which must not be lost in silence."""
        is_a_letter = len(word) == 1 and word not in "ai"
        return Price(_SELDOM_MEANT * is_a_letter, self._tuning.word_model_weight * filler_cost(word))

    def _weighted(self, word: str, previous: str | None) -> float:
        most = self._tuning.rarest_name if previous == word_model.NAME else math.inf
        most = self._tuning.familiar_word if word in self.familiar else most
        return self._tuning.word_model_weight * min(most, word_model.cost(word, previous))


def _is_a_longer_word(heard: Sequence[str], known: str) -> bool:
    """By more than an ending."""
    word, *others = heard
    return not others and known in word and len(word) > len(known) + _ENDING and bool(pronunciations(word))
