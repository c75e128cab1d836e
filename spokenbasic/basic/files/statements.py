"""The statements and functions for files, as generated code calls them by name."""

from collections.abc import Callable, Sequence
from typing import Any

from spokenbasic.basic.dialect import STANDARD, Dialect
from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.files.direct import BinaryFile, DirectFile, RandomFile
from spokenbasic.basic.files.disk import Disk, DiskAction, DiskRequest
from spokenbasic.basic.files.errors import FileErrorCode, file_error, not_found
from spokenbasic.basic.files.fields import FieldChanges
from spokenbasic.basic.files.limits import MAX_RECORD_BYTES
from spokenbasic.basic.files.names import is_pattern, is_program
from spokenbasic.basic.files.packing import Packer, Shape
from spokenbasic.basic.files.printing import FilePrinter
from spokenbasic.basic.files.reading import Reader
from spokenbasic.basic.files.sequential import InputFile, OutputFile
from spokenbasic.basic.files.table import FileTable, OpenFile
from spokenbasic.basic.limits import MAX_STRING_LENGTH
from spokenbasic.basic.running.arithmetic import nearest, whole_between

FieldVariable = tuple[float, Callable[[], str], Callable[[str], object]]
"""A width, and how to read and to set the variable."""

_ATTRIBUTES = {"INPUT": 1.0, "OUTPUT": 2.0, "RANDOM": 4.0, "APPEND": 8.0, "BINARY": 32.0}
_MODES = {mode[0]: mode for mode in _ATTRIBUTES}
_USUAL_RECORD_BYTES = 128
_ENDLESS_WIDTH = 255
_LAST_POSITION = 2**31 - 1


class DataFiles:
    def __init__(self, disk: Disk, warn: Callable[[str], None] = lambda cause: None) -> None:
        self._disk = disk
        self._table = FileTable(disk, warn)
        self._file = self._table.file
        self.follow(STANDARD)

    def follow(self, dialect: Dialect) -> None:
        is_qbasic = dialect.name == "qbasic"
        self._packer = Packer("cp437" if dialect.is_gw or is_qbasic else "latin-1", is_qbasic)

    def operations(self) -> list[Callable[..., Any]]:
        changes = FieldChanges()
        return [
            self.open_file, self.close_files, self.free_file, self.file_attribute, self.set_file_width,
            self.file_printer, self.file_reader, self.file_characters,
            self.file_ended, self.file_length, self.file_location, self.file_position, self.seek_file,
            self.get_record, self.put_record, self.get_values, self.put_values, self.bind_fields,
            changes.justified, changes.in_place, changes.settle_fields, self.make_bytes, self.convert_bytes,
            self.kill_files, self.rename_file, self.make_folder, self.remove_folder, self.file_listing,
        ]  # fmt: skip

    def begin_run(self) -> None:
        self._table.begin_run()
        self._disk(DiskRequest(DiskAction.BEGIN))

    def flush(self) -> None:
        self._table.flush()

    def pause(self) -> None:
        """The program has ended or stopped. What it wrote is now as worth keeping as any other file."""
        self.flush()
        if not self._table.files:
            self._disk(DiskRequest(DiskAction.BEGIN))

    def restore(self, name: str = "") -> tuple[str, ...]:
        """Bring back a file, or all that the last run lost, and give their names. Those are closed."""
        self.flush()
        names = self._disk(DiskRequest(DiskAction.RESTORE, name)).names
        self._table.close(number for number, file in self._table.files.items() if file.name in names)
        return names

    def open_file(self, name: str, mode: str, number: float, record_length: float | None = None) -> None:
        if mode[:1].upper() not in _MODES:
            cause = f'the mode of OPEN is "I", "O", "A", "R" or "B", not "{mode[:30]}"'
            raise BasicError(cause, code=FileErrorCode.BAD_FILE_MODE)
        size = _USUAL_RECORD_BYTES if record_length is None else record_length
        size = whole_between("the length of a record", size, 1, MAX_RECORD_BYTES)
        self._table.open(name, _MODES[mode[0].upper()], number, size, self._packer)

    def close_files(self, *numbers: float) -> None:
        self._table.close(map(nearest, numbers) if numbers else self._table.files)

    def free_file(self) -> float:
        return float(self._table.free_number())

    def file_attribute(self, number: float, which: float) -> float:
        """FILEATTR. The file's number stands in for DOS's handle."""
        mode = _ATTRIBUTES[self._file(number).mode]
        return mode if whole_between("FILEATTR's attribute", which, 1, 2) == 1 else float(nearest(number))

    def set_file_width(self, number: float, width: float) -> None:
        file, columns = self._file(number), whole_between("WIDTH", width, 0, _ENDLESS_WIDTH)
        if not isinstance(file, InputFile):
            file.printer.margin = columns % _ENDLESS_WIDTH or None

    def file_printer(self, number: float) -> FilePrinter:
        if isinstance(file := self._file(number), InputFile):
            raise _wrong_mode(file, "PRINT # and WRITE # need OUTPUT or APPEND")
        return file.printer

    def file_reader(self, number: float) -> Reader:
        if isinstance(file := self._file(number), InputFile):
            return file
        if isinstance(file, RandomFile):
            return file.reader
        raise _wrong_mode(file, "INPUT # needs INPUT")

    def file_characters(self, count: float, number: float) -> str:
        """INPUT$."""
        if isinstance(file := self._file(number), OutputFile):
            raise _wrong_mode(file, "INPUT$ needs INPUT or BINARY")
        return file.characters(whole_between("the count of INPUT$", count, 1, MAX_STRING_LENGTH))

    def file_ended(self, number: float) -> float:
        if isinstance(file := self._file(number), OutputFile):
            raise _wrong_mode(file, "EOF needs INPUT, RANDOM or BINARY")
        return -1.0 if file.has_ended else 0.0

    def file_length(self, number: float) -> float:
        return float(self._file(number).length)

    def file_location(self, number: float) -> float:
        return float(self._file(number).location)

    def file_position(self, number: float) -> float:
        """The function SEEK."""
        return self._file(number).position + 1.0

    def seek_file(self, number: float, position: float) -> None:
        _seek(self._file(number), position)

    def get_record(self, number: float, position: float | None = None) -> None:
        _seek(file := self._random(number, "GET without a variable"), position)
        file.get_record()

    def put_record(self, number: float, position: float | None = None) -> None:
        _seek(file := self._random(number, "PUT without a variable"), position)
        file.put_record()

    def get_values(
        self, number: float, position: float | None, shape: Shape, values: Sequence[Any]
    ) -> list[float | str]:
        _seek(file := self._direct(number, "GET"), position)
        return file.get_values(shape, values)

    def put_values(self, number: float, position: float | None, shape: Shape, values: Sequence[Any]) -> None:
        _seek(file := self._direct(number, "PUT"), position)
        file.put_values(shape, values)

    def bind_fields(self, number: float, variables: Sequence[FieldVariable]) -> None:
        file, start = self._random(number, "FIELD"), 0
        for width, read, write in variables:
            stop = start + whole_between("the width of a field", width, 0, MAX_RECORD_BYTES)
            file.check_room(stop)
            file.record.bind(start, stop, read, write)
            start = stop

    def make_bytes(self, kind: str, value: float) -> str:
        return self._packer.make(kind, value)

    def convert_bytes(self, kind: str, text: str) -> float:
        return self._packer.convert(kind, text)

    def kill_files(self, pattern: str) -> None:
        """A pattern passes over folders and programs."""
        names = [pattern]
        if is_pattern(pattern):
            names = [name for name in self._matching(pattern) if not (name[-1] == "/" or is_program(name))]
        if not names:
            raise not_found(pattern)
        for name in names:
            self._table.check_closed(self._table.true_name(name))
        for name in names:
            self._disk(DiskRequest(DiskAction.REMOVE, name))

    def rename_file(self, name: str, new_name: str) -> None:
        self._table.check_closed(self._table.true_name(name))
        self._disk(DiskRequest(DiskAction.RENAME, name, new_name=new_name))

    def make_folder(self, name: str) -> None:
        self._disk(DiskRequest(DiskAction.MAKE_FOLDER, name))

    def remove_folder(self, name: str) -> None:
        self._disk(DiskRequest(DiskAction.REMOVE_FOLDER, name))

    def file_listing(self, pattern: str | None = None) -> tuple[str, ...]:
        """FILES."""
        if not (names := self._matching(pattern or "*")):
            raise not_found(pattern or "*.*")
        return names

    def _matching(self, pattern: str) -> tuple[str, ...]:
        return self._disk(DiskRequest(DiskAction.LIST, pattern)).names

    def _random(self, number: float, statement: str) -> RandomFile:
        if not isinstance(file := self._file(number), RandomFile):
            raise _wrong_mode(file, f"{statement} needs RANDOM")
        return file

    def _direct(self, number: float, statement: str) -> RandomFile | BinaryFile:
        if not isinstance(file := self._file(number), DirectFile):
            raise _wrong_mode(file, f"{statement} needs RANDOM or BINARY")
        return file


def _seek(file: OpenFile, position: float | None) -> None:
    if position is not None:
        if not 1 <= (whole := nearest(position)) <= _LAST_POSITION:
            cause = f"records and positions count from 1 to {_LAST_POSITION:,}, so there is no {whole}"
            raise file_error(file.name, cause, FileErrorCode.BAD_RECORD_NUMBER)
        file.seek(whole - 1)


def _wrong_mode(file: OpenFile, need: str) -> BasicError:
    return file_error(file.name, f"it is open for {file.mode}, but {need}", FileErrorCode.BAD_FILE_MODE)
