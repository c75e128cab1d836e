"""What the model of requests is fitted on: the lists' turns, and variants of them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from random import Random

from spokenbasic.language.instructions import parse_instruction
from spokenbasic.language.requests import Document
from spokenbasic.language.requests.acts import DICTATION, TALK, UNMET, Act
from spokenbasic.language.requests.parser import MOST_WORDS
from spokenbasic.language.requests.plans import Result
from spokenbasic.language.writing import text_of
from spokenbasic.lexicon.dictionary import homophones, pronunciations
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.lexicon.word_model import cost
from spokenbasic.training.ranker.lists import Turn
from spokenbasic.training.ranker.truth import is_as_meant, is_the_text

# The share of turns that also give each variant.
_UNNUMBERED = 0.15
_UNMET = 0.25
_MISHEARD = 0.2
_COMMON_WORD = 11.0  # nats
_ACTS = {"line": DICTATION, "remark": TALK}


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
        return self.turn.kind == "edit" and is_as_meant(self.turn, after)


def examples_of(turns: Iterable[Turn]) -> Iterator[Example]:
    """Replies are left out, since they are heard in modes of their own."""
    for turn in turns:
        if turn.kind not in ("number", "string") and len(turn.words) <= MOST_WORDS:
            files = (turn.meant.split('"')[1].lower(),) if turn.meant.startswith('LOAD "') else ()
            document = Document(turn.before, turn.current_line, files)
            yield Example(turn, tuple(turn.words), document, _ACTS.get(turn.kind))


def variants_of(example: Example, random: Random) -> Iterator[Example]:
    kind = example.turn.kind
    if kind == "line" and random.random() < _UNNUMBERED:
        yield from _unnumbered(example)
    if kind == "edit" and random.random() < _UNMET:
        yield from _without_its_line(example)
    if kind in ("edit", "command") and random.random() < _MISHEARD:
        yield from _misheard(example, random)
    if example.document.files:
        yield replace(example, document=replace(example.document, files=()))


def _unnumbered(example: Example) -> Iterator[Example]:
    """A statement to run at once."""
    words = example.words
    count = next((at for at, word in enumerate(words) if word not in NUMBER_WORDS), 0)
    if count and words[count] != "and":
        yield replace(example, words=words[count:])


def _without_its_line(example: Example) -> Iterator[Example]:
    """An edit that names a line which is not there must not fall on another."""
    turn = example.turn
    changed = [number for number, text in turn.before.items() if turn.after.get(number) != text]
    pairs = zip(example.words, example.words[1:], strict=False)
    if len(changed) == 1 and any(word == "line" and after in NUMBER_WORDS for word, after in pairs):
        lines = {number: text for number, text in turn.before.items() if number not in changed}
        current = turn.current_line if turn.current_line in lines else next(reversed(lines), None)
        yield replace(example, document=Document(lines, current, ()), act=UNMET)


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
