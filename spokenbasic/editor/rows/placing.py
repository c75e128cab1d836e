"""Where a new row goes, and which block ends must come with it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from spokenbasic.basic import BasicError, Block, Declared, Line, Program, check_row, outline
from spokenbasic.editor.rows.blocks import OUTERMOST, PROCEDURES, Blocks, Span, blocks_of, is_an_else
from spokenbasic.editor.rows.shorthand import is_a_counted_loop, written_out
from spokenbasic.errors import SpokenBasicError

_BARE_CLOSERS = ("LOOP", "NEXT")
_REMARK = re.compile(r"\s*(?:'|REM\b|$)", re.IGNORECASE)


@dataclass(frozen=True)
class Placed:
    program: Program
    """Its new rows are not yet indented."""
    current: int
    """The row after which the next statement goes: 0 is the top."""
    notes: tuple[str, ...] = ()
    """What was done beyond what was asked."""

    def with_row(self, text: str, note: str | None = None) -> "Placed":
        program = self.program.with_rows_inserted(self.current + 1, [text])
        return Placed(program, self.current + 1, (*self.notes, note) if note else self.notes)

    def with_end_of(self, span: Span) -> "Placed":
        closer = span.opening.closer
        return self.with_row(closer, f"Supplied {closer} in line {self.current + 1}, to end the {span}.")


def starts_a_program(text: str) -> bool:
    """Whether a statement has no use but as the first row of a program without line numbers."""
    shape = outline(text)
    declares = any(each.kind is Declared.CONSTANT or each.type_name for each in shape.declares)
    return bool(shape.opens) or declares or is_a_counted_loop(text)


def placed(program: Program, after: int, text: str) -> Placed:
    """With the statement as the row that follows `after`, or as near to that as its blocks allow."""
    blocks, here = blocks_of(program), Placed(program, after)
    around = blocks.around(after)
    check_row(text := written_out(text.strip(), program, around))
    shape = outline(text)
    if block := next(iter(shape.closes), shape.continues):
        return _within(here, text, block, blocks)
    if shape.opens and shape.opens[0].block in OUTERMOST:
        here = _outside(here, around, blocks, shape.opens[0].block)
    elif around and around[0].block is Block.TYPE and not _is_a_field(text):
        here = _past(here, around[:1], text)
    return _with_ends(here.with_row(text))


def with_every_end(program: Program) -> Placed:
    """Each block that is not closed ends as late as it can."""
    result = Placed(program, 0)
    while unclosed := blocks_of(result.program).unclosed:
        result = replace(result, current=unclosed[0].last).with_end_of(unclosed[0])
    return result


def is_a_remark(text: str) -> bool:
    """Or a blank row."""
    return _REMARK.match(text) is not None


def _is_a_field(text: str) -> bool:
    return is_a_remark(text) or any(each.kind is Declared.FIELD for each in outline(text).declares)


def _within(here: Placed, text: str, block: Block, blocks: Blocks) -> Placed:
    """For a row that divides or closes a block."""
    around, closes = blocks.around(here.current), bool(outline(text).closes)
    fitting = [span for span in around if span.block is block]
    if not closes and block is Block.IF:
        fitting = [span for span in fitting if not _is_past_its_else(span, here, blocks)]
    named = [span for span in fitting if span.opening.closer == " ".join(text.upper().split())]
    span = next(iter(named or fitting), None)
    inner = around[: around.index(span)] if span else []
    # An opener that was put into a block of its own kind has taken that one's end.
    is_wanted = not closes or not all(each.is_closed for each in fitting)
    if span and is_wanted:
        return _past(here, inner, text).with_row(text)
    if span and span.last == here.current + 1 + sum(each.is_closed for each in inner):
        return _onto(_past(here, inner, text), text)
    if closes and (moved := _with_end_moved(here, text, block, blocks)):
        return moved
    if span:
        advice = f"To end it here, move line {span.last}."
        raise SpokenBasicError(f"Not stored: the {span} already ends in line {span.last}. {advice}")
    raise SpokenBasicError(f"Not stored: no {block.name} is open here for {text}.")


def _is_past_its_else(span: Span, here: Placed, blocks: Blocks) -> bool:
    rows = here.program.between(span.first, here.current)
    return any(blocks.holders[row.number - 1] is span and is_an_else(row.text) for row in rows)


def _past(here: Placed, spans: Sequence[Span], text: str) -> Placed:
    """Out of these blocks, innermost first: over the ends that come next, or supplying those they lack."""
    row = here.current
    for span in spans:
        if not span.is_closed:
            here = here.with_end_of(span)
        elif span.last == row + 1:
            here, row = replace(here, current=here.current + 1), row + 1
        else:
            raise SpokenBasicError(f"Not stored: {text} cannot stand within the {span}.")
    return here


def _onto(here: Placed, text: str) -> Placed:
    """The end is there already. What is said may add to it, as LOOP UNTIL DONE does."""
    row, shape = here.current + 1, outline(text)
    standing = outline(here.program.lines[row - 1].text)
    if standing.closes != shape.closes:
        raise SpokenBasicError(f"Not stored: line {row} is {here.program.lines[row - 1].text.strip()}.")
    adds = len(text.split()) > 1 and text.split()[0].upper() in _BARE_CLOSERS
    return Placed(here.program.with_line(Line(row, text)) if adds else here.program, row, here.notes)


def _with_end_moved(here: Placed, text: str, block: Block, blocks: Blocks) -> Placed | None:
    """A block that was opened above and left empty was meant to reach this far."""
    holder = next(iter(blocks.around(here.current)), None)
    for span in reversed(blocks.spans):
        is_empty = span.is_closed and span.last == span.first + 1 < here.current
        if is_empty and span.block is block and span.parent is holder:
            rest = Placed(here.program.without(span.last, span.last), here.current - 1)
            return rest.with_row(text, f"The {span} now ends here.")
    return None


def _outside(here: Placed, around: Sequence[Span], blocks: Blocks, block: Block) -> Placed:
    """A procedure goes after the main program, and nothing of its kind goes within a block."""
    if here.current == len(here.program):
        return _past(here, around, "")
    if around and around[-1].block in OUTERMOST:
        return replace(here, current=around[-1].last)
    follows_one = any(span.last == here.current and span.block in PROCEDURES for span in blocks.spans)
    if block in PROCEDURES and not follows_one:
        return _outside(
            replace(here, current=len(here.program)), blocks.around(len(here.program)), blocks, block
        )
    return replace(here, current=around[-1].first - 1) if around else here


def _with_ends(here: Placed) -> Placed:
    """A block that is opened above other rows gets its end at once, or it would take them all in."""
    opens, result = outline(here.program.lines[here.current - 1].text).opens, here
    if here.current < len(here.program) and len(blocks_of(here.program).unclosed) >= len(opens):
        for opening in reversed(opens):
            result = result.with_row(
                opening.closer, f"Supplied {opening.closer} in line {result.current + 1}."
            )
    return replace(result, current=here.current)


def checked(text: str) -> str:
    try:
        check_row(text)
    except BasicError as error:
        raise SpokenBasicError(f"Not changed: {error}") from None
    return text
