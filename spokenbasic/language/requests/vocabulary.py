"""The word table: classes of words, and the phrases for signs, kinds of piece and ranks."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from spokenbasic.language.requests.tables import rows_of
from spokenbasic.lexicon.numerals import ordinal
from spokenbasic.resources import LEXICONS

WORDS_FILE = LEXICONS / "en" / "request-words.tsv"
_VERSION = 1
_LAST_RANK = 40


class Vocabulary(NamedTuple):
    classes: dict[str, list[str]]
    phrases: dict[tuple[str, ...], list[tuple[str, str]]]
    """The kind and the key of each row that has the phrase."""
    longest: int


@cache
def vocabulary() -> Vocabulary:
    classes, phrases = defaultdict(list), defaultdict(list)
    with rows_of(WORDS_FILE, _VERSION) as rows:
        for kind, key, listed in rows:
            for phrase in listed.split(", "):
                if kind == "class":
                    classes[phrase].append(key)
                else:
                    phrases[tuple(phrase.split())].append((kind, key.replace("_", " ")))
        for rank in range(1, _LAST_RANK + 1):
            phrases[ordinal(rank)].append(("rank", str(rank)))
        return Vocabulary(dict(classes), dict(phrases), max(map(len, phrases)))
