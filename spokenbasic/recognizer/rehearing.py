"""A doubtful utterance is heard again a little faster and a little slower, and the hearings vote.

In a strange voice or in noise the network's mistakes change with the pitch and pace. The right words do not.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

import soxr

from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.language.records import Alternative, NewVariable, Recognition
from spokenbasic.recognizer.tuning import Tuning
from spokenbasic.recognizer.verdict import MAX_ALTERNATIVES

Rehearings = dict[float, Recognition]
"""By the speed at which each was heard."""


def rehearings(
    first: Recognition, samples: Samples, hear: Callable[[Samples], Recognition], tuning: Tuning
) -> Rehearings:
    """None after a rejection, or talk would have three chances to pass for a line."""
    heard: Rehearings = {}
    is_short = len(samples) <= tuning.longest_reheard * SAMPLE_RATE
    if not first.rejected and first.confidence < tuning.rehear_below and is_short:
        for speed in tuning.other_speeds:
            heard[speed] = hear(soxr.resample(samples, SAMPLE_RATE * speed, SAMPLE_RATE))
            if heard[speed].text == first.text:
                break
    return heard


def voted(first: Recognition, others: Sequence[Recognition]) -> Recognition:
    """Each text is as likely as it is on average. The winner must have come first in some hearing."""
    hearings = [first, *others]
    nodes = sum(each.nodes_expanded for each in hearings)
    taken = [each for each in hearings if not each.rejected]
    if all(each.text == first.text for each in taken):
        return replace(first, nodes_expanded=nodes)
    pooled = _pooled(taken)
    winner = max(taken, key=lambda each: pooled[each.text or ""].confidence)
    confidence = pooled.pop(winner.text or "").confidence
    rivals = sorted(pooled.values(), key=lambda each: -each.confidence)[:MAX_ALTERNATIVES]
    return replace(
        winner,
        confidence=confidence,
        alternatives=tuple(replace(each, confidence=min(each.confidence, confidence)) for each in rivals),
        new_variables=tuple(_on_average(each.name, taken) for each in winner.new_variables),
        nodes_expanded=nodes,
    )


def _pooled(hearings: Sequence[Recognition]) -> dict[str, Alternative]:
    readings: dict[str, list[Alternative]] = defaultdict(list)
    for heard in hearings:
        best = Alternative(heard.text or "", heard.words or "", heard.confidence, heard.learned)
        for reading in (best, *heard.alternatives):
            readings[reading.text].append(reading)
    return {
        text: replace(alike[0], confidence=round(sum(each.confidence for each in alike) / len(hearings), 4))
        for text, alike in readings.items()
    }


def _on_average(name: str, hearings: Sequence[Recognition]) -> NewVariable:
    total = sum(each.confidence for heard in hearings for each in heard.new_variables if each.name == name)
    return NewVariable(name, round(total / len(hearings), 4))
