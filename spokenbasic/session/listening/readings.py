"""An utterance recognised alone, and joined to earlier speech. Each reading is made only once."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spokenbasic.audio import MAX_UTTERANCE_SECONDS, SAMPLE_RATE, Samples
from spokenbasic.audio.endpointing import Utterance
from spokenbasic.intents.steering import LineEdit
from spokenbasic.language.joining import Join, is_worth_joining
from spokenbasic.language.records import Context, Mode, Recognition
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer
from spokenbasic.session.listening.timing import Timing
from spokenbasic.sessions.recorder import as_recorded

NOT_RECOGNIZED = Recognition(None, None, 0.0)


@dataclass(frozen=True)
class Part:
    """Speech that later speech may be joined to, and what was made of it."""

    heard: Heard
    """With `continues` set if a join would take the place of a line that has been shown."""
    last: Utterance
    chance: float = 1.0
    """That it has all the words that were meant, and no others."""

    def doubted(self, most: float) -> "Part":
        return replace(self, chance=min(self.chance, most))

    def followed_by(self, samples: Samples) -> Samples:
        # If it was recognised before its pause was over, the rest of that pause goes in between.
        unheard = round((self.last.end - self.heard.end) * SAMPLE_RATE)
        earlier = (self.heard.samples, self.last.samples[len(self.last.samples) - unheard :], samples)
        return as_recorded(np.concatenate([piece for piece in earlier if piece is not None]))


@dataclass(frozen=True)
class Joined:
    part: Part
    whole: Heard
    chance: float
    """That the utterance goes on from the part."""

    @property
    def chance_of_all(self) -> float:
        """A whole is no surer than its weakest join."""
        return min(self.chance, self.part.chance)


class Readings:
    def __init__(
        self, recognizer: SpeechRecognizer, context: Context, utterance: Utterance, timing: Timing
    ) -> None:
        self._timing = timing
        self._recognizer, self._context, self._utterance = recognizer, context, utterance
        self._joined: dict[Heard, Joined | None] = {}

    def hold_for(self, utterance: Utterance, context: Context) -> bool:
        """Whether they are of the same speech, and nothing that they depend on has changed."""
        ours = self._utterance
        same_speech = (ours.start, ours.speech_end) == (utterance.start, utterance.speech_end)
        return same_speech and context == self._context and ours.too_long == utterance.too_long

    @cached_property
    def alone(self) -> Heard:
        context, utterance = self._context, self._utterance
        if utterance.too_long:
            return Heard(NOT_RECOGNIZED, context, None, utterance.start, utterance.end)
        samples = as_recorded(utterance.samples)
        recognition = self._recognizer.recognize(samples, context)
        return Heard(recognition, context, samples, utterance.start, utterance.end)

    def joined_to(self, part: Part) -> Joined | None:
        """None if that is not worth hearing, or is too long for one utterance."""
        if part.heard not in self._joined:
            self._joined[part.heard] = self._read_joined(part)
        return self._joined[part.heard]

    def _read_joined(self, part: Part) -> Joined | None:
        earlier, alone, utterance = part.heard, self.alone.recognition, self._utterance
        samples = part.followed_by(utterance.samples)
        if len(samples) >= MAX_UTTERANCE_SECONDS * SAMPLE_RATE or not self._may_go_on_from(earlier):
            return None
        whole = self._recognizer.recognize(samples, earlier.context)
        pause, softer = utterance.speech_start - part.last.speech_end, part.last.level - utterance.level
        join = Join(
            earlier.recognition, alone, whole, earlier.context, self._timing.as_if_usual(pause), softer
        )
        heard = replace(earlier, recognition=whole, samples=samples, end=utterance.end)
        return Joined(part, heard, self._recognizer.chance_of(join))

    def _may_go_on_from(self, earlier: Heard) -> bool:
        """However sure it is alone, it may be more of a waiting reply, or correct a waiting command."""
        is_waiting = earlier.instruction is not None and not earlier.continues
        is_a_reply = earlier.context.mode in (Mode.NUMBER_REPLY, Mode.STRING_REPLY)
        if is_waiting and (is_a_reply or isinstance(self.alone.instruction, LineEdit)):
            return True
        return is_worth_joining(earlier.recognition, self.alone.recognition)
