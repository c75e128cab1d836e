"""Decides whether a finished search needs a second pass, and whether to take its best reading."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING

from spokenbasic.grammar.network import Slot
from spokenbasic.language.facts import USUAL_COUNTERS, facts_of
from spokenbasic.language.records import Alternative, Mode, Recognition, Rejection
from spokenbasic.language.semantics.plain_words import is_seldom_a_name
from spokenbasic.language.spotting import Spotter
from spokenbasic.recognizer.confidence import Confidence
from spokenbasic.recognizer.rejection import fit_beside_silence, fit_beside_talk, fit_of_new_names
from spokenbasic.recognizer.search import Search
from spokenbasic.recognizer.tree import Node, Reading

if TYPE_CHECKING:
    from spokenbasic.acoustic.decoder import WordDecoder
    from spokenbasic.recognizer.second_pass.weighing import SecondPass

MAX_ALTERNATIVES = 4
_WORDS_OF_A_REMARK = 2
_MOSTLY_TALK = (Mode.ASLEEP, Mode.RUNNING)


class Verdict:
    def __init__(self, search: Search, decoder: "WordDecoder | None", may_reject: bool) -> None:
        self._search, self._may_reject = search, may_reject
        self._segments, self._task = search.segments, search.situation.task
        self._mode = search.situation.context.mode
        self._spotter = Spotter(self._task, self._segments, self._mode) if self._task.basic else None
        self._cancellation = self._spotter and self._spotter.cancellation()
        self.second_pass = self._second_pass(decoder) if decoder and not self._cancellation else None
        self.readings = self.second_pass.readings if self.second_pass else search.readings
        if not may_reject:
            self.readings = [reading for reading in self.readings if not reading.unfinished]

    def recognition(self) -> Recognition:
        recognition = self._cancellation or self._acceptance() or (self._spotter and self._spotter.way_out())
        if not recognition or (self._may_reject and self._is_told_to_sleep()):
            recognition = self._rejection()
        heard = self.second_pass.heard if self.second_pass else ""
        return replace(recognition, nodes_expanded=len(self._search.expanded), heard=heard)

    def _is_told_to_sleep(self) -> bool:
        second = self.second_pass
        return bool(self._spotter and self._spotter.is_told_to_sleep(second.decoder_cost if second else None))

    def _second_pass(self, decoder: "WordDecoder") -> "SecondPass | None":
        from spokenbasic.acoustic.decoder import MAX_FRAMES

        search, encoded = self._search, self._segments.encoded
        if encoded is None or len(encoded) > MAX_FRAMES or not self._segments.best_phones():
            return None
        if self._is_sure() or (self._mode in _MOSTLY_TALK and not search.readings):
            return None
        from spokenbasic.recognizer.second_pass.weighing import SecondPass

        return SecondPass(decoder.decoding(encoded), self._segments, search.situation, search.readings)

    def _is_sure(self) -> bool:
        """Whether the first pass heard a usual line so clearly that the decoder would not change it."""
        if not self._search.readings or self._mode is Mode.ASLEEP:
            return False
        best, tuning = self._search.readings[0], self._task.tuning
        path, situation = best.node.path(), self._search.situation
        rivals = (each for each in self._search.readings if each.outcome != best.outcome)
        return (
            not best.unfinished
            and not any(node.slot in (Slot.NAME, Slot.WORD) for node in path)
            and not any(self._task.is_in_a_spelling(node.position) for node in path)
            and not self._may_be_a_remark(best)
            and not self._may_be_a_new_word(best)
            and not (situation.knows_its_names and situation.unmentioned(best))
            and best.acoustic_cost <= tuning.sure_misfit
            and best.cost - best.acoustic_cost <= tuning.sure_language * (len(path) + 1)
            and all(rival.cost >= best.cost + tuning.sure_lead for rival in rivals)
            and self._search.judge.fit(best) >= 0.5
        )

    def _may_be_a_remark(self, reading: Reading) -> bool:
        """To the phone network alone, "oh dear" can be a clear "undo"."""
        is_short = len(reading.node.path()) <= _WORDS_OF_A_REMARK and facts_of(reading.text).number is None
        return self._task.basic and self._mode is Mode.LINE and is_short

    def _may_be_a_new_word(self, reading: Reading) -> bool:
        """Unless the program keeps to letters, the new H of "input h" may be AGE."""
        semantics, line = self._search.situation.semantics, facts_of(reading.text)
        if not semantics or semantics.facts.keeps_to_short_names:
            return False
        return not line.assigned <= {*semantics.facts.mentioned, *USUAL_COUNTERS}

    def _fit(self, reading: Reading) -> float:
        """The probability that the utterance is a sentence of the grammar at all."""
        fit, tuning = self._fit_as_speech(reading), self._task.tuning
        return (
            min(fit, fit_beside_silence(reading.acoustic_cost, self._segments, tuning))
            if self._task.basic
            else fit
        )

    def _fit_as_speech(self, reading: Reading) -> float:
        if not (second := self.second_pass):
            reads_one = any(self._is_read(node, reading) for node in reading.node.path())
            names_fit = fit_of_new_names(reading, reads_one, self._task.tuning) if self._task.basic else 1.0
            return min(self._search.judge.fit(reading), names_fit)
        if not second.free[0].words:
            return 0.0
        weighed = next(each for each in second.weighed if each.reading is reading)
        forcing = second.forcing(weighed) + self._forcing_of_slots(reading, second)
        if self._task.basic and second.hides_a_correction(reading):
            forcing += self._task.tuning.hidden_correction
        fit = fit_beside_talk(
            reading, forcing, second.doubt, self._task.tuning, self._is_plainly_code(reading, second)
        )
        if self._task.basic or not self._search.readings:
            return fit
        # A user's sentences may be odd English, which the decoder would rather hear as something else.
        return max(fit, self._search.judge.fit(self._search.readings[0]))

    def _is_plainly_code(self, reading: Reading, second: "SecondPass") -> bool:
        """Whether the decoder heard just this numbered line, and no word of it is free or unexplained."""
        return (
            self._task.basic
            and reading.node.words == second.heard
            and facts_of(reading.text).number is not None
            and not any(node.slot in (Slot.NAME, Slot.WORD) for node in reading.node.path())
            and not self._search.situation.unmentioned(reading)
        )

    def _forcing_of_slots(self, reading: Reading, second: "SecondPass") -> float:
        """A new name, or text without quotes, can fit any sound, so it needs more evidence."""
        tuning, forcing = self._task.tuning, 0.0
        for node in reading.node.path():
            if node.learned:
                is_read = self._is_read(node, reading)
                forcing += tuning.swallowed_word * second.swallowed(reading, node) * (1 + is_read)
                forcing += (tuning.unmentioned_name + tuning.odd_name * is_seldom_a_name(node.word)) * is_read
            elif self._is_code_as_text(node, reading):
                forcing += tuning.unquoted_word
        return forcing

    def _is_code_as_text(self, node: Node, reading: Reading) -> bool:
        is_unquoted = "bare_text" in self._task.rules_at(node.position)
        return bool(is_unquoted and self.second_pass and self.second_pass.heard_code_for(reading, node))

    def _acceptance(self) -> Recognition | None:
        if not self.readings or self.readings[0].unfinished:
            return None
        fit = self._fit(self.readings[0])
        if self._may_reject and fit < 0.5:
            return None
        confidence = self._confidence(self.readings)
        best, *others = confidence.alternatives(fit * self._clarity(self.readings[0]))
        return Recognition(
            best.text,
            best.words,
            best.confidence,
            tuple(others[:MAX_ALTERNATIVES]),
            learned=best.learned,
            unmentioned=self._search.situation.to_point_out(self.readings[0]),
            new_variables=tuple(confidence.new_variables()),
        )

    def _clarity(self, reading: Reading) -> float:
        """Where the decoder is unsure of its own words, the right line may be none of the readings."""
        if not (self.second_pass and self._task.basic):
            return 1.0
        tuning, second = self._task.tuning, self.second_pass
        if facts_of(reading.text).number is None:
            is_an_edit = self._search.situation.is_an_edit(reading)
            return math.exp(-tuning.doubt_for_unclear_edit * second.doubt * is_an_edit)
        return math.exp(
            -tuning.doubt_for_unclear_line * second.doubt - tuning.doubt_when_lost * second.is_lost
        )

    def _confidence(self, readings: list[Reading]) -> Confidence:
        tuning = self._task.tuning
        return Confidence(
            readings, self._search, tuning.two_pass_temperature if self.second_pass else tuning.temperature
        )

    def _is_read(self, node: Node, reading: Reading) -> bool:
        """Whether it is a new name that is read before anything has set it."""
        new, situation = node.learned, self._search.situation
        return new is not None and any(name.startswith(new.name) for name in situation.unmentioned(reading))

    def _rejection(self) -> Recognition:
        best, second = self.readings[0] if self.readings else None, self.second_pass
        suggestion = None
        if best and self._is_half_a_line(best):
            reason, node = Rejection.UNFINISHED, best.node
        else:
            spoke = second.free[0].words if second else self._segments.best_phones()
            reason = Rejection.NO_MATCH if spoke else Rejection.NO_SPEECH
            node = self._search.judge.understood(self._search.expanded)
            suggestion = self._suggestion() if spoke and self._mode is Mode.LINE else None
        expected = self._task.predictor.next_words([node.position])
        return Recognition(
            None, None, 0.0, reason=reason, understood=node.words, expected=expected, suggestion=suggestion
        )

    def _is_half_a_line(self, reading: Reading) -> bool:
        """Any talk that begins with "it is" or "put" could be half a loosely worded edit."""
        is_loose = "loose_edit" in self._task.rules_at(reading.node.position)
        if not reading.unfinished or is_loose:
            return False
        # The semantic filter judges text without quotes only once it has ended.
        has_code_as_text = any(self._is_code_as_text(node, reading) for node in reading.node.path())
        return not has_code_as_text and self._fit(reading) >= 0.5

    def _suggestion(self) -> Alternative | None:
        nearest = self.second_pass.nearest() if self.second_pass else None
        if nearest is None:
            return None
        [alternative] = self._confidence([nearest]).alternatives(0.0)
        return replace(
            alternative, words=" ".join(node.word for node in nearest.node.path() if node.writes).lower()
        )
