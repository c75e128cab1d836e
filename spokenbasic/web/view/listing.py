"""The program's rows, with their marks, and the fewest changes that bring the page's copy up to date."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from rapidfuzz.distance import Levenshtein

from spokenbasic.basic import Line
from spokenbasic.editor.differences import Span
from spokenbasic.editor.rows.blocks import depths
from spokenbasic.session import events
from spokenbasic.terminal.listing_copy import ListingCopy, MarkedListing
from spokenbasic.web.view.runs import statement_runs, with_marks

_PIECE = re.compile(r"[\w$%!#.]+|.?")


class _Row(NamedTuple):
    """It has no number, so that a row which has only moved need not be drawn again."""

    text: str
    depth: int | None
    """None in a program without numbers, whose rows have their own indentation."""
    changed: tuple[Span, ...] = ()
    doubted: tuple[Span, ...] = ()
    error: events.Error | None = None


class Listing:
    def __init__(self) -> None:
        self._copy = ListingCopy()
        self._error: events.Error | None = None
        self._is_error_old = False
        self.forget_sent()

    def forget_sent(self) -> None:
        self._sent: tuple[MarkedListing, events.Error | None] | None = None
        self._rows: list[_Row] = []
        self._numbers: list[int] = []

    def follow(self, event: events.Event) -> None:
        """An error stays by its line until the program is changed or run in a later turn."""
        self._copy.follow(event)
        match event:
            case events.Error(line=int()):
                self._error, self._is_error_old = event, False
            case events.Typed(text) | events.Heard(text):
                self._error, self._is_error_old = (
                    None if text.upper().startswith("RUN") else self._error,
                    True,
                )
            case events.LineStored() | events.LineChanged() | events.LineRemoved() if self._is_error_old:
                self._error = None

    def change(self) -> dict[str, Any] | None:
        listing = self._copy.listing
        if self._sent == (listing, self._error):
            return None
        rows = list(self._rows_of(listing))
        numbers = [line.number for line in listing.view.program.lines]
        change: dict[str, Any] = {"splices": _splices(self._rows, rows)}
        if numbers != self._numbers:
            change["numbers"] = numbers
        self._sent, self._rows, self._numbers = (listing, self._error), rows, numbers
        return change

    def _rows_of(self, listing: MarkedListing) -> Iterator[_Row]:
        lines, error = listing.view.program.lines, self._error
        nesting = depths(line.text for line in lines) if listing.numbered else [None] * len(lines)
        for line, depth in zip(lines, nesting, strict=True):
            changed, doubted = listing.changed.get(line.number, ()), listing.doubted.get(line.number, ())
            is_at_fault = error and error.line == line.number and _is_of(error, line)
            if changed or doubted or is_at_fault:
                yield _marked_row(line, depth, changed, doubted, error if is_at_fault else None)
            else:
                yield _Row(line.text if depth is None else line.text.lstrip(), depth)


def _is_of(error: events.Error, line: Line) -> bool:
    """It may be of a line that was refused, and so has another text than the one that stands."""
    return error.source.removeprefix(f"{line.number} ").strip() in ("", line.text.strip())


def _marked_row(
    line: Line,
    depth: int | None,
    changed: Sequence[Span],
    doubted: Sequence[Span],
    error: events.Error | None,
) -> _Row:
    """Events count characters from the start of the number, and a row from the start of its text."""
    text = line.text if depth is None else line.text.lstrip()
    margin = len(f"{line.number} {line.text}") - len(text)

    def shifted(spans: Sequence[Span]) -> tuple[Span, ...]:
        return tuple((max(start - margin, 0), max(end - margin, 0)) for start, end in spans)

    if error and error.column is not None:
        error = replace(error, column=max(error.column - (len(error.source) - len(text)), 0))
    return _Row(text, depth, shifted(changed), shifted(doubted), error)


def _splices(old: Sequence[_Row], new: Sequence[_Row]) -> list[dict[str, Any]]:
    """From the last to the first, so that each leaves the places of the others as they were."""
    steps = (step for step in reversed(Levenshtein.opcodes(old, new).as_list()) if step[0] != "equal")
    return [
        {"start": start, "remove": end - start, "rows": [_drawn(row) for row in new[first:last]]}
        for _, start, end, first, last in steps
    ]


def _drawn(row: _Row) -> dict[str, Any]:
    drawn: dict[str, Any] = {"depth": row.depth or 0}
    faulty = []
    if row.error:
        drawn |= {"error": row.error.text, "is_warning": row.error.is_warning}
        if row.error.column is not None and (piece := _PIECE.match(row.text, row.error.column)):
            faulty = [piece.span()]
    is_new = row.changed == ((0, len(row.text)),)
    marks = {"changed": () if is_new else row.changed, "unsure": row.doubted, "faulty": faulty}
    if not row.text.isprintable():
        drawn["text"] = row.text  # to edit, since the runs have stand-ins
    flags = {"is_changed": bool(row.changed), "is_doubted": bool(row.doubted)}
    return (
        drawn
        | {"runs": with_marks(statement_runs(row.text, is_row=row.depth is None), marks)}
        | {k: v for k, v in flags.items() if v}
    )
