"""Letters to phones and back, by one joint-sequence model (Bisani and Ney, 2008).

A graphone pairs a few letters with a phone or two, as in igh:AY and x:K S. A word is a sequence of
graphones under a back-off n-gram, and either side of it is decoded from the other by beam search.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from spokenbasic.acoustic.segments import Floats
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.tables import Table, read_table, unpack_costs, unpack_lines
from spokenbasic.resources import LEXICONS

ORDER = 5
BITS = 10
"""An n-gram is one integer, with this many bits a graphone and the newest lowest."""
BOUNDARY = 1
MAX_CHUNK = 4
BEAM_WIDTH = 16

Codes = NDArray[np.int64]
Symbols = tuple[str, ...]


@dataclass(frozen=True)
class _Paths:
    histories: Codes
    costs: Floats
    outputs: list[Symbols]


class _Direction:
    """The graphones indexed by the side that is given."""

    def __init__(self, given: list[Symbols], wanted: list[Symbols]) -> None:
        self.outputs = [(), (), *wanted]
        self.lengths = np.array([len(output) for output in self.outputs], np.float32)
        self.by_chunk: dict[Symbols, list[int]] = {}
        for graphone, chunk in enumerate(given, start=BOUNDARY + 1):
            self.by_chunk.setdefault(chunk, []).append(graphone)


class GraphoneModel:
    def __init__(self, table: Table) -> None:
        entries = [line.split() for line in unpack_lines(table["graphones"])]
        letters = [tuple(entry[0]) for entry in entries]
        phones = [tuple(entry[1:]) for entry in entries]
        self._reading = _Direction(letters, phones)
        self._writing = _Direction(phones, letters)
        self._ngrams = np.cumsum(table["ngram_steps"])
        self._costs = unpack_costs(table["costs"])
        self._backoffs = unpack_costs(table["backoff_costs"])

    def read(self, letters: str) -> dict[Phones, float]:
        """Pronunciations of the letters a to z with their costs, best first."""
        return self._decode(tuple(letters), self._reading, 0.0)

    def write(self, phones: Phones, letter_cost: float = 0.0) -> dict[str, float]:
        """Spellings with their costs, best first."""
        found = self._decode(phones, self._writing, letter_cost)
        return {"".join(letters): cost for letters, cost in found.items()}

    def _decode(self, given: Symbols, direction: _Direction, symbol_cost: float) -> dict[Symbols, float]:
        beams = [_Paths(np.array([BOUNDARY], np.int64), np.zeros(1, np.float32), [()])]
        for end in range(1, len(given) + 1):
            arrivals = [
                (beams[start], direction.by_chunk.get(given[start:end], []))
                for start in range(max(0, end - MAX_CHUNK), end)
            ]
            beams.append(self._advance(arrivals, direction, symbol_cost))
        final = self._advance([(beams[-1], [BOUNDARY])], direction, 0.0)
        best: dict[Symbols, float] = {}
        for output, cost in zip(final.outputs, final.costs.tolist(), strict=True):
            best.setdefault(output, cost)
        return best

    def _advance(
        self, arrivals: Sequence[tuple[_Paths, list[int]]], direction: _Direction, symbol_cost: float
    ) -> _Paths:
        """The best of each beam's paths extended by each of its graphones."""
        codes, costs, outputs = [], [], []
        for paths, graphones in arrivals:
            codes.append((paths.histories[:, None] << BITS | np.array(graphones, np.int64)).ravel())
            costs.append(paths.costs.repeat(len(graphones)))
            outputs += [output for output in paths.outputs for _ in graphones]
        ngrams = np.concatenate(codes)
        newest = last(ngrams, 1)
        totals = np.concatenate(costs) + self._cost(ngrams) + symbol_cost * direction.lengths[newest]
        kept = np.argsort(totals, kind="stable")[:BEAM_WIDTH]
        extended = [outputs[index] + direction.outputs[newest[index]] for index in kept]
        return _Paths(last(ngrams[kept], ORDER - 1), totals[kept], extended)

    def _cost(self, ngrams: Codes) -> Floats:
        costs = self._costs[self._find(last(ngrams, 1))[0]]
        for order in range(2, ORDER + 1):
            suffixes = last(ngrams, order)
            places, listed = self._find(suffixes)
            contexts, known = self._find(suffixes >> BITS)
            longer = np.where(listed, self._costs[places], costs + known * self._backoffs[contexts])
            costs = np.where(suffixes >> BITS * (order - 1) > 0, longer, costs)
        return costs

    def _find(self, ngrams: Codes) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
        places = np.minimum(self._ngrams.searchsorted(ngrams), len(self._ngrams) - 1)
        return places, self._ngrams[places] == ngrams


def last(ngrams: Codes, count: int) -> Codes:
    """The newest `count` tokens of each n-gram."""
    return ngrams & (1 << BITS * count) - 1


@cache
def english() -> GraphoneModel:
    return GraphoneModel(read_table(LEXICONS / "en" / "graphones.npz"))
