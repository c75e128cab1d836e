"""What the model of requests is fitted on: the lists' turns, and variants of them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from random import Random

from spokenbasic.evaluation.matching import spoken_words
from spokenbasic.intents.instructions import parse_instruction, without_number
from spokenbasic.intents.structure import parse_structure
from spokenbasic.intents.writing import text_of
from spokenbasic.language.requests import Document
from spokenbasic.language.requests.acts import DICTATION, TALK, UNMET, Act
from spokenbasic.language.requests.parser import MOST_WORDS
from spokenbasic.language.requests.plans import Result
from spokenbasic.lexicon.dictionary import homophones, pronunciations
from spokenbasic.lexicon.numerals import NUMBER_WORDS, cardinal, readings
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.lexicon.word_model import cost
from spokenbasic.training.ranker.lists import Turn
from spokenbasic.training.ranker.truth import is_as_meant, is_the_text

# The share of turns that also give each variant.
_UNNUMBERED = 0.15
_UNMET = 0.4
_ELSEWHERE = 0.15
_OTHER_LINE = 0.6
_MISHEARD = 0.15
_AMONG_ROWS = 0.3
_COMMON_WORD = 11.0  # nats
_ACTS = {"line": DICTATION, "row": DICTATION, "remark": TALK}


@dataclass(frozen=True)
class Example:
    turn: Turn
    words: tuple[str, ...]
    document: Document
    act: Act | None
    """If it is no request."""

    def is_met_by(self, result: Result) -> bool:
        if self.act is not None:
            return False
        if not isinstance(result, tuple):
            is_it = is_the_text(self.turn, text_of(result)) or parse_instruction(self.turn.meant) == result
            return self.turn.kind == "command" and is_it
        lines = {**self.turn.before, **dict(result)}
        after = {number: text for number, text in lines.items() if text is not None}
        return self.turn.kind in ("edit", "rowedit") and is_as_meant(self.turn, after)


def examples_of(turns: Iterable[Turn]) -> Iterator[Example]:
    """Replies are left out, since they are heard in modes of their own."""
    for turn in turns:
        if turn.kind not in ("number", "string") and len(turn.words) <= MOST_WORDS:
            files = (turn.meant.split('"')[1].lower(),) if turn.meant.startswith('LOAD "') else ()
            document = Document(turn.before, turn.current_line, files, not turn.unnumbered)
            yield Example(turn, tuple(turn.words), document, _act_of(turn))


def _act_of(turn: Turn) -> Act | None:
    """Like a statement, a command about blocks is the grammar's to read."""
    return DICTATION if turn.kind == "command" and parse_structure(turn.meant) else _ACTS.get(turn.kind)


def variants_of(example: Example, random: Random) -> Iterator[Example]:
    kind = example.turn.kind
    if kind == "line" and random.random() < _UNNUMBERED:
        yield from _unnumbered(example)
    if kind == "edit" and random.random() < _UNMET:
        yield from _without_its_line(example, random)
    if kind == "edit" and random.random() < _ELSEWHERE:
        yield from _from_elsewhere(example, random)
    if kind in ("edit", "rowedit", "command") and example.act is None and random.random() < _MISHEARD:
        yield from _misheard(example, random)
    if kind in ("edit", "command") and not example.turn.unnumbered and random.random() < _AMONG_ROWS:
        yield from _among_rows(example)
    if kind == "remark" and example.document.lines and random.random() < _OTHER_LINE:
        lines = example.document.lines
        yield replace(example, document=replace(example.document, current_line=random.choice(list(lines))))
    if example.document.files:
        yield replace(example, document=replace(example.document, files=()))


def _unnumbered(example: Example) -> Iterator[Example]:
    """A statement to run at once."""
    words = example.words
    count = next((at for at, word in enumerate(words) if word not in NUMBER_WORDS), 0)
    if count and words[count] != "and":
        yield replace(example, words=words[count:])


def _among_rows(example: Example) -> Iterator[Example]:
    """The same request in a program without numbers, unless a number that is said could be line or code."""
    turn, words = example.turn, f" {' '.join(example.words)} "
    rows = {number: row for row, number in enumerate(sorted(turn.before), 1)}
    changed = (line for _, line in set(turn.before.items()) ^ set(turn.after.items()))
    code = " ".join(map(without_number, changed)) if turn.kind == "edit" else turn.meant
    in_code = {int(digits) for digits in re.findall(r"\d+", code)}
    for number in sorted({*turn.before, *turn.after}, reverse=True):
        for said in (f" {' '.join(reading)} " for reading in readings(str(number))):
            if said in words and (number in in_code or number not in rows):
                return
            if said in words:
                words = words.replace(said, f" {' '.join(cardinal(rows[number])).upper()} ")
    before, after = (
        {row: f"{row} {without_number(lines[number])}" for row, number in enumerate(sorted(lines), 1)}
        for lines in (turn.before, turn.after)
    )
    if before and (turn.kind == "command" or before != after):
        current = rows.get(turn.current_line or 0)
        there = replace(turn, before=before, after=after, current_line=current, unnumbered=True)
        document = Document(before, current, example.document.files, is_numbered=False)
        yield Example(there, tuple(words.lower().split()), document, example.act)


def _only_line(turn: Turn) -> int | None:
    changed = [number for number, text in turn.before.items() if turn.after.get(number) != text]
    return changed[0] if len(changed) == 1 else None


def _names_a_line(example: Example) -> bool:
    return any(word == "line" and after in NUMBER_WORDS for word, after in pairwise(example.words))


def _without_its_line(example: Example, random: Random) -> Iterator[Example]:
    """An edit that names a line which is not there must not fall on another, even one that it would fit."""
    if (number := _only_line(example.turn)) is not None and _names_a_line(example):
        lines = dict(example.turn.before)
        text = lines.pop(number)
        if random.random() < 0.7:
            lines[number + 1] = f"{number + 1} {without_number(text)}"
        yield replace(example, document=Document(lines, next(reversed(lines), None)), act=UNMET)


def _from_elsewhere(example: Example, random: Random) -> Iterator[Example]:
    """A piece that only one line has shows which line is meant, whichever is current."""
    turn = example.turn
    if (number := _only_line(turn)) is not None and number in turn.after and len(turn.before) > 1:
        others = [each for each in turn.before if each != number]
        there = set(spoken_words(" ".join(turn.before[each] for each in others)))
        if {*spoken_words(turn.before[number])} & {*example.words} - there - word_classes().function:
            yield replace(example, document=Document(turn.before, random.choice(others)))


def _misheard(example: Example, random: Random) -> Iterator[Example]:
    """With a word as another that sounds the same. Numbers and new words stay, as the result does."""
    new = example.turn.meant.lower()
    old = " ".join(example.turn.before.values()).lower()
    choices = [
        (at, other)
        for at, word in enumerate(example.words)
        if word not in NUMBER_WORDS and len(word) > 1 and (word in old or word not in new)
        for phones in pronunciations(word)[:1]
        for other in homophones(phones)
        if other != word and cost(other) < _COMMON_WORD
    ]
    if choices:
        at, other = random.choice(choices)
        yield replace(example, words=(*example.words[:at], other, *example.words[at + 1 :]))
