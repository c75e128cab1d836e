"""Follows ERL through a program, to find the plain numbers that stand for lines, as in L=ERL: IF L=20."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from spokenbasic.basic.parsing.suffixes import with_suffixes
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.words import RELATIONS, STATEMENT_BREAKS

_ARITHMETIC = ("+", "-", "*", "/", "\\", "^", "MOD")
_PRINTING = ("PRINT", "LPRINT", "WRITE")
_NOTHING = Token(TokenKind.PUNCTUATION, "", -1, -1)


class ErlUses(NamedTuple):
    comparisons: list[dict[int, str]]
    """For each line: the relation in which a number is compared with ERL, by the number's column."""
    unsure: list[int]
    """The indexes of the lines that use ERL in some other way, such as ON ERL/10."""


class _Use(NamedTuple):
    line: int
    is_direct: bool
    """It is ERL itself, and not a variable that was given its value."""
    number: Token | None
    """What it is compared with. None for a use that is not understood."""
    relation: str = ""


def trace_erl(readings: Sequence[tuple[Token, ...]]) -> ErlUses:
    comparisons: list[dict[int, str]] = [{} for _ in readings]
    if not any(_is_erl(token) for tokens in readings for token in tokens):
        return ErlUses(comparisons, [])
    lines = with_suffixes(readings).lines
    statements = [(index, each) for index, tokens in enumerate(lines) for each in _statements(tokens)]
    holders = _holders([statement for _, statement in statements])
    uses = [use for index, statement in statements for use in _uses(index, statement, holders)]
    # A variable that is also used otherwise may hold something else when it is compared.
    holders_are_sure = all(use.number or use.is_direct for use in uses)
    unsure = set()
    for use in uses:
        if use.number and (use.is_direct or holders_are_sure):
            comparisons[use.line][use.number.start] = use.relation
        else:
            unsure.add(use.line)
    return ErlUses(comparisons, sorted(unsure))


def _statements(tokens: Sequence[Token]) -> Iterator[list[Token]]:
    statement: list[Token] = []
    for token in tokens[1:]:
        if token.text in STATEMENT_BREAKS or token.text == "REM":
            yield statement
            statement = []
        elif token.text != "LET" and token.kind is not TokenKind.REMARK:
            statement.append(token)
    yield statement


def _holders(statements: list[list[Token]]) -> set[str]:
    """The variables that are given ERL, or another such variable."""
    copies = [each for each in statements if _is_assignment(each) and len(each) == 3]
    holders: set[str] = set()
    while more := {name.text for name, _, value in copies if _holds_erl(value, holders)} - holders:
        holders |= more
    return holders


def _uses(line: int, statement: list[Token], holders: set[str]) -> Iterator[_Use]:
    """Apart from the harmless ones: copying, printing and setting to 0."""
    is_assignment = _is_assignment(statement)
    if (
        is_assignment
        and len(statement) == 3
        and (_holds_erl(statement[2], holders) or statement[2].text == "0")
    ):
        return
    padded = [_NOTHING] * 3 + statement + [_NOTHING] * 3
    assigning = _assigning_sign(statement)
    for place, token in enumerate(padded):
        before, after = padded[place - 3 : place][::-1], padded[place + 1 : place + 4]
        if not _holds_erl(token, holders) or after[0].text == "(":
            continue
        stands_alone = before[0].text not in _ARITHMETIC and after[0].text not in _ARITHMETIC
        for relation, number, beyond in (after, before):
            is_comparison = relation.text in RELATIONS and relation is not assigning
            is_plain = number.kind is TokenKind.NUMBER and number.text.isdigit()
            if stands_alone and is_comparison and is_plain and beyond.text not in _ARITHMETIC:
                yield _Use(line, _is_erl(token), number, relation.text)
                break
        else:
            if not (stands_alone and _is_printed(statement, before, after)):
                yield _Use(line, _is_erl(token), None)


def _is_printed(statement: list[Token], before: list[Token], after: list[Token]) -> bool:
    if before[1].text == "STR$":
        return True
    is_compared = before[0].text in RELATIONS or after[0].text in RELATIONS
    return statement[0].text in _PRINTING and not is_compared and before[0].text != "("


def _assigning_sign(statement: list[Token]) -> Token | None:
    assigns = statement and (statement[0].kind is TokenKind.NAME or statement[0].text in ("FOR", "DEF"))
    return next((token for token in statement if token.text == "="), None) if assigns else None


def _is_assignment(statement: list[Token]) -> bool:
    return len(statement) > 2 and statement[0].kind is TokenKind.NAME and statement[1].text == "="


def _holds_erl(token: Token, holders: set[str]) -> bool:
    return _is_erl(token) or (token.kind is TokenKind.NAME and token.text in holders)


def _is_erl(token: Token) -> bool:
    return token.text == "ERL" and token.kind is TokenKind.FUNCTION
