"""Lets a grammar write text in another order than it is said, as "add one to x" needs."""

import re
from dataclasses import dataclass, field

HOLD = "⟨"
_MARKS = re.compile("([⟨⟩①②])")


@dataclass
class _Level:
    text: str = ""
    held: list[str] = field(default_factory=list)
    has_used: bool = False


def reordered(written: str) -> str:
    """Text between ⟨ and ⟩ is held back; ① and ② then write the first and the second text held.

    What is held may reorder its own text. A ⟨ that is still open stays as it is.
    """
    if HOLD not in written:
        return written
    levels = [_Level()]
    for part in _MARKS.split(written):
        level = levels[-1]
        if part == HOLD:
            levels.append(_Level())
        elif part == "⟩" and len(levels) > 1:
            levels.pop()
            outer = levels[-1]
            outer.held, outer.has_used = [*([] if outer.has_used else outer.held), level.text], False
        elif part in ("①", "②"):
            level.text += "".join(level.held["①②".index(part) :][:1])
            level.has_used = True
        else:
            level.text += part
    return HOLD.join(level.text for level in levels)
