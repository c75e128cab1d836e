"""Finds each word's graph: in the user's lexicon, the language's, the dictionary, or by rule."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Protocol

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.lexicon.graphs import Arc, Variant, WordGraph
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.notation import LexiconError, entries, parse_arc, read_lexicon
from spokenbasic.lexicon.pronounce import pronounce
from spokenbasic.resources import LEXICONS

_ANY = "*"
_WORD_EDGE = "$"


class WordGraphs(Protocol):
    """A lexicon over the labels of some front end."""

    def graph(self, word: str) -> WordGraph: ...

    def variant(self, phones: Phones) -> Variant:
        """The path for phones of the language's phone set."""


@dataclass(frozen=True)
class _SoundRule:
    """A phone between these neighbours becomes this arc."""

    before: frozenset[str]
    phone: str
    after: frozenset[str]
    arc: Arc

    def fits(self, before: str, phone: str, after: str) -> bool:
        return phone == self.phone and bool({before, _ANY} & self.before and {after, _ANY} & self.after)


class Lexicon:
    """Word graphs over a language's phones."""

    def __init__(self, lang: str, user_file: Path | None = None) -> None:
        self._lang = lang
        labels = PHONE_SETS[lang]
        self._rules = _read_rules(LEXICONS / lang / "sound-rules.txt", labels)
        self.own_words = read_lexicon(user_file, labels) if user_file else {}
        self._listed = read_lexicon(LEXICONS / lang / "words.txt", labels) | self.own_words
        self._arc = lru_cache(maxsize=None)(self._arc_between)

    def graph(self, word: str) -> WordGraph:
        return self._listed.get(word) or tuple(map(self.variant, pronounce(word, self._lang)))

    def variant(self, phones: Phones) -> Variant:
        padded = (_WORD_EDGE, *phones, _WORD_EDGE)
        return Variant(tuple(map(self._arc, padded, phones, padded[2:])))

    def _arc_between(self, before: str, phone: str, after: str) -> Arc:
        fitting = (rule.arc for rule in self._rules if rule.fits(before, phone, after))
        return next(fitting, Arc(((phone, 0.0),)))


def _read_rules(path: Path, labels: tuple[str, ...]) -> list[_SoundRule]:
    rules = []
    for number, fields in entries(path):
        try:
            before, phone, after, arc = fields
            neighbours = (frozenset(before.split(",")), frozenset(after.split(",")))
            rules.append(_SoundRule(neighbours[0], phone, neighbours[1], parse_arc(arc, labels)))
        except ValueError as error:
            raise LexiconError(f"{path}:{number}: a rule is BEFORE PHONE AFTER ARC ({error})") from None
    return rules
