"""Tracks by the content of their recordings and the model that heard them, in one SQLite file."""

import hashlib
import os
import sqlite3
import stat
import time
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from spokenbasic.acoustic.segments import FrontEnd
from spokenbasic.audio import AudioError, stream_audio
from spokenbasic.retrieval.tracks import Track, listen
from spokenbasic.textfile import describe_os_error

FORMAT_VERSION = 1

_SCHEMA = """
PRAGMA synchronous = OFF;
CREATE TABLE IF NOT EXISTS files (path BLOB PRIMARY KEY, stamp TEXT, digest TEXT);
CREATE TABLE IF NOT EXISTS tracks (key TEXT PRIMARY KEY, checksum INTEGER, track BLOB);
"""
_UNAVAILABLE = ("BUSY", "LOCKED", "READONLY", "FULL", "IOERR", "CANTOPEN", "PERM", "TOOBIG")
# Clocks of file systems tick as slowly as this, so a file so fresh could change and keep its times.
_SETTLED_SECONDS = 2


class TrackCache:
    """Never fails a search: a damaged cache is rebuilt, and one that cannot be used is done without."""

    def __init__(self, front_end: FrontEnd, folder: Path, note: Callable[[str], None]) -> None:
        # The version is in the name, so releases with different formats leave each other's files alone.
        self.path = folder / f"segments-{FORMAT_VERSION}.sqlite"
        self._front_end = front_end
        self._note = note
        self._database: sqlite3.Connection | None = None
        self._repaired = self._given_up = False

    def track(self, audio: str) -> Track:
        """Listens only if this content is new to this model. Raises `AudioError`."""
        digest = self._digest(audio)
        if digest is None:
            return self._listen(audio)
        key = f"{digest} {self._front_end.version}"
        if row := self._execute("SELECT checksum, track FROM tracks WHERE key = ?", key):
            checksum, data = row
            if isinstance(data, bytes) and checksum == _checksum(key, data):
                return Track.from_bytes(data, len(self._front_end.labels))
            self._note(f"{audio}: its cached segments were damaged; listening again")
        track = self._listen(audio)
        if self._digest(audio) == digest:  # a recording in progress may have grown meanwhile
            data = track.to_bytes()
            self._execute("REPLACE INTO tracks VALUES (?, ?, ?)", key, _checksum(key, data), data)
        return track

    def close(self) -> None:
        if self._database:
            self._database.close()
            self._database = None

    def _listen(self, audio: str) -> Track:
        self._release()
        return listen(stream_audio(audio), self._front_end)

    def _digest(self, audio: str) -> str | None:
        """Remembered by size and times, as hashing hours of WAV takes seconds. None for a pipe."""
        try:
            status = os.stat(audio)
            if not stat.S_ISREG(status.st_mode):
                return None
            path = os.fsencode(os.path.abspath(audio))
            stamp = f"{status.st_size} {status.st_ino} {status.st_mtime_ns} {status.st_ctime_ns}"
            if row := self._execute("SELECT digest FROM files WHERE path = ? AND stamp = ?", path, stamp):
                return str(row[0])
            self._release()
            with open(audio, "rb") as file:
                digest = hashlib.file_digest(file, "sha256").hexdigest()
        except OSError as error:
            raise AudioError(f"{audio}: {describe_os_error(error)}") from None
        if time.time() - status.st_ctime > _SETTLED_SECONDS:
            self._execute("REPLACE INTO files VALUES (?, ?, ?)", path, stamp, digest)
        return digest

    def _execute(self, statement: str, *values: object) -> tuple[Any, ...] | None:
        """The statement's first row, if it has one and the cache works."""
        while not self._given_up:
            try:
                database = self._connection()
                # Reads share a transaction: locking for each would double the time of many small files.
                if not statement.startswith("SELECT"):
                    self._release()
                elif not database.in_transaction:
                    database.execute("BEGIN")
                return database.execute(statement, values).fetchone()
            except (sqlite3.Error, OSError, UnicodeDecodeError) as error:
                self._recover(error)
        return None

    def _release(self) -> None:
        """Lets other searches write while this one is busy."""
        if self._database:
            self._database.rollback()

    def _connection(self) -> sqlite3.Connection:
        if self._database is None:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            # What was said can be read from the segments, so they are as private as the recordings.
            os.close(os.open(self.path, os.O_CREAT | os.O_RDONLY, 0o600))
            self._database = sqlite3.connect(self.path, timeout=10, isolation_level=None)
            self._database.executescript(_SCHEMA)
        return self._database

    def _recover(self, error: Exception) -> None:
        self.close()
        name = getattr(error, "sqlite_errorname", "")
        if self._repaired or isinstance(error, OSError) or any(kind in name for kind in _UNAVAILABLE):
            cause = describe_os_error(error) if isinstance(error, OSError) else error
            self._note(f"{self.path}: {cause}; searching without the cache")
            self._given_up = True
            return
        self._note(f"{self.path}: the cache was damaged; rebuilding it")
        self._repaired = True
        for suffix in ("", "-journal"):
            with suppress(OSError):
                os.unlink(f"{self.path}{suffix}")


def _checksum(key: str, data: bytes) -> int:
    return zlib.crc32(data, zlib.crc32(key.encode(errors="replace")))
