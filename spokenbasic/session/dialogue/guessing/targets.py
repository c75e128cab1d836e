"""The part of a line that some words point to: "the second five", "the step", "everything after total"."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise, product, takewhile

from spokenbasic.basic import Token, TokenKind, tokenize
from spokenbasic.editor.letter_case import PROSE
from spokenbasic.editor.pieces import Occurrence, find_occurrences
from spokenbasic.editor.splicing import is_an_item_of_data
from spokenbasic.language.steering import Piece
from spokenbasic.session.dialogue.guessing.values import COUNTS, Value, Values, singular

Costed = Iterator[tuple[str, float]]
"""Lines, each with a cost. Costs only rank the guesses; a word that is no cue costs about a half."""

ANY_PART = re.compile(r"|it|that|this|it's|that's|(?:that|this) one|(?:the|this|that) (?:whole )?line")
_ANOTHER_PLACE = 0.2
_BY_ITS_KIND = 0.4
_A_COLUMN_AWAY = 0.02
_ORDINALS = {"first": 0, "second": 1, "third": 2, "fourth": 3, "fifth": 4, "last": -1, "final": -1}
_POINTING = re.compile(
    r"(?:(?P<all>both|all|every|each)(?: of)? |(?P<one>one of )|one (?=\w))?(?:the |that |this |those )?"
    rf"(?:(?P<ordinal>{'|'.join(_ORDINALS)}) (?:(?P<count>{'|'.join(COUNTS)}) (?=\w+s$))?)?"
    r"(?:(?:extra|other|double|duplicate|repeated|trailing|whole|stray) )?"
    r"(?P<what>.+?)(?: (?:part|bit|clause))?(?: (?:at|on|from|off) the (?P<end>end|start|beginning|front))?"
)
_ONWARDS = re.compile(
    r"(?:everything|the rest|all) (?P<side>after|from|before) (?P<what>.+?)(?: on| onwards)?"
    r"|from (?P<first>.+?) (?:on|onwards|to (?:the )?end(?: of (?:the )?line)?)"
)
_BESIDE = re.compile(r"(?P<what>.+) (?P<side>after|before|in front of|in) (?P<anchor>.+)")
_LABEL = re.compile(r"^(?:words?|letter|number|variable|name|digit|line) ")
_NUMERAL = re.compile(r"-?[\d.]+")
_WORD = re.compile(r"[\w']+")
_NUMBERS = (TokenKind.NUMBER, TokenKind.LINE_NUMBER)
_KINDS: dict[str, Callable[[Token], bool]] = {
    "number|value|figure|constant|amount|size": lambda token: bool(_NUMERAL.fullmatch(token.text)),
    "variable( name)?|letter|name": lambda token: token.kind is TokenKind.NAME,
    "sign|operator|comparison|symbol": lambda token: token.kind is TokenKind.OPERATOR,
    "item|entry|value|one|bit|part|thing": lambda token: token.kind in (*_NUMBERS, *PROSE, TokenKind.NAME),
    "line number|target|destination|jump": lambda token: token.kind is TokenKind.LINE_NUMBER,
    "bracket|paren|parenthesis": lambda token: token.text in ("(", ")"),
    "function": lambda token: token.kind is TokenKind.FUNCTION,
}  # fmt: skip
# Each runs from the token after one of these to the next keyword.
_ROLES = {
    "step( size| value)?|increment": ("STEP",),
    "(start|starting|lower|initial)( value| number| limit| bound)?|value|expression|formula"
    "|right( hand)? side": ("=",),
    "(upper |end |top )?(limit|bound)|(end|ending|top) (value|number)": ("TO",),
    "exponent|power": ("^",),
    "condition|test": ("IF", "WHILE"),
}
_TEXT = re.compile("text|string|message|prompt|comment|remark|name|words")


@dataclass(frozen=True)
class Target:
    places: tuple[Occurrence, ...]
    """More than one after "both" or "every"."""
    cost: float

    @property
    def place(self) -> Occurrence:
        return self.places[0]


class Targets:
    def __init__(self, line: str, values: Values) -> None:
        self.line, self.values = line, values
        self.tokens = tokenize(line)[1:]
        self.pointed_to = cache(self._pointed_to)

    def text_at(self, place: Occurrence) -> str:
        return self.line[place.start : place.end]

    def values_at(self, place: Occurrence, words: str) -> list[Value]:
        is_text = place.in_prose or is_an_item_of_data(self.line, place)
        return self.values.as_text(words) if is_text else self.values.as_code(words)

    def _pointed_to(self, words: str) -> list[Target]:
        targets = [*_each_of(self._literally(words), 0.0), *self._onwards(words), *self._beside(words)]
        if found := _POINTING.fullmatch(words):
            what = found["what"]
            may_be_plural = found["all"] or found["count"] or found["one"]
            for name in dict.fromkeys([what, singular(what)] if may_be_plural else [what]):
                named = self._literally(name) or self._literally(_LABEL.sub("", name))
                targets += _chosen(named, found, 0.1)
                for places in self._by_kind(name) if name != "one" or found["ordinal"] else ():
                    targets += _chosen(places, found, _BY_ITS_KIND)
            is_plural = what.upper() not in self.line.upper() and singular(what) != what
            if is_plural and not found["one"]:
                several = self._literally(singular(what))
                targets += [Target(tuple(several), -_ANOTHER_PLACE)] * (len(several) > 1)
        return targets

    def _literally(self, words: str) -> list[Occurrence]:
        values = (*self.values.as_code(words), *self.values.as_text(words))
        texts = [words.upper(), *(value.text for value in values)]
        # "Left" is said for LEFT$, and "name" for NAME$.
        for text in (*texts, *(f"{text}$" for text in texts)):
            places = [place for place in find_occurrences(self.line, Piece(text)) if place.start]
            if places:
                return sorted(places, key=lambda place: place.start)
        return self._in_a_token(texts)

    def _in_a_token(self, texts: Sequence[str]) -> list[Occurrence]:
        """The = of <=, a quote, a dollar, the S that ends a word, or the 0 that ends a number."""
        signs = "|".join(re.escape(text) for text in texts if len(text) == 1)
        pattern = re.compile(
            rf"(?:(?<=[<>])|(?=[\"$]))(?:{signs})|(?<=\w\w)(?:{signs})(?![\w(])", re.IGNORECASE
        )
        found = pattern.finditer(self.line, self.tokens[0].end)
        return [Occurrence(*each.span(), self._is_prose(each.start())) for each in found if signs]

    def _is_prose(self, column: int) -> bool:
        return any(each.kind in PROSE and each.start <= column < each.end for each in self.tokens)

    def _by_kind(self, name: str) -> Iterator[list[Occurrence]]:
        tokens, line = self.tokens, self.line
        for pattern, openers in _ROLES.items():
            if re.fullmatch(pattern, name):
                yield [
                    place
                    for at, each in enumerate(tokens)
                    if each.text in openers
                    for place in self._after(at)
                ]
        for pattern, is_of_kind in _KINDS.items():
            if re.fullmatch(pattern, name):
                yield [Occurrence(each.start, each.end, False) for each in tokens if is_of_kind(each)]
        if _TEXT.fullmatch(name):
            yield whole_texts(line)
        if name in ("statement", "command"):
            edges = [tokens[0].start - 1, *(each.start for each in tokens if each.text == ":"), len(line)]
            yield [Occurrence(start + 1, end, False) for start, end in pairwise(edges)]
        yield [
            place
            for at, each in enumerate(tokens)
            if self._is_a_call(each, name)
            for place in self._within(at + 1)
        ]
        if name == "word":
            yield [place for text in whole_texts(line) for place in words_at(line, text)]
        if name in ("character", "digit") or (name == "letter" and whole_texts(line)):
            columns = (at for at in range(tokens[0].end, len(line)) if line[at] not in ' "')
            yield [Occurrence(at, at + 1, self._is_prose(at)) for at in columns]

    def _after(self, index: int) -> list[Occurrence]:
        rest = self.tokens[index + 1 :]
        run = list(takewhile(lambda each: each.kind is not TokenKind.KEYWORD and each.text != ":", rest))
        run = run[:1] if self.tokens[index].text == "^" else run
        return [Occurrence(run[0].start, run[-1].end, False)] if run else []

    def _is_a_call(self, token: Token, name: str) -> bool:
        return token.kind is TokenKind.FUNCTION and token.text == name.upper()

    def _within(self, index: int) -> list[Occurrence]:
        """What stands alone in the brackets that open at this token."""
        match self.tokens[index : index + 3]:
            case [opener, inner, closer] if (opener.text, closer.text) == ("(", ")"):
                return [Occurrence(inner.start, inner.end, False)]
        return []

    def _beside(self, words: str) -> Iterator[Target]:
        """ "The number after go sub" is the nearest on that side."""
        if not (found := _BESIDE.fullmatch(words)):
            return
        for target, anchor in product(self.pointed_to(found["what"]), self.pointed_to(found["anchor"])):
            place, near = target.place, anchor.place
            gaps = {"after": place.start - near.end, "in": 0 if near.start <= place.start < near.end else -1}
            if (gap := gaps.get(found["side"], near.start - place.end)) >= 0:
                yield Target((place,), _BY_ITS_KIND + _A_COLUMN_AWAY * gap)

    def _onwards(self, words: str) -> Iterator[Target]:
        """Within a string, the rest of that string is likelier than the rest of the line."""
        if not (found := _ONWARDS.fullmatch(words)):
            return
        code = Occurrence(self.tokens[0].end + 1, len(self.line), False)
        for target in self.pointed_to(found["what"] or found["first"]):
            edge, cost = target.place, target.cost
            spans = []
            if text := next(
                (each for each in whole_texts(self.line) if each.start <= edge.start < each.end), None
            ):
                spans.append((_side_of(edge, found["side"], text), cost))
                edge, cost = Occurrence(text.start - 1, text.end + 1, False), cost + _ANOTHER_PLACE
            spans.append((_side_of(edge, found["side"], code), cost))
            yield from (Target((span,), cost) for span, cost in spans if self.text_at(span).strip())


def _side_of(edge: Occurrence, side: str | None, within: Occurrence) -> Occurrence:
    if side == "before":
        return replace(within, end=edge.start)
    return replace(within, start=edge.end if side == "after" else edge.start)


def whole_texts(line: str) -> list[Occurrence]:
    """What each string, remark and item of DATA says, without its quotes."""
    return [
        Occurrence(each.start + (quoted := each.kind is TokenKind.STRING), each.end - quoted, True)
        for each in tokenize(line)
        if each.kind in PROSE
    ]


def words_at(line: str, text: Occurrence) -> list[Occurrence]:
    return [Occurrence(*each.span(), True) for each in _WORD.finditer(line, text.start, text.end)]


def _each_of(places: Sequence[Occurrence], cost: float) -> list[Target]:
    """As in an edit, the last is the likeliest."""
    return [Target((place,), cost + _ANOTHER_PLACE * (place != places[-1])) for place in places]


def _chosen(places: Sequence[Occurrence], found: re.Match[str], cost: float) -> list[Target]:
    ordinal = found["ordinal"] or (found["end"] and ("last" if found["end"] == "end" else "first"))
    if not places or (found["all"] and not ordinal):
        return [Target(tuple(places), cost - _ANOTHER_PLACE)] if places else []
    if not ordinal:
        return _each_of(places, cost)
    index, count = _ORDINALS[ordinal], COUNTS.get(found["count"], 1)
    run = places[-count:] if index < 0 else places[index : index + count]
    are_apart = any(one.in_prose != other.in_prose for one, other in pairwise(run))
    if len(run) < count or are_apart:
        return []
    return [Target((Occurrence(run[0].start, run[-1].end, run[0].in_prose),), cost)]
