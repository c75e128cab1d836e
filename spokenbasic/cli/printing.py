"""Output that all the commands share."""

import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

import click

from spokenbasic.textfile import printable

Item = TypeVar("Item")

_SECONDS_BETWEEN_PROGRESS_LINES = 5


def print_line(text: str = "") -> None:
    """Write a result to stdout, with its control characters escaped."""
    click.echo(printable(text))


def print_json(record: object, indent: int | None = None) -> None:
    """Write one JSON value. It is pure ASCII unless stdout is known to carry UTF-8."""
    import json

    text = json.dumps(record, ensure_ascii=False, indent=indent)
    if (sys.stdout.encoding or "").lower() != "utf-8" or printable(text) != text:
        text = json.dumps(record, indent=indent)
    click.echo(text)


def print_note(text: str) -> None:
    """Write a remark to stderr, where it stays out of piped results."""
    click.echo(printable(text), err=True)


def print_error(error: object) -> None:
    """Report a failure on stderr."""
    print_note(f"spokenbasic: {error}")


def format_warning(message: Warning | str, *_: object, **__: object) -> str:
    """For `warnings.formatwarning`: the sentence, without the line of Python that it came from."""
    return f"Warning: {printable(str(message))}\n"


def print_table(headers: Sequence[str], rows: Iterable[Sequence[object]], text_columns: int = 1) -> None:
    """Write a table whose first `text_columns` columns are set left and the rest right."""
    from tabulate import tabulate

    cells = [[printable(str(cell)) for cell in row] for row in rows]
    alignment = ["left" if column < text_columns else "right" for column in range(len(headers))]
    click.echo(tabulate(cells, headers, disable_numparse=True, colalign=alignment if cells else None))


def with_progress(items: Iterable[Item], label: str, total: int | None = None) -> Iterable[Item]:
    """The same items, with progress on stderr: a bar on a terminal, otherwise a line now and then."""
    if not sys.stderr.isatty():
        return _with_progress_lines(items, label, total)
    from tqdm import tqdm

    return tqdm(items, desc=printable(label), total=total, leave=False, unit="")


def _with_progress_lines(items: Iterable[Item], label: str, total: int | None) -> Iterator[Item]:
    reported = time.monotonic()
    for done, item in enumerate(items, start=1):
        yield item
        if time.monotonic() - reported > _SECONDS_BETWEEN_PROGRESS_LINES:
            print_note(f"{label}: {done}" + (f" of {total}" if total else ""))
            reported = time.monotonic()
