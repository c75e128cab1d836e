"""Find a piece of a line, and put another in its place."""

import re

from spokenbasic.basic import TokenKind, tokenize
from spokenbasic.errors import SpokenBasicError


def changed(line: str, old: str, new: str) -> str:
    """The line with the last `old` replaced. Whole tokens match, so 3 is not found in 30.

    The line's own number is the last resort but one, and the words of strings and remarks the last.
    """
    span = _token_span(line, old) or _word_span(line, old.strip('"'))
    if span is None:
        raise SpokenBasicError(f"There is no {old} in {line}")
    before, after = line[: span[0]], line[span[1] :]
    if before.count('"') % 2 or _in_remark(line, span[0]):
        new = new.strip('"')
    new = new if '"' in new else new.upper()
    return _spaced(_spaced(before, new), after)


def _token_span(line: str, old: str) -> tuple[int, int] | None:
    tokens = tokenize(line)
    texts = [_squeezed(token.text) for token in tokens]
    wanted = _squeezed(old)
    for first in reversed(range(len(tokens))):
        joined = ""
        for last in range(first, len(tokens)):
            joined += texts[last]
            if joined == wanted or (first == last and _same_number(joined, wanted)):
                return tokens[first].start, tokens[last].end
            if not wanted.startswith(joined):
                break
    return None


def _word_span(line: str, words: str) -> tuple[int, int] | None:
    pattern = re.compile(rf"(?<!\w){re.escape(words)}(?!\w)", re.IGNORECASE)
    prose = (token for token in tokenize(line) if token.kind in (TokenKind.STRING, TokenKind.REMARK))
    spans = [found.span() for token in prose for found in pattern.finditer(line, token.start, token.end)]
    return spans[-1] if words and spans else None


def _in_remark(line: str, column: int) -> bool:
    return any(token.kind is TokenKind.REMARK and token.start <= column for token in tokenize(line))


def _squeezed(text: str) -> str:
    return "".join(text.upper().split())


def _same_number(one: str, other: str) -> bool:
    try:
        return one[-1].isdigit() and other[-1].isdigit() and float(one) == float(other)
    except (ValueError, IndexError):
        return False


def _spaced(left: str, right: str) -> str:
    """Joined, with a space if two words would otherwise run together."""
    return f"{left} {right}" if left[-1:].isalnum() and right[:1].isalnum() else left + right
