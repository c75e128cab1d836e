"""The real disk: one folder and those below it."""

import errno
import os
import stat
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.files.disk import DiskAction, DiskReply, DiskRequest
from spokenbasic.basic.files.errors import FileErrorCode, file_error, not_found, too_large
from spokenbasic.basic.files.limits import MAX_FILE_BYTES, MAX_GROWTH_BYTES, MAX_NEW_NAMES, MEGABYTE
from spokenbasic.basic.files.names import followed, is_program, locate, matching
from spokenbasic.textfile import describe_os_error

if TYPE_CHECKING:
    from spokenbasic.basic.files.keeping import Keeper

_WRITABLE = 0o222
_CODES = {
    errno.ENOENT: FileErrorCode.FILE_NOT_FOUND,
    errno.ENOTDIR: FileErrorCode.PATH_NOT_FOUND,
    errno.ENAMETOOLONG: FileErrorCode.BAD_FILE_NAME,
    errno.EIO: FileErrorCode.DEVICE_IO_ERROR,
    **dict.fromkeys((errno.ENOSPC, errno.EDQUOT, errno.EFBIG), FileErrorCode.DISK_FULL),
    **dict.fromkeys((errno.EACCES, errno.EPERM, errno.EROFS), FileErrorCode.PERMISSION_DENIED),
}


class WorkingFolder:
    """A `Disk`. Without a folder, it takes the one that is current when a program first needs it."""

    def __init__(self, folder: str | os.PathLike[str] = ".") -> None:
        self._folder = folder
        self._begin()

    def __call__(self, request: DiskRequest) -> DiskReply:
        try:
            return self._answer(request) or DiskReply()
        except UnicodeEncodeError:
            cause = "this system cannot spell such a name"
            raise file_error(request.name, cause, FileErrorCode.BAD_FILE_NAME) from None
        except OSError as error:
            code = _CODES.get(error.errno or 0, FileErrorCode.PATH_OR_FILE_ACCESS_ERROR)
            raise file_error(request.name, describe_os_error(error), code) from None

    @cached_property
    def _root(self) -> Path:
        return followed(Path(self._folder))

    @property
    def _keeper(self) -> "Keeper":
        from spokenbasic.basic.files.keeping import Keeper  # most runs lose nothing, and need not load it

        self._keeper_of_run: Keeper | None = self._keeper_of_run or Keeper(self._root)
        return self._keeper_of_run

    def _begin(self) -> None:
        self._keeper_of_run = None
        self._expendable: set[Path] = set()  # made in this run, or kept already
        self._new_names = self._growth = 0

    def _answer(self, request: DiskRequest) -> DiskReply | None:
        action, name, position, data, new_name = request
        match action:
            case DiskAction.BEGIN:
                self._begin()
            case DiskAction.FIND:
                return DiskReply((self._name_of(followed(locate(self._root, name))),))
            case DiskAction.LIST:
                paths = matching(self._root, name)
                return DiskReply(tuple(self._name_of(each) + "/" * each.is_dir() for each in paths))
            case DiskAction.READ:
                return DiskReply(data=self._read(name))
            case DiskAction.CREATE:
                self._create(name)
            case DiskAction.CUT:
                self._cut(name, position)
            case DiskAction.WRITE:
                self._write(name, position, data)
            case DiskAction.REMOVE:
                self._remove(name)
            case DiskAction.RENAME:
                self._rename(name, new_name)
            case DiskAction.MAKE_FOLDER:
                self._check_room_for(name)
                locate(self._root, name).mkdir()
                self._new_names += 1
            case DiskAction.REMOVE_FOLDER:
                self._remove_folder(name)
            case DiskAction.RESTORE:
                return DiskReply(self._restore(name))
        return None

    def _read(self, name: str) -> bytes:
        path = self._file(name)
        if not path.exists():
            raise not_found(name)
        if path.stat().st_size > MAX_FILE_BYTES:
            raise too_large(name)
        return path.read_bytes()

    def _create(self, name: str) -> None:
        path = self._writable(name)
        if not path.exists():
            self._check_room_for(name)
            path.touch(exist_ok=False)
            self._expendable.add(path)
            self._new_names += 1

    def _cut(self, name: str, position: int) -> None:
        path = self._writable(name)
        before = path.stat()
        self._keep(name, path, takes_it=not position)
        path.touch(stat.S_IMODE(before.st_mode))
        os.truncate(path, position)
        self._growth -= before.st_size - position

    def _write(self, name: str, position: int, data: bytes) -> None:
        path = self._writable(name)
        size = path.stat().st_size
        growth = self._growth + max(position + len(data) - size, 0)
        if growth > MAX_GROWTH_BYTES:
            cause = f"one run cannot add more than {MAX_GROWTH_BYTES // MEGABYTE} MB to the working folder"
            raise file_error(name, cause, FileErrorCode.DISK_FULL)
        if position < size:
            self._keep(name, path)
        with open(path, "r+b") as file:
            file.seek(position)
            file.write(data)
        self._growth = growth

    def _remove(self, name: str) -> None:
        path = self._movable(name)
        size = path.stat().st_size
        self._keep(name, path, takes_it=True)
        path.unlink(missing_ok=True)
        self._growth -= size
        self._new_names -= 1

    def _rename(self, name: str, new_name: str) -> None:
        path, new_path = self._movable(name), self._writable(new_name)
        if new_path.exists():
            raise file_error(new_name, "the file already exists", FileErrorCode.FILE_ALREADY_EXISTS)
        path.rename(new_path)
        if path in self._expendable:
            self._expendable.add(new_path)
        else:
            self._expendable.discard(new_path)

    def _remove_folder(self, name: str) -> None:
        path = locate(self._root, name)
        if not path.is_dir() or path == self._root:
            raise file_error(name, "there is no such folder", FileErrorCode.PATH_NOT_FOUND)
        path.rmdir()
        self._new_names -= 1

    def _restore(self, spoken_name: str) -> tuple[str, ...]:
        self._begin()
        names = self._kept_names_like(spoken_name) if spoken_name else self._keeper.last_lost()
        if not names:
            raise BasicError("no program has emptied or killed a file here", code=None)
        for name in names:
            for folder in reversed(Path(name).parents):
                locate(self._root, str(folder)).mkdir(exist_ok=True)
            path = self._writable(name)
            self._keeper.restore(name, path)
        self._begin()
        return tuple(names)

    def _kept_names_like(self, spoken_name: str) -> list[str]:
        """A name that is said has no letter case, and often no suffix."""
        kept, given = list(self._keeper.kept()), spoken_name.strip().replace("\\", "/")
        alike = (
            [name for name in kept if name == given]
            or [name for name in kept if name.casefold() == given.casefold()]
            or [name for name in kept if Path(name).stem.casefold() == given.casefold()]
        )
        if kept and len(alike) != 1:
            cause = (
                f"it could be {' or '.join(alike)}" if alike else f"only these are kept: {', '.join(kept)}"
            )
            raise file_error(spoken_name, cause, FileErrorCode.FILE_NOT_FOUND)
        return alike

    def _keep(self, name: str, path: Path, takes_it: bool = False) -> None:
        if path not in self._expendable:
            try:
                self._keeper.keep(path, takes_it)
            except OSError as error:
                cause = f"it is left as it was, since no copy can be kept: {describe_os_error(error)}"
                raise file_error(name, cause, FileErrorCode.PATH_OR_FILE_ACCESS_ERROR) from None
            self._expendable.add(path)

    def _check_room_for(self, name: str) -> None:
        if self._new_names >= MAX_NEW_NAMES:
            cause = f"one run cannot make more than {MAX_NEW_NAMES:,} files"
            raise file_error(name, cause, FileErrorCode.TOO_MANY_FILES)

    def _file(self, name: str) -> Path:
        path = followed(locate(self._root, name))
        if os.path.lexists(path) and not path.is_file():
            cause = "it is a folder" if path.is_dir() else "it is not a plain file"
            raise file_error(name, cause, FileErrorCode.PATH_OR_FILE_ACCESS_ERROR)
        return path

    def _writable(self, name: str) -> Path:
        path = self._file(name)
        if is_program(path.name):
            raise file_error(name, "a program may not change a .bas file", FileErrorCode.PERMISSION_DENIED)
        # Root may write to anything, and moving a file needs only the right to write in its folder.
        if path.exists() and not (path.stat().st_mode & _WRITABLE and os.access(path, os.W_OK)):
            raise file_error(name, "it is read-only", FileErrorCode.PERMISSION_DENIED)
        return path

    def _movable(self, name: str) -> Path:
        path = self._writable(name)
        if not path.exists():
            raise not_found(name)
        if locate(self._root, name).is_symlink():
            raise file_error(name, "it is a link to another file", FileErrorCode.PERMISSION_DENIED)
        return path

    def _name_of(self, path: Path) -> str:
        return path.relative_to(self._root).as_posix()
