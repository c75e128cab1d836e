"""Parses words, as the decoder wrote them, with the same networks and semantics as the tree search.

People and decoders both stray from a grammar, so these are allowed at a cost: a word is skipped, a word
stands for another that sounds like it, or the speaker takes some words back.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import inf
from typing import NamedTuple

from spokenbasic.acoustic.pieces import Words
from spokenbasic.grammar.network import Slot
from spokenbasic.grammar.prediction import Position
from spokenbasic.grammar.reordering import reordered
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.likeness import unlikeness
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.recognizer.guide import Guide
from spokenbasic.recognizer.outline import KNOWN_NAME
from spokenbasic.recognizer.tree import SKIPPED, TAKEN_BACK, Draft, Price

_BEAM = 14.0
_WIDTH = 28
_WIDTH_AT_A_POSITION = 6
_PARSES = 4
_COLUMNS_KEPT = 400
_LONGEST_NAME = 3  # words
_LONGEST_CUE = 6
_MOST_TAKEN_BACK = 12
_HOMOPHONE = 1.0
_A_WORD_TAKEN_BACK = 0.4  # more than it cost when it was parsed


@dataclass(frozen=True, slots=True)
class ParsedWord:
    before: "ParsedWord | None"
    word: str
    """A word of the grammar, or what stands in a slot; there it may be several words."""
    slot: str | None
    position: Position
    draft: Draft
    price: Price = Price()

    def path(self) -> list["ParsedWord"]:
        words, word = [], self
        while word.before is not None:
            words.append(word)
            word = word.before
        return words[::-1]


@dataclass(frozen=True)
class WordParse:
    last: ParsedWord
    text: str
    draft: Draft
    unfinished: bool = False

    @property
    def cost(self) -> float:
        return self.draft.cost


class _Filling(NamedTuple):
    word: str
    price: Price


class WordParser:
    """A column holds the best parses of some words. It is kept, since rival readings begin alike."""

    def __init__(self, guide: Guide, start: Position, is_tolerant: bool) -> None:
        self._guide, self._task, self._prices, self._tuning = (
            guide,
            guide.task,
            guide.prices,
            guide.task.tuning,
        )
        self._is_tolerant = is_tolerant
        self._listed = {KNOWN_NAME: guide.vocabulary.names, Slot.EXPECTED: guide.vocabulary.expected}
        self._columns: dict[Words, list[ParsedWord]] = {(): [ParsedWord(None, "", None, start, Draft())]}
        self._like_listed = lru_cache(_COLUMNS_KEPT)(self._listed_words_like)
        cues = guide.second_thoughts if is_tolerant else None
        self._cues = cues and WordParser(guide, cues, is_tolerant=False)

    def parses(self, words: Sequence[str]) -> list[WordParse]:
        """The best few sentences, and then the best beginning of a longer one."""
        said = self._task.spellings.split(words)
        if len(self._columns) > _COLUMNS_KEPT:
            self._columns = {(): self._columns[()]}
        for count in range(1, len(said) + 1):
            if said[:count] not in self._columns:
                self._columns[said[:count]] = _best(self._steps(said[:count]))
        reached = [last for last in self._columns[said] if any(each.slot != SKIPPED for each in last.path())]
        sentences = sorted((parse for last in reached for parse in self._ended(last)), key=lambda p: p.cost)
        distinct = {parse.text: parse for parse in reversed(sentences)}
        whole = sorted(distinct.values(), key=lambda parse: parse.cost)[:_PARSES]
        begun = [WordParse(last, last.draft.text, last.draft, unfinished=True) for last in reached[:1]]
        # As in the search, words that make a sentence are not also the start of a longer one.
        return whole + [each for each in begun if all(_said(each) != _said(other) for other in sentences)]

    def _ended(self, last: ParsedWord) -> Iterator[WordParse]:
        # "Print the prize is yours" must not become a bare PRINT.
        if last.slot == SKIPPED and self._task.ways(last.position, Slot.WORD):
            return
        for ending in self._task.predictor.endings(last.position):
            if draft := self._guide.follow(ending, last.draft):
                spoken = " ".join(parsed.word for parsed in last.path() if parsed.slot != SKIPPED)
                text = reordered(draft.text).strip() if self._task.network.writes_text else spoken
                yield WordParse(last, text, draft)

    def _steps(self, words: Words) -> Iterator[ParsedWord]:
        """Every way to account for the last word."""
        limit = inf
        for length in range(1, min(_LONGEST_NAME, len(words)) + 1):
            run = words[-length:]
            keywords = self._keywords(run)
            repaired = self._taking_back(words) if self._cues and length == 1 else ()
            for before in (*self._columns[words[:-length]], *repaired):
                for parsed in self._taking(before, run, keywords, limit):
                    limit = min(limit, parsed.draft.cost + _BEAM)
                    yield parsed
        if self._is_tolerant and (price := self._prices.of_filler(words[-1])):
            yield from self._skipping(self._columns[words[:-1]], words[-1], price)

    def _keywords(self, run: Words) -> dict[str, Price]:
        """The grammar's words that these could be."""
        spellings = self._task.spellings
        if len(run) > 1:
            return {joined: Price()} if len(run) == 2 and (joined := spellings.joined(*run)) else {}
        near = spellings.near(run[0]) if self._task.dictionary else {}
        return {run[0]: Price()} | {
            word: Price(_HOMOPHONE + self._tuning.unlike_keyword * distance)
            for word, distance in near.items()
            if self._is_tolerant or not distance
        }

    def _taking(
        self, before: ParsedWord, run: Words, keywords: dict[str, Price], limit: float
    ) -> Iterator[ParsedWord]:
        """What would cost more than `limit` is outside the beam, and not worth the guide's time."""
        spare, ways = limit - before.draft.cost - self._tuning.word, self._task.ways
        options: list[tuple[str, str | None, list[_Filling]]] = [
            (word, None, [_Filling(word, price)])
            for word, price in keywords.items()
            if ways(before.position, word)
        ]
        for slot in _SLOT_KINDS:
            may_fit = self._like_listed(slot, run) if slot in self._listed else len(run) <= _MOST_WORDS[slot]
            if may_fit and ways(before.position, slot) and (fillings := self._fillings(slot, run, before)):
                options.append((slot, slot, fillings))
        for key, kind, fillings in options:
            dearest = spare - min(price.total for _, price in fillings)
            for branch, arc in ways(before.position, key):
                if branch.cost > dearest:
                    continue
                if branch.position and (draft := self._guide.follow(branch, before.draft)):
                    position = Position(arc.target, branch.position.stack)
                    for word, price in fillings:
                        written = self._task.written(word, kind) + arc.written
                        after = draft.after(written, price.total + self._tuning.word)
                        yield ParsedWord(before, word, kind, position, after, price)

    def _skipping(self, column: list[ParsedWord], word: str, price: Price) -> Iterator[ParsedWord]:
        for before in column:
            # Any word may be meant in running text.
            if before.slot != Slot.WORD and not self._awaits_text(before.position):
                fixed = price.fixed + self._tuning.skip * (before.slot != SKIPPED)
                yield self._passed_over(before, word, SKIPPED, Price(fixed, price.rarity))

    def _awaits_text(self, position: Position) -> bool:
        return any(not branch.cost for branch, _ in self._task.ways(position, Slot.WORD))

    def _taking_back(self, words: Words) -> Iterator[ParsedWord]:
        """The parses from which the last word may go on, in the place of some words before it."""
        *earlier, word = words
        for cue_start in range(max(1, len(earlier) - _LONGEST_CUE), len(earlier) + 1):
            cue = words[cue_start:-1]
            in_text = any(each.slot == Slot.WORD for each in self._columns[words[:cue_start]][:1])
            if not (self._is_a_cue(cue) if cue else not in_text):
                continue
            for start in range(max(0, cue_start - _MOST_TAKEN_BACK), cue_start):
                if in_text and self._is_a_cue(words[start:-1]):
                    continue  # "oh no" and "wait no" take nothing back
                if (cost := self._cost_of_repair(words, start, bool(cue))) is None:
                    continue
                gone, standing = " ".join(words[start:-1]), self._columns[words[:cue_start]]
                for before in self._columns[words[:start]][:_PARSES] if standing else ():
                    # What the words cost as they were said, or it would always pay to take more back.
                    spent = max(0.0, standing[0].draft.cost - self._columns[words[:start]][0].draft.cost)
                    price = Price(cost + _A_WORD_TAKEN_BACK * (cue_start - start), spent)
                    yield self._passed_over(before, gone, TAKEN_BACK, price)

    def _is_a_cue(self, words: Words) -> bool:
        return self._cues is not None and any(not each.unfinished for each in self._cues.parses(words))

    def _cost_of_repair(self, words: Words, start: int, has_a_cue: bool) -> float | None:
        """People go back to a word that they say again or to one of its kind, and to a number's start."""
        tuning, gone, word = self._tuning, words[start], words[-1]
        if not has_a_cue:
            # A digit or a letter that comes twice is mostly meant twice.
            return tuning.said_again * (1 + (self._kind(word) is not None)) if gone == word else None
        is_within_a_number = start > 0 and {words[start - 1], gone} <= NUMBER_WORDS and start > 1
        if gone != word and (self._kind(gone) != (self._kind(word) or "other") or is_within_a_number):
            return tuning.take_back + tuning.unlike_repair
        return tuning.take_back + tuning.unlike_repair / 2 * (gone != word)

    def _kind(self, word: str) -> str | None:
        if word in NUMBER_WORDS:
            return "number"
        return "name" if len(word) == 1 or word in self._listed[KNOWN_NAME] else None

    def _passed_over(self, before: ParsedWord, words: str, slot: str, price: Price) -> ParsedWord:
        draft = before.draft.after("", price.total + self._tuning.word)
        return ParsedWord(before, words, slot, before.position, draft, price)

    def _fillings(self, slot: str, run: Words, before: ParsedWord) -> list[_Filling]:
        if slot in self._listed:
            return self._like_listed(slot, run)
        price = None
        if slot == Slot.WORD and slot in self._task.free:
            earlier = (before, before.before)
            in_text = any(each and each.slot == Slot.WORD for each in earlier)
            price = self._prices.of_decoded_word(run[0], before.word if in_text else word_model.START)
        elif slot == Slot.NAME and slot in self._task.free:
            price = self._prices.of_name(*run) if len(run) == 1 else self._prices.of_two_word_name(*run)
            is_repeated = any((each.word, each.slot) == (" ".join(run), slot) for each in before.path())
            price = Price() if price and is_repeated else price
        return [_Filling(" ".join(run), price)] if price else []

    def _listed_words_like(self, slot: str, run: Words) -> list[_Filling]:
        fillings = []
        for word, graph in self._listed[slot].items():
            if "".join(run) == word.lower():
                fillings.append(_Filling(word, Price()))
            elif (
                self._task.dictionary and (distance := unlikeness(run, graph)) <= self._tuning.max_unlikeness
            ):
                price = self._prices.of_likeness(word, run, distance, slot == KNOWN_NAME)
                fillings += [_Filling(word, price)] if price else []
        return fillings


_MOST_WORDS: dict[str, int] = {Slot.NAME: 2, Slot.WORD: 1}
_SLOT_KINDS = (KNOWN_NAME, Slot.EXPECTED, Slot.NAME, Slot.WORD)


def _said(parse: WordParse) -> str:
    return " ".join(each.word for each in parse.last.path() if each.slot not in (SKIPPED, TAKEN_BACK))


def _best(column: Iterator[ParsedWord]) -> list[ParsedWord]:
    """One that has skipped all the words so far is kept too, since a line may follow any amount of talk."""
    distinct: dict[tuple[Position, str], ParsedWord] = {}
    for parsed in sorted(column, key=lambda parsed: parsed.draft.cost):
        distinct.setdefault((parsed.position, parsed.draft.text), parsed)
    # The ways to write the numbers of a string multiply, and would crowd out every other way to go on.
    ranked, counts = [], Counter[Position]()
    for parsed in distinct.values():
        counts[parsed.position] += 1
        if counts[parsed.position] <= _WIDTH_AT_A_POSITION:
            ranked.append(parsed)
    return [
        parsed
        for place, parsed in enumerate(ranked)
        if (place < _WIDTH and parsed.draft.cost <= ranked[0].draft.cost + _BEAM)
        or (parsed.slot == SKIPPED and not parsed.position.stack and not parsed.draft.text)
    ]
