"""Finds words that say a line of BASIC, by walking the grammar's networks along its text."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import count
from math import inf
from operator import itemgetter
from os.path import commonprefix
from typing import NamedTuple

from spokenbasic.basic import TokenKind, is_name, outline, tokenize, tokenize_row
from spokenbasic.grammar.network import Slot, WordArc
from spokenbasic.grammar.prediction import Branch, Position
from spokenbasic.grammar.writing import END, Step, TextPredictor
from spokenbasic.intents.instructions import without_number
from spokenbasic.language.situation import Situation
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.lexicon.pronounce import compound_parts
from spokenbasic.recognizer.task import Task

_LETTER_COST = 0.01  # of words that cost the same, the shorter is taken: "x" rather than "x-ray"
_SILENT_WORD_LETTERS = 2  # and one that writes at once: "equals" rather than the "equal" of "equal to"
_CARE = 4.0  # for the grammar's costs, so that the usual form is taken even where another is shorter
_TEXT_WORD_COST = 1.0
_NAME_COST = 0.5
_SPELLING_COST = 3.0
_FULL_EFFORT = 80
_BEAMS = ((6, 13.0), (16, 21.0), (_FULL_EFFORT, 40.0))
"""Positions kept at a character, and how much dearer than the best they may be."""
_TRIES = 4  # in each beam
_DOUBT_COST = 4.0
_FIRST_NODE, _LAST_NODE = 0, 1
_UNSURE_SPACE_RULE = "text_after_space"  # its "space" is a blank or a word, by its neighbours
_SPELLING_RULE = "spelled"
_NAME = re.compile(r"[A-Z]+")
_WHOLE_WORD = re.compile(r"[A-Z][A-Z0-9]*\$?")
_TEXT_WORD = re.compile(r"[A-Z]+(?:'[A-Z]+)?")
_WRITTEN_OTHERWISE = {"comma", "period", "colon", "dash", "slash", "quote", "quotes", "spell", "asterisk"}
_SAID_AS = {"": "BLANK LINE", "SLEEP": "SLEEP 0"}
_TEXTS = (TokenKind.STRING, TokenKind.REMARK)


class SaidWord(NamedTuple):
    word: str
    slot: str | None


Script = tuple[SaidWord, ...]
Taste = Callable[[Branch, WordArc], float]
"""What a speaker thinks it costs to say a word: a multiple of the branch's cost, and something for the word.

Only a slot's branch has a stack, since other words are priced once for all lines.
"""


class Spelling(NamedTuple):
    """A line in one standard form: upper case, and outside text a space only between words."""

    text: str
    in_text: tuple[bool, ...]
    in_keyword: frozenset[int]
    """The places between a keyword's letters. Trying it as a name too would crowd the beam."""

    @staticmethod
    def of(line: str, is_row: bool = False) -> "Spelling":
        text, in_text, in_keyword = "", list[bool](), set[int]()
        for token in tokenize_row(line) if is_row else tokenize(line):
            written = token.text.upper().strip() if token.kind is TokenKind.REMARK else token.text.upper()
            if token.kind is TokenKind.REMARK:
                written = " ".join(written.split())
            gap = " " * bool(text and written and text[-1].isalnum() and written[0].isalnum())
            text += gap + written
            if token.kind is TokenKind.KEYWORD and len(written) > len("BF"):
                in_keyword.update(range(len(text) - len(written) + 1, len(text)))
            is_text = token.kind in _TEXTS
            in_text += [False] * len(gap) + [is_text and bool(place) for place in range(len(written))]
        return Spelling(text, (*in_text, False), frozenset(in_keyword))

    def after(self, place: int, written: str) -> int | None:
        """Where `written` leads from a place, if it stands there."""
        if self.text.startswith(written, place):
            return place + len(written)
        for character in written:
            if self.text.startswith(character, place):
                place += 1
            elif character != " " or not self.allows_space_at(place):
                return None
        return place

    def allows_space_at(self, place: int) -> bool:
        """Whether a space that is not there would make no difference."""
        return not (self.in_text[place] or self.text.startswith(" ", place) or self._is_inside_a_word(place))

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
    length = len(arc.word) + _SILENT_WORD_LETTERS * (not arc.written)
    return _CARE * branch.cost + _LETTER_COST * length + _SPELLING_COST * (arc.word == "spell")


def script_for(line: str, situation: Situation) -> str | None:
    """The plainest words that are understood as this very line. A row may begin with its count."""
    if is_row := situation.context.unnumbered:
        line = _as_it_is_said(without_number(line), situation)
    wanted, doubts, misreadings = Spelling.of(line, is_row), _Doubts(), dict[Script, str]()
    for lattice in _writer_for(situation.task).lattices(wanted, plainest):
        for _ in range(_TRIES):
            if not (path := _cheapest_path(lattice, doubts)):
                break
            if (script := _script_of(path)) not in misreadings:
                words = [said.word for said in script]
                understood = Spelling.of(situation.understand(words) or "", is_row).text
                if understood == wanted.text:
                    return " ".join(words)
                misreadings[script] = understood
            fault = len(commonprefix([misreadings[script], wanted.text]))
            near = [edge for edge in path if edge.start - 1 <= fault <= edge.end + 1]
            doubts.update({edge.saying for edge in (near if fault else path)})
    return None


def _as_it_is_said(row: str, situation: Situation) -> str:
    """A few rows are said in another form that does the same. A SUB that is not yet known needs its CALL."""
    name, _, arguments = row.partition(" ")
    is_known = situation.semantics and name.upper() in situation.semantics.facts.setting.subs
    is_alone = not any(token.text in (":", "REM") for token in tokenize_row(row))
    if outline(row).calls == (name.upper(),) and is_alone and not is_known:
        return f"CALL {name}" + f"({arguments})" * bool(arguments)
    return _SAID_AS.get(row.upper(), row)


@lru_cache(maxsize=4)
def _writer_for(task: Task) -> "Scriptwriter":
    return Scriptwriter(task)


_Node = tuple[float, int]
"""The least cost of reaching it, and its number."""
_Saying = tuple[int, tuple[WordArc, ...], Script]
_Doubts = Counter[_Saying]
"""How often each has been in words that would not do."""


class _Edge(NamedTuple):
    """Of a lattice, in which every edge into a node comes before those out of it."""

    source: int
    target: int
    cost: float
    arcs: tuple[WordArc, ...]
    filling: Script
    """What is said in a slot, after the arcs."""
    start: int
    end: int

    @property
    def saying(self) -> _Saying:
        return self.start, self.arcs, self.filling


def _cheapest_path(lattice: list[_Edge], doubts: _Doubts) -> list[_Edge]:
    costs, arrivals = {_FIRST_NODE: 0.0}, dict[int, _Edge]()
    doubted_places = {place for place, _, _ in doubts}
    for edge in lattice:
        cost = costs[edge.source] + edge.cost
        if edge.start in doubted_places:
            cost += _DOUBT_COST * doubts[edge.saying]
        if cost < costs.get(edge.target, inf):
            costs[edge.target], arrivals[edge.target] = cost, edge
    path, node = [], _LAST_NODE
    while node in arrivals:
        path.append(arrivals[node])
        node = arrivals[node].source
    return path[::-1]


def _script_of(path: list[_Edge]) -> Script:
    return tuple(
        said for edge in path for said in (*(SaidWord(arc.word, None) for arc in edge.arcs), *edge.filling)
    )


class Scriptwriter:
    def __init__(self, task: Task, spells_unknown_words: bool = True) -> None:
        self._task, self._spells_unknown_words = task, spells_unknown_words
        self._predictors = lru_cache(2)(self._predictors_for)
        self._filling = lru_cache(64)(self._in_slot)

    def scripts(self, line: Spelling, taste: Taste, effort: int = _FULL_EFFORT) -> Iterator[Script]:
        """Words that can write the line: the cheapest, and then others that differ from those before.

        `effort` is the most positions that are kept at a character.
        """
        doubts, given = _Doubts(), set()
        for lattice in self.lattices(line, taste, effort):
            while (path := _cheapest_path(lattice, doubts)) and (script := _script_of(path)) not in given:
                yield script
                given.add(script)
                doubts.update({edge.saying for edge in path})

    def lattices(self, line: Spelling, taste: Taste, effort: int = _FULL_EFFORT) -> Iterator[list[_Edge]]:
        """Ever wider, since the narrowest is enough for most lines."""
        for width, margin in _BEAMS:
            yield self._lattice(line, taste, min(width, effort), margin)

    def _predictors_for(self, taste: Taste) -> tuple[TextPredictor, TextPredictor]:
        """For where a space counts, and for where one more does not."""
        network = self._task.network

        def word_cost(arc: WordArc, rules_cost: float = 0.0) -> float:
            if arc.word == Slot.EXPECTED or network.states[arc.target].rule == _UNSURE_SPACE_RULE:
                return inf
            return taste(Branch(Position(arc.target), (), rules_cost), arc)

        no_word = WordArc("", "", self._task.predictor.start().state)
        care = word_cost(no_word, 1.0) - word_cost(no_word)
        return TextPredictor(network, word_cost, care), TextPredictor(network, word_cost, care, ignored=" ")

    def _lattice(self, line: Spelling, taste: Taste, width: int, margin: float) -> list[_Edge]:
        """A beam search from left to right: at each place, the cheapest positions go on."""
        exact, loose = self._predictors(taste)
        predictors = [loose if line.allows_space_at(place) else exact for place in range(len(line.text) + 1)]
        characters, numbers, edges = [*line.text, END], count(_LAST_NODE + 1), []
        columns: list[dict[Position, _Node]] = [{} for _ in characters]
        columns[0][self._task.predictor.start()] = (0.0, _FIRST_NODE)
        for place, column in enumerate(columns[:-1]):
            ranked = sorted(column.items(), key=itemgetter(1))[:width]
            for position, (spent, source) in ranked:
                spare = ranked[0][1][0] + margin - spent
                for way, stack, step in predictors[place].steps(position, characters[place], spare):
                    if (taken := self._taken(line, place, way.written + step.written, step)) is None:
                        continue
                    filling, end, cost = taken
                    target = Position(step.target, stack + step.pushed)
                    known = columns[end].get(target)
                    if not (known or predictors[end].can_write(target, characters[end])):
                        continue
                    cost += (
                        way.cost + step.cost + (taste(Branch(target, (), 0.0), step.slot) if step.slot else 0)
                    )
                    least, number = known or (inf, next(numbers))
                    columns[end][target] = (min(least, spent + cost), number)
                    edges.append(_Edge(source, number, cost, way.arcs + step.arcs, filling, place, end))
        end = len(line.text)
        endings = ((source, loose.ending(position)) for position, (_, source) in columns[end].items())
        return edges + [
            _Edge(source, _LAST_NODE, way.cost, way.arcs, (), end, end) for source, way in endings if way
        ]

    def _taken(
        self, line: Spelling, place: int, written: str, step: Step
    ) -> tuple[Script, int, float] | None:
        """If the step writes what stands at this place: its slot's words, the next place, and their cost."""
        start = line.after(place, written)
        if start is None or (self._spells(step.arcs) and line.has_keyword_at(place)):
            return None
        if (start + 1 if step.slot else start) in line.in_keyword:
            return None
        if step.slot is None:
            return (), start, 0.0
        filling, filled, cost = self._filling(step.slot.word, line.text, start)
        end = line.after(filled, step.slot.written) if filling else None
        return None if end is None else (filling, end, cost)

    def _spells(self, arcs: tuple[WordArc, ...]) -> bool:
        return len(arcs) > 1 and any(
            self._task.network.states[arc.target].rule == _SPELLING_RULE for arc in arcs
        )

    def _in_slot(self, slot: str, text: str, start: int) -> tuple[Script, int, float]:
        """The words that the slot can take at this place."""
        found = (_NAME if slot == Slot.NAME else _TEXT_WORD).match(text, start)
        if not found:
            return (), start, 0.0
        word = found[0].lower()
        is_sayable = bool(re.search("[aeiouy]", word))
        is_listed = is_sayable and bool(pronunciations(word))
        is_taken = is_listed or (is_sayable and not self._spells_unknown_words)
        if slot == Slot.WORD:
            is_plain = (len(word) > 1 or word in "ai") and word not in NUMBER_WORDS - {
                "oh"
            } | _WRITTEN_OTHERWISE
            return (SaidWord(word, slot),) * (is_taken and is_plain), found.end(), _TEXT_WORD_COST
        if len(word) < 3 or not is_name(word):
            return (), start, 0.0
        parts = [] if is_listed else list(compound_parts(word))
        words = parts if parts and min(map(len, parts)) > 2 else [word] * is_taken
        return tuple(SaidWord(each, slot) for each in words), found.end(), _NAME_COST
