"""The block or the gap that words such as "this loop" and "after the total subroutine" mean."""

from spokenbasic.basic import Block, Program
from spokenbasic.editor.rows.blocks import LOOPS, PROCEDURES, Span, blocks_of
from spokenbasic.editor.rows.placing import Placed
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents.structure import Place, Target

_KINDS = {
    **{block.name: (block,) for block in Block},
    "LOOP": LOOPS,
    "BLOCK": tuple(Block),
    "WHILE": (Block.WHILE, Block.DO),
}
_SUFFIXES = "$%!#&"


def block_meant(program: Program, current: int, target: Target) -> Span:
    """The innermost that holds the current line, or else the nearest."""
    # Few people mind whether a procedure is a SUB or a FUNCTION, once they have named it.
    kinds = PROCEDURES if target.name and target.kind != "TYPE" else _KINDS.get(target.kind, ())
    spans = [span for span in blocks_of(program).spans if span.block in kinds]
    if target.name:
        spans = [
            span for span in spans if span.opening.name.rstrip(_SUFFIXES) == target.name.rstrip(_SUFFIXES)
        ]
    if not spans:
        raise SpokenBasicError(
            f"There is no {str(target).lower() if target.kind in ('LOOP', 'BLOCK') else target}."
        )
    return min(spans, key=lambda span: (max(span.first - current, current - span.last, 0), -span.first))


def gap_meant(program: Program, current: int, place: Place) -> Placed:
    """What is to come after a block needs the block's end, so that is supplied."""
    if place.target is None:
        return Placed(program, 0 if place.side == "TOP" else len(program))
    if place.target.kind == "MAIN":
        return Placed(program, _end_of_main(program) if place.side in ("END OF", "AFTER") else 0)
    span = block_meant(program, current, place.target)
    rows = {"BEFORE": span.first - 1, "START OF": span.first, "END OF": span.last - span.is_closed}
    result = Placed(program, rows.get(place.side, span.last))
    if place.side == "AFTER" and not span.is_closed:
        for each in blocks_of(program).around(span.last):
            result = result.with_end_of(each) if each.first >= span.first else result
    return result


def _end_of_main(program: Program) -> int:
    """Before its END, where it has one, since nothing after that would run."""
    firsts = (span.first for span in blocks_of(program).spans if span.block in PROCEDURES)
    row = next(firsts, len(program) + 1) - 1
    while row and program.lines[row - 1].text.strip().upper() in ("", "END"):
        row -= 1
    return row
