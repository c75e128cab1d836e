"""Lines that a pause has split, put together again.

A part that stops short ("ten let x equals") is held until the rest comes. A part that is already a line
("ten let x equals three") is taken at once, so that nobody waits; if "plus four" follows soon, the two are
recognised as one, and that takes the first one's place. `join_states` lists what the joiner can be waiting
for, and `join_rules` weighs the evidence.
"""

from dataclasses import dataclass, replace

from spokenbasic.audio import MAX_UTTERANCE_SECONDS, SAMPLE_RATE, Samples
from spokenbasic.audio.endpointing import Utterance
from spokenbasic.recognizer.records import Context, Mode, Recognition, Rejection
from spokenbasic.repl.dialogue.dialogue import Dialogue
from spokenbasic.repl.dialogue.entries import DOUBT, Heard
from spokenbasic.repl.dialogue.messages import Kind, Message
from spokenbasic.repl.dialogue.steering import Break, Cancel, Sleep
from spokenbasic.repl.listening import join_rules as rules
from spokenbasic.repl.listening.join_states import (
    Extensible,
    Idle,
    JoinState,
    Part,
    Rejected,
    Undecided,
    Unfinished,
    held_part,
    open_line,
)
from spokenbasic.repl.listening.speech_recognizer import SpeechRecognizer
from spokenbasic.repl.listening.timing import USUAL_TIMING, Timing
from spokenbasic.sessions.recorder import as_recorded

_NUMBERS = Context(mode=Mode.NUMBER_REPLY)
_NOT_RECOGNIZED = Recognition(None, None, 0.0)


@dataclass(frozen=True)
class _Readings:
    """An utterance recognised alone, and joined to the part that was being held."""

    speech_end: float
    alone: Heard
    held: Part | None
    joined: Heard | None


class Joiner:
    def __init__(
        self, recognizer: SpeechRecognizer, dialogue: Dialogue, timing: Timing = USUAL_TIMING
    ) -> None:
        self._recognizer = recognizer
        self._dialogue = dialogue
        self._timing = timing
        self.last_taken = 0.0
        self.state: JoinState = Idle()
        self._anticipated: _Readings | None = None

    @property
    def pending_words(self) -> str:
        """The start of a line that waits for its rest."""
        state = self.state
        return state.held.heard.recognition.understood if isinstance(state, Unfinished | Undecided) else ""

    def with_held(self, samples: Samples) -> Samples:
        state = self.state
        return state.held.followed_by(samples) if isinstance(state, Unfinished | Undecided) else samples

    def anticipate(self, so_far: Utterance) -> None:
        """Recognise an utterance during its pause, to be ready if that pause turns out to end it."""
        if self._anticipated is None or self._anticipated.speech_end != so_far.speech_end:
            self._anticipated = self._read(so_far)

    def take(self, utterance: Utterance) -> None:
        """Recognise an utterance, alone and joined to what came before, and act on the best reading."""
        self.expire(utterance.speech_start)
        readings = self._readings_of(utterance)
        alone = readings.alone
        if alone.recognition.reason is Rejection.NO_SPEECH:
            return
        if not self._complete(utterance, readings) and not self._extend(utterance, alone):
            self._take_alone(utterance, alone)

    def take_cut(self, utterance: Utterance) -> None:
        """Refuse speech that may have lost some of its words, unless all it does is stop something."""
        alone = self._readings_of(utterance).alone
        if isinstance(alone.instruction, Break | Sleep):
            self._dialogue.hear(alone)
        elif alone.recognition.reason is not Rejection.NO_SPEECH:
            self._dialogue.hear(replace(alone, recognition=_NOT_RECOGNIZED, samples=None, is_cut=True))

    def expire(self, now: float) -> None:
        """Give up on parts whose rest has not begun by `now`."""
        if (held := held_part(self.state)) and self._has_lapsed(held, now):
            self.release()
        if (line := open_line(self.state)) and now - line.speech_end > self._timing.afterthought:
            self.state = replace(self.state, line=None) if isinstance(self.state, Rejected) else Idle()

    def release(self) -> None:
        """Stop waiting for the rest of the held part."""
        state, line = self.state, open_line(self.state)
        self.state = Extensible(line) if line else Idle()
        match state:
            case Undecided(as_ending=whole) if self._dialogue.may_continue:
                self._dialogue.hear(whole)
            case Unfinished(held) | Undecided(held):
                self._dialogue.hear(replace(held.heard, continues=False))

    def abandon(self) -> None:
        """Sound is missing here, so nothing that follows may be joined to what came before."""
        state, self.state, self._anticipated = self.state, Idle(), None
        if isinstance(state, Unfinished | Undecided):
            self._dialogue.hear(replace(state.held.heard, continues=False, is_cut=True))
        elif (line := open_line(state)) and self._dialogue.may_continue:
            text = (
                f"Check that this is whole, since sound was lost just after it: {line.heard.recognition.text}"
            )
            self._dialogue.display.show(Message(Kind.PROBLEM, text))

    def _has_lapsed(self, held: Part, now: float) -> bool:
        patience = self._timing.thinking if isinstance(self.state, Unfinished) else self._timing.afterthought
        overtaken = held.heard.continues and not self._dialogue.may_continue
        return now - held.speech_end > patience or overtaken or held.heard.context.mode != self._dialogue.mode

    def _readings_of(self, utterance: Utterance) -> _Readings:
        """Those that were anticipated, if nothing has changed since."""
        early, self._anticipated = self._anticipated, None
        if early is None or early.speech_end != utterance.speech_end or utterance.too_long:
            return self._read(utterance)
        is_current = early.alone.context == self._dialogue.context and early.held is held_part(self.state)
        return early if is_current else self._read(utterance)

    def _read(self, utterance: Utterance) -> _Readings:
        alone, held = self._alone(utterance), held_part(self.state)
        is_speech = alone.recognition.reason is not Rejection.NO_SPEECH
        joined = self._join(held, utterance) if held and is_speech else None
        return _Readings(utterance.speech_end, alone, held, joined)

    def _alone(self, utterance: Utterance) -> Heard:
        context = self._dialogue.context
        if utterance.too_long:
            return Heard(_NOT_RECOGNIZED, context, None, utterance.start, utterance.end)
        samples = as_recorded(utterance.samples)
        recognition = self._recognizer.recognize(samples, context)
        if context.mode is Mode.CONFIRMATION and recognition.reason is Rejection.NO_MATCH:
            # Someone who ignores a question and goes on with the program means "no".
            as_line = self._recognizer.recognize(samples, replace(context, mode=Mode.LINE))
            if not as_line.rejected:
                recognition, context = as_line, replace(context, mode=Mode.LINE)
        elif self._dialogue.has_offer and (recognition.rejected or recognition.confidence < DOUBT):
            answer = self._recognizer.recognize(samples, replace(context, mode=Mode.CONFIRMATION))
            if answer.confidence > recognition.confidence:
                recognition, context = answer, replace(context, mode=Mode.CONFIRMATION)
        return Heard(recognition, context, samples, utterance.start, utterance.end)

    def _join(self, part: Part, utterance: Utterance) -> Heard | None:
        earlier, samples = part.heard, part.followed_by(utterance.samples)
        if len(samples) >= MAX_UTTERANCE_SECONDS * SAMPLE_RATE:
            return None
        recognition = self._recognizer.recognize(samples, earlier.context)
        return replace(earlier, recognition=recognition, samples=samples, end=utterance.end)

    def _complete(self, utterance: Utterance, readings: _Readings) -> bool:
        """Try the utterance as more of the held part."""
        held, joined, alone = readings.held, readings.joined, readings.alone
        if held is None or joined is None:
            return False
        if rules.completes(joined, alone, rules.in_one_breath(held, utterance, self._timing.breath)):
            self._deliver(joined, utterance)
        elif rules.goes_on(joined, self.pending_words, alone):
            self.state = Unfinished(Part(joined, utterance))
        else:
            return False
        return True

    def _extend(self, utterance: Utterance, alone: Heard) -> bool:
        """Try the utterance as more of the line that was taken last."""
        line = open_line(self.state)
        if line is None or not self._dialogue.may_continue:
            return False
        if rules.cancels_the_line_before(alone, utterance):
            self._deliver(replace(alone, continues=True), utterance)
            return True
        one_breath = rules.in_one_breath(line, utterance, self._timing.breath)
        if not rules.may_extend(line.heard, alone, one_breath):
            return False
        may_be_new = not one_breath and self._begins_with_a_number(alone.recognition)
        if may_be_new and not self._recognizer.expected(alone.recognition.understood, _NUMBERS):
            # A number and then more is the start of the next line.
            return False
        whole = self._join(Part(replace(line.heard, continues=True), line.last), utterance)
        if whole is None or not rules.extends(whole, line.heard, alone, one_breath):
            return False
        if whole.recognition.rejected:
            self.state = Unfinished(Part(alone if may_be_new else whole, utterance))
        elif may_be_new:
            self.state = Undecided(Part(alone, utterance), whole)
        else:
            self._deliver(whole, utterance)
        return True

    def _begins_with_a_number(self, recognition: Recognition) -> bool:
        if not rules.stops_short(recognition):
            return False
        return recognition.understood.split()[0] in self._recognizer.expected("", _NUMBERS)

    def _take_alone(self, utterance: Utterance, alone: Heard) -> None:
        recognition, part = alone.recognition, Part(alone, utterance)
        if not recognition.rejected:
            if not isinstance(alone.instruction, Cancel):
                self.release()
            self._deliver(alone, utterance)
        elif alone.context.mode is Mode.ASLEEP:
            # What is said to a sleeping REPL is not kept, even in memory.
            return
        elif rules.stops_short(recognition):
            self.release()
            self.state = Unfinished(part)
        else:
            self._dialogue.hear(alone)
            # A clatter while the user thinks must not cost the half line that is waiting.
            if recognition.understood and not self.pending_words:
                self.state = Rejected(part, open_line(self.state))

    def _deliver(self, heard: Heard, utterance: Utterance) -> None:
        self._dialogue.hear(heard)
        self.last_taken = utterance.end
        self.state = Extensible(Part(heard, utterance)) if self._dialogue.may_continue else Idle()
