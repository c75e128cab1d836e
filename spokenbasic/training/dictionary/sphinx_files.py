"""Reads the dictionary and language model that come in the pocketsphinx wheel."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from spokenbasic.errors import SpokenBasicError
from spokenbasic.lexicon.kana import Phones

_MAGIC = b"Trie Language Model\x03"
_NATS_PER_UNIT = np.log(1.0001)
_QUANTISER_BITS = 16
_UNIGRAM = np.dtype([("chance", "<f4"), ("backoff", "<f4"), ("first", "<u4")])


@dataclass(frozen=True)
class Bigram:
    """A back-off bigram in plain probabilities; the last three fields are one row a listed pair."""

    words: list[str]
    unigrams: NDArray[np.float64]
    backoffs: NDArray[np.float64]
    previous: NDArray[np.int64]
    following: NDArray[np.int64]
    chances: NDArray[np.float64]


def model_folder() -> Path:
    import pocketsphinx

    return Path(pocketsphinx.__file__).parent / "model" / "en-us"


def read_dictionary(path: Path) -> dict[str, list[Phones]]:
    dictionary: dict[str, list[Phones]] = {}
    for line in path.read_text(encoding="utf-8").splitlines():
        word, *phones = line.split()
        readings = dictionary.setdefault(re.sub(r"\(\d+\)$", "", word), [])
        if tuple(phones) not in readings:
            readings.append(tuple(phones))
    return dictionary


def read_bigram(path: Path) -> Bigram:
    """The first two orders of a binary trigram trie, whose pairs are grouped by their second word."""
    data = path.read_bytes()
    if not data.startswith(_MAGIC):
        raise SpokenBasicError(f"{path}: not a PocketSphinx binary trigram model")
    word_count, _, trigram_count, _ = np.frombuffer(data, "<u4", 4, len(_MAGIC)).tolist()
    offset = len(_MAGIC) + 16
    levels = np.frombuffer(data, "<f4", 3 << _QUANTISER_BITS, offset)
    unigrams = np.frombuffer(data, _UNIGRAM, word_count + 1, offset + levels.nbytes)
    packed = np.frombuffer(data, np.uint8, offset=offset + levels.nbytes + unigrams.nbytes)
    # A pair's record is its first word, back-off level, probability level and first trigram.
    word_bits = word_count.bit_length()
    record_bits = word_bits + 2 * _QUANTISER_BITS + trigram_count.bit_length()
    records = np.arange(unigrams["first"][-1], dtype=np.int64) * record_bits
    return Bigram(
        words=[word.decode() for word in data.rsplit(b"\0", word_count + 1)[1:-1]],
        unigrams=_chances(unigrams["chance"][:-1]),
        backoffs=_chances(unigrams["backoff"][:-1]),
        previous=_bit_field(packed, records, word_bits),
        following=np.repeat(np.arange(word_count), np.diff(unigrams["first"])),
        chances=_chances(levels[_bit_field(packed, records + word_bits + _QUANTISER_BITS, _QUANTISER_BITS)]),
    )


def _chances(logarithms: NDArray[np.float32]) -> NDArray[np.float64]:
    return np.exp(logarithms.astype(np.float64) * _NATS_PER_UNIT)


def _bit_field(packed: NDArray[np.uint8], offsets: NDArray[np.int64], bits: int) -> NDArray[np.int64]:
    window = sum(packed[(offsets >> 3) + byte].astype(np.int64) << 8 * byte for byte in range(4))
    return window >> (offsets & 7) & (1 << bits) - 1
