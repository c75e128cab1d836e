"""Write a file in one step, or not at all."""

import os
import secrets
import shutil
import time
from contextlib import suppress
from functools import partial
from pathlib import Path

_DRAFT_SUFFIX = ".spokenbasic-draft"
# A younger draft may be one that another process is still writing.
_ABANDONED_SECONDS = 600


def write_atomically(path: Path, data: bytes, overwrite: bool = True, mode: int = 0o666) -> None:
    """After a crash or a full disk, `path` holds all of `data` or what it held before.

    Without `overwrite`, raises FileExistsError if the file is there, even if it appeared just now.
    `mode` is that of a new file; one that is replaced keeps its own.
    """
    draft = path.with_name(f".{path.name[:50]}.{secrets.token_hex(4)}{_DRAFT_SUFFIX}")
    try:
        with open(draft, "xb", opener=partial(os.open, mode=mode)) as file:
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
    _sync_folder(path.parent)
    _remove_abandoned_drafts(path.parent)


def _sync_folder(folder: Path) -> None:
    """Make the new name outlive a power cut. Windows cannot open a folder, and there this does nothing."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _remove_abandoned_drafts(folder: Path) -> None:
    with suppress(OSError):
        for draft in folder.glob(f".*{_DRAFT_SUFFIX}"):
            if time.time() - draft.stat().st_mtime > _ABANDONED_SECONDS:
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
