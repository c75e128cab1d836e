"""Parses words, as the decoder wrote them, with the same networks and semantics as the tree search.

The decoder knows nothing of the grammar's spellings or the program's names. So a word may stand for any that
sounds the same, a few words for a known name that sounds much like them, and a word said twice for itself.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import takewhile

from spokenbasic.acoustic.pieces import Words
from spokenbasic.grammar.network import Slot, WordArc
from spokenbasic.grammar.prediction import Branch, Position
from spokenbasic.grammar.reordering import reordered
from spokenbasic.language.prices import Price, Prices
from spokenbasic.language.records import Mode
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.graphs import WordGraph
from spokenbasic.lexicon.likeness import unlikeness
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.recognizer.drafting import Drafter
from spokenbasic.recognizer.outline import KNOWN_NAME
from spokenbasic.recognizer.task import Task, Vocabulary
from spokenbasic.recognizer.tree import PASSED_OVER, Draft

_BEAM = 12.0
_WIDTH = 16
_LONGEST_RUN = 3  # words that stand for one name, or are said twice
_PARSES = 3
_MOST_MANNERS = 5
_UNANNOUNCED = frozenset(
    {"variable", "string_variable", "bare_assignment", "simple_operand", "string_operand"}
)


@dataclass(frozen=True, slots=True)
class ParsedWord:
    before: "ParsedWord | None"
    word: str
    """A word of the grammar, or what stands in a slot; there it may be several words."""
    slot: str | None
    position: Position
    draft: Draft
    rarity: float = 0.0

    @property
    def depth(self) -> int:
        return len(self.path())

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
    cost: float
    unfinished: bool = False


@dataclass(frozen=True, slots=True)
class _Filling:
    """What some of the words could be to an arc."""

    word: str
    length: int
    price: Price


class WordParser:
    def __init__(self, task: Task, vocabulary: Vocabulary, drafter: Drafter, prices: Prices) -> None:
        self._task, self._drafter, self._prices, self._tuning = task, drafter, prices, task.tuning
        self._listed = {KNOWN_NAME: vocabulary.names, Slot.EXPECTED: vocabulary.expected}
        self._like_listed = cache(self._listed_words_like)

    def parses(
        self, words: Sequence[str], start: Position, skip_cost: float | None = None
    ) -> list[WordParse]:
        """The best few sentences, or the best beginning of one. With `skip_cost`, words may be left out."""
        words = self._task.spellings.split(words)
        columns: list[list[ParsedWord]] = [[] for _ in range(len(words) + 1)]
        columns[0].append(ParsedWord(None, "", None, start, Draft()))
        for count in self._opening_manners(words, start):
            cost = self._tuning.manners + self._tuning.word * count
            columns[count].append(_passed_over(columns[0][0], " ".join(words[:count]), cost))
        for index in range(len(words)):
            alike = list(self._task.spellings.alike(words[index:]))
            for before in _best(columns[index]):
                for length, parsed in self._steps(before, words, index, alike):
                    columns[index + length].append(parsed)
                if skip_cost is not None:
                    columns[index + 1].append(_passed_over(before, words[index], skip_cost))
        reached = [last for last in _best(columns[-1]) if last.before]
        sentences = sorted((parse for last in reached for parse in self._ended(last)), key=lambda p: p.cost)
        distinct = {parse.text: parse for parse in reversed(sentences)}
        whole = sorted(distinct.values(), key=lambda parse: parse.cost)[:_PARSES]
        begun = [WordParse(last, last.draft.text, last.draft.cost, unfinished=True) for last in reached[:1]]
        return whole + [parse for parse in begun if not whole or self._ends_far_worse(parse, sentences)]

    def _opening_manners(self, words: Words, start: Position) -> range:
        """A string reply has none: in "go north" and "yes please", every word is the reply."""
        if not self._task.basic or start == self._task.start(Mode.STRING_REPLY):
            return range(0)
        manners = takewhile(word_classes().manners.__contains__, words[: min(_MOST_MANNERS, len(words) - 1)])
        return range(1, 1 + len(list(manners)))

    def _ends_far_worse(self, begun: WordParse, sentences: list[WordParse]) -> bool:
        """As in the search, words that make a sentence are not also the start of a longer one."""
        if begun.cost + self._tuning.unfinished >= sentences[0].cost:
            return False
        return all(_said(each.last) != _said(begun.last) for each in sentences)

    def _ended(self, last: ParsedWord) -> Iterator[WordParse]:
        for ending in self._task.predicted(last.position).endings:
            if draft := self._drafter.follow(ending, last.draft):
                spoken = " ".join(parsed.word for parsed in last.path() if parsed.slot != PASSED_OVER)
                text = reordered(draft.text).strip() if self._task.network.writes_text else spoken
                yield WordParse(last, text, draft.cost)

    def _steps(
        self, before: ParsedWord, words: Words, index: int, alike: list[tuple[str, int, float]]
    ) -> Iterator[tuple[int, ParsedWord]]:
        choices, ahead = self._task.choices(before.position), words[index : index + _LONGEST_RUN]
        for word, length, cost in alike:
            for branch, arc in choices.get(word, ()):
                # In text any word may be meant, so "one for" is not as easily 14, nor "red" READ.
                rules = self._task.rules_at(branch.position) if cost and branch.position else ()
                in_text = "text_number" in rules or "keyword_token" in rules
                price = Price(cost + self._tuning.homophone_in_text if in_text else cost)
                yield from self._taken(before, branch, arc, None, [_Filling(word, length, price)])
        for slot in _SLOT_KINDS:
            for branch, arc in choices.get(slot, ()):
                assert branch.position is not None
                yield from self._taken(
                    before, branch, arc, slot, self._fillings(slot, ahead, before, branch.position)
                )
        if (
            self._task.basic
            and before.slot != Slot.WORD
            and "closing" not in self._task.rules_at(before.position)
        ):
            yield from self._said_again(before, words, index)

    def _taken(
        self, before: ParsedWord, branch: Branch, arc: WordArc, slot: str | None, fillings: list[_Filling]
    ) -> Iterator[tuple[int, ParsedWord]]:
        if not fillings or not branch.position:
            return
        # A line's number, misheard as manners, must not leave a statement that runs at once.
        if (
            before.slot == PASSED_OVER
            and before.depth == 1
            and "immediate" in self._task.rules_at(branch.position)
        ):
            return
        if draft := self._drafter.follow(branch, before.draft):
            position = Position(arc.target, branch.position.stack)
            for found in fillings:
                text = draft.text + self._task.written(found.word, slot) + arc.written
                after = Draft(text, draft.role_starts, draft.cost + found.price.total + self._tuning.word)
                yield found.length, ParsedWord(before, found.word, slot, position, after, found.price.rarity)

    def _said_again(self, before: ParsedWord, words: Words, index: int) -> Iterator[tuple[int, ParsedWord]]:
        for length in range(1, min(index, _LONGEST_RUN) + 1):
            run = words[index : index + length]
            if run == words[index - length : index]:
                may_be_meant = all(word in NUMBER_WORDS or len(word) == 1 for word in run)
                may_be_meant |= run == ("quote",)
                may_be_meant |= run == ("to",) and "edit" in self._task.rules_at(before.position)
                cost = self._tuning.digit_said_again if may_be_meant else self._tuning.said_again
                yield length, _passed_over(before, " ".join(run), cost + self._tuning.word * length)

    def _fillings(self, slot: str, ahead: Words, before: ParsedWord, position: Position) -> list[_Filling]:
        if slot in self._listed and self._must_be_exact(slot, position):
            return [each for each in self._like_listed(slot, ahead) if not each.price.total]
        if slot in self._listed:
            return self._like_listed(slot, ahead)
        if slot not in self._task.free:
            return []
        if slot == Slot.WORD:
            in_text = any(parsed.slot == Slot.WORD for parsed in before.path()[-_LONGEST_RUN:])
            prices = [self._prices.of_decoded_word(ahead[0], before.word if in_text else word_model.START)]
        else:
            prices = [self._prices.of_name(ahead[0])]
            if len(ahead) > 1:
                within = self._task.rules_at(position)
                prices.append(
                    self._prices.of_two_word_name(ahead[0], ahead[1], _UNANNOUNCED.isdisjoint(within))
                )
        return [_Filling(" ".join(ahead[:n]), n, price) for n, price in enumerate(prices, 1) if price]

    def _must_be_exact(self, slot: str, position: Position) -> bool:
        """A file's name owes nothing to the variables. An edit's new words often sound like its old."""
        rules = self._task.rules_at(position)
        return "file_name" in rules if slot == KNOWN_NAME else "piece" in rules and "old_piece" not in rules

    def _listed_words_like(self, slot: str, ahead: Words) -> list[_Filling]:
        listed: Mapping[str, WordGraph] = self._listed[slot]
        fillings = []
        for length in range(1, len(ahead) + 1 if listed else 0):
            run = ahead[:length]
            for word, graph in listed.items():
                distance = 0.0 if "".join(run) == word.lower() else unlikeness(run, graph)
                is_near = distance <= self._tuning.max_unlikeness
                if is_near and (price := self._prices.of_likeness(word, run, distance, slot == KNOWN_NAME)):
                    fillings.append(_Filling(word, length, price))
        return fillings


_SLOT_KINDS = (KNOWN_NAME, Slot.EXPECTED, Slot.NAME, Slot.WORD)


def _passed_over(before: ParsedWord, words: str, cost: float) -> ParsedWord:
    draft = before.draft._replace(cost=before.draft.cost + cost)
    return ParsedWord(before, words, PASSED_OVER, before.position, draft)


def _said(last: ParsedWord) -> list[tuple[str, str | None]]:
    return [(parsed.word, parsed.slot) for parsed in last.path()]


def _best(column: list[ParsedWord]) -> list[ParsedWord]:
    distinct: dict[tuple[Position, str], ParsedWord] = {}
    for parsed in sorted(column, key=lambda parsed: parsed.draft.cost):
        distinct.setdefault((parsed.position, parsed.draft.text), parsed)
    ranked = list(distinct.values())[:_WIDTH]
    return [parsed for parsed in ranked if parsed.draft.cost <= ranked[0].draft.cost + _BEAM]
