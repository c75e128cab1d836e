"""Find a piece in a line, or in a program."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from spokenbasic.basic import Line, Program, Token, TokenKind, tokenize
from spokenbasic.editor.letter_case import PROSE
from spokenbasic.editor.listed import listed
from spokenbasic.intents.steering import Piece

_DECIMAL = re.compile(r"\d*\.\d+")


@dataclass(frozen=True)
class Occurrence:
    """Where a piece stands in a line."""

    start: int
    end: int
    in_prose: bool
    """It is words within a string, a remark or an item of DATA, where quotes would be out of place."""


def find_occurrences(line: str, piece: Piece) -> list[Occurrence]:
    """Whole tokens, so 3 is not found in 30, and then words of prose; each kind from left to right."""
    tokens = tokenize(line)
    whole = [*_token_places(tokens, piece.text)]
    words = _word_places(line, tokens, piece.words, loosely=False) or _word_places(
        line, tokens, piece.words, True
    )
    return whole + [each for each in words if not any(it.start <= each.start < it.end for it in whole)]


def preferred_first(line: str, piece: Piece, spoken: bool) -> list[Occurrence]:
    """First the last place, tokens before words. A typed piece prefers a place in its own case."""
    places = find_occurrences(line, piece)
    # The line's own number is meant only if nothing else can be.
    places = [place for place in places if place.start or place.end > line.find(" ")] or places
    tokens = [place for place in places if place in _token_places(tokenize(line), piece.text)] or places
    exact = [place for place in tokens if not spoken and _is_written_as(piece, line, place)]
    first = (exact or tokens)[-1:]
    return first + sorted((place for place in places if place not in first), key=lambda place: place.start)


def lines_with(program: Program, piece: Piece) -> list[Line]:
    # Tokens are slow to find, and most lines lack the very letters. A number can be written in several ways.
    letters = _squeezed(piece.words).strip("0.")
    likely = (line for line in program.lines if letters in _squeezed(line.text))
    return [line for line in likely if any(place.start for place in find_occurrences(listed(line), piece))]


def splits_a_number(line: str, start: int, end: int) -> bool:
    """As the 5 of 2.5 does."""
    decimals = (each.span() for each in _DECIMAL.finditer(line))
    return any(first < start < last or first < end < last for first, last in decimals)


def _token_places(tokens: tuple[Token, ...], text: str) -> Iterator[Occurrence]:
    texts, wanted = [_squeezed(token.text) for token in tokens], _squeezed(text)
    for first, token in enumerate(tokens if wanted else ()):
        joined = ""
        for last in range(first, len(tokens)):
            joined += texts[last]
            if joined == wanted or (first == last and _same_number(joined, wanted)):
                yield Occurrence(token.start, tokens[last].end, token.kind is TokenKind.REMARK)
            if joined == wanted or joined != wanted[: len(joined)]:
                break


def _word_places(line: str, tokens: tuple[Token, ...], words: str, loosely: bool) -> list[Occurrence]:
    """Speech does not show where spaces are: "hi comma bob" gives HI,BOB and "go to" gives GOTO."""
    prose = [token for token in tokens if token.kind in PROSE]
    letters = r"\s*".join(map(re.escape, "".join(words.split()))) if loosely else re.escape(words)
    if not letters or not prose:
        return []
    before, after = (r"(?<!\w)" * words[0].isalnum(), r"(?!\w)" * words[-1].isalnum())
    pattern = re.compile(before + letters + after, re.IGNORECASE)
    return [
        Occurrence(*found.span(), True)
        for token in prose
        for found in pattern.finditer(line, token.start, token.end)
        if token.kind is not TokenKind.DATUM or not splits_a_number(line, *found.span())
    ]


def _is_written_as(piece: Piece, line: str, place: Occurrence) -> bool:
    """Whether prose at the place has the piece's very letters. Code has no case to tell its places apart."""
    written = line[place.start : place.end]
    return written == piece.words if place.in_prose else piece.has_quotes and written == piece.text


def _squeezed(text: str) -> str:
    return "".join(text.upper().split())


def _same_number(one: str, other: str) -> bool:
    """.5 is 0.5, but +1 is a sign and a number."""
    try:
        return one[-1].isdigit() and other[-1].isdigit() and other[0] != "+" and float(one) == float(other)
    except (ValueError, IndexError):
        return False
