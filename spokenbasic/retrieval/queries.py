"""A term, typed or spoken, as word graphs."""

import re
from dataclasses import dataclass

import numpy as np

from spokenbasic.acoustic.segments import Floats, Segments
from spokenbasic.errors import SpokenBasicError
from spokenbasic.lexicon.graphs import SKIP_COST, Arc, Variant, WordGraph
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.lexicon import WordGraphs

MAX_CHARACTERS = 200
MAX_PHONES = 120

# Nats. A spoken query's phone may also be any label this close to its best.
_ALTERNATIVE_MARGIN = 6.0
# A gap in a spoken query may hide a phone that is this close to it.
_HIDDEN_MARGIN = 1.0
_SAYABLE = re.compile(r"[^\W_]|[&%$+@#=]")
_PUNCTUATION = "\"'“”‘’,;:!?()[]、。「」！？"


class QueryError(SpokenBasicError):
    """A query holds nothing to look for, or too much."""


@dataclass(frozen=True)
class Query:
    words: tuple[WordGraph, ...]
    readings: tuple[Phones, ...]
    """The likeliest phones of each word."""
    spoken: bool = False
    by_large: "Query | None" = None
    """A spoken query as the large model heard it."""

    def __post_init__(self) -> None:
        if len(self.phones) > MAX_PHONES:
            raise QueryError(f"the query has more than the limit of {MAX_PHONES} phones")

    @property
    def phones(self) -> Phones:
        return tuple(phone for reading in self.readings for phone in reading)


def text_query(term: str, lexicon: WordGraphs) -> Query:
    if len(term) > MAX_CHARACTERS:
        raise QueryError(f"the term is longer than the limit of {MAX_CHARACTERS} characters")
    spellings = [word.strip(_PUNCTUATION).rstrip(".") for word in term.split() if _SAYABLE.search(word)]
    if not spellings:
        raise QueryError(f"the term {term!r} has nothing to say")
    # Capitals inside a word, as in maxVal, tell where its parts meet.
    words = tuple(
        lexicon.graph(word if re.search("[a-z][A-Z]", word) else word.lower()) for word in spellings
    )
    return Query(words, tuple(tuple(arc.labels[0][0] for arc in word[0].arcs) for word in words))


def spoken_query(segments: Segments) -> Query:
    """One path with an arc for each phone heard, which keeps the front end's doubts as alternatives."""
    reading = segments.best_phones()
    if not reading:
        raise QueryError("no speech was heard in the query")
    # A run is the segments with the same best phone, whether or not the gap beats that phone.
    phones = segments.costs[:, 1:].argmin(axis=1) + 1
    phones[segments.costs[:, 1:].min(axis=1) > _HIDDEN_MARGIN] = 0
    firsts = np.flatnonzero(np.diff(phones, prepend=-1))
    runs = [
        run for run, phone in zip(np.split(segments.costs, firsts[1:]), phones[firsts], strict=True) if phone
    ]
    arcs = tuple(_arc(run, segments.labels) for run in runs)
    return Query(((Variant(arcs),),), (reading,), spoken=True)


def _arc(run: Floats, labels: tuple[str, ...]) -> Arc:
    costs = run.min(axis=0)
    close = [label for label in costs.argsort() if label and costs[label] < _ALTERNATIVE_MARGIN]
    skip = min(float(run[:, 0].sum()), SKIP_COST)
    return Arc(tuple((labels[label], float(costs[label])) for label in close), skip)
