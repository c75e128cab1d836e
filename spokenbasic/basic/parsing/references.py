"""The numbers in a line that stand for other lines: jumps, and what ERL is compared with."""

import re
from collections.abc import Container, Iterator, Mapping, Sequence

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.numerals import parse_line_number
from spokenbasic.basic.parsing.tokens import Token, TokenKind
from spokenbasic.basic.parsing.words import STATEMENT_BREAKS

_EQUALITIES = ("=", "<>")
_NO_LINE = (0, 65535)  # what GW-BASIC's ERL is before any error, and after one in an immediate line
# These do not run here, but the listing may be meant for GW-BASIC itself.
_NAMES_LINES = re.compile(r"(?:L?LIST|DELETE|EDIT)\s*[-,\s0-9]+")
_DIGITS = re.compile(r"[0-9]+")


def jumps(text: str, tokens: Sequence[Token]) -> list[Token]:
    """The line numbers after the line's own."""
    found = {token.start: token for token in tokens[1:] if token.kind is TokenKind.LINE_NUMBER}
    found |= {token.start: token for token in _in_unsupported_statements(text, tokens)}
    return sorted(found.values(), key=lambda token: token.start)


def renumber_references(
    text: str,
    tokens: Sequence[Token],
    comparisons: Mapping[int, str],
    numbers: Mapping[int, int],
    taken: Container[int],
) -> str:
    """The line with its references changed by `numbers`. `comparisons` is the line's from `trace_erl`."""
    references = jumps(text, tokens) + [token for token in tokens if token.start in comparisons]
    for token in sorted(references, key=lambda token: -token.start):
        target, relation = parse_line_number(token.text, token.start), comparisons.get(token.start)
        zero_is_no_line = bool(relation) or _is_trap(tokens, token)
        if zero_is_no_line and target in _NO_LINE and not (target and target in numbers):
            continue
        if target in numbers:
            if zero_is_no_line and not numbers[target]:
                raise BasicError(f"line {target} cannot become line 0, which here means no line", token.start)
            if numbers[target] != target:
                text = f"{text[: token.start]}{numbers[target]}{text[token.end :]}"
        elif relation and relation not in _EQUALITIES:
            cause = f"there is no line {target}, so RENUMBER cannot mend this comparison with ERL"
            raise BasicError(cause, token.start)
        elif target in taken:
            cause = f"there is no line {target}, and RENUMBER would give that number to another line"
            raise BasicError(cause, token.start)
    return text


def _in_unsupported_statements(text: str, tokens: Sequence[Token]) -> Iterator[Token]:
    """The scanner takes LIST 10 for a name and a number, and LIST10 for a name."""
    breaks = [token for token in tokens if token.text in STATEMENT_BREAKS or token.text == "REM"]
    starts = [token.end for token in (*tokens[:1], *breaks)]
    for opener, start, end in zip(
        [None, *breaks], starts, [*(each.start for each in breaks), len(text)], strict=False
    ):
        if not (opener and opener.text == "REM") and _NAMES_LINES.fullmatch(text[start:end].strip().upper()):
            for digits in _DIGITS.finditer(text, start, end):
                yield Token(TokenKind.LINE_NUMBER, digits[0], *digits.span())


def _is_trap(tokens: Sequence[Token], target: Token) -> bool:
    before = [token for token in tokens if token.end <= target.start][-2:]
    keywords = [token.text for token in before if token.kind is TokenKind.KEYWORD]
    return keywords == ["ERROR", "GOTO"] or keywords[-1:] == ["RESUME"]
