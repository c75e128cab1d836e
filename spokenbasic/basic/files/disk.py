"""The hook through which a program reaches files. A request that fails raises BasicError."""

from collections.abc import Callable
from enum import StrEnum
from typing import NamedTuple


class DiskAction(StrEnum):
    BEGIN = "begin"
    """A run begins, so all that is on the disk now was there before it."""
    FIND = "find"
    """Give the one name that all spellings of this one stand for. The file need not exist."""
    LIST = "list"
    """Give the names that a pattern matches, with a / after those of folders."""
    READ = "read"
    CREATE = "create"
    """Make sure that the file is there and may be written."""
    CUT = "cut"
    """Drop all from `position` on."""
    WRITE = "write"
    REMOVE = "remove"
    RENAME = "rename"
    MAKE_FOLDER = "make_folder"
    REMOVE_FOLDER = "remove_folder"
    RESTORE = "restore"
    """Bring back an earlier version of the file, or without a name all that was last lost. Give the names."""


class DiskRequest(NamedTuple):
    action: DiskAction
    name: str = ""
    position: int = 0
    data: bytes = b""
    new_name: str = ""


class DiskReply(NamedTuple):
    names: tuple[str, ...] = ()
    data: bytes = b""


Disk = Callable[[DiskRequest], DiskReply]
