"""Find a piece of a line, and put another in its place."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from spokenbasic.basic import Token, TokenKind, tokenize
from spokenbasic.errors import SpokenBasicError
from spokenbasic.repl.dialogue.editing.letter_case import PROSE, fitted
from spokenbasic.repl.dialogue.steering import Piece


@dataclass(frozen=True)
class Occurrence:
    """Where a piece stands in a line."""

    start: int
    end: int
    in_prose: bool
    """It is words within a string, a remark or an item of DATA, where quotes would be out of place."""


def find_occurrences(line: str, piece: Piece) -> list[Occurrence]:
    """From left to right. Whole tokens match, so 3 is not found in 30; failing that, words of prose do."""
    tokens = tokenize(line)
    return [*_token_places(tokens, piece.text)] or [*_word_places(line, tokens, piece.words)]


def changed(line: str, old: Piece, new: Piece, spoken: bool) -> str:
    """The line with the last `old` replaced. Typed with care for case, `old` prefers a place in that case."""
    places = find_occurrences(line, old)
    if not places:
        raise SpokenBasicError(f"There is no {old.text} in {line}")
    caseless = spoken or (not new.has_quotes and _in_one_case(old.text, new.text))
    exact = [place for place in places if not spoken and _is_written_as(old, line, place)]
    return replaced(line, (exact or places)[-1], new, caseless)


def replaced(line: str, place: Occurrence, new: Piece, caseless: bool) -> str:
    """The line with `new` at the place. `caseless` says that its case means nothing, as in speech."""
    text = new.words if place.in_prose else new.text
    before, after = line[: place.start], line[place.end :]
    text = _gap(before, text) + text + _gap(text or before, after)
    return before + fitted(line, place.start, place.end, text, caseless) + after


def _token_places(tokens: tuple[Token, ...], text: str) -> Iterator[Occurrence]:
    texts, wanted = [_squeezed(token.text) for token in tokens], _squeezed(text)
    for first, token in enumerate(tokens):
        joined = ""
        for last in range(first, len(tokens)):
            joined += texts[last]
            if joined == wanted or (first == last and _same_number(joined, wanted)):
                yield Occurrence(token.start, tokens[last].end, token.kind is TokenKind.REMARK)
            if joined == wanted or joined != wanted[: len(joined)]:
                break


def _word_places(line: str, tokens: tuple[Token, ...], words: str) -> Iterator[Occurrence]:
    pattern = re.compile(rf"(?<!\w){re.escape(words)}(?!\w)", re.IGNORECASE)
    for token in tokens:
        if words and token.kind in PROSE:
            yield from (
                Occurrence(*found.span(), True) for found in pattern.finditer(line, token.start, token.end)
            )


def _is_written_as(piece: Piece, line: str, place: Occurrence) -> bool:
    """Whether prose at the place has the piece's very letters. Code has no case to tell its places apart."""
    written = line[place.start : place.end]
    return written == piece.words if place.in_prose else piece.has_quotes and written == piece.text


def _in_one_case(one: str, other: str) -> bool:
    """Whether both were typed all in capitals or all without, as by someone who pays case no mind."""
    return (one.isupper() and other.isupper()) or (one.islower() and other.islower())


def _squeezed(text: str) -> str:
    return "".join(text.upper().split())


def _same_number(one: str, other: str) -> bool:
    try:
        return one[-1].isdigit() and other[-1].isdigit() and float(one) == float(other)
    except (ValueError, IndexError):
        return False


def _gap(left: str, right: str) -> str:
    """A space, if two words would otherwise run together."""
    return " " if left[-1:].isalnum() and right[:1].isalnum() else ""
