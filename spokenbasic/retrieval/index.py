"""Recordings that have been heard, ready for any query by any method."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice, takewhile

import numpy as np

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.retrieval.archive import Archive, Hit, Match, without_overlaps
from spokenbasic.retrieval.both_models import hits_of_both
from spokenbasic.retrieval.choices import LIKELY, UNSCALED_HITS, Method
from spokenbasic.retrieval.graph_search import graph_matches
from spokenbasic.retrieval.model import unit_model
from spokenbasic.retrieval.papers.continuous_dp import continuous_dp
from spokenbasic.retrieval.papers.distances import DistanceMatrix
from spokenbasic.retrieval.papers.lines import line_detection
from spokenbasic.retrieval.papers.sorted_index import SortedIndex
from spokenbasic.retrieval.papers.transcript import Transcript
from spokenbasic.retrieval.papers.units import to_units
from spokenbasic.retrieval.queries import Query
from spokenbasic.retrieval.recordings import SessionLines

_DEFAULT = Method()
_SPARE_CANDIDATES = 30
"""The graph method's second pass reorders the first's, so it looks this much further."""


class Index:
    def __init__(
        self, archive: Archive, lang: str, note: Callable[[str], None], by_large: Archive | None = None
    ) -> None:
        """`by_large` is the same recordings as the large model heard them. Only the graph method uses it."""
        self.archive, self._by_large = archive, by_large
        self._lang = lang
        self._lines = SessionLines(note)
        self._sorted: dict[Method, SortedIndex] = defaultdict(SortedIndex)

    def search(
        self, query: Query, method: Method = _DEFAULT, top: int | None = None, min_score: float | None = None
    ) -> list[Hit]:
        """Best first: at most `top` hits that score at least `min_score`. With neither, the likely ones."""
        if top is None and min_score is None:
            top, min_score = (None, LIKELY) if method.name == "graph" else (UNSCALED_HITS, None)
        floor = min_score or 0.0
        if method.name == "graph":
            found = self._graph_hits(query, top, floor)
        else:
            matches = without_overlaps(self._unit_matches(query, method), len(self.archive))
            found = map(self.archive.hit, matches)
        hits = takewhile(lambda hit: hit.score >= floor, found)
        current = (hit for hit in hits if not self._lines.is_superseded(hit.audio))
        return [self._with_line(hit) for hit in islice(current, top and min(top, len(self.archive)))]

    def _graph_hits(self, query: Query, top: int | None, floor: float) -> Iterator[Hit]:
        model = unit_model(self._lang)
        weights = model.spoken_weights if query.spoken else model.text_weights
        count, floor = 2 * (top or 0) + _SPARE_CANDIDATES, 1.0 if top else floor
        if self._by_large:
            return hits_of_both(self.archive, self._by_large, query, weights, count, floor)
        return map(self.archive.hit, graph_matches(self.archive, query, self._lang, weights, count, floor))

    def _unit_matches(self, query: Query, method: Method) -> Iterator[Match]:
        model, labels = unit_model(self._lang), PHONE_SETS[self._lang]
        phones = np.array([labels.index(phone) for phone in query.phones])
        units = to_units(phones, model.durations_of(phones), labels, method.units)
        matrix = DistanceMatrix(units, self._transcript, method.units, method.distance, model)
        searches = {"dp": continuous_dp, "lines": line_detection, "index": self._sorted[method].search}
        return (self._transcript.match(matrix.archive, *stretch) for stretch in searches[method.name](matrix))

    @cached_property
    def _transcript(self) -> Transcript:
        return Transcript(self.archive, PHONE_SETS[self._lang])

    def _with_line(self, hit: Hit) -> Hit:
        if utterance := self._lines.utterance(hit.audio):
            return replace(hit, utterance=utterance.number, line=utterance.text or utterance.heard.text)
        return hit
