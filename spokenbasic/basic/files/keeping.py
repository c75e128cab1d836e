"""Earlier versions of the files that programs have emptied, killed or written over.

A version is `.spokenbasic-kept/NAME/STAMP.kept`, where the stamp is the time of the run in nanoseconds.
The folder is hidden, so no program reaches it.
"""

import errno
import filecmp
import shutil
import time
from pathlib import Path

from spokenbasic.atomic import write_atomically
from spokenbasic.basic.files.limits import KEPT_VERSIONS
from spokenbasic.basic.files.names import followed

FOLDER_NAME = ".spokenbasic-kept"
_VERSIONS = "[0-9]" * 20 + ".kept"


class Keeper:
    """Keeps what one run loses."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._folder = root / FOLDER_NAME
        self._stamp = time.time_ns()

    def keep(self, path: Path, takes_it: bool = False) -> None:
        self._shelve(path, self._shelf(path), takes_it)

    def kept(self) -> dict[str, list[Path]]:
        """The versions of each file, oldest first."""
        shelves = sorted({version.parent for version in self._folder.rglob(_VERSIONS)})
        found = {shelf.relative_to(self._folder).as_posix(): _versions_in(shelf) for shelf in shelves}
        return {name: versions for name, versions in found.items() if versions}

    def last_lost(self) -> list[str]:
        """The names of the files that were lost in the last run that lost any."""
        stamps = {name: versions[-1].stem for name, versions in self.kept().items()}
        latest = max(stamps.values(), default=None)
        return [name for name, stamp in stamps.items() if stamp == latest]

    def restore(self, name: str, path: Path) -> None:
        """Put back the version before the present one, which is kept. After the oldest comes the newest."""
        versions = _versions_in(shelf := self._shelf(self._root / name))
        present = _same_as(path, versions) if path.exists() else None
        wanted = versions[versions.index(present) - 1] if present else versions[-1]
        if path.exists() and not present:
            self._shelve(path, shelf, takes_it=False)
        _copy(wanted, path)

    def _shelve(self, path: Path, shelf: Path, takes_it: bool) -> None:
        """An empty file is not kept, or a second faulty run would put it before the one that is wanted."""
        if not path.stat().st_size:
            return
        shelf.mkdir(parents=True, exist_ok=True)
        versions = _versions_in(shelf)
        stamp = max([self._stamp, *(int(each.stem) + 1 for each in versions)])
        newest = shelf / f"{stamp:020}.kept"
        if same := _same_as(path, versions):
            same.rename(newest)
        elif takes_it:
            shutil.move(path, newest)
        else:
            _copy(path, newest)
        for old in _versions_in(shelf)[:-KEPT_VERSIONS]:
            old.unlink()

    def _shelf(self, path: Path) -> Path:
        shelf = self._folder / path.relative_to(self._root)
        if followed(shelf) != shelf:
            raise OSError(errno.ELOOP, f"{FOLDER_NAME} leads somewhere else")
        return shelf


def _versions_in(shelf: Path) -> list[Path]:
    return sorted(each for each in shelf.glob(_VERSIONS) if each.is_file() and not each.is_symlink())


def _same_as(path: Path, versions: list[Path]) -> Path | None:
    filecmp.clear_cache()  # it trusts sizes and times, which a quick program can leave as they were
    return next((each for each in versions if filecmp.cmp(path, each, shallow=False)), None)


def _copy(source: Path, target: Path) -> None:
    write_atomically(target, source.read_bytes(), mode=source.stat().st_mode & 0o777)
