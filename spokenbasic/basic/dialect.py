"""The few run-time rules on which ECMA-55 and Microsoft BASIC disagree, and which of them a program wants."""

from collections.abc import Sequence
from typing import NamedTuple

from spokenbasic.basic.parsing.tokens import Token, TokenKind


class Dialect(NamedTuple):
    name: str
    rounding: float  # added to a subscript or ON selector before its fraction is dropped
    zone_width: int
    margin: int | None  # where output wraps; with a margin, TAB counts from 1 and may start a new line
    strict: bool  # faults are refused before the run, ON must choose a line, replies must fit exactly


STANDARD = Dialect("standard", rounding=0.5, zone_width=16, margin=80, strict=True)
MICROSOFT = Dialect("microsoft", rounding=0.0, zone_width=14, margin=None, strict=False)
DIALECTS = {each.name: each for each in (STANDARD, MICROSOFT)}

_MICROSOFT_WORDS = frozenset(
    {":", "AND", "OR", "NOT", "ELSE", "ASC", "CHR$", "LEFT$", "LEN", "MID$", "RIGHT$", "SPC", "STR$", "VAL"}
)
_FREE_TEXT = (TokenKind.DATUM, TokenKind.REMARK)


def is_microsoft(tokens: Sequence[Token]) -> bool:
    """Whether a line shows that it was written for Microsoft BASIC. Long names and a missing LET do not."""
    words = [token.text for token in tokens if token.kind not in _FREE_TEXT]
    if not _MICROSOFT_WORDS.isdisjoint(words) or ("ON" in words and "GOSUB" in words):
        return True
    if "NEXT" in words and (words[-1] == "NEXT" or "," in words):
        return True
    return any(map(_run_together, tokens, tokens[1:])) or any(
        (word == "RND" and following == "(")
        or (word == "INPUT" and following.startswith('"'))
        or (word == "THEN" and not following.isdigit())
        for word, following in zip(words, words[1:], strict=False)
    )


def _run_together(token: Token, following: Token) -> bool:
    """As in GOTO10, or in PRINT "N="N."""
    if token.kind is TokenKind.KEYWORD and token.end == following.start:
        return following.kind not in _FREE_TEXT and following.text[:1].isalnum()
    return {token.kind, following.kind} == {TokenKind.STRING, TokenKind.NAME}
