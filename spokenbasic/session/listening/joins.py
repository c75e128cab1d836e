"""The ways in which an utterance may belong to what the joiner is waiting on. Nothing is acted on here."""

from dataclasses import dataclass

from spokenbasic.audio.endpointing import Utterance
from spokenbasic.language.steering import Answer, Steering
from spokenbasic.session.dialogue.dialogue import Dialogue
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.session.listening import halting, replies, second_thoughts
from spokenbasic.session.listening import join_rules as rules
from spokenbasic.session.listening.asides import is_only_an_aside
from spokenbasic.session.listening.join_states import (
    Extensible,
    JoinState,
    Part,
    Pending,
    Undecided,
    Unfinished,
    held_part,
    open_line,
)
from spokenbasic.session.listening.line_starts import LineStarts
from spokenbasic.session.listening.readings import Readings
from spokenbasic.session.listening.talkers import Talker
from spokenbasic.session.listening.timing import Timing


def can_be_told(part: Part, dialogue: Dialogue) -> bool:
    return dialogue.may_continue or not part.heard.continues


@dataclass(frozen=True)
class Joins:
    state: JoinState
    utterance: Utterance
    readings: Readings
    talker: Talker
    others_talk: bool
    dialogue: Dialogue
    starts: LineStarts
    timing: Timing

    def sequel_to(self, part: Part) -> rules.Sequel:
        in_one_breath = self._pause_after(part) < self.timing.breath
        return rules.Sequel(self.readings.alone, self.talker, in_one_breath, self.others_talk)

    def may_begin_a_line(self, sequel: rules.Sequel) -> bool:
        follows_a_gap = not sequel.in_one_breath or isinstance(self.state, Undecided)
        alone = sequel.alone.recognition
        return follows_a_gap and self.starts.stops_short_after_a_number(alone) and not is_only_an_aside(alone)

    def as_clear_completion(self) -> Heard | None:
        """The rest of a long line after a breath. Hearing it alone too would double the wait for the line."""
        if not isinstance(self.state, Unfinished) or self.talker is not Talker.USER:
            return None
        held = self.state.held
        if (
            self._pause_after(held) >= self.timing.breath
            or held.with_unclear
            or not rules.is_long(held.heard)
        ):
            return None
        joined = self.readings.joined_to(held)
        return joined if joined and rules.completes_beyond_doubt(joined, held.heard) else None

    def as_longer_reply(self) -> Heard | None:
        if not isinstance(self.state, Pending) or not replies.is_reply(self.state.line.heard):
            return None
        reply, readings = self.state.line, self.readings
        if not rules.may_complete(self.sequel_to(reply)) or self.talker is not Talker.USER:
            return None
        whole = None if isinstance(readings.alone.instruction, Steering) else readings.joined_to(reply)
        return whole if whole and replies.extends(whole, reply.heard) else None

    def as_repair(self) -> Heard | None:
        part = held_part(self.state) or open_line(self.state)
        if part is None or self.talker is not Talker.USER:
            return None
        return second_thoughts.with_repair(part, self.readings)

    def as_completion(self) -> Heard | None:
        """The utterance as more of the held part, finished or not, if the evidence is for that."""
        held = held_part(self.state)
        if held is None or not rules.may_complete(sequel := self.sequel_to(held)):
            return None
        if not held.heard.recognition.understood and rules.is_clearly_new(sequel):
            return None
        if rules.starts_again(held.heard, sequel):
            return None
        plain = self._completion(held, sequel)
        return self._with_unclear_words(held, sequel, plain) or plain

    def _with_unclear_words(self, held: Part, sequel: rules.Sequel, plain: Heard | None) -> Heard | None:
        """Nobody could tell "for / k" from 34 and a cough until "equals" came."""
        joined = held.with_unclear and self.readings.joined_to(held.with_unclear)
        if not joined or not rules.restores_words(joined, plain):
            return None
        first = held.heard
        fits = rules.completes(joined, first, sequel) or rules.goes_on(joined, first.recognition, sequel)
        return joined if fits else None

    def _completion(self, held: Part, sequel: rules.Sequel) -> Heard | None:
        joined = self.readings.joined_to(held)
        if joined is None or rules.completes(joined, held.heard, sequel):
            return joined
        if isinstance(self.state, Undecided) and self.starts.is_only_a_number(joined.recognition):
            return None
        first = held.heard.recognition
        if rules.goes_on(joined, first, sequel):
            return joined
        is_a_number = self.starts.is_only_a_number(first)
        return rules.refused_with_its_number(joined, first, sequel) if is_a_number else None

    def as_rest_of_line_number(self) -> Heard | None:
        if not isinstance(self.state, Extensible) or self.talker is not Talker.USER:
            return None
        line = self.state.line
        if self._pause_after(line) >= self.timing.hesitation or not can_be_told(line, self.dialogue):
            return None
        return halting.with_end_as_and(line, self.readings)

    def as_next_word(self) -> Heard | None:
        part = self.state.held if isinstance(self.state, Unfinished) else open_line(self.state)
        if part is None or part.with_cue or not can_be_told(part, self.dialogue):
            return None
        if self.talker is not Talker.USER or self.others_talk:
            return None
        sequel = self.sequel_to(part)
        if self.dialogue.has_offer and isinstance(sequel.alone.instruction, Answer):
            return None
        if not part.with_oh and (self.may_begin_a_line(sequel) or self._is_the_next_line(sequel)):
            return None
        is_soon = self._pause_after(part) < self.timing.hesitation
        return halting.with_next_word(part, sequel, self.readings, is_soon)

    def as_extension(self) -> Heard | None:
        """The utterance as more of the last line or command, if that is worth weighing."""
        line = open_line(self.state)
        if not line or line.with_cue or replies.is_reply(line.heard) or not can_be_told(line, self.dialogue):
            return None
        sequel = self.sequel_to(line)
        if not rules.may_extend(sequel) or self._is_the_next_line(sequel):
            return None
        return self.readings.joined_to(line)

    def _pause_after(self, part: Part) -> float:
        return self.utterance.speech_start - part.speech_end

    def _is_the_next_line(self, sequel: rules.Sequel) -> bool:
        """A number and then more."""
        alone = sequel.alone.recognition
        if self.may_begin_a_line(sequel):
            return not self.starts.is_only_a_number(alone)
        return not sequel.in_one_breath and self.starts.is_a_misheard_line(alone)
