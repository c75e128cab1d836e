"""What changed between two versions of a program."""

from itertools import compress, count
from operator import is_not

from spokenbasic.basic import Line, Program


def line_changes(old: Program, new: Program) -> tuple[tuple[Line, ...], tuple[Line, ...]]:
    """The stretch of `old` that went and the stretch of `new` that came, between the lines they share.

    Lines are compared by identity, which is quick, and counts a line entered again as a change.
    """
    shortest = min(len(old), len(new))
    head = next(compress(count(), map(is_not, old.lines, new.lines)), shortest)
    tail = next(compress(count(), map(is_not, reversed(old.lines), reversed(new.lines))), shortest)
    tail = min(tail, shortest - head)
    return old.lines[head : len(old) - tail], new.lines[head : len(new) - tail]


def changed_lines(old: Program, new: Program) -> tuple[list[Line], list[Line]]:
    """The lines that went and the lines that came, without any that stayed between them."""
    went, came = line_changes(old, new)
    stayed = set(map(id, went)) & set(map(id, came))
    return [line for line in went if id(line) not in stayed], [
        line for line in came if id(line) not in stayed
    ]
