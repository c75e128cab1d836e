"""Which rows differ between two programs, leaving aside those that only moved down or were indented."""

from rapidfuzz.distance import Indel

from spokenbasic.basic import Line, Program


def differing_rows(before: Program, after: Program) -> tuple[list[Line], list[Line]]:
    """Those that went, and those that came."""
    old, new = ([(line.identity, line.text.strip()) for line in each.lines] for each in (before, after))
    steps = Indel.editops(old, new)
    went = [before.lines[step.src_pos] for step in steps if step.tag == "delete"]
    return went, [after.lines[step.dest_pos] for step in steps if step.tag == "insert"]
