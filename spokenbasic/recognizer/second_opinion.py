"""What the large model makes of any words: how well they fit its phones, and its word pieces."""

from collections.abc import Sequence
from functools import cache, cached_property
from typing import NamedTuple

from spokenbasic.acoustic.large.heard import LargeHeard
from spokenbasic.acoustic.pieces import Words
from spokenbasic.lexicon.graphs import Arc, Variant, WordGraph
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.recognizer.guide import Guide
from spokenbasic.recognizer.hesitations import with_hesitations_as_gaps
from spokenbasic.recognizer.scored import words_of
from spokenbasic.recognizer.tracing import Key, Tracer, keys_of
from spokenbasic.recognizer.tree import Reading

_ROUGH_WEIGHT_OF_PIECES = 0.5
# Words can have more pieces than a short sound has frames, and no score can be made of an endless cost.
_NO_FIT = 200.0


class Costs(NamedTuple):
    """In nats above the model's free reading."""

    phones: float
    pieces: float

    @property
    def rough(self) -> float:
        return self.phones + _ROUGH_WEIGHT_OF_PIECES * self.pieces


class Misfits(NamedTuple):
    """The same, for each word of a reading and then for what is left over."""

    phones: Sequence[float]
    pieces: Sequence[float]


class SecondOpinion:
    def __init__(self, heard: LargeHeard, guide: Guide) -> None:
        self.heard, self._spelling = heard, heard.spelling
        self.segments = with_hesitations_as_gaps(heard.phones, guide.task.tuning)
        self.words: Words = tuple(word for word in heard.words if word not in word_classes().hesitation)
        self._phones = Tracer(self.segments, guide)
        self._pieces = Tracer(heard.pieces, guide, cache(self._graph_of_pieces))

    @cached_property
    def of_hesitations(self) -> float:
        """What every candidate pays the pieces for leaving them out."""
        return self._pieces.cost(self.words)

    def of_words(self, words: Words) -> Costs:
        return Costs(self._phones.cost(words), self._beyond_hesitations(self._pieces.cost(words)))

    def of_reading(self, reading: Reading) -> Costs:
        keys = keys_of(reading.node.path())
        return Costs(self._phones.whole_cost(keys), self._beyond_hesitations(self._pieces.whole_cost(keys)))

    def misfits(self, reading: Reading) -> Misfits:
        keys = keys_of(reading.node.path())
        return Misfits(
            self._phones.misfits(keys), [min(each, _NO_FIT) for each in self._pieces.misfits(keys)]
        )

    def _beyond_hesitations(self, cost: float) -> float:
        return max(0.0, min(cost, _NO_FIT) - self.of_hesitations)

    def _graph_of_pieces(self, key: Key) -> WordGraph:
        spellings = self._spelling.spellings
        arcs = tuple(Arc(((spellings[piece], 0.0),)) for piece in self._spelling.encode(words_of(*key)))
        return (Variant(arcs),) if arcs else ()
