"""Files that are open for RANDOM or BINARY."""

from collections.abc import Callable, Sequence
from typing import Any

from spokenbasic.basic.files.disk import Disk, DiskAction, DiskRequest
from spokenbasic.basic.files.errors import FileErrorCode, file_error, too_large
from spokenbasic.basic.files.fields import FieldedRecord
from spokenbasic.basic.files.limits import MAX_FILE_BYTES
from spokenbasic.basic.files.packing import Packer, Shape
from spokenbasic.basic.files.printing import FilePrinter
from spokenbasic.basic.files.reading import Reader


class Contents:
    """A file's bytes, which all the numbers that it is open as share."""

    def __init__(self, disk: Disk, name: str, data: bytes) -> None:
        self.name = name
        self.data = bytearray(data)
        self._disk = disk
        self._may_write = False
        self._changed_from, self._changed_to = MAX_FILE_BYTES, 0

    def write(self, start: int, data: bytes) -> None:
        if (stop := start + len(data)) > MAX_FILE_BYTES:
            raise too_large(self.name)
        if not self._may_write:
            self._disk(DiskRequest(DiskAction.CREATE, self.name))
            self._may_write = True
        self.data += bytes(max(start - len(self.data), 0))
        self.data[start:stop] = data
        self._changed_from, self._changed_to = min(self._changed_from, start), max(self._changed_to, stop)

    def flush(self) -> None:
        start, stop = self._changed_from, self._changed_to
        self._changed_from, self._changed_to = MAX_FILE_BYTES, 0
        if start < stop:
            self._disk(DiskRequest(DiskAction.WRITE, self.name, start, bytes(self.data[start:stop])))


class DirectFile:
    mode: str

    def __init__(self, contents: Contents, packer: Packer) -> None:
        self.name = contents.name
        self.contents = contents
        self.position = 0
        """How many records, or for BINARY how many bytes, come before the next."""
        self.has_ended = False
        """The last GET did not find all that it wanted."""
        self._packer = packer

    @property
    def length(self) -> int:
        return len(self.contents.data)

    @property
    def location(self) -> int:
        return self.position

    def seek(self, position: int) -> None:
        self.position, self.has_ended = position, False

    def flush(self) -> None:
        self.contents.flush()

    def _read(self, start: int, count: int) -> bytes:
        data = bytes(self.contents.data[start : start + count])
        self.has_ended = len(data) < count
        return data.ljust(count, b"\0")


class BinaryFile(DirectFile):
    mode = "BINARY"

    def __init__(self, contents: Contents, packer: Packer) -> None:
        super().__init__(contents, packer)
        self.printer = FilePrinter(lambda text: self._put(packer.bytes_of(text)))

    def get_values(self, shape: Shape, values: Sequence[Any]) -> list[float | str]:
        return self._packer.unpack(shape, self._take, values, counts_strings=False)

    def put_values(self, shape: Shape, values: Sequence[Any]) -> None:
        self._put(self._packer.pack(shape, values, counts_strings=False))

    def characters(self, count: int) -> str:
        data = self.contents.data[self.position : self.position + count]
        self.position, self.has_ended = self.position + len(data), len(data) < count
        return self._packer.text_of(data)

    def _take(self, count: int) -> bytes:
        self.position += count
        return self._read(self.position - count, count)

    def _put(self, data: bytes) -> None:
        self.contents.write(self.position, data)
        self.position += len(data)


class RandomFile(DirectFile):
    """PRINT # and INPUT # work on its record, from the start after each GET or PUT."""

    mode = "RANDOM"

    def __init__(self, contents: Contents, packer: Packer, size: int, warn: Callable[[str], None]) -> None:
        super().__init__(contents, packer)
        self.size = size
        self.record = FieldedRecord(size)
        self.printer = FilePrinter(self._print)
        self._warn = warn
        self._reader: Reader | None = None
        self._used = 0  # of the record, by PRINT # or by a variable

    @property
    def reader(self) -> Reader:
        self._reader = self._reader or Reader(self.name, self.record.text, self._warn)
        return self._reader

    def characters(self, count: int) -> str:
        return self.reader.characters(count)

    def get_record(self) -> None:
        self.record.overwrite(0, self._packer.text_of(self._read(self.position * self.size, self.size)))
        self._advance()

    def put_record(self) -> None:
        self._put(self._packer.bytes_of(self.record.text))

    def get_values(self, shape: Shape, values: Sequence[Any]) -> list[float | str]:
        self._refuse_fields()
        data, self._used = self._read(self.position * self.size, self.size), 0

        def take(count: int) -> bytes:
            self._used += count
            self._check_fit(self._used)
            return data[self._used - count : self._used]

        found = self._packer.unpack(shape, take, values, counts_strings=True)
        self._advance()
        return found

    def put_values(self, shape: Shape, values: Sequence[Any]) -> None:
        self._refuse_fields()
        data = self._packer.pack(shape, values, counts_strings=True)
        self._check_fit(len(data))
        self._put(data.ljust(self.size, b"\0"))

    def check_room(self, needed: int) -> None:
        if needed > self.size:
            cause = f"field overflow: {needed} characters do not fit its records of {self.size}"
            raise file_error(self.name, cause, FileErrorCode.FIELD_OVERFLOW)

    def _put(self, data: bytes) -> None:
        self.contents.write(self.position * self.size, data)
        self._advance()

    def _advance(self) -> None:
        self.position += 1
        self._reader, self._used = None, 0

    def _print(self, text: str) -> None:
        self.check_room(self._used + len(text))
        self.record.overwrite(self._used, text)
        self._used += len(text)

    def _check_fit(self, needed: int) -> None:
        if needed > self.size:
            cause = f"the variable does not fit its records of {self.size} bytes; give OPEN a larger LEN"
            raise file_error(self.name, cause, FileErrorCode.BAD_RECORD_LENGTH)

    def _refuse_fields(self) -> None:
        if self.record.has_fields:
            cause = "after FIELD, GET and PUT take no variable"
            raise file_error(self.name, cause, FileErrorCode.FIELD_STATEMENT_ACTIVE)
