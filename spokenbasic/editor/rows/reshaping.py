"""What the edits of whole lines and of blocks make of a program without line numbers."""

from collections.abc import Sequence
from dataclasses import replace

from spokenbasic.basic import Line, Program, TokenKind, outline, tokenize_row
from spokenbasic.editor.listed import listed
from spokenbasic.editor.reshaping import existing
from spokenbasic.editor.rows.blocks import Span, blocks_of
from spokenbasic.editor.rows.finding import block_meant, gap_meant
from spokenbasic.editor.rows.placing import Placed, checked, placed
from spokenbasic.editor.rows.shorthand import written_out
from spokenbasic.errors import SpokenBasicError
from spokenbasic.intents import steering, structure
from spokenbasic.intents.instructions import line_number, without_number

RowEdit = (
    steering.MoveLine | steering.CopyLine | steering.InsertLine | steering.Reshaping | structure.StructureEdit
)


def reshaped(program: Program, current: int, edit: RowEdit) -> Placed:
    result = _reshaped(program, current, edit)
    if [line.text.strip() for line in result.program.lines] == [line.text.strip() for line in program.lines]:
        raise SpokenBasicError("That would change nothing.")
    return result


def _reshaped(program: Program, current: int, edit: RowEdit) -> Placed:
    match edit:
        case steering.MoveLine(row, to):
            return _moved(program, row, row, to)
        case steering.MoveLines(first, last, to):
            return _moved(program, first, last, to)
        case steering.CopyLine(row, to):
            return _copied(program, row, row, to)
        case steering.CopyLines(first, last, to):
            return _copied(program, first, last, to)
        case steering.InsertLine(after, row, statement):
            return _inserted(Placed(program, existing(program, row).number - (not after)), statement)
        case steering.Rewrite(lines):
            return rewritten(program, lines)
        case steering.SwapLines(row, other):
            pair = {row: existing(program, other), other: existing(program, row)}
            return Placed(program.with_lines(pair.get(line.number, line) for line in program.lines), other)
        case steering.JoinLines(first, last):
            return _joined(program, first, last)
        case steering.SplitLine(row, colon):
            return _split(program, existing(program, row), colon)
        case structure.InsertAt(place, statement):
            gap = gap_meant(program, current, place)
            result = placed(gap.program, gap.current, statement)
            return replace(result, notes=gap.notes + result.notes)
        case structure.DeleteBlock(target):
            span = block_meant(program, current, target)
            return Placed(program.without(span.first, span.last), span.first - 1)
        case structure.Unwrap(target):
            return _unwrapped(program, block_meant(program, current, target))
        case structure.Wrap(first_row, last_row, opener):
            return wrapped(program, first_row or current, last_row or current, opener)


def rewritten(program: Program, texts: Sequence[str], checks: bool = True) -> Placed:
    """Each text begins with its row's count, as the program stands. A count alone removes that row."""
    lines, current = {line.number: line for line in program.lines}, 0
    for text in texts:
        if (row := line_number(text)) is None:
            raise SpokenBasicError(f"Not changed: this does not say which line it is: {text}")
        statement = text.lstrip().lstrip("0123456789").removeprefix(" ")
        is_next = row == max(lines, default=0) + 1 > len(program) and bool(statement.strip())
        standing = Line(row, "") if is_next else existing(program, row)
        if statement.strip():
            lines[row], current = replace(standing, text=checked(statement) if checks else statement), row
        else:
            lines.pop(row, None)
            current = current or row - 1
    return Placed(program.with_lines(lines.values()), sum(row <= current for row in lines))


def _rows(program: Program, first: int, last: int) -> tuple[Line, ...]:
    if first > last:
        raise SpokenBasicError("Give the lower line first.")
    return program.between(existing(program, first).number, existing(program, last).number)


def _moved(program: Program, first: int, last: int, to: int) -> Placed:
    """The first of them gets the count `to`, or as near to it as the program's length allows."""
    return _put(program.without(first, last), _rows(program, first, last), min(to, len(program) + 1))


def _copied(program: Program, first: int, last: int, to: int) -> Placed:
    return _put(program, [Line(0, line.text) for line in _rows(program, first, last)], to)


def _put(program: Program, rows: Sequence[Line], to: int) -> Placed:
    gap = min(max(to - 1, 0), len(program))
    return Placed(program.with_lines((*program.lines[:gap], *rows, *program.lines[gap:])), gap + len(rows))


def _inserted(here: Placed, statement: str) -> Placed:
    """Exactly there, and with no end supplied, so that two insertions can put a block around other rows."""
    text = written_out(statement, here.program, blocks_of(here.program).around(here.current))
    return here.with_row(checked(text))


def _joined(program: Program, first: int, last: int) -> Placed:
    rows = _rows(program, first, last)
    if len(rows) < 2:
        raise SpokenBasicError("JOIN needs two lines or more, the lowest first.")
    for row in rows[:-1]:
        tokens = tokenize_row(f"{row.text}:")
        if tokens[-1].kind is not TokenKind.PUNCTUATION or any(token.text == "THEN" for token in tokens):
            raise SpokenBasicError(f"Not changed: the rest would become part of {listed(row)}")
    text = checked(":".join(filter(None, (row.text.strip() for row in rows))))
    return Placed(program.without(first + 1, last).with_line(Line(first, text)), first)


def _split(program: Program, row: Line, colon: int) -> Placed:
    tokens = tokenize_row(row.text)
    colons = [token for token in tokens if token.kind is TokenKind.PUNCTUATION and token.text == ":"]
    if len(colons) < colon:
        raise SpokenBasicError(f"There is no such colon in {listed(row)}")
    at = colons[colon - 1]
    if any(token.text == "THEN" and token.start < at.start for token in tokens):
        raise SpokenBasicError("Not changed: the rest would no longer depend on the IF.")
    is_a_label = colon == 1 and tokens[0].kind is TokenKind.LABEL
    head, tail = row.text[: at.end if is_a_label else at.start].rstrip(), row.text[at.end :].strip()
    if not (head and tail):
        raise SpokenBasicError("That would leave an empty line.")
    return Placed(program.with_line(Line(row.number, checked(head))), row.number).with_row(checked(tail))


def _unwrapped(program: Program, span: Span) -> Placed:
    """Without its first row, its end, and each ELSE or CASE."""
    holders = blocks_of(program).holders
    own = {span.first, *[span.last] * span.is_closed}
    own |= {
        row.number for row in program.lines if holders[row.number - 1] is span and outline(row.text).continues
    }
    kept = [row for row in program.lines if row.number not in own]
    return Placed(program.with_lines(kept), span.last - len(own))


def wrapped(program: Program, first: int, last: int, opener: str) -> Placed:
    check_wrappable(program, first, last)
    opens = outline(opener := checked(written_out(without_number(opener), program, ()))).opens
    if len(opens) != 1:
        raise SpokenBasicError(f"Not changed: {opener} does not open a block.")
    with_opener = Placed(program, first - 1).with_row(opener)
    return replace(with_opener, current=last + 1).with_row(opens[0].closer)


def check_wrappable(program: Program, first: int, last: int) -> None:
    rows, blocks = _rows(program, first, last), blocks_of(program)
    for span in blocks.spans:
        is_divided = any(
            blocks.holders[row.number - 1] is span and outline(row.text).continues for row in rows
        )
        begins, ends = first <= span.first <= last, span.is_closed and first <= span.last <= last
        if begins != ends or (is_divided and not begins):
            raise SpokenBasicError(f"Not changed: those lines hold only a part of the {span}.")
