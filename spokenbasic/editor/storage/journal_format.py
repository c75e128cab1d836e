"""A journal's JSON lines: the whole program, then one change a line. A line cut short is ignored.

The first line has the `dialect`, whether the program is `numbered`, and the `file` that it was read from, in
base64, with its `encoding`. Every line has the program's `name` and some `lines`: by number, the text and the
index of the file's row that it comes from, or null for a line that has gone. A row's number is its count.
"""

import json
from base64 import b64decode, b64encode
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from spokenbasic.basic import Line, Program
from spokenbasic.basic.dialect import dialect_named
from spokenbasic.basic.source import Source
from spokenbasic.editor.storage.changes import changed_lines
from spokenbasic.errors import SpokenBasicError
from spokenbasic.textfile import TextFileError, decode_text

FORMAT = "spokenbasic-journal"
VERSION = 3


class JournalError(SpokenBasicError):
    """A journal cannot be read."""


def first_entry(program: Program, name: str | None) -> bytes:
    return _json_line(
        {
            "format": FORMAT,
            "version": VERSION,
            "name": name,
            "dialect": program.dialect,
            "numbered": program.is_numbered,
            "encoding": program.encoding,
            "file": b64encode(program.source.data).decode(),
            "lines": _by_number(program.lines, program.source),
        }
    )


def change_entry(before: Program, after: Program, name: str | None) -> bytes:
    """Both programs have the same source and dialect."""
    removed, added = changed_lines(before, after)
    lines = dict.fromkeys(line.number for line in removed) | _by_number(added, after.source)
    return _json_line({"name": name, "lines": lines})


def read_journal(path: Path, faults: list[str]) -> tuple[str | None, Program]:
    """The work and its name. Damage that leaves the rest readable is added to `faults`."""
    rows = _text_of(path.read_bytes()).split("\n")
    header, *changes = map(_decoded, rows)
    damaged = JournalError(f"{path}: the journal is damaged, and was left as it is")
    if header.get("format") != FORMAT:
        raise damaged
    if header.get("version") not in range(1, VERSION + 1):
        raise JournalError(f"{path}: journal version {header.get('version')} needs a newer spokenbasic")
    for number, (row, change) in enumerate(zip(rows[1:-1], changes, strict=False), start=2):
        if row.strip() and not change:
            faults.append(f"{path}: line {number} is damaged, so the work may lack a change")
    lines: dict[str, Any] = {}
    name = None
    for entry in (header, *changes):
        if isinstance(entry.get("lines"), dict):
            lines |= entry["lines"]
            name = entry.get("name")
    standing = {number: line for number, line in lines.items() if line is not None}
    try:
        program = _from_version_1(standing) if header["version"] == 1 else _program(header, standing)
    except (SpokenBasicError, LookupError, TypeError, ValueError, AttributeError):
        raise damaged from None
    return name if isinstance(name, str) else None, program


def _program(header: dict[str, Any], entries: dict[str, Any]) -> Program:
    source = Source.from_bytes(b64decode(header["file"]), header["encoding"])
    lines = []
    for number in sorted(entries, key=int):
        text, place = entries[number]
        line = Line(int(number), str(text))
        former = None if place is None else source.rows[place].line
        lines.append(replace(line, identity=former.identity) if former else line)
    dialect, is_numbered = dialect_named(header["dialect"]).name, bool(header.get("numbered", True))
    return Program((), (), dialect, source, is_numbered).with_lines(lines)


def _from_version_1(entries: dict[str, Any]) -> Program:
    """It has each line as text, with the remarks above it. Its syntax gave the dialect."""
    return Program.from_text("".join(f"{entries[number]}\n" for number in sorted(entries, key=int)))


def _by_number(lines: Iterable[Line], source: Source) -> dict[int, tuple[str, int | None]]:
    return {line.number: (line.text, source.places.get(line.identity)) for line in lines}


def _json_line(entry: dict[str, Any]) -> bytes:
    return json.dumps(entry).encode() + b"\n"


def _text_of(data: bytes) -> str:
    try:
        return decode_text(data)
    except TextFileError:  # a power cut can leave zeros among whole lines
        return data.decode(errors="replace")


def _decoded(line: str) -> dict[str, Any]:
    with suppress(ValueError):
        if isinstance(entry := json.loads(line), dict):
            return entry
    return {}
