""" "No, go to ten" says what is to come, but not what is to go. That is the part most like it."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from rapidfuzz.distance import Levenshtein

from spokenbasic.basic import Token, TokenKind, tokenize
from spokenbasic.editor.pieces import Occurrence
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.session.dialogue.guessing.targets import Target, whole_texts, words_at

T = TypeVar("T")

_OF_ONE_KIND = 0.5
_SPELLED_OTHERWISE = 0.3
_GAINED_OR_LOST = 1.1
_UNRELATED = 3.0
_LIKE_ENOUGH = 0.4
_MOST_A_WORD = 0.7
_LONGER_BY = 2
_RELATIONS = frozenset({"=", "<", ">", "<=", ">=", "<>"})


def unlikeness(old: str, new: str) -> float:
    """From 0 to 1."""
    return Levenshtein.normalized_distance(old.upper(), new.upper())


def places_like_code(line: str, new: str) -> Iterator[Target]:
    tokens, wanted = tokenize(line)[1:], tokenize(f"PRINT {new}")[1:]
    for first, last, cost in _runs_like(tokens, wanted, _token_cost):
        if cost <= len(wanted):
            yield Target((Occurrence(tokens[first].start, tokens[last].end, False),), cost)


def places_like_text(line: str, new: str) -> Iterator[Target]:
    """Any talk could be new text, so it must have much in common with the old."""
    wanted = new.upper().split()
    for text in whole_texts(line):
        places = words_at(line, text)
        words = [line[place.start : place.end].upper() for place in places]
        for first, last, cost in _runs_like(words, wanted, _word_cost):
            if cost <= _MOST_A_WORD * len(wanted):
                yield Target((Occurrence(places[first].start, places[last].end, True),), cost)


def _word_cost(old: str, new: str) -> float:
    if old == new:
        return 0.0
    if not set(pronunciations(old)).isdisjoint(pronunciations(new)):
        return min(_SPELLED_OTHERWISE, unlikeness(old, new))
    if old.isdigit() and new.isdigit():
        return _OF_ONE_KIND + _SPELLED_OTHERWISE * unlikeness(old, new)
    return unlikeness(old, new) if 1 - unlikeness(old, new) >= _LIKE_ENOUGH else 1.0


def _token_cost(old: Token, new: Token) -> float:
    if old.text == new.text:
        return 0.0
    if _kind(old) != _kind(new):
        return _UNRELATED
    apart = unlikeness(old.text, new.text)
    is_any_word = new.kind is TokenKind.NAME and len(new.text.rstrip("$")) > 2 and 1 - apart < _LIKE_ENOUGH
    return _GAINED_OR_LOST if is_any_word else _OF_ONE_KIND + _SPELLED_OTHERWISE * apart


def _kind(token: Token) -> tuple[TokenKind, bool]:
    kind = TokenKind.NUMBER if token.kind is TokenKind.LINE_NUMBER else token.kind
    return kind, token.text in _RELATIONS or token.text.endswith("$")


def _runs_like(
    units: Sequence[T], wanted: Sequence[T], cost_of: Callable[[T, T], float]
) -> Iterator[tuple[int, int, float]]:
    """The first and last unit of each run, and its edit distance from those wanted."""
    for first in range(len(units)):
        row = [_GAINED_OR_LOST * count for count in range(len(wanted) + 1)]
        for last in range(first, min(len(units), first + len(wanted) + _LONGER_BY)):
            above, row = row, [row[0] + _GAINED_OR_LOST]
            for at, new in enumerate(wanted):
                row.append(
                    min(above[at] + cost_of(units[last], new), min(above[at + 1], row[at]) + _GAINED_OR_LOST)
                )
            yield first, last, row[-1]
