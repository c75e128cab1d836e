"""How counts and lists are put to the user."""

from collections.abc import Sequence

_NUMBERS_SHOWN = 6


def count_lines(count: int) -> str:
    return "1 line" if count == 1 else f"{count} lines"


def name_lines(numbers: Sequence[int]) -> str:
    """Such as "line 10" or "lines 10, 20 and 40"."""
    named = [str(number) for number in numbers]
    if len(named) > _NUMBERS_SHOWN:
        named[_NUMBERS_SHOWN - 1 :] = [f"{len(named) - _NUMBERS_SHOWN + 1} more"]
    return f"line {named[0]}" if len(named) == 1 else f"lines {', '.join(named[:-1])} and {named[-1]}"
