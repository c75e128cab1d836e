"""An utterance's words, with all that can be known of them without the program."""

import re
from functools import cache, cached_property, lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from spokenbasic.basic import FUNCTIONS, KEYWORDS, UNRESERVED_KEYWORDS
from spokenbasic.language.requests.reading import Read
from spokenbasic.language.requests.vocabulary import vocabulary
from spokenbasic.language.screens import COLOUR_NAME
from spokenbasic.lexicon import word_model
from spokenbasic.lexicon.numerals import NUMBER_WORDS, ordinal
from spokenbasic.lexicon.word_classes import word_classes

NUMBER = "#"
EDGE = "|"
_IN_NUMBERS = NUMBER_WORDS | {"nought"}
_BEGIN_NUMBERS = _IN_NUMBERS | {"a", "point"}
_WITHIN_NUMBERS = _IN_NUMBERS | {"point", "and"}
_AND_A_HALF = ("and", "a", "half")
_NATS_A_STEP = 1.5
_LINE_ORDINALS = {ordinal(number)[-1]: number for number in range(20, 101, 10)}
_LONGEST_NUMBER = 8  # words
_LONGEST_DIGITS = 9


class Atom(NamedTuple):
    """Some words and one thing that they can stand for."""

    start: int
    end: int
    kind: str
    """A word, letter or number, or a kind of row in the word table."""
    text: str


class Utterance:
    def __init__(self, words: tuple[str, ...], read: Read) -> None:
        self.words = words = tuple(part for word in words for part in _parts_of(word))
        self.read = cache(read)
        self.numbers, self.phrases = self._numbers(), [*self._phrases(), *self._colours()]
        spelled = [Atom(at, at + 1, _kind_of(word), word.upper()) for at, word in enumerate(words)]
        self.written = [*self.numbers, *self.of_kind("writes"), *spelled]
        """The atoms that can stand in a line."""
        self.written_from: list[list[Atom]] = [[] for _ in range(len(words) + 1)]
        for atom in self.written:
            self.written_from[atom.start].append(atom)
        self.integers = [
            each for each in self.numbers if each.text.isdigit() and len(each.text) <= _LONGEST_DIGITS
        ]
        wholes = (*self.numbers, *self.of_kind("colour"))
        self._inner = {at for each in wholes for at in range(each.start + 1, each.end)}
        signs = [each for each in self.of_kind("writes") if not each.text.isalpha()]
        self._inner |= {at for each in signs for at in range(each.start + 1, each.end)}
        in_signs = {at for each in signs for at in range(each.start, each.end)}
        # One more at the end, which is also the one before the start.
        self.tokens = [*(NUMBER if word in _IN_NUMBERS else word for word in words), EDGE]
        self.classes = [*(_classes_of(word, at in in_signs) for at, word in enumerate(words)), [EDGE]]
        self.shapes = [classes[0] for classes in self.classes]

    def __len__(self) -> int:
        return len(self.words)

    def of_kind(self, kind: str) -> list[Atom]:
        return [atom for atom in self.phrases if atom.kind == kind]

    def has_class(self, name: str) -> bool:
        return any(name in classes for classes in self.classes)

    def cuts(self, start: int, end: int) -> bool:
        """Whether the span has only a part of a number, or of a sign's name."""
        return start in self._inner or end in self._inner

    def is_said_outside(self, text: str, start: int, end: int) -> bool:
        return any(each.text == text and (each.end <= start or each.start >= end) for each in self.written)

    @cached_property
    def flows(self) -> list[str]:
        """For each boundary, how closely the words on its sides belong together in prose."""
        return [EDGE, *(str(flow(*pair)) for pair in pairwise(self.words)), EDGE]

    def is_taken_back(self, end: int) -> bool:
        """Whether a word of correction follows, and then more."""
        return "correction" in self.classes[end] and end + 1 < len(self)

    @cached_property
    def aside(self) -> int:
        """How many words come before a "so" or a "sorry". They are often a reason, or a false start."""
        turns = (at for at in range(len(self) - 2) if {"reason", "correction"} & {*self.classes[at]})
        return max(turns, default=0)

    @cached_property
    def _verbs(self) -> list[str]:
        """For each boundary, the class of the last word before it that tells what is to be done."""
        return list(
            accumulate(self.shapes, lambda last, shape: shape if shape in _VERBS else last, initial=EDGE)
        )

    def shape_of(self, start: int, end: int) -> str:
        """The classes of the words, with a run of one class as one."""
        shapes = self.shapes[start:end]
        return " ".join(shape for at, shape in enumerate(shapes) if not at or shape != shapes[at - 1])

    def surroundings(self, start: int, end: int) -> list[str]:
        """Features of the words on each side of a span."""
        tokens, shapes, before = self.tokens, self.shapes, max(start - 2, -1)
        after = min(end + 1, len(self))
        return [
            "bias",
            f"left:{tokens[start - 1]}",
            f"right:{tokens[end]}",
            f"left2:{tokens[before]} {tokens[start - 1]}",
            f"right2:{tokens[end]} {tokens[after]}",
            f"left2~{shapes[before]} {shapes[start - 1]}",
            f"right2~{shapes[end]} {shapes[after]}",
            f"sides~{shapes[start - 1]} {shapes[end]}",
            *(f"left~{name}" for name in self.classes[start - 1]),
            *(f"right~{name}" for name in self.classes[end]),
            *(f"far~{name}" for name in self.classes[before] if shapes[start - 1] in _LEAD_UP),
            f"verb~{self._verbs[start]}",
            *["in an aside"] * (end <= self.aside),
            *["taken back"] * self.is_taken_back(end),
            *["cut"] * self.cuts(start, end),
        ]

    def _numbers(self) -> list[Atom]:
        words, found = self.words, []
        for start in (at for at, word in enumerate(words) if word in _BEGIN_NUMBERS):
            for end in range(start + 1, min(start + _LONGEST_NUMBER, len(words)) + 1):
                if end > start + 1 and words[end - 1] not in _WITHIN_NUMBERS:
                    break
                if words[end - 1] in _IN_NUMBERS:
                    readings = self.read(words[start:end], "number")[:1]
                    found += [Atom(start, end, "number", text) for text, _ in readings]
        found += [
            Atom(at, at + 1, "number", str(number))
            for at, word in enumerate(words)
            if (number := _LINE_ORDINALS.get(word))
        ]
        for at, singular in ((at, _PLURALS[word]) for at, word in enumerate(words) if word in _PLURALS):
            found += [Atom(at, at + 1, "number", text) for text, _ in self.read((singular,), "number")[:1]]
        halves = (
            each for each in found if words[each.end : each.end + 3] == _AND_A_HALF and each.text.isdigit()
        )
        return found + [each._replace(end=each.end + 3, text=f"{each.text}.5") for each in halves]

    def _phrases(self) -> list[Atom]:
        table, words = vocabulary(), self.words
        return [
            Atom(start, end, kind, key)
            for start in range(len(words))
            for end in range(start + 1, min(start + table.longest, len(words)) + 1)
            for kind, key in table.phrases.get(words[start:end], ())
        ]

    def _colours(self) -> list[Atom]:
        spans = ((start, start + length) for length in (1, 2) for start in range(len(self) - length + 1))
        named = ((start, end, "".join(self.words[start:end]).upper()) for start, end in spans)
        atoms = (Atom(start, end, "colour", name.replace("GREY", "GRAY")) for start, end, name in named)
        return [atom for atom in atoms if COLOUR_NAME.fullmatch(atom.text)]


# As in "change both threes to fours".
_PLURALS = {re.sub("y$", "ie", word) + "e" * word.endswith("x") + "s": word for word in NUMBER_WORDS}
# Words that lead up to an argument, so that the word before them says more.
_VERBS = frozenset(
    {
        "alter",
        "exchange",
        "adjust",
        "make",
        "add",
        "lack",
        "remove",
        "take",
        "move",
        "copy",
        "should",
        "rather",
    }
)
_LEAD_UP = frozenset({"the", "a", "label", "line", "at", "figures"})


@lru_cache(maxsize=4096)
def flow(word: str, following: str) -> int:
    """How much likelier the one word makes the other, in a few steps."""
    gain = word_model.cost(following) - word_model.cost(following, word)
    return max(-1, min(round(gain / _NATS_A_STEP), 3))


def _parts_of(word: str) -> tuple[str, ...]:
    if word in word_classes().hesitation:
        return ()
    return (word[:-2], "is") if word.endswith("'s") and word[:-2] in NUMBER_WORDS else (word,)


def _kind_of(word: str) -> str:
    return "letter" if len(word) == 1 else "word"


def _classes_of(word: str, is_in_a_sign: bool) -> list[str]:
    if word in _IN_NUMBERS:
        return [NUMBER]
    classes = [*vocabulary().classes.get(word, ())]
    if word.upper() in KEYWORDS or word.upper() in UNRESERVED_KEYWORDS or word.upper() in FUNCTIONS:
        classes.append("keyword")
    classes += ["sign"] * is_in_a_sign + ["letter"] * (len(word) == 1)
    return classes or ["function" if word in word_classes().function else "plain"]
