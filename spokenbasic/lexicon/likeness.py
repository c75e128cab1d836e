"""How alike English words sound, and which of a grammar's words a written one could be."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache

from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import extract

from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.graphs import Variant, WordGraph
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.pronounce import PronunciationError, pronounce

_NEAR = 0.34
_MOST_NEAR = 6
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
        self._sounds = cache(self._new_sounds)
        self.near = lru_cache(4096)(self._near)

    def split(self, words: Sequence[str]) -> tuple[str, ...]:
        return tuple(part for word in words for part in self._parts(word))

    def joined(self, first: str, second: str) -> str | None:
        return self._run_together.get(first + second) if len(second) > 1 else None

    def _near(self, word: str) -> dict[str, float]:
        """The grammar's other words that sound like it, each with the share of phones that differ."""
        sounds, near = self._sounds(), dict[str, float]()
        for phones in pronunciations(word) or [_phones_of((word,))]:
            found = extract(phones, list(sounds), scorer=Levenshtein.normalized_distance, score_cutoff=0.5)
            for others, _, _ in found if phones else ():
                distance = phone_unlikeness(phones, others)
                near |= {
                    each: min(distance, near.get(each, 1)) for each in sounds[others] if distance <= _NEAR
                }
        near.pop(word, None)
        return dict(sorted(near.items(), key=lambda each: each[1])[:_MOST_NEAR])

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

    def _new_sounds(self) -> dict[Phones, list[str]]:
        by_sound = defaultdict(list)
        for word in sorted(self._words):
            for phones in pronunciations(word) or pronounce(word)[:1]:
                by_sound[phones].append(word)
        return by_sound
