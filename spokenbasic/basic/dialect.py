"""The few run-time rules on which the BASICs disagree, and which of them a program wants."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.lines import Line
from spokenbasic.basic.parsing.listing import tokenize_program
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.words import EXTRA_STATEMENTS, NAMEABLE_FUNCTIONS, UNRESERVED_KEYWORDS
from spokenbasic.basic.records import DialectChoice


class Dialect(NamedTuple):
    name: str
    rounding: float  # added to a subscript or ON selector before its fraction is dropped
    zone_width: int
    margin: int | None  # where output wraps; with a margin, TAB counts from 1 and may start a new line
    strict: bool  # faults are refused before the run, ON must choose a line, and replies must fit exactly
    is_gw: bool = False  # arguments are rounded, RND(0) repeats, a second DIM is refused, and so on
    is_qbasic: bool = False  # it has a syntax of its own, and numbers have their true precision

    @property
    def is_pc(self) -> bool:
        """Whether characters, the screen and replies are those of the IBM PC."""
        return self.is_gw or self.is_qbasic


STANDARD = Dialect("standard", rounding=0.5, zone_width=16, margin=80, strict=True)
MICROSOFT = Dialect("microsoft", rounding=0.0, zone_width=14, margin=None, strict=False)
GWBASIC = Dialect("gwbasic", rounding=0.5, zone_width=14, margin=80, strict=False, is_gw=True)
QBASIC = Dialect("qbasic", rounding=0.5, zone_width=14, margin=80, strict=False, is_qbasic=True)
DIALECTS = {each.name: each for each in (STANDARD, MICROSOFT, GWBASIC, QBASIC)}
NEW_DIALECT = GWBASIC.name
"""Of a program that did not begin as a listing."""

_REMARK = re.compile(r"\s*(?:REM|'|#)\s*spokenbasic dialect:\s*(\S*)\s*", re.IGNORECASE)
# None of these can begin a line of another dialect.
_SIGN_OF_QBASIC = re.compile(
    r"(END +(?:DEF|FUNCTION|IF|SELECT|SUB|TYPE)\b|LOOP(?= +(?:UNTIL|WHILE)\b| *$)|(?:CONST|REDIM)(?= +[A-Z])"
    r"|DIM +SHARED(?= +[A-Z])|DIM(?= [^:']*\b(?:AS|TO) ))",
    re.IGNORECASE,
)
_MICROSOFT_WORDS = frozenset(
    {":", "AND", "OR", "NOT", "ELSE", "ASC", "CHR$", "LEFT$", "LEN", "MID$", "RIGHT$", "SPC", "STR$", "VAL"}
)
# Tracing a program must not change what it does, PI is not GW-BASIC's, and ERR and ERL need an ON ERROR.
_GW_WORDS = {
    TokenKind.KEYWORD: (UNRESERVED_KEYWORDS | {"MID$", "EQV", "IMP", *EXTRA_STATEMENTS})
    - {"RUN", "TRON", "TROFF"},
    TokenKind.FUNCTION: frozenset(NAMEABLE_FUNCTIONS) - {"ERL", "ERR", "PI"},
    TokenKind.OPERATOR: frozenset("\\"),
}
_ANY_GW_WORD = frozenset().union(*_GW_WORDS.values())
_SUFFIXED = (TokenKind.NAME, TokenKind.NUMBER, TokenKind.USER_FUNCTION)


def dialect_named(name: str) -> Dialect:
    if name not in DIALECTS:
        raise BasicError(f"there is no dialect {name!r}; choose {' or '.join(DIALECTS)}")
    return DIALECTS[name]


def dialect_remark(name: str) -> str:
    return f"REM spokenbasic dialect: {name}"


def dialect_stated(remarks: Iterable[str]) -> str | None:
    """The dialect that a file's unnumbered remarks name, if they do."""
    stated = next(filter(None, map(_REMARK.fullmatch, remarks)), None)
    return dialect_named(stated[1].lower()).name if stated else None


def dialect_shown_by(lines: Sequence[Line]) -> DialectChoice:
    """The dialect that the syntax asks for, and the first line that asks."""
    for line in lines:
        if shown := _SIGN_OF_QBASIC.match(line.text):
            return DialectChoice(QBASIC.name, line.number, " ".join(shown[1].upper().split()))
    readings = [*map(_without_remark, tokenize_program([*map(str, lines)]))]
    for dialect, find_sign in ((GWBASIC, _sign_of_gw), (MICROSOFT, _sign_of_microsoft)):
        for line, tokens in zip(lines, readings, strict=True):
            if sign := find_sign(tokens):
                return DialectChoice(dialect.name, line.number, sign)
    return DialectChoice(STANDARD.name)


def _without_remark(tokens: Sequence[Token]) -> Sequence[Token]:
    """Nor the colon before it, since adding a remark must not change what a program does."""
    end = len(tokens) - (tokens[-1].kind is TokenKind.REMARK)
    if tokens[end - 1][:2] != (TokenKind.KEYWORD, "REM"):
        return tokens
    end -= 1
    while tokens[end - 1].text == ":":
        end -= 1
    return tokens[:end]


def _sign_of_gw(tokens: Iterable[Token]) -> str:
    for kind, text, _, _ in tokens:
        if text[-1] in "%!#" and kind in _SUFFIXED:
            return text
        if text in _ANY_GW_WORD and text in _GW_WORDS.get(kind, ()):
            return text
        if (text[0] == "&" or "D" in text) and kind is TokenKind.NUMBER:
            return text
    return ""


def _sign_of_microsoft(tokens: Sequence[Token]) -> str:
    """What shows that a line was written for Microsoft BASIC. Long names and a missing LET do not."""
    words = [token.text for token in tokens if token.kind is not TokenKind.DATUM]
    if not _MICROSOFT_WORDS.isdisjoint(words):
        return next("a colon" if word == ":" else word for word in words if word in _MICROSOFT_WORDS)
    if "ON" in words and "GOSUB" in words:
        return "ON with GOSUB"
    if "NEXT" in words and (words[-1] == "NEXT" or "," in words):
        return "NEXT without exactly one name"
    for word, following in zip(words, words[1:], strict=False):
        if word == "RND" and following == "(":
            return "RND with an argument"
        if word == "INPUT" and following.startswith('"'):
            return "a prompt in INPUT"
        if word == "THEN" and not following.isdigit():
            return "a statement after THEN"
    return "words run together" if any(map(_run_together, tokens, tokens[1:])) else ""


def _run_together(token: Token, following: Token) -> bool:
    """As in GOTO10, or in PRINT "N="N."""
    if token.kind is TokenKind.KEYWORD and token.end == following.start:
        return following.kind is not TokenKind.DATUM and following.text[:1].isalnum()
    return {token.kind, following.kind} == {TokenKind.STRING, TokenKind.NAME}
