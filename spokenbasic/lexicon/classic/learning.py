"""Learns word graphs from utterances whose words are known, which the paper leaves as future work.

Two steps alternate: the graphs cut each utterance into tokens of its words, and each word's graph is
fitted to its tokens.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from random import Random

import numpy as np

from spokenbasic.acoustic.segments import Segments
from spokenbasic.lexicon.classic.chains import Tokens, WordToken, copy_of
from spokenbasic.lexicon.classic.lexicon import ClassicLexicon
from spokenbasic.lexicon.classic.seeds import phone_seeds
from spokenbasic.lexicon.graphs import Variant, WordGraph
from spokenbasic.lexicon.lexicon import Lexicon
from spokenbasic.lexicon.matching import Costs, Ends, Matcher
from spokenbasic.lexicon.pronounce import pronounce

_MOST_TOKENS = 300
_EXAMPLES_FOR_PHONES = 400
_CANDIDATES = 30
_VARIANT_GAIN = 6.0
"""Nats that a further variant must save over all the tokens."""
_MAX_TOKEN_SEGMENTS = 40


@dataclass(frozen=True, eq=False)
class Example:
    segments: Segments
    words: tuple[str, ...]


def learn_lexicon(
    examples: Sequence[Example], lang: str, variants: int, more_phones: Sequence[Example] = ()
) -> ClassicLexicon:
    """First the phones' chains, then the words' graphs from those. `more_phones` has phones for words."""
    pronunciations, seeds = Lexicon(lang), phone_seeds(lang)
    spelled = [
        Example(each.segments, tuple(p for word in each.words for p in pronounce(word, lang)[0]))
        for each in Random(0).sample(examples, min(len(examples), _EXAMPLES_FOR_PHONES))
    ]
    learned = learn_graphs([*spelled, *more_phones], seeds, 1)
    phones = seeds | {phone: tuple(map(_untimed, graph)) for phone, graph in learned.items()}
    by_phones = ClassicLexicon(pronunciations, phones, {})
    rough = {word: by_phones.graph(word) for word in {word for each in examples for word in each.words}}
    return ClassicLexicon(pronunciations, phones, learn_graphs(examples, rough, variants))


def learn_graphs(
    examples: Sequence[Example], seeds: Mapping[str, WordGraph], variants: int, rounds: int = 2
) -> dict[str, WordGraph]:
    """A graph of at most `variants` chains for each word that is said. `seeds` are rough graphs for them."""
    graphs: dict[str, WordGraph] = {}
    for done in range(1, rounds + 1):
        for word, tokens in cut(examples, {**seeds, **graphs}).items():
            graphs[word] = fit_graph(graphs.get(word, seeds[word]), tokens, variants, timed=done == rounds)
    return graphs


def cut(examples: Sequence[Example], graphs: Mapping[str, WordGraph]) -> dict[str, list[WordToken]]:
    """Each word's tokens."""
    forward = {word: tuple(map(_untimed, graph)) for word, graph in graphs.items()}
    backward = {word: tuple(replace(v, arcs=v.arcs[::-1]) for v in graph) for word, graph in forward.items()}
    tokens = defaultdict(list)
    for example in examples:
        segments, words = example.segments, example.words
        mirrored = replace(segments, costs=segments.costs[::-1], durations=segments.durations[::-1])
        before = _passes(segments, [forward[word] for word in words[:-1]])
        after = list(_passes(mirrored, [backward[word] for word in words[:0:-1]]))[::-1]
        cuts = [int((left + right[::-1]).argmin()) for left, right in zip(before, after, strict=True)]
        for word, (first, last) in zip(words, pairwise([0, *cuts, len(segments)]), strict=True):
            if 0 < last - first <= _MAX_TOKEN_SEGMENTS:
                tokens[word].append(WordToken(segments.costs[first:last], segments.durations[first:last]))
    return tokens


def _passes(segments: Segments, graphs: Sequence[WordGraph]) -> Iterator[Costs]:
    """The cost of reaching each boundary after one word, after two, and so on."""
    matcher = Matcher(segments)
    costs = matcher.gap_sums
    for graph in graphs:
        ends = matcher.match(graph, Ends(0, costs)).costs
        costs = np.minimum.accumulate(ends - matcher.gap_sums) + matcher.gap_sums
        yield costs


def _untimed(variant: Variant) -> Variant:
    return replace(variant, arcs=tuple(replace(arc, duration=None) for arc in variant.arcs))


def fit_graph(former: WordGraph, tokens: list[WordToken], most: int, timed: bool) -> WordGraph:
    """Chooses chains among the former ones and copies of tokens, and fits each to the tokens nearest it."""
    tokens = Random(0).sample(tokens, min(len(tokens), _MOST_TOKENS))
    batch = Tokens(tokens)
    candidates = [*former, *(chain for chain in map(copy_of, tokens[:_CANDIDATES]) if chain.arcs)]
    chains = _choose(candidates, batch, most)
    for last in (False, False, True):
        nearest = np.argmin([batch.align(chain)[0] for chain in chains], axis=0)
        counts = np.bincount(nearest)
        used = [index for index in np.argsort(-counts, kind="stable") if counts[index]]
        chains = [batch.refit(chains[index], nearest == index, timed and last) for index in used]
    penalties = np.log(counts.max() / counts[used]).round(1).tolist()
    return tuple(replace(chain, penalty=penalty) for chain, penalty in zip(chains, penalties, strict=True))


def _choose(candidates: list[Variant], batch: Tokens, most: int) -> list[Variant]:
    """Greedily, the chains that together explain the tokens most cheaply."""
    costs = np.array([batch.align(chain)[0] for chain in candidates])
    chosen: list[Variant] = []
    best = np.full(costs.shape[1], np.inf)
    while len(chosen) < most:
        totals = np.minimum(costs, best).sum(axis=1)
        if totals.min() > best.sum() - _VARIANT_GAIN:
            break
        chosen.append(candidates[totals.argmin()])
        best = np.minimum(best, costs[totals.argmin()])
    return chosen
