"""One spelling for each variable: A! is A, and after DEFINT A, A is A%.

GW-BASIC obeys DEFINT and its kin as it runs. Here they are obeyed in order up to the program's first jump,
and from there on all of them hold, so that they may stand in a subroutine at the end.
"""

import string
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.words import DEFAULT_TYPES

Suffixes = Mapping[str, str]  # by first letter


class SuffixedProgram(NamedTuple):
    lines: list[tuple[Token, ...]]
    suffixes: Suffixes  # those that hold at the end
    retyped: list[tuple[int, Token]]  # names, by their line's index, whose type a later DEFINT changes


def with_suffixes(lines: Sequence[tuple[Token, ...]], suffixes: Suffixes | None = None) -> SuffixedProgram:
    current = dict(suffixes or {})
    if not current and not any(map(_matters, {token.text for tokens in lines for token in tokens})):
        return SuffixedProgram(list(lines), current, [])
    final: dict[str, str] | None = None
    result, retyped = [], []
    for index, tokens in enumerate(lines):
        spelled = []
        for position, (token, declares) in enumerate(_declaring(tokens)):
            if declares:
                _declare(tokens, position, declares, current)
            elif token.kind in (TokenKind.NAME, TokenKind.USER_FUNCTION):
                name = _spelled(token, current if final is None else final)
                if _letter(token) in current and name != _spelled(token, current):
                    retyped.append((index, token))
                token = token._replace(text=name)
            elif token.kind is TokenKind.KEYWORD and token.text == "CLEAR" and final is None:
                current.clear()
            elif token.kind is TokenKind.LINE_NUMBER and position and final is None:
                final = current | _declared_in([tokens[position:], *lines[index + 1 :]])
            spelled.append(token)
        result.append(tuple(spelled))
    return SuffixedProgram(result, current, retyped)


def spelled(name: str, suffixes: Suffixes) -> str:
    suffix = "" if name[-1] in "$%!#" else suffixes.get(name[0], "")
    return (name + suffix).removesuffix("!")


def declared_letters(tokens: Sequence[Token]) -> list[Token]:
    return [token for token, declares in _declaring(tokens) if declares]


def _matters(text: str) -> bool:
    return text in DEFAULT_TYPES or text.endswith("!")


def _letter(token: Token) -> str:
    return token.text[len("FN") if token.kind is TokenKind.USER_FUNCTION else 0]


def _spelled(token: Token, suffixes: Suffixes) -> str:
    prefix = "FN" * (token.kind is TokenKind.USER_FUNCTION)
    return prefix + spelled(token.text.removeprefix(prefix), suffixes)


def _declaring(tokens: Sequence[Token]) -> Iterator[tuple[Token, str]]:
    """Each token, with the suffix that its statement declares if it is one of that statement's letters."""
    suffix = ""
    for token in tokens:
        if token.kind is TokenKind.KEYWORD or token.text == ":":
            suffix = DEFAULT_TYPES.get(token.text, "")
        yield token, suffix if token.kind is TokenKind.NAME else ""


def _declare(tokens: Sequence[Token], position: int, suffix: str, suffixes: dict[str, str]) -> None:
    last = tokens[position].text
    first = tokens[position - 2].text if tokens[position - 1].text == "-" else last
    suffixes.update({letter: suffix for letter in string.ascii_uppercase if first <= letter <= last})


def _declared_in(lines: Sequence[Sequence[Token]]) -> dict[str, str]:
    suffixes: dict[str, str] = {}
    for tokens in lines:
        for position, (_, declares) in enumerate(_declaring(tokens)):
            if declares:
                _declare(tokens, position, declares, suffixes)
    return suffixes
