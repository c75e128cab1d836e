"""SAVE and LOAD: atomic, and confined to the working folder."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Protocol

from spokenbasic.atomic import write_atomically
from spokenbasic.basic import Program
from spokenbasic.editor.storage.records import FileAccess
from spokenbasic.editor.storage.snapshots import as_loaded
from spokenbasic.errors import SpokenBasicError
from spokenbasic.textfile import ENCODING_ADVICE, TextFileError, describe_os_error, read_bytes

SUFFIX = ".bas"
_WRITABLE = 0o222


@dataclass(eq=False)
class ProgramFile:
    """The file that a program belongs to. SAVE changes this record; LOAD and NEW begin another."""

    name: str | None = None
    data: bytes | None = None
    """What the file held when this program was last loaded from it or saved in it."""
    declined: bytes | None = None
    """Another editor's version, which the user chose not to load."""
    is_converted: bool = False
    """The user has agreed to UTF-8 in place of the encoding that it was read in."""


class Files(Protocol):
    """Where programs are kept. Failures come back in the result, which a session can record."""

    def load(self, name: str) -> FileAccess: ...

    def save(self, name: str, data: bytes, own: ProgramFile, overwrite: bool) -> FileAccess:
        """Without `overwrite`, any file but the program's own, as it left it, gives `exists`."""

    def look_again(self, own: ProgramFile) -> FileAccess | None:
        """The program's own file, if something else has written to it."""

    def program_names(self) -> list[str]:
        """The programs in the working folder, with their suffix."""


class Folder:
    """The programs in and below one folder, and those that the command line named."""

    def __init__(
        self, root: Path, encoding: str | None = None, warn: Callable[[str], None] = lambda text: None
    ) -> None:
        """`warn` is told when the encoding of a program was guessed."""
        self._warn = warn
        self._encoding = encoding
        self._root = root.resolve()
        self._named: dict[str, Path] = {}

    def open(self, path: Path) -> FileAccess:
        """Load the command line's program, which may be anywhere, and may not exist yet."""
        name = str(path)
        self._named[name] = path.resolve()
        return self.load(name) if path.exists() or not path.parent.is_dir() else FileAccess(name, "")

    def load(self, name: str) -> FileAccess:
        try:
            path = self._find(name)
            # A spoken name comes without its suffix, even if it has a dot in it.
            if not path.exists() and (longer := self._find(name + SUFFIX)).exists():
                path = longer
            if path.exists() and not path.is_file():
                raise SpokenBasicError(f"{path}: not a plain file")
            program = Program.from_file(path, self._encoding)
        except (SpokenBasicError, OSError) as error:
            return FileAccess(name, error=self._cause(error))
        if doubt := program.source.decoded.doubt(ENCODING_ADVICE):
            self._warn(f"{self._name_of(path)}: {doubt}")
        return as_loaded(self._name_of(path), program)

    def look_again(self, own: ProgramFile) -> FileAccess | None:
        if own.name is None or own.data is None:
            return None
        try:
            path = self._find(own.name)
            if not path.is_file() or read_bytes(path) in (own.data, own.declined):
                return None
        except (SpokenBasicError, OSError):
            return None
        return replace(self.load(own.name), changed=True)

    def save(self, name: str, data: bytes, own: ProgramFile, overwrite: bool) -> FileAccess:
        try:
            path = self._find(name)
            name = self._name_of(path)
            _check_writable(path)
            expendable = [data, own.data] if own.name == name else [data]
            write_atomically(path, data, overwrite or _holds_one_of(path, expendable))
        except FileExistsError:
            return FileAccess(name, exists=True)
        except (SpokenBasicError, OSError) as error:
            return FileAccess(name, error=self._cause(error))
        return FileAccess(name)

    def program_names(self) -> list[str]:
        with suppress(OSError):
            names = (name for name in os.listdir(self._root) if name.lower().endswith(SUFFIX))
            return sorted(name for name in names if not name.startswith("."))
        return []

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


def _check_writable(path: Path) -> None:
    """Replacing a file needs only the right to write in its folder, and root may write to anything."""
    if not path.exists():
        return
    if not path.is_file():
        raise SpokenBasicError("it is not a plain file")
    if not path.stat().st_mode & _WRITABLE or not os.access(path, os.W_OK):
        raise SpokenBasicError("it is read-only")


def _holds_one_of(path: Path, versions: Sequence[bytes | None]) -> bool:
    with suppress(TextFileError):
        return read_bytes(path) in versions
    return False


def _as_spelled_on_disk(path: Path) -> Path:
    """Speech has no case: take the file that differs only in case, and name a new one in lower case."""
    if path.exists() or not path.parent.is_dir():
        return path
    alike = sorted(other for other in path.parent.iterdir() if other.name.lower() == path.name.lower())
    if alike:
        return alike[0]
    return path.with_name(path.name.lower()) if path.stem.isupper() else path
