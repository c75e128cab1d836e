"""The rows of a program's file after its lines have been edited. Whatever was not edited stays as it was."""

from collections.abc import Sequence
from itertools import takewhile

from spokenbasic.basic.lines import NUMBERED, Line
from spokenbasic.basic.source import Row, Source


def rewritten(source: Source, lines: Sequence[Line], remark: str | None = None) -> list[Row]:
    """The remark goes at the top, though below a #! row, which works only as the first."""
    is_numbered = not lines[0].is_row if lines else source.is_numbered
    rows = _numbered_rows(source, lines) if is_numbered else [_row_for(line, source) for line in lines]
    if remark:
        rows.insert(1 if rows and rows[0].text.startswith("#!") else 0, Row(remark, source.line_end))
    return [row if row.end else row._replace(end=source.line_end) for row in rows[:-1]] + rows[-1:]


def _row_for(line: Line, source: Source) -> Row:
    place = source.places.get(line.identity)
    end = "" if place is None else source.rows[place].end
    # A last row that is empty would be lost without its line end.
    return Row(line.text, end if place is not None and (end or line.text) else source.line_end, line)


def _numbered_rows(source: Source, lines: Sequence[Line]) -> list[Row]:
    header = list(takewhile(lambda row: row.line is None, source.rows))
    places = _places(source, lines)
    unmoved = {line.number for line in lines if _has_its_number(line, source, places)}
    # The earlier of two rows with one number stays only with the later, or it would come back to life.
    shadowed = [
        place
        for place, (_, _, line) in enumerate(source.rows)
        if line and line.number in unmoved and source.lines[line.number] is not line
    ]
    above, footer = _rows_above(source, {*places.values(), *shadowed}, len(header))
    stretches = {-1: header} | {place: [*above[place], source.rows[place]] for place in shadowed}
    # A line that has its old number keeps its old place, even in a file that is out of order.
    # Any other follows the line before it.
    stretch = header
    for line in lines:
        if (place := places.get(line.identity)) is None:
            stretch.append(Row(str(line), source.line_end, line))
            continue
        if line.number in unmoved:
            stretch = stretches[place] = []
        stretch += [*above[place], _edited(source.rows[place], line)]
    return [row for place in sorted(stretches) for row in stretches[place]] + footer


def _places(source: Source, lines: Sequence[Line]) -> dict[int, int]:
    """The row of each line, by its identity. One that was deleted and given again gets its row back."""
    places = {line.identity: source.places[line.identity] for line in lines if line.identity in source.places}
    for line in lines:
        former = source.lines.get(line.number)
        if line.identity not in places and former and former.identity not in places:
            places[line.identity] = source.places[former.identity]
    return places


def _has_its_number(line: Line, source: Source, places: dict[int, int]) -> bool:
    former = source.lines.get(line.number)
    return former is not None and places.get(line.identity) == source.places[former.identity]


def _rows_above(source: Source, kept: set[int], start: int) -> tuple[dict[int, list[Row]], list[Row]]:
    """The remarks and blank rows above each kept row, which move with it, and those below the last."""
    above: dict[int, list[Row]] = {}
    waiting: list[Row] = []
    for place, row in enumerate(source.rows[start:], start):
        if row.line is None:
            waiting.append(row)
        elif place in kept:
            above[place], waiting = waiting, []
    return above, waiting


def _edited(row: Row, line: Line) -> Row:
    """With the indentation and the leading zeros that it had."""
    if line == row.line:
        return row
    was = NUMBERED.match(row.text)
    assert was and row.line
    is_padded = was["digits"] != str(row.line.number)
    digits = str(line.number).zfill(len(was["digits"]) * is_padded)
    gap = was["gap"] or " " * (line.text != row.line.text)
    return Row(was["margin"] + digits + gap + line.text, row.end, line)
