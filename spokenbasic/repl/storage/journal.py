"""Unsaved work, written down as it changes so that it can be offered back after a crash.

Each REPL has a journal of its own, and holds a lock on it that the system drops when the process dies.
A journal is JSON lines: the whole program, then one change a line. A line cut short is ignored.
"""

import json
import os
import secrets
import time
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout
from platformdirs import user_state_path

from spokenbasic.atomic import write_atomically
from spokenbasic.basic import Line, Program
from spokenbasic.errors import SpokenBasicError
from spokenbasic.repl.storage.changes import changed_lines
from spokenbasic.repl.storage.folder import encoded
from spokenbasic.repl.storage.syncing import BackgroundSync
from spokenbasic.textfile import TextFileError, decode

FORMAT = "spokenbasic-journal"
VERSION = 1


class JournalError(SpokenBasicError):
    """A journal cannot be read."""


def state_folder() -> Path:
    return Path(os.environ.get("SPOKENBASIC_STATE") or user_state_path("spokenbasic"))


def journal_folder() -> Path:
    return state_folder() / "journals"


class Journal:
    """One REPL's journal. The file exists only while there is unsaved work."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = FileLock(path.with_suffix(".lock"), timeout=0, thread_local=False)
        self._written: Program | None = None
        self._sync = BackgroundSync(path)

    @classmethod
    def create(cls, folder: Path) -> "Journal":
        return cls(folder / f"{time.strftime('%Y%m%d-%H%M%S')}-{secrets.token_hex(4)}.jsonl")

    def write(self, program: Program, name: str | None) -> None:
        """Bring the journal up to date. After an OSError, the next call writes it afresh."""
        before, self._written = self._written, None
        if before is None:
            self._begin(program, name)
        else:
            removed, added = changed_lines(before, program)
            self._append(dict.fromkeys(line.number for line in removed) | _by_number(added), name)
        self._written = program

    def claim(self) -> bool:
        """Take the journal over, unless a living REPL has it."""
        try:
            self._lock.acquire()
        except Timeout:
            return False
        return True

    def release(self) -> None:
        """Leave the journal for the next REPL to offer."""
        self._sync.finish()
        self._written = None
        self._lock.release(force=True)

    def discard(self) -> None:
        if self._lock.is_locked:
            self._sync.finish()
            with suppress(OSError):
                self.path.unlink()
            self.release()
            with suppress(OSError):
                Path(self._lock.lock_file).unlink()

    def _begin(self, program: Program, name: str | None) -> None:
        self.path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        self._lock.acquire(timeout=1)
        self._sync.finish()
        header = {"format": FORMAT, "version": VERSION, "name": name, "lines": _by_number(program.lines)}
        write_atomically(self.path, _json_line(header))

    def _append(self, changes: dict[int, Any], name: str | None) -> None:
        with open(self.path, "ab") as file:
            file.write(_json_line({"name": name, "lines": changes}))
        self._sync.request()


@dataclass(frozen=True)
class Orphan:
    """The work in a journal whose REPL is gone. Nobody else is offered it until it is released."""

    journal: Journal
    name: str | None
    source: str

    def set_aside(self) -> Path:
        """Stop offering the work, but keep a listing of it under a new name, since "no" can be misheard."""
        folder, data = self.journal.path.parent.parent, encoded(self.source)
        for number in count(1):
            listing = folder / ("declined.bas" if number == 1 else f"declined-{number}.bas")
            if not os.path.lexists(listing):
                # Another REPL may take the name first.
                with suppress(FileExistsError):
                    write_atomically(listing, data, overwrite=False)
                    break
        self.journal.discard()
        return listing


def find_orphan(folder: Path) -> tuple[Orphan | None, list[str]]:
    """The latest work that was left unsaved, and what is wrong with any journal passed over."""
    faults: list[str] = []
    for path in sorted(folder.glob("*.jsonl"), key=_modified, reverse=True):
        journal = Journal(path)
        try:
            if journal.claim():
                return _read(journal, faults), faults
        except FileNotFoundError:
            journal.discard()
        except (JournalError, OSError) as error:
            faults.append(str(error))
            journal.release()
    return None, faults


def _modified(path: Path) -> float:
    with suppress(OSError):
        return path.stat().st_mtime
    return 0.0


def _read(journal: Journal, faults: list[str]) -> Orphan:
    rows = _text_of(journal.path.read_bytes()).split("\n")
    header, *changes = map(_decoded, rows)
    if header.get("format") != FORMAT:
        raise JournalError(f"{journal.path}: the journal is damaged, and was left as it is")
    if header.get("version") != VERSION:
        raise JournalError(
            f"{journal.path}: journal version {header.get('version')} needs a newer spokenbasic"
        )
    for number, (row, change) in enumerate(zip(rows[1:-1], changes, strict=False), start=2):
        if row.strip() and not change:
            faults.append(f"{journal.path}: line {number} is damaged, so the work may lack a change")
    lines: dict[str, Any] = {}
    name = None
    for entry in (header, *changes):
        if isinstance(entry.get("lines"), dict):
            lines |= entry["lines"]
            name = entry.get("name")
    source = "".join(f"{text}\n" for text in lines.values() if text is not None)
    return Orphan(journal, name if isinstance(name, str) else None, source)


def _by_number(lines: Iterable[Line]) -> dict[int, str]:
    return {line.number: "\n".join((*line.remarks, str(line))) for line in lines}


def _json_line(entry: dict[str, Any]) -> bytes:
    return json.dumps(entry).encode() + b"\n"


def _text_of(data: bytes) -> str:
    try:
        return decode(data).text
    except TextFileError:  # a power cut can leave zeros among whole lines
        return data.decode(errors="replace")


def _decoded(line: str) -> dict[str, Any]:
    with suppress(ValueError):
        if isinstance(entry := json.loads(line), dict):
            return entry
    return {}
