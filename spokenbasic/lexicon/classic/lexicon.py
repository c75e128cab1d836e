"""Finds each word's graph over the nine labels: learned for the word, or put together from its phones."""

import zlib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from spokenbasic.acoustic.classic.labelling import LABELS
from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.lexicon.graphs import Arc, Variant, WordGraph
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.lexicon import Lexicon
from spokenbasic.lexicon.notation import LexiconError, entries, parse_variant, read_lexicon
from spokenbasic.resources import LEXICONS

PHONES_FILE = "classic-phones.txt"
WORDS_FILE = "classic-words.txt"


class ClassicLexicon:
    def __init__(
        self, pronunciations: Lexicon, phones: Mapping[str, WordGraph], words: Mapping[str, WordGraph]
    ) -> None:
        self.pronunciations, self.phones, self.words = pronunciations, phones, words

    @classmethod
    def shipped(cls, lang: str, user_file: Path | None = None) -> "ClassicLexicon":
        """The user's file gives phones, as it does for the neural front end."""
        folder = LEXICONS / lang
        phones = _read_phones(folder / PHONES_FILE, lang)
        return cls(Lexicon(lang, user_file), phones, read_lexicon(folder / WORDS_FILE, LABELS))

    def graph(self, word: str) -> WordGraph:
        if word in self.words and word not in self.pronunciations.own_words:
            return self.words[word]
        return tuple(map(self._relabelled, self.pronunciations.graph(word)))

    def variant(self, phones: Phones) -> Variant:
        return self._relabelled(self.pronunciations.variant(phones))

    def _relabelled(self, variant: Variant) -> Variant:
        arcs: list[Arc] = []
        for phone in variant.arcs:
            for arc in self.phones[phone.labels[0][0]][0].arcs:
                arcs.append(replace(arc, skip=min(arc.skip, phone.skip)))
        return Variant(tuple(arcs), variant.penalty)


def lexicon_version(lang: str) -> str:
    """Changes with the shipped graphs."""
    text = b"".join((LEXICONS / lang / name).read_bytes() for name in (PHONES_FILE, WORDS_FILE))
    return f"{zlib.crc32(text):08x}"


def _read_phones(path: Path, lang: str) -> dict[str, WordGraph]:
    """Not `read_lexicon`, which folds case: Japanese has both n and N."""
    phones: dict[str, WordGraph] = {}
    for number, (phone, *fields) in entries(path):
        try:
            phones[phone] = (parse_variant(fields, LABELS),)
        except ValueError as error:
            raise LexiconError(f"{path}:{number}: in {phone!r}, {error}") from None
    if missing := [phone for phone in PHONE_SETS[lang][1:] if phone not in phones]:
        raise LexiconError(f"{path}: no line for {', '.join(missing)}")
    return phones
