"""The few run-time rules on which the BASICs disagree, and which of them a program wants."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.numerals import is_long
from spokenbasic.basic.parsing.listing import tokenize_program
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.words import UNRESERVED_FUNCTIONS, UNRESERVED_KEYWORDS
from spokenbasic.basic.program import Program
from spokenbasic.basic.records import DialectChoice, RuleChange


class Dialect(NamedTuple):
    name: str
    rounding: float  # added to a subscript or ON selector before its fraction is dropped
    zone_width: int
    margin: int | None  # where output wraps; with a margin, TAB counts from 1 and may start a new line
    strict: bool  # faults are refused before the run, ON must choose a line, and replies must fit exactly
    is_gw: bool = False  # arguments are rounded, RND(0) repeats, and the screen is a PC's
    is_exact_gw: bool = False  # what GW-BASIC refuses is refused: a second DIM, a string past 255 characters


STANDARD = Dialect("standard", rounding=0.5, zone_width=16, margin=80, strict=True)
MICROSOFT = Dialect("microsoft", rounding=0.0, zone_width=14, margin=None, strict=False)
GWBASIC = Dialect(
    "gwbasic", rounding=0.5, zone_width=14, margin=80, strict=False, is_gw=True, is_exact_gw=True
)
DIALECTS = {each.name: each for each in (STANDARD, MICROSOFT, GWBASIC)}

_MICROSOFT_WORDS = frozenset(
    {":", "AND", "OR", "NOT", "ELSE", "ASC", "CHR$", "LEFT$", "LEN", "MID$", "RIGHT$", "SPC", "STR$", "VAL"}
)
# Tracing a program must not change what it does, PI is not GW-BASIC's, and ERR and ERL need an ON ERROR.
_GW_WORDS = {
    TokenKind.KEYWORD: (UNRESERVED_KEYWORDS | {"MID$"}) - {"TRON", "TROFF"},
    TokenKind.FUNCTION: frozenset(UNRESERVED_FUNCTIONS) - {"ERL", "ERR", "PI"},
    TokenKind.OPERATOR: frozenset("\\"),
}
_ANY_GW_WORD = frozenset().union(*_GW_WORDS.values())
# Version 0.1 took these for variables and ran the program, so they alone must not bring new errors.
_ONCE_VARIABLES = frozenset({"DATE$", "INKEY$", "TIME$", "TIMER"})
_SUFFIXED = (TokenKind.NAME, TokenKind.NUMBER, TokenKind.USER_FUNCTION)
_FREE_TEXT = (TokenKind.DATUM, TokenKind.REMARK)


def dialect_named(name: str) -> Dialect:
    if name not in DIALECTS:
        raise BasicError(f"there is no dialect {name!r}; choose {' or '.join(DIALECTS)}")
    return DIALECTS[name]


def choose_dialect(program: Program) -> DialectChoice:
    """The dialect that a program's syntax asks for, and the first line that asks. Parses nothing."""
    return _choose(program, _tokens(program))


def dialect_of(program: Program, readings: Sequence[Sequence[Token]]) -> Dialect:
    """The rules that a program runs by, given the tokens of its lines."""
    dialect = DIALECTS[_choose(program, readings).name]
    others = (token for tokens in readings for token in tokens if token.text not in _ONCE_VARIABLES)
    return dialect._replace(is_exact_gw=False) if dialect.is_gw and not _sign_of_gw(others) else dialect


def _choose(program: Program, readings: Sequence[Sequence[Token]]) -> DialectChoice:
    for dialect, find_sign in ((GWBASIC, _sign_of_gw), (MICROSOFT, _sign_of_microsoft)):
        for line, tokens in zip(program.lines, readings, strict=True):
            if sign := find_sign(tokens):
                return DialectChoice(dialect.name, line.number, sign)
    return DialectChoice(STANDARD.name)


def changed_rules(program: Program, old: str, new: str) -> tuple[RuleChange, ...]:
    """The rules that differ between two dialects and that the program uses, each as the new one has it."""
    before, after = _rules(dialect_named(old)), _rules(dialect_named(new))
    users: dict[str, dict[int, None]] = {}
    for line, tokens in zip(program.lines, _tokens(program), strict=True):
        for topic in _topics(tokens):
            if before[topic] != after[topic]:
                users.setdefault(after[topic], {})[line.number] = None
    return tuple(RuleChange(rule, tuple(lines)) for rule, lines in users.items())


def _tokens(program: Program) -> list[tuple[Token, ...]]:
    return tokenize_program([str(line) for line in program.lines])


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
    words = [token.text for token in tokens if token.kind not in _FREE_TEXT]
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
        return following.kind not in _FREE_TEXT and following.text[:1].isalnum()
    return {token.kind, following.kind} == {TokenKind.STRING, TokenKind.NAME}


def _rules(dialect: Dialect) -> dict[str, str]:
    fraction = "rounded" if dialect.rounding else "dropped"
    return {
        "subscript": f"a fraction in a subscript is {fraction}",
        "argument": f"a fraction in a count or position is {'rounded' if dialect.is_gw else 'dropped'}",
        "ON": f"a fraction in ON is {fraction}, and it {'must' if dialect.strict else 'need not'} jump",
        "TAB": f"TAB counts from {1 if dialect.margin else 0}",
        "zone": f"a comma in PRINT moves in steps of {dialect.zone_width} columns",
        "RND": "RND(0) " + ("repeats the last number" if dialect.is_gw else "gives a new number"),
        "number": "1E9 prints as " + ("1E+09, and long constants in full" if dialect.is_gw else "1.E+9"),
        "code": "codes 128 to 255 are " + ("the IBM PC's" if dialect.is_gw else "Unicode's"),
    }


def _topics(tokens: Sequence[Token]) -> Iterator[str]:
    statement, depth = "", 0
    for index, token in enumerate(tokens):
        if token.kind in _FREE_TEXT:
            continue
        following = [each.text for each in tokens[index + 1 : index + 4]]
        depth += (token.text == "(") - (token.text == ")")
        if token.text in (":", "ELSE", "PRINT", "USING"):
            statement = token.text
        has_whole_argument = following[2:] == [")"] and following[1].isdigit()
        if token.kind is TokenKind.NAME and following[:1] == ["("] and not has_whole_argument:
            yield "subscript"
        elif token.text == "," and statement == "PRINT" and not depth:
            yield "zone"
        elif token.text == "RND" and following == ["(", "0", ")"]:
            yield "RND"
        elif token.text == "CHR$" and not (has_whole_argument and float(following[1]) < 128):
            yield "code"
        elif token.kind is TokenKind.NUMBER and (is_long(token.text) or "E" in token.text):
            yield "number"
        elif token.text in ("LEFT$", "MID$", "RIGHT$", "SPC"):
            yield "argument"
        elif token.text in ("ON", "TAB") and following[:1] != ["ERROR"]:
            yield token.text
