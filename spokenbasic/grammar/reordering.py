"""Lets a grammar write text in another order than it is said, as "add one to x" needs."""

import re

HOLD = "⟨"
_MARKS = re.compile("⟨([^⟨⟩]*)⟩|[①②]")


def reordered(written: str) -> str:
    """Text between ⟨ and ⟩ is held back; ① and ② then write the first and the second text held."""
    if HOLD not in written:
        return written
    held: list[str] = []
    used = False

    def replaced(mark: re.Match[str]) -> str:
        nonlocal held, used
        if mark[1] is None:
            used = True
            return "".join(held["①②".index(mark[0]) :][:1])
        held, used = [mark[1]] if used else [*held, mark[1]], False
        return ""

    return _MARKS.sub(replaced, written)
