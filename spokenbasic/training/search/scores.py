"""Fits the logistic curves that make one threshold serve every query of the graph method."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from random import Random

import numpy as np

from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.lexicon.lexicon import Lexicon
from spokenbasic.retrieval.archive import Archive
from spokenbasic.retrieval.graph_search import Numbers, candidates, chance
from spokenbasic.retrieval.queries import Query, QueryError, spoken_query, text_query
from spokenbasic.retrieval.tracks import listen
from spokenbasic.training.search.terms import Term, TranscribedClip, all_terms, draw, spoken_example

Example = tuple[Numbers, bool]
"""A clip's best candidate for a query, and whether the clip holds the term."""

ARCHIVE_SECONDS = 600
"""A score is the chance that a hit is right if the term is said somewhere in this much speech."""
_WORDS, _PHRASES, _SPOKEN = 400, 100, 150  # queries an archive
_SPARE_CANDIDATES = 12
_RIDGE = 0.01
_NEWTON_STEPS = 30


def fit_weights(
    clips: Sequence[TranscribedClip], front_end: NeuralFrontEnd, random: Random
) -> tuple[Numbers, Numbers]:
    """For text and for spoken queries."""
    archives = max(1, round(sum(len(clip.samples) for clip in clips) / SAMPLE_RATE / ARCHIVE_SECONDS))
    examples: dict[bool, list[Example]] = {False: [], True: []}
    for first in range(archives):
        share = clips[first::archives]
        archive = Archive({str(clip.audio): listen([clip.samples], [front_end])[0] for clip in share})
        for query, term, source in _queries(all_terms(share), front_end, random):
            found = candidates(archive, query, front_end.lang, len(term.clips) + _SPARE_CANDIDATES)
            recordings, cheapest = np.unique(archive.fences.searchsorted(found.lasts), return_index=True)
            examples[query.spoken] += [
                (found.evidence[candidate], share[recording] in term.clips)
                for recording, candidate in zip(recordings, cheapest, strict=True)
                if share[recording] is not source
            ]
    return logistic_regression(examples[False]), logistic_regression(examples[True])


def _queries(
    terms: list[Term], front_end: NeuralFrontEnd, random: Random
) -> Iterator[tuple[Query, Term, TranscribedClip | None]]:
    """Each with the clip that it was cut from, if it is spoken."""
    lexicon = Lexicon(front_end.lang)
    words = draw([term for term in terms if len(term.words) == 1], _WORDS, random)
    for term in words + draw([term for term in terms if len(term.words) > 1], _PHRASES, random):
        yield text_query(term.text, lexicon), term, None
    for term in draw([term for term in terms if len(term.clips) > 1 and term.phones > 3], _SPOKEN, random):
        with suppress(QueryError):
            source, samples = spoken_example(term, front_end, random)
            yield spoken_query(front_end.segments(samples)), term, source


def logistic_regression(examples: Sequence[Example]) -> Numbers:
    evidence, right = (np.array(column) for column in zip(*examples, strict=True))
    weights = np.zeros(evidence.shape[1])
    for _ in range(_NEWTON_STEPS):
        chances = chance(evidence @ weights)
        curvature = (evidence.T * chances * (1 - chances)) @ evidence + _RIDGE * np.eye(len(weights))
        weights -= np.linalg.solve(curvature, evidence.T @ (chances - right) + _RIDGE * weights)
    return weights
