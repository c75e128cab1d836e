"""Where the search cache is, and how to clear it. Imports no numpy."""

import os
from pathlib import Path

from spokenbasic.errors import SpokenBasicError
from spokenbasic.textfile import describe_os_error

LIMIT_VARIABLE = "SPOKENBASIC_CACHE_MB"
DEFAULT_LIMIT_MB = 200


def cache_path(folder: Path, version: int) -> Path:
    """The version is in the name, so releases with different formats leave each other's files alone."""
    return folder / f"segments-{version}.sqlite"


def limit_in_bytes() -> int:
    given = os.environ.get(LIMIT_VARIABLE, "").strip() or str(DEFAULT_LIMIT_MB)
    if not given.isdecimal():
        raise SpokenBasicError(f"{LIMIT_VARIABLE} must be a whole number of megabytes, not {given!r}")
    return int(given) * 2**20


def clear_cache(folder: Path) -> int:
    """Deletes what any release has cached of recordings, and gives the bytes freed."""
    freed = 0
    for path in folder.glob("segments-[0-9]*.sqlite*"):
        try:
            freed += path.stat().st_size
            path.unlink()
        except OSError as error:
            raise SpokenBasicError(f"{path}: cannot be deleted: {describe_os_error(error)}") from None
    return freed
