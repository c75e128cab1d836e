"""Tracks by the content of their recordings and the model that heard them, in one SQLite file."""

import hashlib
import os
import sqlite3
import stat
import time
import warnings
import zlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from spokenbasic.acoustic.segments import FrontEnd
from spokenbasic.audio import AudioError, MixedChannelsWarning, stream_audio
from spokenbasic.retrieval.cache_files import LIMIT_VARIABLE, cache_path, limit_in_bytes
from spokenbasic.retrieval.tracks import Track, listen
from spokenbasic.textfile import describe_os_error

FORMAT_VERSION = 1

_SCHEMA = """
PRAGMA synchronous = OFF;
PRAGMA secure_delete = ON;
CREATE TABLE IF NOT EXISTS files (path BLOB PRIMARY KEY, stamp TEXT, digest TEXT);
CREATE TABLE IF NOT EXISTS tracks (key TEXT PRIMARY KEY, checksum INTEGER, track BLOB);
CREATE TABLE IF NOT EXISTS uses (key TEXT PRIMARY KEY, hour INTEGER);
CREATE TABLE IF NOT EXISTS mixes (key TEXT PRIMARY KEY, warning TEXT);
"""
_RECALL = "SELECT checksum, track, warning FROM tracks LEFT JOIN mixes USING (key) WHERE key = ?"
_NOTE_USE = """
INSERT INTO uses VALUES (?, ?)
ON CONFLICT (key) DO UPDATE SET hour = excluded.hour WHERE hour != excluded.hour
"""
_LATEST_FIRST = """
SELECT key, ifnull(length(track), 0) FROM tracks LEFT JOIN uses USING (key)
ORDER BY hour DESC, tracks.rowid DESC
"""
_FORGET_THE_REST = """
DELETE FROM uses WHERE key NOT IN (SELECT key FROM tracks);
DELETE FROM mixes WHERE key NOT IN (SELECT key FROM tracks);
DELETE FROM files WHERE digest NOT IN (SELECT substr(key, 1, instr(key, ' ') - 1) FROM tracks);
VACUUM;
"""
# Shrinking rewrites the file, so it makes room for many searches to come.
_SHRUNK_SHARE = 0.8
_UNAVAILABLE = ("BUSY", "LOCKED", "READONLY", "FULL", "IOERR", "CANTOPEN", "PERM", "TOOBIG")
# Clocks of file systems tick as slowly as this, so a file so fresh could change and keep its times.
_SETTLED_SECONDS = 2


class TrackCache:
    """Never fails a search: a damaged cache is rebuilt, and one that cannot be used is done without."""

    def __init__(self, front_ends: Sequence[FrontEnd], folder: Path, note: Callable[[str], None]) -> None:
        self.path = cache_path(folder, FORMAT_VERSION)
        self._limit = limit_in_bytes()
        self._used: set[str] = set()
        self._front_ends = front_ends
        self._note = note
        self._database: sqlite3.Connection | None = None
        self._repaired = False
        self._given_up = self._limit == 0

    def tracks(self, audio: str, channel: int | None = None) -> list[Track]:
        """One by each front end, which listens only if this content is new to it. Raises `AudioError`."""
        digest = self._digest(audio)
        if digest is None:
            return self._listen(audio, channel, self._front_ends)
        suffix = f" channel {channel}" if channel else ""
        wanted = {f"{digest} {each.version}{suffix}": each for each in self._front_ends}
        self._used.update(wanted)
        tracks, warning = {}, None
        for key, front_end in wanted.items():
            if row := self._execute(_RECALL, key):
                checksum, data, warning = row
                if isinstance(data, bytes) and checksum == _checksum(key, data):
                    tracks[key] = Track.from_bytes(data, len(front_end.labels))
                else:
                    self._note(f"{audio}: its cached segments were damaged; listening again")
        if missing := {key: each for key, each in wanted.items() if key not in tracks}:
            tracks |= self._listen_and_keep(audio, channel, digest, missing)
        elif warning:
            warnings.warn(f"{audio}{warning}", MixedChannelsWarning, stacklevel=1)
        return [tracks[key] for key in wanted]

    def close(self) -> None:
        """Also brings the cache within its limit, by dropping what has gone unused for longest."""
        if self._database:
            # If another search holds the cache, this is left to that one.
            with suppress(sqlite3.Error, OSError, UnicodeDecodeError):
                self._note_uses(self._database)
                if self.path.stat().st_size > self._limit:
                    self._shrink(self._database)
        self._disconnect()

    def _note_uses(self, database: sqlite3.Connection) -> None:
        hour = int(time.time() // 3600)
        self._release()
        database.execute("BEGIN")
        database.executemany(_NOTE_USE, ((key, hour) for key in self._used))
        database.commit()

    def _shrink(self, database: sqlite3.Connection) -> None:
        kept = database.execute(_LATEST_FIRST).fetchall()
        kept.sort(key=lambda row: row[0] not in self._used)
        drops_wanted = False
        # What a track takes up in the file is known only roughly, so once may not be enough.
        while kept and (size := self.path.stat().st_size) > self._limit:
            excess = sum(length for _, length in kept) * (1 - _SHRUNK_SHARE * self._limit / size)
            database.execute("BEGIN")
            while kept and excess >= 0:
                key, length = kept.pop()
                database.execute("DELETE FROM tracks WHERE key = ?", (key,))
                excess, drops_wanted = excess - length, drops_wanted or key in self._used
            database.commit()
            database.executescript(_FORGET_THE_REST)
        if drops_wanted:
            limit = f"the cache's limit of {self._limit // 2**20} MB ({LIMIT_VARIABLE})"
            self._note(f"these recordings pass {limit}, so some will be heard again next time")

    def _disconnect(self) -> None:
        if self._database:
            self._database.close()
            self._database = None

    def _listen_and_keep(
        self, audio: str, channel: int | None, digest: str, front_ends: dict[str, FrontEnd]
    ) -> dict[str, Track]:
        with warnings.catch_warnings(record=True) as doubts:
            warnings.simplefilter("always", MixedChannelsWarning)
            heard = self._listen(audio, channel, list(front_ends.values()))
        for doubt in doubts:
            warnings.warn(doubt.message, stacklevel=1)
        tracks = dict(zip(front_ends, heard, strict=True))
        mixes = [str(doubt.message) for doubt in doubts if doubt.category is MixedChannelsWarning]
        if self._digest(audio) == digest:  # a recording in progress may have grown meanwhile
            for key, track in tracks.items():
                for mix in mixes:
                    self._execute("REPLACE INTO mixes VALUES (?, ?)", key, mix.removeprefix(audio))
                data = track.to_bytes()
                self._execute("REPLACE INTO tracks VALUES (?, ?, ?)", key, _checksum(key, data), data)
        return tracks

    def _listen(self, audio: str, channel: int | None, front_ends: Sequence[FrontEnd]) -> list[Track]:
        self._release()
        return listen(stream_audio(audio, channel=channel), front_ends)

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
        self._disconnect()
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
