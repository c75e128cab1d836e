"""Small QBasic programs, with results worked out from Microsoft's QuickBASIC 4.5 Language Reference.

QBasic 1.1 has the same language. None of the results comes from running a program. A case is a name in
square brackets, the program, and then rows that begin with

    <  a reply that is typed
    >  a line that is printed, without its last spaces
    !  how it fails: the number of the error, "any", or "refused" before it starts; then "in" and the line
"""

import io
import re
from datetime import datetime, timedelta
from itertools import count
from pathlib import Path

import pytest

from spokenbasic.basic import BasicError, Interpreter
from spokenbasic.basic.files import WorkingFolder

MARKS = ("<", ">", "!")


def cases():
    for file in sorted(Path(__file__).parent.glob("*.txt")):
        _, *parts = re.split(r"^\[(.+)\]\n", file.read_text(encoding="utf-8"), flags=re.MULTILINE)
        for name, text in zip(parts[::2], parts[1::2], strict=True):
            yield pytest.param(text.rstrip().split("\n"), id=f"{file.stem}: {name}")


@pytest.mark.parametrize("rows", list(cases()))
def test_a_program_does_what_the_reference_says(rows, tmp_path):
    source = "\n".join(row for row in rows if not row.startswith(MARKS))
    replies, printed, failures = ([row[2:] for row in rows if row.startswith(mark)] for mark in MARKS)
    output, readings, error = io.StringIO(), count(), None
    try:
        Interpreter(
            source,
            stdin=io.StringIO("".join(f"{reply}\n" for reply in replies)),
            stdout=output,
            stderr=io.StringIO(),
            echo=True,
            control_screen=lambda operation: None,
            read_clock=lambda: datetime(2000, 1, 1) + timedelta(seconds=next(readings)),
            disk=WorkingFolder(tmp_path),
        ).run()
    except BasicError as raised:
        if not failures:
            raise
        error = raised
    assert [line.rstrip() for line in output.getvalue().splitlines()] == printed
    if failures:
        kind, _, line = failures[0].partition(" in ")
        assert error, "it did not fail"
        assert not kind.isdigit() or error.code == int(kind), str(error)
        assert not line or error.line == int(line), str(error)
