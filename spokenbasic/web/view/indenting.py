"""How deep each line lies in loops."""

from collections.abc import Iterable
from functools import lru_cache

from spokenbasic.basic import TokenKind, tokenize

_STEPS = {"FOR": 1, "WHILE": 1, "NEXT": -1, "WEND": -1}


def depths(texts: Iterable[str]) -> list[int]:
    found, depth = [], 0
    for text in texts:
        step = _step(text)
        found.append(max(depth + min(step, 0), 0))
        depth = max(depth + step, 0)
    return found


@lru_cache(maxsize=2**16)
def _step(text: str) -> int:
    return sum(_STEPS.get(token.text, 0) for token in tokenize(text) if token.kind is TokenKind.KEYWORD)
