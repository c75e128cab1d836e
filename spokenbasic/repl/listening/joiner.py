"""Lines that a pause has split, put together again.

A part that stops short ("ten let x equals") is held until the rest comes. A part that is already a line
("ten let x equals three") is taken at once, so that nobody waits; if "plus four" follows soon, the two are
recognised as one, and that takes the first one's place.
"""

import re
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from spokenbasic.audio import MAX_UTTERANCE_SECONDS, SAMPLE_RATE, Samples
from spokenbasic.audio.endpointing import Utterance
from spokenbasic.basic import COMMANDS
from spokenbasic.recognizer.records import Context, Mode, Recognition, Rejection
from spokenbasic.repl.dialogue.dialogue import Dialogue
from spokenbasic.repl.dialogue.editing.editor import DOUBT
from spokenbasic.repl.dialogue.steering import line_number, parse_steering
from spokenbasic.sessions.recorder import Heard

THINKING_SECONDS = 8.0
"""How long an unfinished line waits for its rest."""
AFTERTHOUGHT_SECONDS = 3.0
"""How long a finished line can still be extended."""
BREATH_SECONDS = 0.7
"""Read aloud, a line has pauses of up to 0.5 s in it, and lines have 1 s or more between them."""
# An extension changes a line that the user has seen, so it must be likelier than not.
_SURE_ENOUGH = 0.5
# Below this, "list four" may have been "plus four", and the join is worth the time that it takes.
_BEYOND_DOUBT = 0.99
# A longer utterance that ends in "cancel" cancels itself, not the line before it.
_ONE_WORD_SECONDS = 0.85
_NUMBERS = Context(mode=Mode.NUMBER_REPLY)
_REMARK = re.compile(r"\bREM \S")


class SpeechRecognizer(Protocol):
    """What the REPL needs of a `Recognizer`."""

    def recognize(self, audio: Samples, context: Context) -> Recognition: ...

    def expected(self, words: str, context: Context) -> tuple[str, ...]: ...


@dataclass(frozen=True)
class _Part:
    """Speech that later speech may be joined to, and what was made of it."""

    heard: Heard
    last: Utterance
    otherwise: Heard | None = None
    """What this part makes of the line before it, should it turn out not to begin a new one."""

    @property
    def speech_end(self) -> float:
        return self.last.speech_end

    def followed_by(self, samples: Samples) -> Samples:
        # If it was recognised before its pause was over, the rest of that pause goes in between.
        unheard = round((self.last.end - self.heard.end) * SAMPLE_RATE)
        earlier = (self.heard.samples, self.last.samples[len(self.last.samples) - unheard :], samples)
        return _as_recorded(np.concatenate([piece for piece in earlier if piece is not None]))


@dataclass(frozen=True)
class _Readings:
    """An utterance recognised alone, and joined to the part that was being held."""

    speech_end: float
    alone: Heard
    held: _Part | None
    joined: Heard | None


class Joiner:
    def __init__(self, recognizer: SpeechRecognizer, dialogue: Dialogue) -> None:
        self._recognizer = recognizer
        self._dialogue = dialogue
        self._held: _Part | None = None
        self._taken: _Part | None = None
        self._early: _Readings | None = None

    @property
    def pending_words(self) -> str:
        held = self._held.heard.recognition if self._held else None
        return held.understood if held and held.reason is Rejection.UNFINISHED else ""

    def with_held(self, samples: Samples) -> Samples:
        return self._held.followed_by(samples) if self._held and self.pending_words else samples

    def anticipate(self, so_far: Utterance) -> None:
        """Recognise an utterance during its pause, to be ready if that pause turns out to end it."""
        if self._early is None or self._early.speech_end != so_far.speech_end:
            self._early = self._read(so_far)

    def take(self, utterance: Utterance) -> None:
        """Recognise an utterance, alone and joined to what came before, and act on the best reading."""
        self.expire(utterance.speech_start)
        readings = self._anticipated(utterance) or self._read(utterance)
        alone = readings.alone
        if alone.recognition.reason is Rejection.NO_SPEECH:
            return
        if not self._complete(utterance, alone, readings.joined) and not self._extend(utterance, alone):
            self._take_alone(utterance, alone)

    def expire(self, now: float) -> None:
        """Give up on parts whose rest has not begun by `now`."""
        if held := self._held:
            patience = THINKING_SECONDS if self.pending_words and not held.otherwise else AFTERTHOUGHT_SECONDS
            overtaken = held.heard.continues and not self._dialogue.may_continue
            if (
                now - held.speech_end > patience
                or overtaken
                or held.heard.context.mode != self._dialogue.mode
            ):
                self.release()
        if self._taken and now - self._taken.speech_end > AFTERTHOUGHT_SECONDS:
            self._taken = None

    def release(self) -> None:
        """Stop waiting for the rest of the held part."""
        held, is_reported = self._held, not self.pending_words
        self._held = None
        if held and held.otherwise and self._dialogue.may_continue:
            self._dialogue.hear(held.otherwise)
            self._taken = None
        elif held and not is_reported:
            self._dialogue.hear(replace(held.heard, continues=False))

    def _anticipated(self, utterance: Utterance) -> _Readings | None:
        early, self._early = self._early, None
        if early is None or early.speech_end != utterance.speech_end or utterance.too_long:
            return None
        return early if early.alone.context == self._dialogue.context and early.held is self._held else None

    def _read(self, utterance: Utterance) -> _Readings:
        alone, held = self._alone(utterance), self._held
        is_speech = alone.recognition.reason is not Rejection.NO_SPEECH
        joined = self._join(held, utterance) if held and is_speech else None
        return _Readings(utterance.speech_end, alone, held, joined)

    def _alone(self, utterance: Utterance) -> Heard:
        context = self._dialogue.context
        if utterance.too_long:
            return Heard(Recognition(None, None, 0.0), context, None, utterance.start, utterance.end)
        samples = _as_recorded(utterance.samples)
        recognition = self._recognizer.recognize(samples, context)
        if context.mode is Mode.CONFIRMATION and recognition.reason is Rejection.NO_MATCH:
            # Someone who ignores a question and goes on with the program means "no".
            as_line = self._recognizer.recognize(samples, replace(context, mode=Mode.LINE))
            if not as_line.rejected:
                recognition, context = as_line, replace(context, mode=Mode.LINE)
        return Heard(recognition, context, samples, utterance.start, utterance.end)

    def _join(self, part: _Part, utterance: Utterance) -> Heard | None:
        earlier, samples = part.heard, part.followed_by(utterance.samples)
        if len(samples) >= MAX_UTTERANCE_SECONDS * SAMPLE_RATE:
            return None
        recognition = self._recognizer.recognize(samples, earlier.context)
        return replace(earlier, recognition=recognition, samples=samples, end=utterance.end)

    def _complete(self, utterance: Utterance, alone: Heard, joined: Heard | None) -> bool:
        """Try the utterance as more of the held part."""
        if joined and _beats(joined.recognition, alone.recognition, _in_one_breath(self._held, utterance)):
            self._held = None
            self._deliver(joined, utterance)
        elif joined and _goes_on(joined.recognition, self.pending_words, alone.recognition):
            self._held = _Part(joined, utterance)
        else:
            return False
        return True

    def _extend(self, utterance: Utterance, alone: Heard) -> bool:
        """Try the utterance as more of the line that was taken last."""
        taken, recognition = self._taken, alone.recognition
        if taken is None or self.pending_words or not self._dialogue.may_continue:
            return False
        if recognition.text == "CANCEL" and utterance.speech_end - utterance.speech_start < _ONE_WORD_SECONDS:
            self._deliver(replace(alone, continues=True), utterance)
            return True
        first, in_one_breath = taken.heard.recognition, _in_one_breath(taken, utterance)
        # A remark would take in anything at all that is said after it.
        needs_one_breath = recognition.confidence >= _BEYOND_DOUBT or _REMARK.search(first.text or "")
        if _stands_alone(recognition) or (needs_one_breath and not in_one_breath):
            return False
        may_be_new = self._may_begin_a_line(recognition) and not in_one_breath
        if may_be_new and not self._recognizer.expected(recognition.understood, _NUMBERS):
            # A number and then more is the start of the next line.
            return False
        whole = self._join(_Part(replace(taken.heard, continues=True), taken.last), utterance)
        if whole is None or not _extends(whole.recognition, first):
            return False
        if not (recognition.rejected or _was_misheard(recognition, whole.recognition, in_one_breath)):
            return False
        if may_be_new:
            # After "ten print", "twenty" may end that line or begin the next. Only what follows can tell.
            self._held = _Part(alone, utterance, None if whole.recognition.rejected else whole)
        elif whole.recognition.rejected:
            self._held = _Part(whole, utterance)
        else:
            self._held = None
            self._deliver(whole, utterance)
        return True

    def _may_begin_a_line(self, recognition: Recognition) -> bool:
        if recognition.reason is not Rejection.UNFINISHED or not recognition.understood:
            return False
        return recognition.understood.split()[0] in self._recognizer.expected("", _NUMBERS)

    def _take_alone(self, utterance: Utterance, alone: Heard) -> None:
        recognition = alone.recognition
        if not recognition.rejected:
            if recognition.text == "CANCEL":
                self._held = None
            self.release()
            self._deliver(alone, utterance)
        elif recognition.reason is Rejection.UNFINISHED and recognition.understood:
            self.release()
            self._hold(alone, utterance)
        else:
            # A clatter while the user thinks must not cost the half line that is waiting.
            self._dialogue.hear(alone)
            if not self.pending_words and recognition.understood:
                self._hold(alone, utterance)

    def _hold(self, heard: Heard, utterance: Utterance) -> None:
        # What is said to a sleeping REPL is not kept, even in memory.
        if heard.context.mode is not Mode.ASLEEP:
            self._held = _Part(heard, utterance)

    def _deliver(self, heard: Heard, utterance: Utterance) -> None:
        self._dialogue.hear(heard)
        self._taken = _Part(heard, utterance) if self._dialogue.may_continue else None


def _as_recorded(samples: Samples) -> Samples:
    """Rounded to the 24 bits of a session's clips, so that a replay hears the very same numbers."""
    steps = np.float32(2**23)
    return np.clip(np.round(samples * steps), -steps, steps - 1) / steps


def _stands_alone(recognition: Recognition) -> bool:
    """Whether it is a numbered line or steering, which is seldom the rest of another line."""
    text = recognition.text
    return text is not None and (line_number(text) is not None or parse_steering(text) is not None)


def _in_one_breath(part: _Part | None, utterance: Utterance) -> bool:
    return part is not None and utterance.speech_start - part.speech_end < BREATH_SECONDS


def _beats(joined: Recognition, alone: Recognition, in_one_breath: bool) -> bool:
    """Whether a held part and the new one make a line, and a better one than the new one does alone."""
    if joined.rejected or alone.rejected:
        return not joined.rejected
    if not _stands_alone(alone) and alone.text not in COMMANDS:
        return True
    # A stray "eight" must not turn a clear line 20 into line 820.
    return joined.confidence > alone.confidence and (in_one_breath or alone.confidence < DOUBT)


def _was_misheard(alone: Recognition, whole: Recognition, in_one_breath: bool) -> bool:
    """Whether a part that made sense alone makes better sense as the end of the line before it."""
    if alone.text in COMMANDS and (whole.words or "").endswith(f" {alone.words}"):
        return False
    return in_one_breath or whole.confidence > (alone.confidence if alone.confidence >= DOUBT else 0)


def _goes_on(joined: Recognition, held_words: str, alone: Recognition) -> bool:
    """Whether the new part takes the held line further without finishing it."""
    restarted = alone.reason is Rejection.UNFINISHED and alone.understood.startswith(held_words)
    further = joined.reason is Rejection.UNFINISHED and len(joined.understood) > len(held_words)
    return further and not restarted and not _stands_alone(alone)


def _extends(whole: Recognition, first: Recognition) -> bool:
    """Whether the whole is the first part and more, finished or not."""
    if whole.rejected:
        fits, words = whole.reason is Rejection.UNFINISHED, whole.understood
    else:
        fits, words = whole.text != first.text and whole.confidence >= _SURE_ENOUGH, whole.words or ""
    whole_words, first_words = words.split(), (first.words or "").split()
    return fits and len(whole_words) > len(first_words) and whole_words[:1] == first_words[:1]
