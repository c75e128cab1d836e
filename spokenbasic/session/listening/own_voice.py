"""Keeps the read-back from being taken for the user. While it sounds, only a few phrases count."""

import math
import re

from spokenbasic.audio import Samples
from spokenbasic.audio.echo.remover import EchoRemover
from spokenbasic.audio.endpointing import Endpointer, Utterance
from spokenbasic.intents.steering import Break, Quiet
from spokenbasic.language.policy import is_sure
from spokenbasic.language.records import Context, Mode
from spokenbasic.lexicon.likeness import unlikeness_of_words
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer
from spokenbasic.sessions.recorder import as_recorded

PHRASES = ("interrupt", "hushing")
"""The grammar's rules for them. "Stop listening" is not one: a voice in a ringing room can pass for it."""

# The sound systems' buffers and the room keep a voice going after its player has finished.
_TAIL_SECONDS = 0.25
_GAP_SECONDS = 0.2
_LONGEST_TAIL_SECONDS = 0.6
_PAUSE_SECONDS = 0.7
_LONGEST_WAIT_SECONDS = 1.5
_ALIKE = 0.25
_WORD = re.compile(r"[a-z']+")
_CONTEXT = Context(mode=Mode.RUNNING)


class OwnVoice:
    """Times are those of the endpointer."""

    def __init__(self, recognizer: SpeechRecognizer, endpointer: Endpointer, remover: EchoRemover) -> None:
        self._recognizer, self._endpointer, self._remover = recognizer, endpointer, remover
        self._stopped_at = -math.inf
        self._texts = ("", "")
        """The one before may still be in the lookout's window."""
        self.is_covering = False
        """The sound that comes now may be, or may run on from, the read-back."""

    @property
    def is_dying_away(self) -> bool:
        """The next remark waits for this, so that there is a gap in which the user can be heard."""
        wait = _LONGEST_WAIT_SECONDS if self.is_covering else _PAUSE_SECONDS
        return self._endpointer.time < self._stopped_at + wait

    def start(self, text: str, samples: Samples | None = None) -> None:
        self._remover.play_voice(samples)
        self._texts = (self._texts[1] if self.is_covering else "", text)
        self._stopped_at, self.is_covering = math.inf, True

    def stop(self) -> None:
        if self._stopped_at == math.inf:
            self._stopped_at = self._remover.time
            self._remover.stop_voice()

    def has_died_away(self) -> bool:
        endpointer = self._endpointer
        if endpointer.time < self._stopped_at + _TAIL_SECONDS:
            return False
        if not endpointer.in_speech or endpointer.speech_start > self._stopped_at + _TAIL_SECONDS:
            return True
        # Once it is somebody's speech, a gap between two words does not end it.
        speech_end = endpointer.time - endpointer.silent_for
        return endpointer.silent_for >= _GAP_SECONDS and speech_end < self._stopped_at + _LONGEST_TAIL_SECONDS

    def covers(self, speech_start: float) -> bool:
        return self.is_covering and speech_start <= self._stopped_at + _TAIL_SECONDS

    def is_in_its_pause(self, utterance: Utterance) -> bool:
        return utterance.speech_start < self._stopped_at + _PAUSE_SECONDS

    def was_spoken_over(self, utterance: Utterance) -> bool:
        return utterance.speech_end >= self._stopped_at + _LONGEST_TAIL_SECONDS

    def what_follows(self, utterance: Utterance) -> Utterance:
        return utterance.between(self._stopped_at + _TAIL_SECONDS / 2, utterance.end)

    def phrase_in(self, stretch: Utterance) -> Heard | None:
        """Unless the read-back itself says something like it."""
        recognition = self._recognizer.recognize(samples := as_recorded(stretch.samples), _CONTEXT)
        heard = Heard(recognition, _CONTEXT, samples, stretch.start, stretch.end)
        if not isinstance(heard.instruction, Break | Quiet):
            return None
        phrase, said = (recognition.words or "").split(), _WORD.findall(" ".join(self._texts).lower())
        # In doubt it only hushes, which loses nothing. A short remark that is left in may pass for one word.
        may_be_unsure = isinstance(heard.instruction, Quiet) and (
            len(phrase) > 1 or self._remover.has_found_voice
        )
        if not (may_be_unsure or is_sure(recognition.confidence)):
            return None
        sizes = range(max(len(phrase) - 1, 1), len(phrase) + 2)
        runs = (said[start : start + size] for size in sizes for start in range(len(said)))
        return None if any(unlikeness_of_words(run, phrase) <= _ALIKE for run in runs) else heard
