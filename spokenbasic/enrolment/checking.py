"""Tells whether a recording says its prompt, so that a misread one teaches nothing wrong."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from statistics import median

import numpy as np

from spokenbasic.acoustic.adaptation import RecallingFrontEnd
from spokenbasic.acoustic.profiles import ProfileLine
from spokenbasic.acoustic.segments import Segments
from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.enrolment.prompts import Prompt
from spokenbasic.evaluation.matching import spoken_words
from spokenbasic.lexicon.graphs import WordGraph
from spokenbasic.lexicon.lexicon import Lexicon
from spokenbasic.lexicon.matching import Ends, Matcher
from spokenbasic.recognizer import Options

# In nats over the free phone loop. A misread word costs about 8 a phone; in loud noise or a strong accent
# a right one costs up to `WORST_RATE`, and those are the lines that there is most to learn from.
WORST_RATE = 2.5
_SLIP = 14.0
_TIMES_USUAL = 2.0
_MOST_PHONES_A_SECOND = 25
_STORED_PEAK, _STORED_STEPS = 0.9, 2**15


@dataclass(frozen=True, eq=False)
class Take:
    """A recording of a prompt."""

    prompt: Prompt
    line: ProfileLine
    misfit: float

    def slack(self, rate: float = WORST_RATE) -> float:
        """Negative if it was misread, by a speaker whose right lines cost up to `rate` a phone."""
        return _SLIP + rate * len(self.line.phones) - self.misfit


class Checker:
    """Listens with the neural model, whichever front end is being enrolled: it has the sharper ear."""

    def __init__(self, options: Options) -> None:
        self.front_end = RecallingFrontEnd(options.lang)
        self._graph = cache(Lexicon(options.lang, options.lexicon).graph)

    def take(self, prompt: Prompt, samples: Samples, segments: Segments | None = None) -> Take:
        words = tuple(spoken_words(prompt.words))
        samples = _as_stored(samples)
        matcher = Matcher(self.front_end.segments(samples) if segments is None else segments)
        graphs = [self._graph(word) for word in words]
        for place, graph in enumerate(graphs):
            if len(graph) > 1:
                costs = [misfit(matcher, [*graphs[:place], (way,), *graphs[place + 1 :]]) for way in graph]
                graphs[place] = (graph[int(np.argmin(costs))],)
        phones = tuple(arc.labels[0][0] for graph in graphs for arc in graph[0].arcs if arc.skip > 0)
        possible = 0 < len(phones) <= _MOST_PHONES_A_SECOND * len(samples) / SAMPLE_RATE and samples.any()
        return Take(
            prompt, ProfileLine(samples, words, phones), misfit(matcher, graphs) if possible else np.inf
        )


def _as_stored(samples: Samples) -> Samples:
    """At a profile's level and in its 16 bits, so that a fit made now is the one that its file would give."""
    level = _STORED_PEAK / max(float(np.abs(samples).max(initial=0)), 1e-9)
    return (np.rint(samples * level * _STORED_STEPS) / _STORED_STEPS).astype(np.float32)


def misfit(matcher: Matcher, graphs: Sequence[WordGraph]) -> float:
    """The cost of reading the whole utterance as these words."""
    ends = Ends(0, matcher.gap_sums)
    for graph in graphs:
        ends = matcher.match(graph, ends)
    return float((ends.costs + matcher.gap_sums[-1] - matcher.gap_sums).min())


def well_read(takes: Sequence[Take]) -> list[Take]:
    """The takes that fit their prompts about as well as is usual for this speaker and room."""
    possible = [take for take in takes if take.slack() > 0]
    if not possible:
        return []
    usual = median(take.misfit / len(take.line.phones) for take in possible)
    return [take for take in possible if take.slack(_TIMES_USUAL * usual) > 0]
