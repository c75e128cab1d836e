"""SAVE and LOAD: atomic, and confined to the working folder."""

import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from spokenbasic.atomic import write_atomically
from spokenbasic.basic import Program
from spokenbasic.errors import SpokenBasicError
from spokenbasic.sessions.events import FileAccess
from spokenbasic.textfile import ENCODING_ADVICE, TextFileError, decode, describe_os_error, read_bytes

SUFFIX = ".bas"


@dataclass(eq=False)
class ProgramFile:
    """The file that a program belongs to. SAVE changes this record; LOAD and NEW begin another."""

    name: str | None = None
    source: str | None = None
    """What the file held when this program was last loaded from it or saved in it."""


class Files(Protocol):
    """Where programs are kept. Failures come back in the result, which a session can record."""

    def load(self, name: str) -> FileAccess: ...

    def save(self, name: str, source: str, own: ProgramFile, overwrite: bool) -> FileAccess:
        """Without `overwrite`, any file but the program's own, as it left it, gives `exists`."""

    def program_names(self) -> list[str]:
        """The programs in the working folder, with their suffix."""


class Folder:
    """The programs in and below one folder, and those that the command line named."""

    def __init__(self, root: Path, encoding: str | None = None) -> None:
        self.warn: Callable[[str], None] = lambda text: None
        """Told when the encoding of a program is unclear."""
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
            Program.from_file(path, self._encoding)
            decoded = decode(read_bytes(path), self._encoding)
        except (SpokenBasicError, OSError) as error:
            return FileAccess(name, error=self._cause(error))
        if doubt := decoded.doubt(ENCODING_ADVICE):
            self.warn(f"{self._name_of(path)}: {doubt}")
        return FileAccess(self._name_of(path), decoded.text)

    def save(self, name: str, source: str, own: ProgramFile, overwrite: bool) -> FileAccess:
        try:
            path = self._find(name)
            name = self._name_of(path)
            expendable = [source] if own.source is None or own.name != name else [source, own.source]
            write_atomically(
                path, encoded(source), overwrite or _holds_one_of(path, expendable, self._encoding)
            )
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


def encoded(source: str) -> bytes:
    return source.encode("utf-8", errors="replace")


def _holds_one_of(path: Path, sources: list[str], encoding: str | None) -> bool:
    if not path.exists():
        return False
    if not path.is_file():
        raise SpokenBasicError("it is not a plain file")
    with suppress(TextFileError):
        held = read_bytes(path)
        return held in map(encoded, sources) or decode(held, encoding).text in sources
    return False


def _as_spelled_on_disk(path: Path) -> Path:
    """Speech has no case: take the file that differs only in case, and name a new one in lower case."""
    if path.exists() or not path.parent.is_dir():
        return path
    alike = sorted(other for other in path.parent.iterdir() if other.name.lower() == path.name.lower())
    if alike:
        return alike[0]
    return path.with_name(path.name.lower()) if path.stem.isupper() else path
