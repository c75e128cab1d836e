"""What a reading costs once both passes have heard it."""

from spokenbasic.grammar.network import Slot
from spokenbasic.language.facts import facts_of, parts_of
from spokenbasic.language.semantics.plain_words import is_common, is_half_of_unquote
from spokenbasic.language.situation import Situation
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.recognizer.outline import KNOWN_NAME
from spokenbasic.recognizer.second_pass.spellings import lead_as_a_word, spellings_in
from spokenbasic.recognizer.tree import Node, Reading


class Ranker:
    def __init__(self, situation: Situation) -> None:
        self._situation, self._tuning = situation, situation.task.tuning

    def cost(self, reading: Reading, decoder_cost: float) -> float:
        """From a reading with the first pass's cost."""
        both = reading.cost + self._tuning.decoder_weight * decoder_cost
        return both - self._relief(reading) + self._surprise(reading)

    def most_for(self, node: Node) -> float:
        """The decoder cannot know how a name is spelled."""
        situation = self._situation
        is_familiar = node.slot is not None and node.word in situation.prices.familiar
        is_rare = (is_familiar or node.slot in (KNOWN_NAME, Slot.EXPECTED)) and not is_common(node.word)
        if is_rare or (node.slot == KNOWN_NAME and node.word.upper() in situation.unsettled_names):
            return self._tuning.most_for_known_name
        if node.learned and not pronunciations(node.word):
            return self._tuning.most_for_invented_phone * len(node.learned.phones)
        return float("inf")

    def _relief(self, reading: Reading) -> float:
        """Of the first pass's costs, where the decoder is the better judge."""
        tuning, path = self._tuning, reading.node.path()
        text = [node for node in path if node.slot == Slot.WORD]
        text_misfit = sum(node.misfit for node in text)
        return (
            tuning.sound_relief * (reading.acoustic_cost - text_misfit)
            + tuning.text_relief * text_misfit
            + tuning.rarity_relief * sum(node.rarity for node in text)
            + tuning.name_relief * sum(node.rarity for node in path if node.slot != Slot.WORD)
            + tuning.unfinished_relief * reading.unfinished
        )

    def _surprise(self, reading: Reading) -> float:
        """Given the program. It moves a reading among its rivals, but is no reason to reject it."""
        situation, tuning = self._situation, self._tuning
        if situation.unmentioned(reading):
            for_names = tuning.stranger * situation.knows_its_names
        else:
            for_names = -tuning.new_name_relief * sum(node.slot == Slot.NAME for node in reading.node.path())
        is_repeated = reading.outcome == situation.context.repeated
        is_awaited = self._reads_an_awaited_name(reading)
        return (
            for_names
            + tuning.same_line_again * is_repeated
            + tuning.overwriting * self._overwrites_another_line(reading)
            + tuning.half_a_closer * _split_closers(reading)
            - tuning.unread_relief * is_awaited
            - self.relief_for_spelled_words(reading)
        )

    def relief_for_spelled_words(self, reading: Reading) -> float:
        situation = self._situation
        return sum(lead_as_a_word(each.letters, situation) for each in spellings_in(reading, situation))

    def _overwrites_another_line(self, reading: Reading) -> bool:
        """A line that is said again to mend it begins as it did before."""
        semantics, number = self._situation.semantics, facts_of(reading.text).number
        if not semantics or reading.unfinished or number not in semantics.facts.lines:
            return False
        old, new = (parts_of(line).split()[1:2] for line in (semantics.facts.lines[number], reading.text))
        return old != new

    def _reads_an_awaited_name(self, reading: Reading) -> bool:
        semantics = self._situation.semantics
        known = (node.word.upper() for node in reading.node.path() if node.slot == KNOWN_NAME)
        awaited = [name for name in known if semantics and semantics.facts.is_unread(name)]
        return bool(awaited) and any(name.rstrip("$") in awaited for name in facts_of(reading.text).read)


def _split_closers(reading: Reading) -> int:
    path = reading.node.path()
    return sum(
        last.slot == Slot.WORD and closer.word == "quote" and is_half_of_unquote(last.word, before.word)
        for before, last, closer in zip(path, path[1:], path[2:], strict=False)
    )
