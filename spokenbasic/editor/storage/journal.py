"""Unsaved work, written down as it changes so that it can be offered back after a crash.

Each REPL has a journal of its own, and holds a lock on it that the system drops when the process dies.
"""

import os
import secrets
import time
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from spokenbasic.atomic import write_atomically
from spokenbasic.basic import Program
from spokenbasic.editor.storage.journal_format import JournalError, change_entry, first_entry, read_journal
from spokenbasic.editor.storage.state import PRIVATE_FILE, make_private_folder
from spokenbasic.editor.storage.syncing import BackgroundSync


class Journal:
    """One REPL's journal. The file exists only while there is unsaved work."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = FileLock(path.with_suffix(".lock"), timeout=0, mode=PRIVATE_FILE, thread_local=False)
        self._written: Program | None = None
        self._sync = BackgroundSync(path)

    @classmethod
    def create(cls, folder: Path) -> "Journal":
        return cls(folder / f"{time.strftime('%Y%m%d-%H%M%S')}-{secrets.token_hex(4)}.jsonl")

    def write(self, program: Program, name: str | None) -> None:
        """Bring the journal up to date. After an OSError, the next call writes it afresh."""
        before, self._written = self._written, None
        if before is None or before.source is not program.source or _kind(before) != _kind(program):
            self._begin(program, name)
        else:
            self._append(change_entry(before, program, name))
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
        make_private_folder(self.path.parent)
        self._lock.acquire(timeout=1)
        self._sync.finish()
        write_atomically(self.path, first_entry(program, name), mode=PRIVATE_FILE)

    def _append(self, entry: bytes) -> None:
        with open(self.path, "ab") as file:
            file.write(entry)
        self._sync.request()


def _kind(program: Program) -> tuple[str, bool]:
    return program.dialect, program.is_numbered


@dataclass(frozen=True)
class Orphan:
    """The work in a journal whose REPL is gone. Nobody else is offered it until it is released."""

    journal: Journal
    name: str | None
    program: Program

    def set_aside(self) -> Path:
        """Stop offering the work, but keep a listing of it under a new name, since "no" can be misheard."""
        folder = self.journal.path.parent.parent
        try:
            data = self.program.to_bytes()
        except UnicodeEncodeError:
            data = self.program.to_bytes(as_utf8=True)
        for number in count(1):
            listing = folder / ("declined.bas" if number == 1 else f"declined-{number}.bas")
            if not os.path.lexists(listing):
                # Another REPL may take the name first.
                with suppress(FileExistsError):
                    write_atomically(listing, data, overwrite=False, mode=PRIVATE_FILE)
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
                return Orphan(journal, *read_journal(path, faults)), faults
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
