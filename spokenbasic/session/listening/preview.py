"""The words so far of a long line. They come from the first pass alone, and change nothing."""

import time
from typing import TYPE_CHECKING

from spokenbasic.audio import Samples
from spokenbasic.language.records import Context
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer

if TYPE_CHECKING:
    from spokenbasic.acoustic.segments import Segments

# Each preview hears all the speech so far, so they come further apart as a line grows.
_FIRST_SECONDS = 1.2
_GROWTH = 1.25
_GAP_SECONDS = 0.6
# The line may end just as a step begins. One this short is over before the line could be recognised.
_LONGEST_STEP_SECONDS = 0.12


class Preview:
    """Of one utterance. The network and the search take a step each, so that a pause can come between."""

    def __init__(self, recognizer: SpeechRecognizer) -> None:
        self._recognizer = recognizer
        self.words = ""
        self._due = _FIRST_SECONDS
        self._segments: Segments | None = None

    def is_due(self, seconds: float) -> bool:
        """After so many seconds of speech."""
        return seconds >= self._due

    def step(self, seconds: float, samples: Samples, context: Context) -> None:
        began = time.thread_time()
        if self._segments is None:
            self._segments = self._recognizer.front_end.segments(samples)
        else:
            self.words = self._recognizer.words_so_far(self._segments, context) or self.words
            self._segments = None
            self._due = max(seconds * _GROWTH, seconds + _GAP_SECONDS)
        if (time.thread_time() - began) * _GROWTH > _LONGEST_STEP_SECONDS:
            self._due = float("inf")
