"""The files that are open, by number."""

from collections.abc import Callable, Iterable
from contextlib import ExitStack

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.files.direct import BinaryFile, Contents, DirectFile, RandomFile
from spokenbasic.basic.files.disk import Disk, DiskAction, DiskRequest
from spokenbasic.basic.files.errors import FileErrorCode, file_error
from spokenbasic.basic.files.limits import MAX_FILE_NUMBER, MAX_OPEN_BYTES, MEGABYTE
from spokenbasic.basic.files.packing import Packer
from spokenbasic.basic.files.reading import decoded
from spokenbasic.basic.files.sequential import InputFile, OutputFile
from spokenbasic.basic.numerals import format_number
from spokenbasic.basic.running.arithmetic import nearest
from spokenbasic.textfile import DecodedText

OpenFile = InputFile | OutputFile | BinaryFile | RandomFile

_EXCLUSIVE = ("OUTPUT", "APPEND")


class FileTable:
    def __init__(self, disk: Disk, warn: Callable[[str], None]) -> None:
        self.files: dict[float, OpenFile] = {}
        self._disk = disk
        self._warn = warn
        self._printed_to: set[str] = set()

    def begin_run(self) -> None:
        self._printed_to.clear()
        self.close(self.files)

    def file(self, number: float) -> OpenFile:
        if file := self.files.get(number) or self.files.get(nearest(number)):
            return file
        raise BasicError(f"file #{nearest(number)} is not open", code=FileErrorCode.BAD_FILE_NUMBER)

    def free_number(self) -> int:
        for number in range(1, MAX_FILE_NUMBER + 1):
            if number not in self.files:
                return number
        raise BasicError(f"all {MAX_FILE_NUMBER} file numbers are in use", code=FileErrorCode.TOO_MANY_FILES)

    def open(self, given: str, mode: str, number: float, record_size: int, packer: Packer) -> None:
        if not 1 <= nearest(number) <= MAX_FILE_NUMBER:
            cause = f"file numbers go from 1 to {MAX_FILE_NUMBER}, not {format_number(number).strip()}"
            raise BasicError(cause, code=FileErrorCode.BAD_FILE_NUMBER)
        if other := self.files.get(number := nearest(number)):
            cause = f"it is still open as #{number}; CLOSE it first"
            raise file_error(other.name, cause, FileErrorCode.FILE_ALREADY_OPEN)
        name = self.true_name(given)
        twins = [file for file in self.files.values() if file.name == name]
        if mode in _EXCLUSIVE or any(twin.mode in _EXCLUSIVE for twin in twins):
            self.check_closed(name)
        for twin in twins:
            twin.flush()
        if mode in _EXCLUSIVE:
            self.files[number] = self._for_output(name, mode, packer)
        elif mode == "INPUT":
            text = self._text(name, packer).text.removeprefix("\ufeff")
            self.files[number] = InputFile(name, text, self._warn)
        else:
            shared = (twin.contents for twin in twins if isinstance(twin, DirectFile))
            contents = next(shared, None) or self._contents(name)
            self.files[number] = (
                BinaryFile(contents, packer)
                if mode == "BINARY"
                else RandomFile(contents, packer, record_size, self._warn)
            )

    def close(self, numbers: Iterable[float]) -> None:
        _flush_all([self.files.pop(number) for number in list(numbers) if number in self.files])

    def flush(self) -> None:
        if self.files:
            _flush_all(self.files.values())

    def true_name(self, given: str) -> str:
        return self._disk(DiskRequest(DiskAction.FIND, given)).names[0]

    def check_closed(self, name: str) -> None:
        for number, file in self.files.items():
            if file.name == name:
                cause = f"it is still open for {file.mode} as #{number}; CLOSE it first"
                raise file_error(name, cause, FileErrorCode.FILE_ALREADY_OPEN)

    def _for_output(self, name: str, mode: str, packer: Packer) -> OutputFile:
        self._disk(DiskRequest(DiskAction.CREATE, name))
        before = self._text(name, packer) if mode == "APPEND" else DecodedText("")
        file = OutputFile(self._disk, name, mode, before, is_left_open=name in self._printed_to)
        if before.tail or mode == "OUTPUT":
            self._disk(DiskRequest(DiskAction.CUT, name, file.position))
        self._printed_to.add(name)
        return file

    def _text(self, name: str, packer: Packer) -> DecodedText:
        text = decoded(name, self._read(name), packer.code_page)
        if doubt := text.doubt("if that is wrong, save it as UTF-8"):
            self._warn(f'"{name}": {doubt}')
        return text

    def _contents(self, name: str) -> Contents:
        try:
            return Contents(self._disk, name, self._read(name))
        except BasicError as error:
            if error.code != FileErrorCode.FILE_NOT_FOUND:
                raise
        self._disk(DiskRequest(DiskAction.CREATE, name))
        return Contents(self._disk, name, b"")

    def _read(self, name: str) -> bytes:
        if sum(file.length for file in self.files.values() if file.mode not in _EXCLUSIVE) > MAX_OPEN_BYTES:
            cause = f"more than {MAX_OPEN_BYTES // MEGABYTE} MB of files are open; CLOSE some first"
            raise file_error(name, cause, FileErrorCode.TOO_MANY_FILES)
        return self._disk(DiskRequest(DiskAction.READ, name)).data


def _flush_all(files: Iterable[OpenFile]) -> None:
    """One that fails does not keep the others from being written."""
    with ExitStack() as stack:
        for file in files:
            stack.callback(file.flush)
