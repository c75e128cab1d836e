"""The phone typewriter of Itou, Hayamizu and Tanaka: hears a word that no dictionary has."""

from dataclasses import dataclass

import numpy as np

from spokenbasic.acoustic.segments import Floats, Segments
from spokenbasic.lexicon.kana import Phones
from spokenbasic.lexicon.phone_model import phone_trigram
from spokenbasic.recognizer.tuning import Tuning

MIN_PHONES = 2
MAX_PHONES = 14
_LABELS_A_SEGMENT = 3
_LABEL_BEAM = 5.0
_HYPOTHESES = 8
_PAUSE_SECONDS = 0.3  # a longer gap is not inside a word
_WORDS = 3

# (labels so far, whether the last one is still sounding) -> (acoustic cost, language cost)
_Hypotheses = dict[tuple[tuple[int, ...], bool], tuple[float, float]]


@dataclass(frozen=True)
class TypedWord:
    phones: Phones
    cost: float
    """The weighted trigram's."""


class Typewriter:
    def __init__(self, segments: Segments, lang: str, tuning: Tuning) -> None:
        self._segments, self._tuning = segments, tuning
        self._trigram = phone_trigram(lang)

    def listen(self, start: int, future: Floats, to_beat: float) -> list[TypedWord]:
        """Words from boundary `start` whose cost, with the `future` from their end, is below `to_beat`.

        `to_beat` is the best dictionary word's: a hypothesis lives only while it can still do better.
        """
        least_future = np.minimum.accumulate(future[::-1])[::-1].tolist()
        live: _Hypotheses = {((0, 0), False): (0.0, 0.0)}
        finished: dict[tuple[int, ...], tuple[float, float]] = {}
        for index in range(start, len(self._segments)):
            ranked = sorted(self._advance(live, index).items(), key=lambda item: sum(item[1]))[:_HYPOTHESES]
            live = {key: costs for key, costs in ranked if sum(costs) + least_future[index + 1] < to_beat}
            if not live:
                break
            for (labels, sounding), (acoustic, language) in live.items():
                language += self._step(labels, 0)
                total = acoustic + language + future.item(index + 1)
                if sounding and len(labels) - 2 >= MIN_PHONES and total < finished.get(labels, (to_beat,))[0]:
                    finished[labels] = (total, language)
        names = self._segments.labels
        best = sorted(finished.items(), key=lambda item: item[1])[:_WORDS]
        return [TypedWord(tuple(names[label] for label in labels[2:]), cost) for labels, (_, cost) in best]

    def _advance(self, live: _Hypotheses, index: int) -> _Hypotheses:
        costs = self._segments.costs[index]
        choices = [(int(label), costs.item(label)) for label in costs.argsort()[:_LABELS_A_SEGMENT]]
        is_pause = self._segments.durations[index] > _PAUSE_SECONDS
        advanced: _Hypotheses = {}
        for (labels, sounding), (acoustic, language) in live.items():
            for label, cost in choices:
                if cost > _LABEL_BEAM or (label == 0 and is_pause and len(labels) > 2):
                    continue
                if label == 0 or (sounding and label == labels[-1]):
                    key, step = (labels, label != 0), 0.0
                elif len(labels) - 2 < MAX_PHONES:
                    key, step = ((*labels, label), True), self._step(labels, label)
                else:
                    continue
                if key not in advanced or acoustic + cost < advanced[key][0]:
                    advanced[key] = (acoustic + cost, language + step)
        return advanced

    def _step(self, labels: tuple[int, ...], label: int) -> float:
        return self._tuning.trigram_weight * self._trigram.item(labels[-2], labels[-1], label)
