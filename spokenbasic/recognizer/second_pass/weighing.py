"""The decoder weighs the search's best readings, adds its own, and says what it heard with no grammar.

This is the attention rescoring of WeNet and ESPnet. The free reading is then a test of the whole line: a
reading that explains the sound much worse than ordinary words do was forced on them.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from rapidfuzz.distance import Levenshtein, Opcodes

from spokenbasic.acoustic.decoder import Decoding, FreeReading
from spokenbasic.acoustic.pieces import Words
from spokenbasic.acoustic.segments import Segments
from spokenbasic.grammar.network import Slot
from spokenbasic.language.semantics.plain_words import speaks_of_code
from spokenbasic.language.situation import Situation
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.pronounce import compound_parts
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.recognizer.outline import KNOWN_NAME
from spokenbasic.recognizer.second_pass.homophones import with_likelier_homophones
from spokenbasic.recognizer.second_pass.nearest import nearest
from spokenbasic.recognizer.second_pass.ranking import Ranker
from spokenbasic.recognizer.second_pass.repairs import Correction
from spokenbasic.recognizer.second_pass.spellings import respellings
from spokenbasic.recognizer.second_pass.tracing import Tracer
from spokenbasic.recognizer.tree import Node, Reading, first_of_each_outcome

_SPARE_PIECES = 3
_LONG_LINE = 12  # words
_ORDINARY_WORD = 10.0  # nats under the word model
_MOST_PHONES_A_PIECE = 8


@dataclass(frozen=True)
class Weighed:
    reading: Reading
    """Its cost is that of both passes."""
    decoder_cost: float
    proposed: bool
    """Whether it is the decoder's own, and not the search's."""


class SecondPass:
    def __init__(
        self, decoding: Decoding, segments: Segments, situation: Situation, found: list[Reading]
    ) -> None:
        self._decoding, self._situation, self._tuning = decoding, situation, situation.task.tuning
        self._tracer, self._ranker = Tracer(segments, situation), Ranker(situation)
        self.phones = len(segments.best_phones())
        found = first_of_each_outcome(found)[: self._tuning.readings_weighed]
        rescored = self._rescored(found)
        guess = _spoken(rescored[0].reading) if rescored else ()
        self.free = sorted(self._free_readings(guess), key=self._cost_as_talk)
        """Best first, by both passes."""
        self.doubt = min(free.cost for free in self.free)
        if situation.task.basic and self._is_noise(segments):
            self.free = [FreeReading((), self.doubt)]
        self.talk_cost = self._cost_as_talk(self.free[0])
        """Of the sound and the decoder, if the utterance is whatever words fit it best."""
        self.is_lost = self._has_lost_its_place(guess)
        """Then there is no free reading to test the line by."""
        if self.is_lost:
            self.free = [FreeReading(guess, rescored[0].decoder_cost)]
        proposed = self._proposed(self._wordings(rescored)) if self.free[0].words else ()
        self.weighed = self._with_homophones(self._merged([*rescored, *proposed]))
        """Best first."""

    @property
    def readings(self) -> list[Reading]:
        return [each.reading for each in self.weighed]

    @property
    def heard(self) -> str:
        return masked(self.free[0].words)

    def decoder_cost(self, words: Words) -> float:
        return sum(self._decoding.word_costs([words])[0])

    def forcing(self, weighed: Weighed) -> float:
        """Nats by which the reading explains the sound worse than ordinary words do.

        Which words its strings have says nothing about that, so the best fit with any of them counts.
        """
        code = _outside_text(weighed.reading)
        alike = (each for each in (weighed, *self.weighed) if _outside_text(each.reading) == code)
        weight = self._tuning.decoder_weight
        cost = min(each.reading.acoustic_cost + weight * each.decoder_cost for each in alike)
        return max(0.0, cost - self.talk_cost - self._ranker.relief_for_spelled_words(weighed.reading))

    def swallowed(self, reading: Reading, name: Node) -> int:
        """How many more words the decoder heard than the reading has, at a new name and right beside it."""
        start, end = _place_of(name, reading)
        changes = Levenshtein.opcodes(_spoken(reading), _with_letters_joined(self.free[0].words, name.word))
        near = (each for each in changes if each.src_start <= end and each.src_end >= start)
        return max(0, sum(each.dest_end - each.dest_start - each.src_end + each.src_start for each in near))

    def heard_code_for(self, reading: Reading, word: Node) -> bool:
        """Whether the decoder heard a letter, a number or an operator in this word's place."""
        start, _ = _place_of(word, reading)
        [there] = (each for each in self._changes(reading) if each.src_start <= start < each.src_end)
        return there.tag != "equal" and any(
            map(speaks_of_code, self.free[0].words[there.dest_start : there.dest_end])
        )

    def hides_a_correction(self, reading: Reading) -> bool:
        """Whether the decoder heard "sorry" or the like within the line, where the reading has "three"."""
        correction = Correction.within(self.free[0].words)
        # A lone "no" is too like the "oh" of "one oh five".
        if not correction or not correction.is_whole or correction.cue == ("no",):
            return False
        return set(correction.cue).isdisjoint(_spoken(reading))

    def nearest(self) -> Reading | None:
        best, forcing = (self.readings[0], self.forcing(self.weighed[0])) if self.weighed else (None, 0.0)
        return nearest(self.free[0].words, best, forcing, self._situation, self._tracer)

    def _changes(self, reading: Reading) -> Opcodes:
        """From the reading's words to the decoder's own."""
        return Levenshtein.opcodes(_spoken(reading), self.free[0].words)

    def _is_noise(self, segments: Segments) -> bool:
        """Clatter can give many faint phones. The decoder would then about as soon write nothing."""
        are_faint = float(segments.costs[:, 0].sum()) < self._tuning.faint_phone * self.phones
        return are_faint and self.decoder_cost(()) < self.doubt + self._tuning.silence_margin

    def _has_lost_its_place(self, guess: Words) -> bool:
        """In a long line the decoder can skip a stretch or go round it again. The phones show that."""
        if len(guess) < _LONG_LINE or not self.free[0].words:
            return False
        return self._tracer.cost(self.free[0].words) > self._tracer.cost(guess) + self._tuning.lost_misfit

    def _free_readings(self, guess: Words) -> Iterator[FreeReading]:
        # A piece takes at least a phone to say, so the decoder cannot loop, or talk on where nobody did.
        lengths = range(self.phones // _MOST_PHONES_A_PIECE, self.phones + _SPARE_PIECES + 1)
        width, margin = self._tuning.free_readings, self._tuning.free_margin
        for words, cost in self._decoding.free_readings(guess, lengths, width, margin):
            yield FreeReading(tuple(word for word in words if word not in word_classes().hesitation), cost)

    def _rescored(self, found: list[Reading]) -> list[Weighed]:
        weighed = []
        for reading, costs in zip(found, self._decoding.word_costs(list(map(_spoken, found))), strict=True):
            path, each_cost = reading.node.path(), iter(costs)
            cost = sum(
                min(sum(next(each_cost) for _ in _words_of(node)), self._ranker.most_for(node))
                for node in path
            )
            cost += next(each_cost)
            weighed.append(self._weighed(reading, cost, proposed=False))
        return sorted(weighed, key=lambda each: each.reading.cost)

    def _weighed(self, reading: Reading, decoder_cost: float, proposed: bool) -> Weighed:
        return Weighed(
            replace(reading, cost=self._ranker.cost(reading, decoder_cost)), decoder_cost, proposed
        )

    def _proposed(self, wordings: dict[Words, float]) -> Iterator[Weighed]:
        situation, tuning = self._situation, self._tuning
        for words, decoder_cost in wordings.items():
            for parse in situation.parser.parses(words, situation.start):
                cost = parse.cost + self._tracer.cost_of(parse) + tuning.unfinished * parse.unfinished
                yield self._weighed(self._tracer.reading(parse, cost), decoder_cost, proposed=True)

    def _wordings(self, rescored: list[Weighed]) -> dict[Words, float]:
        """The decoder's own words, and others near the search's, each with the decoder's cost."""
        costs = dict(reversed(self.free))
        others = {_grafted(each.reading, self.free[0].words) for each in rescored[:2]}
        others.update(
            respellings(rescored[0].reading, self._situation, self._tracer.cost) if rescored else ()
        )
        unheard = sorted(others - set(costs))
        costs |= zip(
            unheard, map(sum, self._decoding.word_costs([*map(_unhyphenated, unheard)])), strict=True
        )
        return costs

    def _with_homophones(self, weighed: list[Weighed]) -> list[Weighed]:
        if not weighed or not self._situation.task.basic:
            return weighed
        cost = weighed[0].decoder_cost + self._tuning.most_for_homophone
        wordings = dict.fromkeys(with_likelier_homophones(weighed[0].reading, self._situation), cost)
        return self._merged([*weighed, *self._proposed(wordings)])

    def _merged(self, candidates: Iterable[Weighed]) -> list[Weighed]:
        weighed = {each.reading: each for each in candidates}
        ranked = first_of_each_outcome(sorted(weighed, key=lambda each: round(each.cost, 2)))
        return [weighed[each] for each in ranked if each.cost <= ranked[0].cost + self._tuning.margin]

    def _cost_as_talk(self, free: FreeReading) -> float:
        """What fits no words well, such as another language, is still no worse than a string of phones."""
        acoustic = min(self._tracer.cost(free.words), self._tuning.talk_a_phone * self.phones)
        rarity = sum(max(0.0, word_model.cost(word) - _ORDINARY_WORD) for word in free.words)
        return acoustic + self._tuning.decoder_weight * free.cost + self._tuning.talk_rarity * rarity


def masked(words: Words) -> str:
    return " ".join("..." if word in word_classes().obscene else word for word in words)


def _words_of(node: Node) -> Words:
    word = node.word.lower()
    if node.slot == KNOWN_NAME and not pronunciations(word):
        return compound_parts(word) or (word,)
    return _unhyphenated((word,))


def _unhyphenated(words: Words) -> Words:
    """As the decoder writes them."""
    return tuple(" ".join(words).replace("-", " ").split())


def _spoken(reading: Reading) -> Words:
    return tuple(word for node in reading.node.path() for word in _words_of(node))


def _with_letters_joined(words: Words, name: str) -> Words:
    """To say "m p g" is to say MPG."""
    return tuple(f" {' '.join(words)} ".replace(f" {' '.join(name.lower())} ", f" {name.lower()} ").split())


def _outside_text(reading: Reading) -> list[str]:
    return [node.word for node in reading.node.path() if node.slot != Slot.WORD]


def _place_of(node: Node, reading: Reading) -> tuple[int, int]:
    """Among the reading's spoken words."""
    path = reading.node.path()
    start = sum(len(_words_of(before)) for before in path[: path.index(node)])
    return start, start + len(_words_of(node))


def _grafted(reading: Reading, free: Words) -> Words:
    """The search's words, but the decoder's in the open slots: each is better at its own."""
    words = _spoken(reading)
    is_open = [node.slot in (Slot.NAME, Slot.WORD) for node in reading.node.path() for _ in _words_of(node)]
    grafted: list[str] = []
    for _, first, last, free_first, free_last in Levenshtein.opcodes(words, free).as_list():
        around = is_open[first:last] or is_open[max(0, first - 1) : first + 1]
        if any(around) and last - first == free_last - free_first:
            pairs = zip(around, free[free_first:free_last], words[first:last], strict=True)
            grafted += [theirs if in_slot else ours for in_slot, theirs, ours in pairs]
        else:
            grafted += free[free_first:free_last] if any(around) else words[first:last]
    return tuple(grafted)
