"""Chooses the free vocabulary, and mixes a general bigram with the phrases that programs print."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from spokenbasic.errors import SpokenBasicError
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.tables import Table, pack_costs, pack_lines
from spokenbasic.lexicon.word_model import END, NAME, START
from spokenbasic.training.dictionary.sphinx_files import Bigram

SIZE = 40_000
LISTED_PAIRS = 350_000
# The shares are a judgement: no corpus of dictated programs exists to fit them to.
PROGRAM_SHARE = 0.3
"""The chance that a word is drawn from the program phrases' words, whatever came before."""
PHRASE_PATIENCE = 3.0
"""A context's own phrases get n / (n + this * kinds) of its probability, given n uses and their kinds."""
MAX_PHRASE_SHARE = 0.6
LISTED_NAME_USES = 3
"""A word of the list of names counts as much as this many uses in the outlines."""
NAME_SHARE = 0.8
"""The chance that a name is one of those counted. The rest is the share that was counted only once."""
MAX_NAME_CHANCE = 1e-4
"""Being common in prose makes no word a likelier name than this: "the" and "of" are poor names."""
HOMOPHONE_RATIO = 20
"""A rare word that sounds just like one this many times as common could never win."""
RARE = 2e-6
VERY_RARE = 4e-7

_JUNK = re.compile(r"u+[hm]+|[hm]*m{2,}h?m*|a+h+|e+[hr]m?|h+m+|huh|mhm|dr|st|jr|sr|ms|mt|ft|th|.*s'|'.*")
_VOWELS = "AEIOU"

Reals = NDArray[np.float64]
Dictionary = Mapping[str, Sequence[Phones]]


@dataclass(frozen=True)
class Phrases:
    """Counts of the words, and of the pairs of words, in what programs say."""

    words: Counter[str]
    pairs: Counter[tuple[str, str]]


def count_phrases(phrases: str, names: str, outlines: str = "") -> Phrases:
    """Phrases are separated by lines or commas, and names by spaces; # starts a comment.

    Each line of `outlines` has phrases, names and more phrases, with bars between them.
    """
    phrases, names, outlines = (re.sub("#.*", "", text.lower()) for text in (phrases, names, outlines))
    listed = names.split() * LISTED_NAME_USES
    for remarks, used, messages in (line.split("|") for line in outlines.splitlines() if line.strip()):
        phrases += f"\n{remarks}\n{messages}"
        listed += used.split()
    pairs = Counter((NAME, name) for name in listed)
    for phrase in re.split("[,\n]", phrases):
        if phrase.strip():
            pairs.update(pairwise([START, *phrase.split(), END]))
    return Phrases(Counter(word for _, word in pairs.elements()), pairs)


def choose_words(general: Bigram, phrases: Phrases, dictionary: Dictionary) -> list[str]:
    unknown = sorted(phrases.words.keys() - dictionary.keys() - {END})
    if unknown:
        raise SpokenBasicError(f"the lists have words that additions.txt must pronounce: {' '.join(unknown)}")
    chosen = {START, END, NAME, *phrases.words}
    commonest: dict[Phones, float] = {}
    for index in np.argsort(-general.unigrams, kind="stable"):
        word, chance = general.words[index], general.unigrams[index]
        if len(chosen) < SIZE and word in dictionary:
            rival = min(commonest.get(phones, 0.0) for phones in dictionary[word])
            if not _is_junk(word, dictionary[word][0], chance, rival):
                chosen.add(word)
                for phones in dictionary[word]:
                    commonest.setdefault(phones, chance)
    return sorted(chosen)


def _is_junk(word: str, phones: Phones, chance: float, rival: float) -> bool:
    """Fillers and abbreviations, and rare words that would mostly be heard in place of other things."""
    if _JUNK.fullmatch(word) or not re.fullmatch("[a-z']+", word):
        return True
    if chance >= RARE:
        return False
    if "'" in word or rival > HOMOPHONE_RATIO * chance or not any(phone[0] in _VOWELS for phone in phones):
        return True
    return len(phones) <= 2 or (chance < VERY_RARE and (len(phones) == 3 or rival > 0))


def mix(general: Bigram, phrases: Phrases, words: list[str]) -> Table:
    """The mixture in back-off form, keeping the pairs that matter most."""
    numbers = {word: number for number, word in enumerate(words)}
    general = _restricted(general, numbers)
    program = np.array([phrases.words[word] for word in words]) / phrases.words.total()
    unigrams = (1 - PROGRAM_SHARE) * general.unigrams / general.unigrams.sum() + PROGRAM_SHARE * program
    unigrams = np.maximum(unigrams, 1e-11)  # START and NAME are only ever contexts

    general_keys = general.previous * len(words) + general.following
    phrase_keys = np.array([numbers[first] * len(words) + numbers[second] for first, second in phrases.pairs])
    name_keys = numbers[NAME] * len(words) + np.flatnonzero(unigrams > MAX_NAME_CHANCE)
    keys = np.unique(np.concatenate([general_keys, phrase_keys, name_keys]))
    previous, following = np.divmod(keys, len(words))
    chances = general.backoffs[previous] * general.unigrams[following]
    chances[keys.searchsorted(general_keys)] = general.chances
    chances = (1 - PROGRAM_SHARE) * chances + PROGRAM_SHARE * program[following]

    naming = previous == numbers[NAME]
    chances[naming] = np.minimum(chances[naming], MAX_NAME_CHANCE)

    counts = np.zeros(len(keys))
    counts[keys.searchsorted(phrase_keys)] = list(phrases.pairs.values())
    uses, kinds = (np.maximum(np.bincount(previous, mass)[previous], 1e-9) for mass in (counts, counts > 0))
    shares = np.minimum(uses / (uses + PHRASE_PATIENCE * np.maximum(kinds, 1)), MAX_PHRASE_SHARE)
    shares[naming] = NAME_SHARE
    chances = (1 - shares) * chances + shares * counts / uses

    gains = unigrams[previous] * chances * np.abs(np.log(chances / unigrams[following]))
    gains[naming | (counts > 0)] = np.inf
    kept = np.sort(np.argsort(-gains, kind="stable")[:LISTED_PAIRS])
    return _table(words, unigrams, previous[kept], following[kept], chances[kept])


def _restricted(general: Bigram, numbers: dict[str, int]) -> Bigram:
    renumbered = np.array([numbers.get(word, -1) for word in general.words])
    inside = renumbered >= 0
    unigrams, backoffs = np.zeros(len(numbers)), np.ones(len(numbers))
    unigrams[renumbered[inside]] = general.unigrams[inside]
    backoffs[renumbered[inside]] = general.backoffs[inside]
    pairs = inside[general.previous] & inside[general.following]
    previous, following = renumbered[general.previous[pairs]], renumbered[general.following[pairs]]
    return Bigram(list(numbers), unigrams, backoffs, previous, following, general.chances[pairs])


def _table(
    words: list[str],
    unigrams: Reals,
    previous: NDArray[np.int64],
    following: NDArray[np.int64],
    chances: Reals,
) -> Table:
    # Back-off costs are stored unsigned, so a context that would need a negative one sums to under 1.
    left, left_below = (
        1 - np.bincount(previous, mass, len(words)) for mass in (chances, unigrams[following])
    )
    return {
        "words": pack_lines(words),
        "unigram_costs": pack_costs(-np.log(unigrams)),
        "backoff_costs": pack_costs(np.log(left_below / left)),
        "follower_counts": np.bincount(previous, minlength=len(words)).astype(np.uint16),
        "followers": following.astype(np.uint16),
        "follower_costs": pack_costs(-np.log(chances)),
    }
