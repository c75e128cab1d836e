"""Lines and commands that a pause has split, put together again.

A part that stops short ("ten let x equals") is held until the rest comes. A part that is already a line
("ten let x equals three") is taken at once, so that nobody waits; if "plus four" follows soon, the two are
recognised as one, and that takes the first one's place. A command that could go on ("delete line one
hundred") is held too, and so is a number that could end one line or begin the next.
Whether two utterances belong together is a fitted choice: see `language/joining.py`.
"""

from dataclasses import replace

from spokenbasic.audio import Samples
from spokenbasic.audio.endpointing import Utterance
from spokenbasic.intents.steering import Answer, Break, Cancel, Sleep
from spokenbasic.language.joining import words_of
from spokenbasic.language.policy import OBJECTED_TO
from spokenbasic.language.records import Mode, Recognition, Rejection
from spokenbasic.session.dialogue.dialogue import Dialogue
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.session.events import Error, Note
from spokenbasic.session.listening import safeguards, soft_speech
from spokenbasic.session.listening.readings import NOT_RECOGNIZED, Joined, Part, Readings
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer
from spokenbasic.session.listening.talkers import Talker
from spokenbasic.session.listening.timing import USUAL_TIMING, Timing
from spokenbasic.session.listening.waits import wait_for_more

# A join that lost is kept if it was this likely, since what follows may make sense of it.
_WORTH_KEEPING = 0.1
# A longer utterance that ends in "cancel" cancels itself, not the line before it.
_ONE_WORD_SECONDS = 0.85


class Joiner:
    def __init__(
        self, recognizer: SpeechRecognizer, dialogue: Dialogue, timing: Timing = USUAL_TIMING
    ) -> None:
        self._recognizer, self._dialogue, self._timing = recognizer, dialogue, timing
        self._held: Part | None = None
        """Half a line, or a command that may grow. The dialogue has not been told of it."""
        self._parts: list[Part] = []
        """What the next utterance may go on from, the likeliest first."""
        self._line: Heard | None = None
        """The last thing that the dialogue took, which a join may take the place of."""
        self._has_hesitated = False
        self._readings: Readings | None = None

    @property
    def pending_words(self) -> str:
        """What waits for its rest."""
        return " ".join(words_of(self._held.heard.recognition)) if self._held else ""

    @property
    def _command(self) -> Heard | None:
        return self._held.heard if self._held and not self._held.heard.recognition.rejected else None

    def with_held(self, samples: Samples) -> Samples:
        return self._held.followed_by(samples) if self._held else samples

    def readings_of(self, utterance: Utterance) -> Readings:
        """Those that were made before, if nothing has changed since."""
        context = self._dialogue.context
        if self._command and context.mode is Mode.LINE:
            context = replace(context, may_answer=True)
        if not (self._readings and self._readings.hold_for(utterance, context)):
            self._readings = Readings(self._recognizer, context, utterance, self._timing)
        return self._readings

    def forget(self) -> None:
        """Let go of the last utterance's readings, and of its sound."""
        self._readings = None

    def anticipate(self, so_far: Utterance, talker: Talker = Talker.USER) -> None:
        """Recognise an utterance during its pause, to be ready if that pause turns out to end it."""
        self._likeliest_join(so_far, talker)

    def take(self, utterance: Utterance, talker: Talker = Talker.USER) -> Recognition:
        """Act on the best reading of an utterance, alone or joined to what came before, and give it."""
        self.expire(utterance.speech_start)
        joined, alone = self._likeliest_join(utterance, talker), self.readings_of(utterance).alone
        if joined and safeguards.wins(joined, alone):
            taken = self._take_joined(joined, utterance)
        elif alone.recognition.reason is Rejection.NO_SPEECH:
            taken, self._has_hesitated = alone, talker is Talker.USER
        else:
            taken = self._take_alone(utterance, talker, joined)
        self._readings = None
        return taken.recognition

    def take_cut(self, utterance: Utterance) -> None:
        """Refuse speech that may have lost some of its words, unless all it does is stop something."""
        alone = self.readings_of(utterance).alone
        if isinstance(alone.instruction, Break | Sleep):
            self._dialogue.hear(alone)
        elif alone.recognition.reason is not Rejection.NO_SPEECH:
            self._dialogue.hear(replace(alone.refused(NOT_RECOGNIZED), is_cut=True))

    def expire(self, now: float) -> None:
        """Give up on parts whose rest has not begun by `now`."""
        if held := self._held:
            wait = wait_for_more(held.heard, self._timing)
            if not self._is_open(held, now, max(wait, self._timing.afterthought * self._has_hesitated)):
                self.release()
        self._parts = [part for part in self._parts if self._is_held(part) or self._is_open(part, now)]

    def release(self) -> None:
        """Stop waiting: carry out a command, or report half a line."""
        if (held := self._held) is None:
            return
        if held.heard.recognition.rejected:
            self._parts, self._held = [part for part in self._parts if not self._is_held(part)], None
            self._dialogue.hear(replace(held.heard, continues=False))
        elif held.heard.continues and not self._dialogue.may_continue:
            self.drop_pending()
        else:
            self._parts, self._held = [], None
            self._dialogue.hear(held.heard)

    def carry_out_pending(self) -> None:
        """Something is typed, which must come after what was said."""
        if self._command:
            self.release()

    def drop_pending(self) -> bool:
        if (command := self._command) is None:
            return False
        self._held, self._parts = None, []
        self._dialogue.emit(Note(f"Not done: {command.recognition.text}"))
        return True

    def abandon(self) -> None:
        """Sound is missing here, so nothing that follows may be joined to what came before."""
        held, shown = self._held, self._shown_line()
        self._held, self._parts, self._readings = None, [], None
        if held:
            heard = held.heard if held.heard.recognition.rejected else held.heard.refused(NOT_RECOGNIZED)
            self._dialogue.hear(replace(heard, continues=False, is_cut=True))
        elif shown:
            text = f"Check that this is whole, since sound was lost just after it: {shown.recognition.text}"
            self._dialogue.emit(Error(text))

    def _is_held(self, part: Part) -> bool:
        return self._held is not None and part.heard is self._held.heard

    def _is_open(self, part: Part, now: float, patience: float | None = None) -> bool:
        # Going on with a line is a way to answer a question.
        turn, mode = part.heard.context, self._dialogue.mode
        has_its_turn = turn.mode is mode or {turn.mode, mode} == {Mode.LINE, Mode.CONFIRMATION}
        can_be_told = self._dialogue.may_continue or not part.heard.continues
        is_soon = now - part.last.speech_end <= (patience or self._timing.afterthought)
        return is_soon and can_be_told and has_its_turn

    def _shown_line(self) -> Heard | None:
        is_open = self._dialogue.may_continue and any(part.heard.continues for part in self._parts)
        return self._line if is_open else None

    def _likeliest_join(self, utterance: Utterance, talker: Talker) -> Joined | None:
        readings = self.readings_of(utterance)
        is_asked = self._dialogue.is_asking or self._dialogue.has_offer
        if talker is Talker.OTHER or safeguards.is_never_joined(readings.alone, is_asked):
            return None
        joins = []
        for part in self._parts:
            joined = readings.joined_to(part)
            is_a_longer_number = joined and self._command and safeguards.is_a_number(joined.whole)
            if joined and not is_a_longer_number and not safeguards.loses_a_line(joined, readings.alone):
                joins.append(joined)
                if _promise(joined) > safeguards.LIKELIER_THAN_NOT:
                    break
        return max(joins, key=_promise, default=None)

    def _take_joined(self, joined: Joined, utterance: Utterance) -> Heard:
        chance, first, shown = joined.chance_of_all, joined.part.heard, self._shown_line()
        alone, text = self.readings_of(utterance).alone, joined.whole.recognition.text
        if safeguards.is_disputed(joined, alone):
            chance = min(chance, OBJECTED_TO)
        whole = joined.whole.doubted(chance)
        self._held = None
        replaced = shown if first.continues and text else None
        if replaced and text == replaced.recognition.text:
            # A late "end quote" changes nothing on the screen, so it must not become a step to undo.
            self._line, self._parts = whole, [Part(whole, utterance, joined.part.chance)]
        elif replaced and safeguards.may_come_next(alone, replaced):
            # What follows will tell whether this is the end of one line or the number of the next.
            self._held = Part(whole, utterance, chance)
            self._parts = [Part(alone, utterance), self._held]
        else:
            self._deliver(Part(whole, utterance, chance))
        return whole

    def _take_alone(self, utterance: Utterance, talker: Talker, lost: Joined | None) -> Heard:
        alone = self.readings_of(utterance).alone
        if soft_speech.is_to_be_ignored(alone, talker):
            if safeguards.takes_back(alone) or talker is Talker.UNCERTAIN:
                self._doubt_command()
            return replace(alone, recognition=soft_speech.TALK)
        alone = soft_speech.with_due_doubt(alone, talker)
        if safeguards.takes_back(alone) and self.drop_pending():
            self._dialogue.drop_question()
            return alone
        if self._command and self._command.continues and alone.recognition.reason is Rejection.NO_MATCH:
            # The number was that of a line whose statement has not been understood.
            self._held, self._parts = self._parts[0], self._parts[:1]
        if self._command:
            if safeguards.may_object(alone, self._command):
                self._doubt_command()
            # What the command does, such as asking a question, may change what this utterance is.
            self.release()
            return self._take_alone(utterance, talker, None)
        if isinstance(alone.instruction, Cancel):
            is_alone = utterance.speech_seconds < _ONE_WORD_SECONDS and not self._held
            alone, self._held = replace(alone, continues=is_alone and bool(self._shown_line())), None
        if alone.recognition.rejected and not wait_for_more(alone, self._timing):
            # A clatter while the user thinks must not cost the line that is open, though words may be lost.
            kept = [part.doubted(OBJECTED_TO) for part in self._parts if self._is_kept(part)]
            self._dialogue.hear(alone)
            self._parts = kept[:1] + [Part(alone, utterance)] * (alone.samples is not None and not self._held)
        else:
            # Reporting a half line now would replace the offer that is being answered.
            if not isinstance(alone.instruction, Answer):
                self.release()
            elif self._held:
                self._dialogue.emit(Note(f"Not done: {self.pending_words}"))
            chance = max(1 - lost.chance, OBJECTED_TO) if lost else 1.0
            self._deliver(Part(alone.doubted(chance), utterance, chance))
        if lost and lost.chance >= _WORTH_KEEPING and alone.recognition.rejected:
            self._parts.append(Part(lost.whole, utterance, lost.chance_of_all))
        return alone

    def _is_kept(self, part: Part) -> bool:
        return self._is_held(part) or part.heard is self._shown_line()

    def _doubt_command(self) -> None:
        if self._held and self._command:
            self._held = replace(self._held.doubted(OBJECTED_TO), heard=self._command.doubted(OBJECTED_TO))
            self._parts = [*self._parts[:-1], self._held]

    def _deliver(self, part: Part) -> None:
        heard, self._held, self._has_hesitated = part.heard, None, False
        if wait_for_more(heard, self._timing):
            self._held, self._parts = part, [part]
        elif heard.recognition.rejected:
            self._dialogue.hear(replace(heard, continues=False))
            self._parts = [part]
        else:
            self._dialogue.hear(heard)
            self._line = replace(heard, continues=True)
            self._parts = [replace(part, heard=self._line)] * self._dialogue.may_continue


def _promise(joined: Joined) -> float:
    whole = joined.whole.recognition
    return joined.part.chance * joined.chance * max(whole.confidence, whole.unfinished, _WORTH_KEEPING)
