"""Write a file in one step, or not at all."""

import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path


def write_atomically(path: Path, data: bytes, overwrite: bool = True) -> None:
    """After a crash or a full disk, `path` holds all of `data` or what it held before.

    Without `overwrite`, raises FileExistsError if the file is there, even if it appeared just now.
    """
    draft = path.with_name(f".{path.name[:100]}.{secrets.token_hex(4)}.tmp")
    try:
        with open(draft, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if overwrite:
            _replace(draft, path)
        else:
            _create(draft, path)
    finally:
        with suppress(OSError):
            draft.unlink()


def _replace(draft: Path, path: Path) -> None:
    with suppress(OSError):
        shutil.copymode(path, draft)
    os.replace(draft, path)


def _create(draft: Path, path: Path) -> None:
    try:
        os.link(draft, path)
    except OSError:
        # Either the file exists, or this file system (FAT, some shares) has no links.
        if os.path.lexists(path):
            raise FileExistsError(path) from None
        os.replace(draft, path)
