"""Pronunciations of any written word: from the dictionary, else by rule."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache

from spokenbasic.errors import SpokenBasicError
from spokenbasic.lexicon import graphones, numerals, word_model
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.kana import Phones, kana_to_phones

MAX_LENGTH = 100
MAX_VARIANTS = 6
RULE_VARIANTS = 3
RULE_MARGIN = 3.0
"""Nats by which a guessed pronunciation may trail the best guess."""
COMMON_PART_COST = 13.0
"""Each half of a compound is at least this common, in nats."""

Variants = tuple[Phones, ...]

_SYMBOLS = {"&": "and", "%": "percent", "$": "dollar", "+": "plus", "@": "at", "#": "number", "=": "equals"}
# What Unicode decomposition leaves alone.
_PLAIN = str.maketrans(
    {"’": "'", "‘": "'", "ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "þ": "th", "ð": "th"}
    | {"Æ": "Ae", "Œ": "Oe", "Ø": "O", "Ł": "L", "Đ": "D", "Þ": "Th", "Ð": "Th", "ı": "i"}
)
_PIECE = re.compile(
    r"""(?P<ordinal>\d{1,9})(?i:st|nd|rd|th)\b
      | \.(?P<fraction>\d+)
      | (?P<digits>\d{1,3}(?:,\d{3})+\b|\d+)
      | (?P<symbol>[&%$+@\#=])
      | (?P<letters>(?:[A-Z]?[a-z]+|[A-Z]+(?![a-z]))(?:'[A-Za-z]+)*)""",
    re.VERBOSE | re.ASCII,
)
_HISSING = ("S", "Z", "SH", "ZH", "CH", "JH")
_VOICELESS = ("P", "T", "K", "F", "TH")


class PronunciationError(SpokenBasicError):
    """A word cannot be said in the language."""


@lru_cache(maxsize=4096)
def pronounce(word: str, lang: str = "en") -> Variants:
    """One or more ways to say a word or phrase, likeliest first."""
    if lang not in _READERS:
        raise PronunciationError(f"cannot pronounce words of the language {lang!r}")
    if len(word) > MAX_LENGTH:
        raise PronunciationError(f"cannot pronounce {word[:20]!r}...: longer than {MAX_LENGTH} characters")
    variants = _READERS[lang](word)
    if not all(variants):
        raise PronunciationError(f"cannot pronounce {word!r}: it has nothing to say")
    return variants


def by_rule(letters: str, model: graphones.GraphoneModel) -> Variants:
    """The model's near-best readings of the letters a to z."""
    guesses = model.read(letters)
    limit = min(guesses.values(), default=0.0) + RULE_MARGIN
    return tuple(phones for phones, cost in guesses.items() if cost <= limit)[:RULE_VARIANTS]


def _japanese(word: str) -> Variants:
    return (tuple(phone for part in word.replace("・", " ").split() for phone in kana_to_phones(part)),)


def _english(word: str) -> Variants:
    decomposed = unicodedata.normalize("NFKD", word).translate(_PLAIN)
    plain = "".join(character for character in decomposed if not unicodedata.combining(character))
    if any(character.isalnum() and not character.isascii() for character in plain):
        raise PronunciationError(f"cannot pronounce {word!r} in English: it is not in Latin letters")
    if pronunciations(plain):
        return _letters(plain.lower())
    return _joined(_piece(match) for match in _PIECE.finditer(plain))


def _piece(match: re.Match[str]) -> Variants:
    if match["letters"]:
        return _letters(match["letters"].lower())
    if match["ordinal"]:
        phrases = [numerals.ordinal(int(match["ordinal"]))]
    elif match["fraction"]:
        phrases = [("point", *numerals.one_by_one(match["fraction"]))]
    elif match["digits"]:
        phrases = numerals.readings(match["digits"].replace(",", ""))
    else:
        phrases = [(_SYMBOLS[match["symbol"]],)]
    return tuple(_joined(_letters(word) for word in phrase)[0] for phrase in phrases)


def _letters(word: str) -> Variants:
    """A lower-case word, which may be an abbreviation: CNT and XY are said as letters, IDX either way."""
    listed = pronunciations(word)
    if listed:
        abbreviation = word.isalpha() and not re.search("[aeiouy]", word)
        return _distinct(listed + _spelled(word)) if abbreviation else listed
    if word.endswith("'s"):
        return tuple(_possessive(phones) for phones in _letters(word[:-2]))
    if "'" in word:
        return _letters(word.replace("'", ""))
    short = len(word) <= 3
    if not re.search("[aeiou]" if short else "[aeiouy]", word):
        return _spelled(word)
    guesses = by_rule(word, graphones.english())
    if len(word) <= 2 or not guesses:
        return _distinct(_spelled(word) + guesses[:1])
    return _distinct(guesses[:1] + (_spelled(word) if short else _compound(word)) + guesses[1:])


def _spelled(word: str) -> Variants:
    return _joined(pronunciations(f"{letter}.") for letter in word)[:1]


def compound_parts(word: str) -> tuple[str, ...]:
    """The likeliest cut into two common words, or a letter and a word, as in MAXVAL and XPOS; or nothing."""
    cuts = [(word[:place], word[place:]) for place in range(1, len(word))]
    cuts = [cut for cut in cuts if max(map(word_model.cost, cut)) <= COMMON_PART_COST]
    return min(cuts, key=lambda cut: sum(map(word_model.cost, cut)), default=())


def _compound(word: str) -> Variants:
    parts = compound_parts(word)
    return _joined(_spelled(part) if len(part) == 1 else pronunciations(part) for part in parts)[
        : bool(parts)
    ]


def _possessive(phones: Phones) -> Phones:
    if phones[-1] in _HISSING:
        return (*phones, "IH", "Z")
    return (*phones, "S" if phones[-1] in _VOICELESS else "Z")


def _joined(parts: Iterable[Variants]) -> Variants:
    """The parts end to end, keeping the combinations that stray least from each part's first variant."""
    joined: list[tuple[int, Phones]] = [(0, ())]
    for variants in parts:
        longer = [(sum_ + rank, head + tail) for sum_, head in joined for rank, tail in enumerate(variants)]
        joined = sorted(longer, key=lambda ranked: ranked[0])[:MAX_VARIANTS]
    return _distinct(phones for _, phones in joined)


def _distinct(variants: Iterable[Phones]) -> Variants:
    return tuple(dict.fromkeys(variants))


_READERS: dict[str, Callable[[str], Variants]] = {"en": _english, "ja": _japanese}
