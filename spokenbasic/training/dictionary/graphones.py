"""Learns the joint model of letters and phones from a pronouncing dictionary."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.lexicon.graphones import BITS, BOUNDARY, MAX_CHUNK, ORDER, Codes, last
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.tables import Table, pack_costs, pack_lines

ALIGNMENT_ROUNDS = 6
LATENESS_COST = 0.5
"""Nats for each letter that a phone waits, so that the silent letter of "ll" or "ck" is the second."""
MIN_GRAPHONE_COUNT = 10
"""Rarer graphones come from abbreviations, foreign names and slips."""
DISCOUNT = 0.85
MIN_GAIN = 2.0
"""An n-gram is kept if it saves this many nats over the training words. Sets the file's size."""

Entry = tuple[str, Phones]
Graphone = tuple[str, Phones]
Reals = NDArray[np.float64]

_LABELS = {phone: label for label, phone in enumerate(PHONE_SETS["en"])}
_SOUNDS = len(_LABELS) ** 2
"""A letter sounds as no phone, one or two: a pair of labels, padded with zeros."""


@dataclass(frozen=True)
class _Batch:
    """Entries with equally many letters and equally many phones."""

    entries: list[Entry]
    events: list[NDArray[np.int32]]
    """For 0, 1 and 2 phones: the (letter, sound) index by letter, first phone and entry."""


def train(entries: Sequence[Entry]) -> Table:
    words = align([(word, phones) for word, phones in entries if word.isalpha()])
    counts = Counter(graphone for word in words for graphone in word)
    common = counts.most_common(2**BITS - BOUNDARY - 1)
    graphones = sorted(g for g, count in common if count >= MIN_GRAPHONE_COUNT and len(g[0]) <= MAX_CHUNK)
    numbers = {graphone: number for number, graphone in enumerate(graphones, start=BOUNDARY + 1)}
    sequences = [[numbers[g] for g in word] for word in words if all(g in numbers for g in word)]
    names = [" ".join((letters, *phones)) for letters, phones in graphones]
    return {"graphones": pack_lines(names), **_kneser_ney(_windows(sequences))}


def align(entries: Sequence[Entry]) -> list[list[Graphone]]:
    """Each entry cut into graphones, by expectation-maximisation over what each letter sounds as."""
    sample = list(_batches(entries[:: 1 + len(entries) // 30_000]))
    chances = np.ones((26, _SOUNDS))
    chances[:, len(_LABELS) :] = 0.01
    for _ in range(ALIGNMENT_ROUNDS):
        counts = sum(_expected_counts(batch, chances.ravel()) for batch in sample) + np.full(
            chances.size, 1e-6
        )
        chances = counts.reshape(26, -1) / counts.reshape(26, -1).sum(axis=1, keepdims=True)
    return [word for batch in _batches(entries) for word in _best_cuts(batch, chances.ravel())]


def _batches(entries: Sequence[Entry]) -> Iterator[_Batch]:
    shapes = defaultdict(list)
    for word, phones in entries:
        if len(phones) <= len(word) + 2 and len(phones) < 2 * len(word):
            shapes[len(word), len(phones)].append((word, phones))
    for group in shapes.values():
        letters = np.array([list(word.encode()) for word, _ in group], np.int32).T - ord("a")
        labels = np.array([[_LABELS[phone] for phone in phones] for _, phones in group], np.int32).T
        silence = np.zeros((len(labels) + 1, len(group)), np.int32)
        sounds = (silence, labels, labels[:-1] * len(_LABELS) + labels[1:])
        yield _Batch(group, [letters[:, None] * _SOUNDS + sound for sound in sounds])


def _weights(batch: _Batch, chances: Reals) -> list[Reals]:
    places = np.arange(len(batch.events[0]))[:, None, None]
    return [
        chances[events] * np.exp(-LATENESS_COST * taken * places) for taken, events in enumerate(batch.events)
    ]


def _lattice(weights: list[Reals], combine: np.ufunc) -> Reals:
    """The weight of reaching each (letters read, phones said), summed or maximised over paths."""
    letters, states, size = weights[0].shape
    reached = np.zeros((letters + 1, states, size))
    reached[0, 0] = 1
    for letter in range(letters):
        for taken, weight in enumerate(weights):
            target = reached[letter + 1, taken:]
            combine(target, reached[letter, : states - taken] * weight[letter], out=target)
    return reached


def _expected_counts(batch: _Batch, chances: Reals) -> Reals:
    weights = _weights(batch, chances)
    forward = _lattice(weights, np.add)
    backward = _lattice([weight[::-1, ::-1] for weight in weights], np.add)[::-1, ::-1]
    counts = np.zeros(len(chances))
    for taken, (events, weight) in enumerate(zip(batch.events, weights, strict=True)):
        shares = forward[:-1, : weight.shape[1]] * weight * backward[1:, taken:] / forward[-1, -1]
        counts += np.bincount(events.ravel(), shares.ravel(), len(counts))
    return counts


def _best_cuts(batch: _Batch, chances: Reals) -> Iterator[list[Graphone]]:
    weights = _weights(batch, chances)
    reached = _lattice(weights, np.maximum)
    letters, states, size = weights[0].shape
    rows, said = np.arange(size), np.full(size, states - 1)
    takes = np.zeros((size, letters), int)
    for letter in reversed(range(letters)):
        ways = np.zeros((len(weights), states, size))
        for taken, weight in enumerate(weights):
            ways[taken, taken:] = reached[letter, : states - taken] * weight[letter]
        takes[:, letter] = ways[:, said, rows].argmax(axis=0)
        said -= takes[:, letter]
    for entry, counts in zip(batch.entries, takes.tolist(), strict=True):
        yield _cut(*entry, counts)


def _cut(word: str, phones: Phones, counts: list[int]) -> list[Graphone]:
    """Silent letters join the graphone before them, or at the start the one after."""
    sounded = [place for place, count in enumerate(counts) if count]
    edges = [0, *sounded[1:], len(word)]
    graphones, said = [], 0
    for place, start, end in zip(sounded, edges, edges[1:], strict=False):
        graphones.append((word[start:end], phones[said : said + counts[place]]))
        said += counts[place]
    return graphones


def _windows(sequences: list[list[int]]) -> Codes:
    """Every token with its history, which is shorter near the start of a word."""
    windows = []
    mask = (1 << BITS * ORDER) - 1
    for sequence in sequences:
        code = BOUNDARY
        for token in (*sequence, BOUNDARY):
            code = (code << BITS | token) & mask
            windows.append(code)
    return np.array(windows, np.int64)


def _kneser_ney(windows: Codes) -> Table:
    """Interpolated Kneser-Ney, pruned and written in back-off form."""
    levels: list[tuple[Codes, Reals, Reals]] = []
    for order in range(1, ORDER + 1):
        long_enough = windows[windows >> BITS * (order - 1) > 0]
        ngrams, tokens = np.unique(last(long_enough, order), return_counts=True)
        _, counts = np.unique(last(np.unique(last(long_enough, order + 1)), order), return_counts=True)
        starts_word = ngrams >> BITS * (order - 1) == BOUNDARY
        if order == 1:
            levels.append((ngrams, counts / counts.sum(), np.full(len(ngrams), np.inf)))
            continue
        counts = np.where(starts_word | (order == ORDER), tokens, counts)
        _, contexts = np.unique(ngrams >> BITS, return_inverse=True)
        totals = np.bincount(contexts, counts)[contexts]
        lower = levels[-1][1][levels[-1][0].searchsorted(last(ngrams, order - 1))]
        inherited = DISCOUNT * np.bincount(contexts)[contexts] / totals * lower
        chances = (counts - DISCOUNT) / totals + inherited
        levels.append((ngrams, chances, np.abs(np.log(chances / lower)) * tokens.astype(float)))
    return _prune(*(np.concatenate(column) for column in zip(*levels, strict=True)))


def _prune(ngrams: Codes, chances: Reals, gains: Reals) -> Table:
    kept = gains >= MIN_GAIN
    for order in range(ORDER, 1, -1):  # a kept n-gram needs its context and its own suffix
        needy = ngrams[kept & (ngrams >> BITS * (order - 1) > 0) & (ngrams >> BITS * order == 0)]
        kept[ngrams.searchsorted(np.concatenate([needy >> BITS, last(needy, order - 1)]))] = True
    ngrams, chances = ngrams[kept], chances[kept]
    lengths = sum(ngrams >> BITS * order > 0 for order in range(ORDER)) + np.zeros_like(ngrams)
    longer = lengths > 1
    contexts = ngrams.searchsorted(ngrams[longer] >> BITS)
    lower = chances[ngrams.searchsorted(ngrams[longer] % (1 << BITS * (lengths[longer] - 1)))]
    left, left_below = (1 - np.bincount(contexts, mass, len(ngrams)) for mass in (chances[longer], lower))
    return {
        "ngram_steps": np.diff(ngrams, prepend=0),
        "costs": pack_costs(-np.log(chances)),
        "backoff_costs": pack_costs(np.log(left_below / left)),
    }
