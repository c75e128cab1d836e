"""Asks the phone network whether the user has stopped, when sound goes on and its level cannot tell.

The network is trained to pass over a softer talker, even one whose loudest syllables come near the user's.
"""

import numpy as np

from spokenbasic.audio.endpointing import Endpointer
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer

# It must hear some of the user, or the other talker would be the loudest.
_BEFORE_THE_LULL_SECONDS = 1.2
# A lull that goes on past the wait for so long is the user, after a bang or a shout.
_WATCH_SECONDS = 1.25
_HOP_SECONDS = 0.25
# The network marks a phone near its start.
_LAST_PHONE_SECONDS = 0.1


class VoiceWatch:
    def __init__(self, recognizer: SpeechRecognizer, endpointer: Endpointer) -> None:
        self._recognizer, self._endpointer = recognizer, endpointer
        self._next_look = 0.0

    def end_of_speech(self) -> float | None:
        """When the user's last word ended, if that is long enough ago to end the utterance."""
        endpointer = self._endpointer
        now, lull = endpointer.time, endpointer.doubtful_lull
        if now < self._next_look or not 0 <= lull - endpointer.wait_in_talk <= _WATCH_SECONDS:
            return None
        self._next_look = now + _HOP_SECONDS
        so_far = endpointer.so_far()
        assert so_far
        recent = so_far.between(now - lull - _BEFORE_THE_LULL_SECONDS, now)
        segments = self._recognizer.front_end.segments(recent.samples)
        phones = np.flatnonzero(segments.costs.argmin(axis=1))
        if not len(phones):
            return None
        last = segments[int(phones[-1])]
        end = max(recent.start + last.start + last.duration + _LAST_PHONE_SECONDS, now - lull)
        return end if now - end >= endpointer.wait_in_talk - 2 * _LAST_PHONE_SECONDS else None
