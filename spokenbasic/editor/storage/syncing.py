"""Forces a file to disk against a power cut, without making the user wait for a busy disk."""

import os
from concurrent.futures import Future, ThreadPoolExecutor, wait
from pathlib import Path


class BackgroundSync:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._worker = ThreadPoolExecutor(1, "sync")
        self._latest: Future[None] | None = None

    def request(self) -> None:
        """After each write. Raises the OSError of an earlier request that failed."""
        latest = self._latest
        if latest and latest.done():
            self._latest = None
            latest.result()
        # One that has not begun will cover this write too, so a pasted listing is not forced line by line.
        if latest is None or latest.running() or latest.done():
            self._latest = self._worker.submit(self._sync)

    def finish(self) -> None:
        """Windows cannot remove or replace a file while it is open."""
        wait([self._latest] if self._latest else [])
        self._latest = None

    def _sync(self) -> None:
        with open(self._path, "r+b") as file:
            os.fsync(file.fileno())
