"""Where one line differs from another, word by word and sign by sign."""

import re
from collections.abc import Iterable
from itertools import groupby

from rapidfuzz.distance import Levenshtein

Span = tuple[int, int]

_MOST_DESCRIBED = 3
_UNIT = re.compile(r"[^\W\d]\w*[$%]?|\d*\.?\d+|\S")


def differing_spans(line: str, others: Iterable[str]) -> tuple[Span, ...]:
    """The stretches of `line` that any of the others lacks. Where one has more, its neighbour counts."""
    units = list(_UNIT.finditer(line))
    marked: set[int] = set()
    for other in others:
        for step in Levenshtein.opcodes([unit[0] for unit in units], _UNIT.findall(other)):
            if step.tag != "equal":
                marked.update(range(step.src_start, step.src_end) or [max(step.src_start - 1, 0)])
    spans: list[Span] = []
    for place, unit in enumerate(units):
        if place in marked:
            spans.append((spans.pop()[0] if place - 1 in marked else unit.start(), unit.end()))
    return tuple(spans)


def described(old: str, new: str) -> str:
    """The change in words, such as "3 is now 5"."""
    before, after = list(_UNIT.finditer(old)), list(_UNIT.finditer(new))
    steps = Levenshtein.opcodes([unit[0] for unit in before], [unit[0] for unit in after])
    runs = [list(run) for is_equal, run in groupby(steps, lambda step: step.tag == "equal") if not is_equal]
    if len(runs) > _MOST_DESCRIBED:
        return f"{len(runs)} pieces are different"
    parts = []
    for run in runs:
        went = _text(old, before[run[0].src_start : run[-1].src_end])
        came = _text(new, after[run[0].dest_start : run[-1].dest_end])
        parts.append(
            f"{went} is now {came}" if went and came else f"{went} is gone" if went else f"{came} is new"
        )
    return " and ".join(dict.fromkeys(parts)) or "only spaces differ"


def _text(line: str, units: list[re.Match[str]]) -> str:
    return line[units[0].start() : units[-1].end()] if units else ""
