"""The numbers in a line that stand for other lines: jumps, and what ERL is compared with."""

from collections.abc import Container, Mapping, Sequence

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.numerals import parse_line_number
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.words import RELATIONS

_EQUALITIES = ("=", "<>")
_ARITHMETIC = ("+", "-", "*", "/", "\\", "^", "MOD")
_NO_LINE = (0, 65535)  # what GW-BASIC's ERL is before any error, and after one in an immediate line


def renumber_references(
    text: str, tokens: Sequence[Token], numbers: Mapping[int, int], taken: Container[int]
) -> str:
    """The line with its references changed by `numbers`. Its own number is left alone."""
    for index in range(len(tokens) - 1, 0, -1):
        token, relation = tokens[index], _relation_to_erl(tokens, index)
        if token.kind is not TokenKind.LINE_NUMBER and not relation:
            continue
        target = parse_line_number(token.text, token.start)
        zero_is_no_line = bool(relation) or _is_trap(tokens, index)
        if zero_is_no_line and target in _NO_LINE and not (target and target in numbers):
            continue
        if target in numbers:
            if zero_is_no_line and not numbers[target]:
                raise BasicError(f"line {target} cannot become line 0, which here means no line", token.start)
            text = f"{text[: token.start]}{numbers[target]}{text[token.end :]}"
        elif relation and relation not in _EQUALITIES:
            cause = f"there is no line {target}, so RENUMBER cannot mend this comparison with ERL"
            raise BasicError(cause, token.start)
        elif target in taken:
            cause = f"there is no line {target}, and RENUMBER would give that number to another line"
            raise BasicError(cause, token.start)
    return text


def _is_trap(tokens: Sequence[Token], index: int) -> bool:
    keywords = [each.text for each in tokens[max(index - 2, 0) : index] if each.kind is TokenKind.KEYWORD]
    return keywords == ["ERROR", "GOTO"] or keywords[-1:] == ["RESUME"]


def _relation_to_erl(tokens: Sequence[Token], index: int) -> str:
    if tokens[index].kind is not TokenKind.NUMBER or not tokens[index].text.isdigit():
        return ""
    for side in (-1, 1):
        # In ERL=20+1, the 20 is not what ERL is compared with.
        beyond, relation, other = (_at(tokens, index + side * distance) for distance in (-1, 1, 2))
        if relation[1] in RELATIONS and other == (TokenKind.FUNCTION, "ERL") and beyond[1] not in _ARITHMETIC:
            return relation[1]
    return ""


def _at(tokens: Sequence[Token], index: int) -> tuple[TokenKind | None, str]:
    return tokens[index][:2] if 0 <= index < len(tokens) else (None, "")
