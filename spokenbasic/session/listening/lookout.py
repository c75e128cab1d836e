"""Listens for the stop, sleep and wake phrases in sound that does not pause.

Only the phone network hears each window, so the cost is a fixed share of the time. Where a phrase seems to
be, that stretch is cut out, to be recognised as any utterance is.
"""

import numpy as np

from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.audio.endpointing import Utterance
from spokenbasic.language.records import Mode
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer

WINDOW_SECONDS = 3.0
# So a phrase of up to 1.8 s lies whole in some window, with its margin.
_HOP_SECONDS = 1.0
_MARGIN_SECONDS = 0.2


class Lookout:
    def __init__(self, recognizer: SpeechRecognizer) -> None:
        self._recognizer = recognizer
        self._recent: Samples = np.zeros(0, np.float32)
        self._samples_fed = 0
        self._next_look = 0.0

    def feed(self, block: Samples) -> None:
        self._recent = np.concatenate([self._recent, block])[-round(WINDOW_SECONDS * SAMPLE_RATE) :]
        self._samples_fed += len(block)

    def forget(self) -> None:
        """What was heard so far has been acted on, and must not act again."""
        self._recent = self._recent[:0]

    def look(self, mode: Mode, rules: tuple[str, ...] = ()) -> list[Utterance]:
        """If it is time to look and there is a phrase: that stretch alone, and then the whole window."""
        now, seconds = self._samples_fed / SAMPLE_RATE, len(self._recent) / SAMPLE_RATE
        if now < self._next_look or seconds < _HOP_SECONDS:
            return []
        self._next_look = now + _HOP_SECONDS
        found = self.find(self._recent, now - seconds, mode, rules)
        if found and found[0].speech_end > now - _MARGIN_SECONDS:
            # Its last word may be the start of another.
            self._next_look = now + _MARGIN_SECONDS
            return []
        return found

    def find(
        self, samples: Samples, start: float, mode: Mode, rules: tuple[str, ...] = ()
    ) -> list[Utterance]:
        """The same in samples that begin at `start`. `rules` give other phrases than the mode's."""
        from spokenbasic.language.spotting import Spotter

        segments = self._recognizer.front_end.segments(samples)
        task = self._recognizer.task
        rules = tuple(rule for rule in rules if rule in task.network.entries)
        span = Spotter(task, segments, mode, rules).span_of_way_out()
        if span is None:
            return []
        seconds = len(samples) / SAMPLE_RATE
        around = Utterance(samples - samples.mean(), start, start + seconds, start + span[0], start + span[1])
        return [
            around.between(around.speech_start - _MARGIN_SECONDS, around.speech_end + _MARGIN_SECONDS),
            around,
        ]
