"""The lines that are left when a part goes, with whatever cannot stay without it."""

import re

from spokenbasic.basic import TokenKind
from spokenbasic.editor import splicing
from spokenbasic.editor.pieces import Occurrence
from spokenbasic.session.dialogue.guessing.requests import Request
from spokenbasic.session.dialogue.guessing.targets import Costed, Targets

# Tokens that go too, on the left and on the right: an item's comma, a term's sign, the number after STEP.
_NEIGHBOURS = {(0, 0): 0.1, (1, 0): 0.4, (0, 1): 0.45, (0, 2): 0.75}
_LEAVES_A_GAP = 0.5
_GAP = re.compile(r"[,;] *[,;]")


def removals(targets: Targets, request: Request) -> Costed:
    keywords = {each.start for each in targets.tokens if each.kind is TokenKind.KEYWORD}
    for target in targets.pointed_to(request.old):
        line, start = targets.line, target.place.start
        if partners := _partners(targets, target.place):
            first, last = partners
            yield line[:first] + line[first + 1 : last] + line[last + 1 :], target.cost
        for (left, right), cost in _NEIGHBOURS.items():
            if not (left and start in keywords):
                result = line
                for place in reversed(target.places):
                    result = splicing.removed(result, _widened(targets, place, left, right))
                leaves_a_gap = len(_GAP.findall(result)) > len(_GAP.findall(line))
                yield result, target.cost + cost + _LEAVES_A_GAP * leaves_a_gap


def _partners(targets: Targets, place: Occurrence) -> tuple[int, int] | None:
    """The columns of a pair of quotes or brackets."""
    line, sign, start = targets.line, targets.text_at(place), place.start
    if sign == '"':
        return next(
            ((each.start, each.end - 1) for each in targets.tokens if each.start <= start < each.end), None
        )
    closers = (at for at in range(place.end, len(line)) if sign == "(" and line[at] == ")")
    return next(
        ((start, at) for at in closers if line.count("(", start, at) == line.count(")", start, at + 1)), None
    )


def _widened(targets: Targets, place: Occurrence, left: int, right: int) -> Occurrence:
    if place.in_prose:
        return place
    starts = [place.start, *(each.start for each in targets.tokens[:0:-1] if each.end <= place.start)]
    ends = [place.end, *(each.end for each in targets.tokens if each.start >= place.end)]
    return Occurrence(starts[: left + 1][-1], ends[: right + 1][-1], False)
