"""Reads the model's two files, which are tab-separated and begin with their format's version."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from spokenbasic.errors import SpokenBasicError


@contextmanager
def rows_of(path: Path, version: int) -> Iterator[list[list[str]]]:
    """A row that the block cannot make sense of is reported as damage to the file."""
    try:
        lines = path.read_text(encoding="utf-8").splitlines()
        first, *rows = (line.split("\t") for line in lines if line and not line.startswith("#"))
        if first != ["version", str(version)]:
            raise SpokenBasicError(f"{path} is damaged, or is not of format {version}. Install it again.")
        yield rows
    except OSError as error:
        raise SpokenBasicError(f"{path} cannot be read: {error.strerror}.") from None
    except (ValueError, LookupError):
        raise SpokenBasicError(f"{path} is damaged. Install it again.") from None
