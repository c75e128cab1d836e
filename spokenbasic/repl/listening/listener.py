"""From blocks of sound to lines for the dialogue. Its only clock is the sound itself."""

import math
from collections.abc import Callable

from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.audio.endpointing import Endpointer, Utterance
from spokenbasic.recognizer.records import Mode
from spokenbasic.repl.dialogue.dialogue import Dialogue
from spokenbasic.repl.listening.idleness import IdleTimer
from spokenbasic.repl.listening.joiner import Joiner
from spokenbasic.repl.listening.speech_recognizer import SpeechRecognizer
from spokenbasic.repl.listening.timing import USUAL_TIMING, Timing

# A preview costs a recognition of all the speech so far, so they come further apart as a line grows.
_FIRST_PREVIEW_SECONDS = 1.2
_PREVIEW_GROWTH = 1.25
_PREVIEW_GAP_SECONDS = 0.6
_LAST_PREVIEW_SECONDS = 15.0
# The faint end of a word, such as the "s" of "x", may last this long after the detector has let go.
_FADING_SECONDS = 0.19
# Speech that runs on from a cut is refused until its first real pause, but other people's talk may have none.
_LONGEST_REMAINDER_SECONDS = 15.0


class Listener:
    def __init__(
        self, recognizer: SpeechRecognizer, dialogue: Dialogue, timing: Timing = USUAL_TIMING
    ) -> None:
        self._recognizer = recognizer
        self._dialogue = dialogue
        self._endpointer = Endpointer(timing.pause)
        self._timing = timing
        self._joiner = Joiner(recognizer, dialogue, timing)
        self._preview = ""
        self._next_preview = _FIRST_PREVIEW_SECONDS
        self._cut_at = self._whole_from = -math.inf
        self.before_utterance: Callable[[Utterance], None] = lambda utterance: None
        self._idle = IdleTimer(dialogue, timing.sleep_after, dialogue.phrases.words["WAKE"])
        dialogue.has_microphone = True

    @property
    def hearing(self) -> bool:
        return self._endpointer.in_speech

    @property
    def words_so_far(self) -> str:
        return self._preview or self._joiner.pending_words

    def feed(self, block: Samples) -> None:
        for utterance in self._endpointer.feed(block):
            self._take(utterance)
        if not self.hearing:
            self._joiner.expire(self._endpointer.time)
            if not self._joiner.pending_words:
                self._idle.check(self._endpointer.time)

    def before_typing(self) -> None:
        self._idle.restart(self._endpointer.time)

    def flush(self) -> None:
        """The sound has ended, for now or for good."""
        for utterance in self._endpointer.flush():
            self._take(utterance)
        self._joiner.release()

    def cut(self) -> None:
        """Sound is missing here. Speech that is under way, or starts within a breath, may be half a line."""
        self._cut_at = self._endpointer.time
        self._whole_from = self._cut_at + self._timing.breath
        self._joiner.abandon()

    def anticipate(self) -> None:
        """Use the end of a pause to recognise, so that the line is ready when the endpoint comes."""
        utterance = self._endpointer.so_far()
        if utterance and utterance.end - utterance.speech_end >= _FADING_SECONDS:
            self._joiner.anticipate(utterance)

    def preview(self) -> None:
        """Bring `words_so_far` up to date, if that is due. It has no effect on what is recognised."""
        utterance = self._endpointer.so_far() if self._dialogue.mode is Mode.LINE else None
        # In a pause the endpoint may be near, and the finished line must not wait for a preview.
        if utterance is None or utterance.speech_end < utterance.end:
            return
        seconds = utterance.end - utterance.speech_start
        samples = self._joiner.with_held(utterance.samples)
        if seconds >= self._next_preview and len(samples) < _LAST_PREVIEW_SECONDS * SAMPLE_RATE:
            self._next_preview = max(seconds * _PREVIEW_GROWTH, seconds + _PREVIEW_GAP_SECONDS)
            recognition = self._recognizer.recognize(samples, self._dialogue.context)
            self._preview = recognition.words or recognition.understood or self._preview

    def _take(self, utterance: Utterance) -> None:
        self._preview, self._next_preview = "", _FIRST_PREVIEW_SECONDS
        self.before_utterance(utterance)
        if self._dialogue.finished:
            return
        if utterance.speech_start < min(self._whole_from, self._cut_at + _LONGEST_REMAINDER_SECONDS):
            self._whole_from = max(self._whole_from, utterance.speech_end + self._timing.breath)
            self._joiner.take_cut(utterance)
        else:
            self._joiner.take(utterance)
        self._idle.restart(self._joiner.last_taken)
