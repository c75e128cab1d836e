"""How alike English words sound, and which of a grammar's words a written one could be."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache

from rapidfuzz.distance import Levenshtein

from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.graphs import Variant, WordGraph
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.pronounce import PronunciationError, pronounce

HOMOPHONE_COST = 1.0
ADDED_S_COST = 3.0
"""A breath or a hiss after a word is easily heard as its plural."""
_LONG_WORD = 7
_LEAST_LIKENESS = 0.7
# The decoder may write "um, print" as "unprint".
_RUN_IN_HESITATIONS = ("un", "um", "uh", "er")
# Phones that accents, and doubt, confuse with each other.
_FAMILIES = (
    "P B|T D|K G|F V TH DH|S Z|SH ZH CH JH|M N NG|IY IH Y|EH AE EY|AA AO AH|OW UH UW W|ER R|AY OY|AW|L|HH"
)
FAMILY_OF = {phone: family.split() for family in _FAMILIES.split("|") for phone in family.split()}


def unlikeness(words: Sequence[str], graph: WordGraph) -> float:
    """The share of phones that differ, at best; one of the same family counts a half."""
    return min(unlikeness_to_phones(words, plain_phones(variant)) for variant in graph)


def unlikeness_to_phones(words: Sequence[str], phones: Phones) -> float:
    said = _phones_of(tuple(words))
    return phone_unlikeness(said, phones) if said else 1.0


def unlikeness_of_words(words: Sequence[str], others: Sequence[str]) -> float:
    return unlikeness_to_phones(words, _phones_of(tuple(others)))


def phone_unlikeness(phones: Phones, others: Phones) -> float:
    exact = Levenshtein.distance(phones, others)
    by_family = Levenshtein.distance(_families(phones), _families(others))
    return (exact + by_family) / 2 / max(len(phones), len(others))


def is_spelling_of(word: str, letters: str, least_likeness: float) -> bool:
    """Whether the letters could spell what was heard as this word: "eight" may be a t e."""
    if len(letters) < 2:
        return False
    sounds_the_same = not set(pronunciations(word)).isdisjoint(pronunciations(letters))
    return sounds_the_same or Levenshtein.normalized_similarity(word, letters) >= least_likeness


def plain_phones(variant: Variant) -> Phones:
    return tuple(arc.labels[0][0] for arc in variant.arcs)


@lru_cache(1024)
def _phones_of(words: tuple[str, ...]) -> Phones:
    try:
        return tuple(phone for word in words for phone in pronounce(word)[0])
    except PronunciationError:
        return ()


@lru_cache(4096)
def _families(phones: Phones) -> Phones:
    return tuple(FAMILY_OF[phone][0] for phone in phones)


class Spellings:
    """A grammar's words, found by other spellings: "for" as "four", "goto" as two words, "x ray" as one."""

    def __init__(self, words: Iterable[str]) -> None:
        self._words = frozenset(words)
        self._run_together = {word.replace("-", ""): word for word in sorted(self._words)}
        self._by_sound = cache(self._new_by_sound)

    def split(self, words: Sequence[str]) -> tuple[str, ...]:
        return tuple(part for word in words for part in self._parts(word))

    def alike(self, ahead: Sequence[str]) -> Iterator[tuple[str, int, float]]:
        """Each word of the grammar that the next one or two could be, with how many it takes and a cost."""
        first = ahead[0]
        if first in self._words:
            yield first, 1, 0.0
        same = (word for phones in pronunciations(first) for word in self._by_sound().get(phones, ()))
        yield from ((word, 1, HOMOPHONE_COST) for word in dict.fromkeys(same) if word != first)
        if len(first) > 3 and first.endswith("s") and first[:-1] in self._words and first not in self._words:
            yield first[:-1], 1, ADDED_S_COST
        if meant := self._misspelled(first):
            yield meant, 1, HOMOPHONE_COST
        if len(ahead) > 1 and len(ahead[1]) > 1 and (joined := self._run_together.get(first + ahead[1])):
            yield joined, 2, 0.0

    def _misspelled(self, word: str) -> str | None:
        """The decoder spells a long, rare word by ear: "apostrof"."""
        if len(word) < _LONG_WORD or word in self._words or pronunciations(word):
            return None
        likeness, nearest = max((Levenshtein.normalized_similarity(word, each), each) for each in self._words)
        return nearest if likeness >= _LEAST_LIKENESS else None

    def _parts(self, word: str) -> tuple[str, ...]:
        if word not in self._words and 1 < len(word) < 5 and word.isalpha() and not set(word) & set("aeiouy"):
            return tuple(word)
        if word not in self._words and (word == "goto" or word == "gosub" or not pronunciations(word)):
            for place in range(2, len(word) - 1):
                if word[:place] in self._words and word[place:] in self._words:
                    return word[:place], word[place:]
            if word.startswith(_RUN_IN_HESITATIONS) and len(word) > 4 and word[2:] in self._words:
                return (word[2:],)
        return (word,)

    def _new_by_sound(self) -> dict[Phones, list[str]]:
        by_sound = defaultdict(list)
        for word in sorted(self._words):
            for phones in pronunciations(word) or pronounce(word)[:1]:
                by_sound[phones].append(word)
        return by_sound
