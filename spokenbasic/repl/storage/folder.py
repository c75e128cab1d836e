"""SAVE and LOAD: atomic, and confined to the working folder."""

import os
from contextlib import suppress
from pathlib import Path
from typing import Protocol

from spokenbasic.atomic import write_atomically
from spokenbasic.basic import Program
from spokenbasic.errors import SpokenBasicError
from spokenbasic.sessions.events import FileAccess
from spokenbasic.textfile import decode_text, describe_os_error, read_bytes

SUFFIX = ".bas"


class Files(Protocol):
    """Where programs are kept. Failures come back in the result, which a session can record."""

    def load(self, name: str) -> FileAccess: ...

    def save(self, name: str, source: str, overwrite: bool) -> FileAccess:
        """Without `overwrite`, a file that holds something this REPL has not seen gives `exists`."""


class Folder:
    """The programs in and below one folder, and those that the command line named."""

    def __init__(self, root: Path) -> None:
        self._root = root.resolve()
        self._named: dict[str, Path] = {}
        self._own: tuple[Path, bytes] | None = None

    def open(self, path: Path) -> FileAccess:
        """Load the command line's program, which may be anywhere, and may not exist yet."""
        name = str(path)
        self._named[name] = path.resolve()
        return self.load(name) if path.exists() or not path.parent.is_dir() else FileAccess(name, "")

    def load(self, name: str) -> FileAccess:
        try:
            path = self._find(name)
            if path.exists() and not path.is_file():
                raise SpokenBasicError(f"{path}: not a plain file")
            Program.from_file(path)
            data = read_bytes(path)
            source, self._own = decode_text(data), (path, data)
        except (SpokenBasicError, OSError) as error:
            return FileAccess(name, error=self._cause(error))
        return FileAccess(self._name_of(path), source)

    def save(self, name: str, source: str, overwrite: bool) -> FileAccess:
        data = source.encode("utf-8", errors="replace")
        try:
            path = self._find(name)
            name = self._name_of(path)
            write_atomically(path, data, overwrite or self._may_replace(path, data))
        except FileExistsError:
            return FileAccess(name, exists=True)
        except (SpokenBasicError, OSError) as error:
            return FileAccess(name, error=self._cause(error))
        self._own = path, data
        return FileAccess(name)

    def program_names(self) -> list[str]:
        with suppress(OSError):
            return sorted(path.name for path in self._root.iterdir() if path.suffix.lower() == SUFFIX)
        return []

    def _may_replace(self, path: Path, data: bytes) -> bool:
        if not path.exists():
            return False
        if not path.is_file():
            raise SpokenBasicError("it is not a plain file")
        held = path.read_bytes()
        return held == data or self._own == (path, held)

    def _find(self, name: str) -> Path:
        if name in self._named:
            return self._named[name]
        if not name.strip(". ") or not name.isprintable():
            raise SpokenBasicError("that is not a file name")
        given = self._root / name.strip()
        path = _as_spelled_on_disk(given if given.suffix else given.with_name(given.name + SUFFIX))
        # realpath follows links, and unlike Path.resolve it bears a loop of them.
        path = Path(os.path.realpath(path))
        if not path.is_relative_to(self._root):
            raise SpokenBasicError("it is outside the working folder")
        return path

    def _name_of(self, path: Path) -> str:
        named = (name for name, place in self._named.items() if place == path)
        return next(named, None) or str(path.relative_to(self._root))

    def _cause(self, error: Exception) -> str:
        if isinstance(error, OSError):
            return describe_os_error(error)
        return str(error).removeprefix(f"{self._root}{os.sep}")


def _as_spelled_on_disk(path: Path) -> Path:
    """Speech has no case: take the file that differs only in case, and name a new one in lower case."""
    if path.exists() or not path.parent.is_dir():
        return path
    alike = sorted(other for other in path.parent.iterdir() if other.name.lower() == path.name.lower())
    if alike:
        return alike[0]
    return path.with_name(path.name.lower()) if path.stem.isupper() else path
