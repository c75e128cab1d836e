"""Lets "uh" and "um" be read as gaps, so that any grammar passes over them at a small cost."""

from dataclasses import replace

import numpy as np

from spokenbasic.acoustic.segments import Segments
from spokenbasic.recognizer.tuning import Tuning

_VOWELS = frozenset({"AH", "ER", "AA", "EH"})
_HUM = "M"
# Between phones' peaks. A vowel inside a word has a neighbour nearer than this on some side.
_APART_SECONDS = 0.14


def with_hesitations_as_gaps(segments: Segments, tuning: Tuning) -> Segments:
    best = segments.costs.argmin(axis=1)
    starts = np.flatnonzero(np.diff(best, prepend=-1))
    runs = [
        (int(first), int(last))
        for first, last in zip(starts, [*starts[1:], len(best)], strict=True)
        if best[first]
    ]
    labels = [segments.labels[best[first]] for first, _ in runs]
    times = [-np.inf, *(float(segments.starts[first]) for first, _ in runs), np.inf]
    costs = segments.costs.copy()
    for index, label in enumerate(labels):
        for length in (1, 2) if label in _VOWELS else ():
            if length == 2 and labels[index + 1 : index + 2] != [_HUM]:
                continue
            before, after = times[index + 1] - times[index], times[index + length + 1] - times[index + length]
            apart = int(before > _APART_SECONDS) + int(after > _APART_SECONDS)
            if apart + length < 3:
                continue
            span = slice(runs[index][0], runs[index + length - 1][1])
            wanted = tuning.hesitation + tuning.hesitation_run_in * (2 - apart)
            costs[span, 0] *= min(1.0, wanted / max(float(costs[span, 0].sum()), 1e-6))
    return replace(segments, costs=costs)
