"""Lines and commands that a pause has split, put together again.

A part that stops short ("ten let x equals") is held until the rest comes. A part that is already a line
("ten let x equals three") is taken at once, so that nobody waits; if "plus four" follows soon, the two are
recognised as one, and that takes the first one's place. A command that could go on ("delete line one
hundred") waits instead. `join_states` lists what the joiner can be waiting for, `joins` finds how an
utterance may belong to that, and `join_rules` weighs the evidence.
"""

from collections.abc import Callable
from dataclasses import replace

from spokenbasic.audio import Samples
from spokenbasic.audio.endpointing import Utterance
from spokenbasic.language.instructions import Instruction, parse_instruction
from spokenbasic.language.records import Context, Mode, Recognition, Rejection
from spokenbasic.language.steering import Answer, Break, Cancel, Sleep
from spokenbasic.session.dialogue.dialogue import Dialogue
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.session.dialogue.messages import Kind, Message
from spokenbasic.session.listening import halting, kinds, replies, second_thoughts, soft_speech
from spokenbasic.session.listening import join_rules as rules
from spokenbasic.session.listening.asides import as_talk_if_an_aside, is_only_an_aside
from spokenbasic.session.listening.join_states import (
    Extensible,
    Idle,
    JoinState,
    Part,
    Pending,
    Rejected,
    Undecided,
    Unfinished,
    doubted,
    held_part,
    open_line,
    pending_command,
)
from spokenbasic.session.listening.joins import Joins, can_be_told
from spokenbasic.session.listening.line_starts import LineStarts
from spokenbasic.session.listening.readings import NOT_RECOGNIZED, Readings
from spokenbasic.session.listening.speech_recognizer import SpeechRecognizer
from spokenbasic.session.listening.talkers import Talker
from spokenbasic.session.listening.timing import USUAL_TIMING, Timing


class Joiner:
    def __init__(
        self, recognizer: SpeechRecognizer, dialogue: Dialogue, timing: Timing = USUAL_TIMING
    ) -> None:
        self._recognizer = recognizer
        self._dialogue = dialogue
        self._timing = timing
        self._starts = LineStarts(recognizer)
        self.others_talk: Callable[[], bool] = lambda: False
        self.state: JoinState = Idle()
        self._readings: Readings | None = None
        self._lost_words_at = -1.0

    @property
    def pending_words(self) -> str:
        """What waits for its rest."""
        match self.state:
            case Pending(line) | Undecided(line=line, command=Heard()):
                return line.heard.recognition.words or ""
            case Unfinished(held) | Undecided(held):
                return held.heard.recognition.understood
        return ""

    def with_held(self, samples: Samples) -> Samples:
        state = self.state
        return state.held.followed_by(samples) if isinstance(state, Unfinished | Undecided) else samples

    def readings_of(self, utterance: Utterance) -> Readings:
        """Those that were made before, if nothing has changed since."""
        if not (self._readings and self._readings.hold_for(utterance)):
            self._readings = Readings(self._recognizer, self._dialogue, utterance)
        return self._readings

    def forget(self) -> None:
        """Let go of the last utterance's readings, and of its sound."""
        self._readings = None

    def anticipate(self, so_far: Utterance, talker: Talker = Talker.USER) -> None:
        """Recognise an utterance during its pause, to be ready if that pause turns out to end it."""
        joins = self._joins(so_far, talker)
        if joins.as_clear_completion() or self._is_silence(so_far):
            return
        for reading in (joins.as_repair, joins.as_completion, joins.as_next_word, joins.as_extension):
            if reading():
                return

    def take(self, utterance: Utterance, talker: Talker = Talker.USER) -> Recognition:
        """Act on the best reading of an utterance, alone or joined to what came before, and give it."""
        self.expire(utterance.speech_start)
        joins = self._joins(utterance, talker)
        if taken := joins.as_clear_completion() or joins.as_longer_reply():
            self._deliver(taken, utterance)
        elif self._is_silence(utterance):
            taken = self._add_next_word(utterance, talker)
            if not taken and isinstance(self.state, Pending) and talker is Talker.USER:
                self.state = Pending(replace(self.state.line, has_hesitated=True))
        else:
            taken = None if self._note_cue(utterance, talker) else self._offer_repair(utterance, talker)
            taken = taken or self._finish_line_number(utterance, talker)
            taken = taken or self._complete(utterance, talker) or self._add_next_word(utterance, talker)
            taken = taken or self._extend(utterance, talker) or self._take_alone(utterance, talker)
        recognition, self._readings = (taken or self.readings_of(utterance).alone).recognition, None
        return recognition

    def take_cut(self, utterance: Utterance) -> None:
        """Refuse speech that may have lost some of its words, unless all it does is stop something."""
        alone = self.readings_of(utterance).alone
        if isinstance(alone.instruction, Break | Sleep):
            self._dialogue.hear(alone)
        elif not self._is_silence(utterance):
            self._dialogue.hear(replace(alone.refused(NOT_RECOGNIZED), is_cut=True))

    def expire(self, now: float) -> None:
        """Give up on parts whose rest has not begun by `now`."""
        state = self.state
        waiting = state.line if isinstance(state, Pending) else held_part(state)
        if waiting and self._has_lapsed(waiting, now):
            self.release()
        if (line := open_line(self.state)) and now - line.speech_end > self._timing.afterthought:
            self.state = replace(self.state, line=None) if isinstance(self.state, Rejected) else Idle()

    def release(self) -> None:
        """Stop waiting: carry out what is pending, and report what is unfinished."""
        state, self.state = self.state, Idle()
        match state:
            case Extensible(line) | Rejected(line=Part() as line):
                self.state = Extensible(line)
            case Pending(line) | Undecided(line=line) if can_be_told(line, self._dialogue):
                self._dialogue.hear(self._doubted_if_words_were_lost(line.heard))
            case Unfinished(held) | Undecided(held):
                self._dialogue.hear(replace(held.heard, continues=False))

    def carry_out_pending(self) -> None:
        """Something is typed, which must come after what was said."""
        if pending_command(self.state):
            self.release()

    def drop_pending(self) -> bool:
        if (command := pending_command(self.state)) is None:
            return False
        self.state = Idle()
        self._dialogue.display.show(Message(Kind.NOTE, f"Not done: {command.recognition.text}"))
        return True

    def abandon(self) -> None:
        """Sound is missing here, so nothing that follows may be joined to what came before."""
        state, self.state, self._readings = self.state, Idle(), None
        if isinstance(state, Pending | Unfinished | Undecided):
            part = state.line if isinstance(state, Pending) else state.held
            heard = part.heard if part.heard.recognition.rejected else part.heard.refused(NOT_RECOGNIZED)
            self._dialogue.hear(replace(heard, continues=False, is_cut=True))
        elif (line := open_line(state)) and self._dialogue.may_continue:
            text = (
                f"Check that this is whole, since sound was lost just after it: {line.heard.recognition.text}"
            )
            self._dialogue.display.show(Message(Kind.PROBLEM, text))

    def _has_lapsed(self, part: Part, now: float) -> bool:
        patience = self._timing.thinking if isinstance(self.state, Unfinished) else self._timing.afterthought
        if isinstance(self.state, Pending) and not (kinds.deletes(part.heard) or part.has_hesitated):
            patience = self._timing.hesitation
        # Going on with a line is a way to answer a question.
        then, mode = part.heard.context.mode, self._dialogue.mode
        has_its_turn = then is mode or (then, mode) == (Mode.LINE, Mode.CONFIRMATION)
        has_lost_its_turn = not has_its_turn and not pending_command(self.state)
        return now - part.speech_end > patience or has_lost_its_turn or not can_be_told(part, self._dialogue)

    def _is_silence(self, utterance: Utterance) -> bool:
        return self.readings_of(utterance).alone.recognition.reason is Rejection.NO_SPEECH

    def _joins(self, utterance: Utterance, talker: Talker) -> Joins:
        readings, others_talk = self.readings_of(utterance), self.others_talk()
        return Joins(
            self.state, utterance, readings, talker, others_talk, self._dialogue, self._starts, self._timing
        )

    def _note_cue(self, utterance: Utterance, talker: Talker) -> bool:
        """After a lone "no" or "sorry", what follows may correct the line."""
        if not isinstance(self.state, Extensible) or talker is not Talker.USER:
            return False
        if line := second_thoughts.with_cue(self.state.line, utterance, self.readings_of(utterance)):
            self.state = Extensible(line)
        return line is not None

    def _offer_repair(self, utterance: Utterance, talker: Talker) -> Heard | None:
        if rejection := self._joins(utterance, talker).as_repair():
            self.drop_pending()
            self.state = Idle()
            self._dialogue.hear(rejection)
        return rejection

    def _complete(self, utterance: Utterance, talker: Talker) -> Heard | None:
        if (joined := self._joins(utterance, talker).as_completion()) is None:
            return None
        if joined.recognition.rejected:
            self._doubt_pending()
        if command := pending_command(self.state):
            self._dialogue.hear(command)
        self._deliver(joined, utterance)
        return joined

    def _finish_line_number(self, utterance: Utterance, talker: Talker) -> Heard | None:
        if whole := self._joins(utterance, talker).as_rest_of_line_number():
            self._deliver(whole, utterance)
        return whole

    def _add_next_word(self, utterance: Utterance, talker: Talker) -> Heard | None:
        state, readings = self.state, self.readings_of(utterance)
        if whole := self._joins(utterance, talker).as_next_word():
            self._deliver(whole, utterance)
        elif isinstance(state, Extensible) and halting.is_oh_after_a_digit(state.line, readings.alone):
            both = readings.joined_to(state.line.with_oh or state.line)
            self.state = Extensible(replace(state.line, with_oh=Part(both, utterance) if both else None))
        return whole

    def _extend(self, utterance: Utterance, talker: Talker) -> Heard | None:
        state, joins = self.state, self._joins(utterance, talker)
        line, whole = open_line(state), joins.as_extension()
        if line is None or whole is None:
            return None
        sequel = joins.sequel_to(line)
        if not rules.extends(whole, line, sequel):
            if isinstance(state, Extensible | Rejected) and rules.may_be_closed_later(whole, line, sequel):
                self.state = Extensible(Part(whole, utterance, must_be_closed=True))
            elif whole.recognition.text not in (None, line.heard.recognition.text):
                self._doubt_pending()
            return None
        command = pending_command(state)
        is_more = not joins.may_begin_a_line(sequel) or rules.only_sounded_like_a_number(whole, line, sequel)
        if isinstance(state, Extensible) and rules.only_closes(whole, line):
            self.state = Extensible(Part(whole, utterance))
        elif is_more or (whole.recognition.rejected and command):
            self._deliver(whole, utterance)
        elif whole.recognition.rejected or rules.ends_in_the_next_lines_number(whole, line.heard):
            return None
        else:
            number = joins.readings.joined_to(state.held) if isinstance(state, Undecided) else None
            self.state = Undecided(Part(number or sequel.alone, utterance), Part(whole, utterance), command)
        return whole

    def _take_alone(self, utterance: Utterance, talker: Talker) -> Heard:
        alone = self.readings_of(utterance).alone
        if soft_speech.is_to_be_ignored(alone, talker):
            command = pending_command(self.state)
            if kinds.takes_back(alone) or (talker is Talker.UNCERTAIN and command and kinds.deletes(command)):
                self._doubt_pending()
            return replace(alone, recognition=soft_speech.TALK)
        alone = soft_speech.with_due_doubt(alone, talker)
        if kinds.takes_back(alone) and self.drop_pending():
            self._dialogue.drop_question()
            return alone
        if kinds.cancels_the_line_before(alone, utterance) and isinstance(self.state, Extensible | Rejected):
            alone = replace(
                alone, continues=open_line(self.state) is not None and self._dialogue.may_continue
            )
        is_half_a_line = kinds.stops_short(alone.recognition) and not is_only_an_aside(alone.recognition)
        if (line := open_line(self.state)) and line.must_be_closed and line.last is utterance:
            is_half_a_line = False
        is_astray = alone.recognition.rejected and not is_half_a_line
        answer = self._answer_ahead(utterance) if is_astray else None
        if is_astray and answer is None:
            return self._reject(alone, utterance)
        if pending_command(self.state):
            if answer == Answer(False) or kinds.says_stop(alone) or kinds.begins_with_a_cue(alone):
                self._doubt_pending()
            # What the command does, such as asking a question, may change what this utterance is.
            self.release()
            return self._take_alone(utterance, talker)
        # Reporting a half line now would replace the offer that is being answered.
        is_an_answer = isinstance(alone.instruction, Answer) and isinstance(self.state, Unfinished)
        if not is_an_answer and not isinstance(alone.instruction, Cancel):
            self.release()
        self._deliver(alone, utterance)
        return alone

    def _answer_ahead(self, utterance: Utterance) -> Instruction | None:
        """The utterance as "yes" or "no" to what a pending command is about to ask."""
        if not pending_command(self.state):
            return None
        text = self._recognizer.recognize(utterance.samples, Context(mode=Mode.CONFIRMATION)).text
        return parse_instruction(text) if text else None

    def _reject(self, alone: Heard, utterance: Utterance) -> Heard:
        self._dialogue.hear(replace(alone, recognition=as_talk_if_an_aside(alone.recognition)))
        if self._is_lost(alone, utterance):
            self._lost_words_at = utterance.start
        if isinstance(self.state, Pending | Undecided) and not kinds.only_signs_off(alone):
            self._doubt_pending()
            if isinstance(self.state, Pending):
                self.release()
            elif self.state.command is None and kinds.may_be_a_statement(alone):
                self.state = Unfinished(self.state.held)
        elif isinstance(self.state, Unfinished) and not is_only_an_aside(alone.recognition):
            self.state = Unfinished(
                halting.with_unclear(self.state.held, utterance, self.readings_of(utterance))
            )
        # A clatter while the user thinks must not cost the half line that is waiting.
        elif not self.pending_words and self._may_be_a_first_part(alone):
            self.state = Rejected(Part(alone, utterance), open_line(self.state))
        return alone

    def _is_lost(self, rejected: Heard, utterance: Utterance) -> bool:
        """Whether a join of what is before and after it would leave out words that may have been meant."""
        line = open_line(self.state)
        is_kept = line is not None and (line.with_oh or line).last is utterance
        return not is_kept and not is_only_an_aside(rejected.recognition)

    def _doubted_if_words_were_lost(self, heard: Heard) -> Heard:
        return heard.doubted() if heard.start < self._lost_words_at < heard.end else heard

    def _may_be_a_first_part(self, rejected: Heard) -> bool:
        line = open_line(self.state)
        if line and halting.is_oh_after_a_digit(line, rejected):
            return False
        return rejected.samples is not None and not is_only_an_aside(rejected.recognition)

    def _doubt_pending(self) -> None:
        """What followed the command may have been its rest, or second thoughts: have it confirmed."""
        self.state = doubted(self.state)

    def _deliver(self, heard: Heard, utterance: Utterance) -> None:
        if heard.recognition.reason is Rejection.NO_MATCH:
            self.state = Idle()
            self._dialogue.hear(heard)
        elif heard.recognition.rejected:
            self.state = Unfinished(Part(heard, utterance))
        elif (kinds.may_grow(heard) or replies.may_grow(heard)) and not heard.continues:
            self.state = Pending(Part(heard, utterance))
        else:
            self._dialogue.hear(self._doubted_if_words_were_lost(heard))
            line = Part(replace(heard, continues=True), utterance)
            self.state = Extensible(line) if self._dialogue.may_continue else Idle()
