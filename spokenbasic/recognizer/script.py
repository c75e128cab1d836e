"""Finds words that say a line of BASIC, by walking the grammar's networks along its text."""

import heapq
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import count, islice
from typing import NamedTuple

from spokenbasic.basic import TokenKind, is_name, tokenize
from spokenbasic.grammar.network import SLOTS, Slot, WordArc
from spokenbasic.grammar.prediction import Branch, Position, written_by
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.lexicon.pronounce import compound_parts
from spokenbasic.recognizer.situation import Situation
from spokenbasic.recognizer.task import Task

_LETTER_COST = 0.01  # of words that cost the same, the shorter is taken: "x" rather than "x-ray"
_CARE = 4.0  # for the grammar's costs, so that the usual form is taken even where another is shorter
_TEXT_WORD_COST = 1.0
_NAME_COST = 0.5
_SPELLING_COST = 3.0
_VISITS = 2
_TRIES = 12
_FULL_EFFORT = 600
_PROGRESS = 0.6  # nats a character, so that the search goes on rather than trying every way to begin
_NAME = re.compile(r"[A-Z]+")
_WHOLE_WORD = re.compile(r"[A-Z][A-Z0-9]*\$?")
_TEXT_WORD = re.compile(r"[A-Z]+(?:'[A-Z]+)?")
_WRITTEN_OTHERWISE = {"comma", "period", "colon", "dash", "slash", "quote", "quotes", "spell", "asterisk"}
_TEXTS = (TokenKind.STRING, TokenKind.REMARK)


class SaidWord(NamedTuple):
    word: str
    slot: str | None


Script = tuple[SaidWord, ...]
Taste = Callable[[Branch, WordArc], float]
"""What a speaker thinks it costs to say a word."""


class Spelling(NamedTuple):
    """A line in one standard form: upper case, and outside text a space only between words."""

    text: str
    in_text: tuple[bool, ...]

    @staticmethod
    def of(line: str) -> "Spelling":
        text, in_text = "", list[bool]()
        for token in tokenize(line):
            written = token.text.upper().strip() if token.kind is TokenKind.REMARK else token.text.upper()
            if token.kind is TokenKind.REMARK:
                written = " ".join(written.split())
            gap = " " * bool(text and written and text[-1].isalnum() and written[0].isalnum())
            text += gap + written
            is_text = token.kind in _TEXTS
            in_text += [False] * len(gap) + [is_text and bool(place) for place in range(len(written))]
        return Spelling(text, (*in_text, False))

    def after(self, place: int, written: str) -> int | None:
        """Where `written` leads from a place, if it stands there."""
        for character in written:
            if self.text.startswith(character, place):
                place += 1
            elif character != " " or self.in_text[place] or self._is_inside_a_word(place):
                return None
        return place

    def has_keyword_at(self, place: int) -> bool:
        found = _WHOLE_WORD.match(self.text, place)
        return bool(
            found
            and not (
                self.in_text[place]
                or self.text[:place].endswith("FN")
                or self._is_inside_a_word(place)
                or is_name(found[0])
            )
        )

    def _is_inside_a_word(self, place: int) -> bool:
        return 0 < place < len(self.text) and self.text[place - 1 : place + 1].isalnum()


def plainest(branch: Branch, arc: WordArc) -> float:
    return _CARE * branch.cost + _LETTER_COST * len(arc.word) + _SPELLING_COST * (arc.word == "spell")


def script_for(line: str, situation: Situation) -> str | None:
    """The plainest words that are understood as this very line."""
    wanted = Spelling.of(line)
    for script in islice(Scriptwriter(situation.task).scripts(wanted, plainest, _FULL_EFFORT), _TRIES):
        words = [said.word for said in script]
        understood = situation.understand(words)
        if understood is not None and Spelling.of(understood).text == wanted.text:
            return " ".join(words)
    return None


class Scriptwriter:
    def __init__(self, task: Task, spells_unknown_words: bool = True) -> None:
        self._task, self._spells_unknown_words = task, spells_unknown_words
        self._ways = lru_cache(4096)(self._ways_from)

    def scripts(self, line: Spelling, taste: Taste, effort: int = 60) -> Iterator[Script]:
        """Words that can write the line, about the cheapest first. `effort` is tries at each character."""
        tickets = count(1)
        waiting: list[tuple[float, int, Position | None, int, Script]] = [
            (0.0, 0, self._task.predictor.start(), 0, ())
        ]
        visits: Counter[tuple[Position, int]] = Counter()
        efforts: Counter[int] = Counter()
        while waiting:
            cost, _, position, place, script = heapq.heappop(waiting)
            if position is None:
                yield script
            elif visits[position, place] < _VISITS and efforts[place] < effort:
                visits[position, place] += 1
                efforts[place] += 1
                for step, following, reached, said in self._steps(line, position, place, taste):
                    step -= _PROGRESS * (reached - place)
                    heapq.heappush(waiting, (cost + step, next(tickets), following, reached, script + said))

    def _ways_from(self, position: Position) -> dict[str, list[tuple[Branch, str, WordArc | None]]]:
        """Each next word, or the end, with the text before it, by the first character that they write."""
        ways = defaultdict(list)
        for branch in self._task.predictor.branches(position):
            before = written_by(branch)
            for arc in self._task.network.states[branch.position.state].words if branch.position else [None]:
                first = before + arc.written if arc and arc.word not in SLOTS else before
                ways[first.lstrip()[:1]].append((branch, before, arc))
        return dict(ways)

    def _steps(
        self, line: Spelling, position: Position, place: int, taste: Taste
    ) -> Iterator[tuple[float, Position | None, int, Script]]:
        ways, first = self._ways(position), line.text[place:].lstrip()[:1]
        for branch, before, arc in (way for key in dict.fromkeys([first, ""]) for way in ways.get(key, ())):
            start = line.after(place, before)
            if start is None:
                continue
            if arc is None or branch.position is None:
                if start == len(line.text):
                    yield branch.cost, None, start, ()
                continue
            rule = self._task.network.states[arc.target].rule
            # Whether that "space" is a blank depends on its neighbours; "blank space" always is.
            if rule == "text_after_space" or (rule == "spelled" and line.has_keyword_at(start)):
                continue
            slot = arc.word if arc.word in SLOTS else None
            words, end, cost = self._in_slot(slot, line.text, start) if slot else ([arc.word], start, 0.0)
            if words and (reached := line.after(end, arc.written)) is not None:
                said = tuple(SaidWord(word, slot) for word in words)
                yield cost + taste(branch, arc), Position(arc.target, branch.position.stack), reached, said

    def _in_slot(self, slot: str, text: str, start: int) -> tuple[list[str], int, float]:
        """The words that the slot can take at this place."""
        found = (_NAME if slot == Slot.NAME else _TEXT_WORD).match(text, start)
        if not found or slot == Slot.EXPECTED:
            return [], start, 0.0
        word = found[0].lower()
        is_sayable = bool(re.search("[aeiouy]", word))
        is_listed = is_sayable and bool(pronunciations(word))
        is_taken = is_listed or (is_sayable and not self._spells_unknown_words)
        if slot == Slot.WORD:
            is_plain = (len(word) > 1 or word in "ai") and word not in NUMBER_WORDS - {
                "oh"
            } | _WRITTEN_OTHERWISE
            return [word] * (is_taken and is_plain), found.end(), _TEXT_WORD_COST
        if len(word) < 3 or not is_name(word):
            return [], start, 0.0
        parts = [] if is_listed else list(compound_parts(word))
        return parts if parts and min(map(len, parts)) > 2 else [word] * is_taken, found.end(), _NAME_COST
