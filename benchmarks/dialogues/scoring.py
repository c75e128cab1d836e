"""What came of each turn, and the table that sums them up."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from tabulate import tabulate

from spokenbasic.training.ranker.lists import Turn

_GROUPS = {"number": "reply", "string": "reply"}


@dataclass(frozen=True)
class Result:
    turn: Turn
    shown: str
    is_right: bool
    is_right_after_yes: bool
    is_wrong: bool
    """Something else was done, unasked."""
    is_sure: bool
    """It was taken with no doubt shown."""
    is_swallowed: bool
    """It was joined to the turn before, and lost by that."""
    has_lost_work: bool


def table(results: Sequence[Result]) -> str:
    groups = defaultdict(list)
    for result in results:
        groups[_GROUPS.get(result.turn.kind, result.turn.kind)].append(result)
    groups["line with pauses"] = [
        each for each in (*groups["line"], *groups["row"]) if len(each.turn.parts) > 1
    ]
    headers = ["", "turns", "right", "after yes", "wrong", "wrong, no doubt", "sure", "right if sure"]
    rows = [[name, *_shares(group)] for name, group in sorted(groups.items()) if group]
    swallowed = sum(each.is_swallowed for each in (*groups["line"], *groups["row"]))
    harmful = sum(each.has_lost_work for each in groups["command"])
    return (
        f"{tabulate(rows, headers, 'github', floatfmt='.1f')}\n"
        f"Lines lost to the turn before: {swallowed}. Commands that wrongly changed the program: {harmful}."
    )


def _shares(group: list[Result]) -> list[float]:
    sure = [each for each in group if each.is_sure]
    counts = (
        sum(each.is_right for each in group),
        sum(each.is_right or each.is_right_after_yes for each in group),
        sum(each.is_wrong for each in group),
        sum(each.is_wrong for each in sure),
        len(sure),
    )
    right_if_sure = 100 * sum(not each.is_wrong for each in sure) / max(len(sure), 1)
    return [len(group), *(100 * count / len(group) for count in counts), right_if_sure]
