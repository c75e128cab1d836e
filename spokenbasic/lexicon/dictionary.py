"""The CMU pronouncing dictionary, searched in place so that it costs nothing to load."""

from bisect import bisect_left
from functools import cache, lru_cache

from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.tables import FORMAT_VERSION, TableError
from spokenbasic.resources import LEXICONS

DICTIONARY = LEXICONS / "en" / "dictionary.txt"
HEADER = f"# spokenbasic dictionary, version {FORMAT_VERSION}\n"


@lru_cache(maxsize=4096)
def pronunciations(word: str) -> tuple[Phones, ...]:
    """The dictionary's readings of a word in any case, the usual one first; empty if it has none."""
    text = _text()
    key = word.lower().encode(errors="replace")
    offsets = range(len(HEADER), len(text))
    start = offsets.start + bisect_left(offsets, key, key=lambda offset: _entry_at(offset)[0])
    found = []
    while start < len(text):
        spelling, phones = _entry_at(start)
        if spelling != key:
            break
        found.append(tuple(phones.decode().split()))
        start = text.index(b"\n", start) + 1
    return tuple(found)


@lru_cache(maxsize=1024)
def homophones(phones: Phones) -> tuple[str, ...]:
    """The words that can be said as these phones, commonest first."""
    text = _text()
    ending = f"\t{' '.join(phones)}\n".encode()
    words = []
    offset = text.find(ending)
    while offset >= 0:
        words.append(_entry_at(offset)[0].decode())
        offset = text.find(ending, offset + 1)
    return tuple(sorted(words, key=lambda word: (word_model.cost(word), len(word), word)))


def _entry_at(offset: int) -> tuple[bytes, bytes]:
    """The spelling and phones of the line that holds this byte."""
    text = _text()
    line = text[text.rfind(b"\n", 0, offset) + 1 : text.index(b"\n", offset)]
    spelling, _, phones = line.partition(b"\t")
    return spelling, phones


@cache
def _text() -> bytes:
    try:
        text = DICTIONARY.read_bytes()
    except OSError as error:
        raise TableError(f"{DICTIONARY}: {error.strerror}; reinstall spokenbasic") from error
    if b"\r" in text:  # as git checks it out on Windows
        text = text.replace(b"\r\n", b"\n")
    if not (text.startswith(HEADER.encode()) and text.endswith(b"\n")):
        raise TableError(
            f"{DICTIONARY}: not a whole version {FORMAT_VERSION} dictionary; reinstall spokenbasic"
        )
    return text
