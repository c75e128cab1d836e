"""From a name as a DOS program writes it to a place that the program may reach."""

import os
import posixpath
import re
import stat
from fnmatch import fnmatchcase
from pathlib import Path
from unicodedata import normalize

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.files.errors import FileErrorCode, file_error

_DEVICE = re.compile(r"(?:CON|PRN|AUX|NUL|COM\d|LPT\d)(?:[.:].*)?|(?:SCRN|KYBD|CONS|CAS1):.*", re.IGNORECASE)
_ABSOLUTE = re.compile(r"/|[A-Za-z]:")
_FORBIDDEN = frozenset('<>:"|*?')


def is_program(name: str) -> bool:
    return name.lower().endswith(".bas")


def is_pattern(name: str) -> bool:
    return "*" in name or "?" in name


def locate(root: Path, name: str) -> Path:
    """The place that a name stands for, in any letter case. It may be a link, but one that stays in reach."""
    path = root
    for part in _parts(name):
        if not path.is_dir():
            raise file_error(name, "there is no such folder", FileErrorCode.PATH_NOT_FOUND)
        path = _as_spelled_on_disk(followed(path), part, name)
        if fault := _out_of_reach(root, path):
            raise _denied(name, fault)
    return path


def followed(path: Path) -> Path:
    # Unlike Path.resolve, realpath bears a loop of links.
    return Path(os.path.realpath(path))


def matching(root: Path, pattern: str) -> list[Path]:
    """What is in reach and matches DOS's * and ?, which may stand only in the last part."""
    folder_name, _, last = pattern.strip().replace("\\", "/").rpartition("/")
    folder = locate(root, folder_name + "/") if folder_name or _ABSOLUTE.match(pattern) else root
    wanted = _folded(last or "*").replace("[", "[[]")
    return sorted(
        path
        for path in (followed(folder).iterdir() if folder.is_dir() else ())
        # To DOS every name has a dot, so that *.* matches them all.
        if any(fnmatchcase(_folded(path.name) + dot, wanted) for dot in ("", "." * ("." not in path.name)))
        and not _out_of_reach(root, path)
    )


def _parts(name: str) -> list[str]:
    text = name.strip().replace("\\", "/")
    if _DEVICE.fullmatch(text.rpartition("/")[2]):
        raise file_error(
            name, "this is one of the PC's devices, not a file", FileErrorCode.DEVICE_UNAVAILABLE
        )
    if _ABSOLUTE.match(text):
        cause = "a program reaches only the working folder; leave out the drive and the first \\ or /"
        raise file_error(name, cause, FileErrorCode.PATH_NOT_FOUND)
    parts = posixpath.normpath(text).split("/")
    if parts[0] == "..":
        raise _denied(name, "it is outside the working folder")
    # DOS and Windows drop these, so "A.BAS." is a program too.
    parts = [part.rstrip(". ") for part in parts if part != "."]
    if not text or not all(parts) or not text.isprintable() or not _FORBIDDEN.isdisjoint(text):
        raise file_error(name, "this is not a file name", FileErrorCode.BAD_FILE_NAME)
    return parts


def _as_spelled_on_disk(folder: Path, part: str, name: str) -> Path:
    if os.path.lexists(folder / part):
        return folder / part
    wanted = _folded(part)
    alike = sorted(other for other in os.listdir(folder) if _folded(other) == wanted)
    if len(alike) > 1:
        cause = f"it could be {' or '.join(alike)}; write it as one of them"
        raise file_error(name, cause, FileErrorCode.BAD_FILE_NAME)
    return folder / (alike[0] if alike else part)


def _folded(name: str) -> str:
    return normalize("NFC", name).casefold()


def _out_of_reach(root: Path, path: Path) -> str | None:
    target = followed(path)
    if not target.is_relative_to(root):
        return "it is a link that leads out of the working folder"
    if any(part.startswith(".") for part in (path.name, *target.relative_to(root).parts)):
        return "it is hidden"
    if target.exists() and getattr(target.stat(), "st_file_attributes", 0) & stat.FILE_ATTRIBUTE_HIDDEN:
        return "it is hidden"
    return None


def _denied(name: str, fault: str) -> BasicError:
    return file_error(name, f"{fault}, so a program may not use it", FileErrorCode.PERMISSION_DENIED)
