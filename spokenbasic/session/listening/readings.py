"""An utterance recognised alone, and joined to earlier speech. Each reading is made only once."""

from dataclasses import replace
from functools import cached_property

from spokenbasic.audio import MAX_UTTERANCE_SECONDS, SAMPLE_RATE
from spokenbasic.audio.endpointing import Utterance
from spokenbasic.language.instructions import parse_instruction
from spokenbasic.language.records import Context, Mode, Recognition, Rejection
from spokenbasic.language.steering import Choose
from spokenbasic.session.dialogue.dialogue import Dialogue
from spokenbasic.session.dialogue.entries import DOUBT, Heard
from spokenbasic.session.listening.asides import is_a_misheard_aside, is_only_an_aside
from spokenbasic.session.listening.join_states import Part
from spokenbasic.session.listening.kinds import stops_short
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer
from spokenbasic.sessions.recorder import as_recorded

NOT_RECOGNIZED = Recognition(None, None, 0.0)
_LONGEST_CHOICE_SECONDS = 1.6


class Readings:
    def __init__(self, recognizer: SpeechRecognizer, dialogue: Dialogue, utterance: Utterance) -> None:
        self._recognizer, self._dialogue, self._utterance = recognizer, dialogue, utterance
        self._context, self._has_offer, self._has_choices = _turn_of(dialogue)
        self._joined: dict[Heard, Heard | None] = {}

    def hold_for(self, utterance: Utterance) -> bool:
        """Whether they are of the same speech, and nothing that they depend on has changed."""
        ours, dialogue = self._utterance, self._dialogue
        same_speech = (ours.start, ours.speech_end) == (utterance.start, utterance.speech_end)
        same_turn = (self._context, self._has_offer, self._has_choices) == _turn_of(dialogue)
        return same_speech and same_turn and ours.too_long == utterance.too_long

    def joined_to(self, part: Part) -> Heard | None:
        """None if the two are too long for one utterance."""
        if part.heard not in self._joined:
            self._joined[part.heard] = self._read_joined(part)
        return self._joined[part.heard]

    @cached_property
    def alone(self) -> Heard:
        context, utterance = self._context, self._utterance
        if utterance.too_long:
            return Heard(NOT_RECOGNIZED, context, None, utterance.start, utterance.end)
        samples = as_recorded(utterance.samples)
        recognition = self._recognizer.recognize(samples, context)
        if context.mode is Mode.CONFIRMATION and recognition.reason is Rejection.NO_MATCH:
            # Someone who ignores a question and goes on with the program means "no".
            as_line = self._recognizer.recognize(samples, replace(context, mode=Mode.LINE))
            if not as_line.rejected or (stops_short(as_line) and not is_only_an_aside(as_line)):
                recognition, context = as_line, replace(context, mode=Mode.LINE)
        elif self._may_be_an_answer and recognition.confidence < DOUBT:
            answer = self._recognizer.recognize(samples, replace(context, mode=Mode.CONFIRMATION))
            if self._is_the_better_answer(answer, recognition):
                recognition, context = answer, replace(context, mode=Mode.CONFIRMATION)
        heard = Heard(recognition, context, samples, utterance.start, utterance.end)
        if context.mode is Mode.LINE and is_a_misheard_aside(recognition):
            return heard.refused(replace(NOT_RECOGNIZED, reason=Rejection.NO_MATCH, heard=recognition.heard))
        return heard

    @property
    def _may_be_an_answer(self) -> bool:
        return self._has_offer or (
            self._has_choices and self._utterance.speech_seconds <= _LONGEST_CHOICE_SECONDS
        )

    def _is_the_better_answer(self, answer: Recognition, as_line: Recognition) -> bool:
        """So small a grammar fits too much: "list two" must not as easily be "choose two"."""
        if isinstance(parse_instruction(answer.text or ""), Choose):
            return self._has_choices and (as_line.rejected or answer.confidence >= DOUBT)
        return self._has_offer and answer.confidence > as_line.confidence

    def _read_joined(self, part: Part) -> Heard | None:
        earlier, samples = part.heard, part.followed_by(self._utterance.samples)
        if len(samples) >= MAX_UTTERANCE_SECONDS * SAMPLE_RATE:
            return None
        recognition = self._recognizer.recognize(samples, earlier.context)
        return replace(earlier, recognition=recognition, samples=samples, end=self._utterance.end)


def _turn_of(dialogue: Dialogue) -> tuple[Context, bool, bool]:
    return dialogue.context, dialogue.has_offer, dialogue.has_choices
