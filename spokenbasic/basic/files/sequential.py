"""Files that are open for INPUT, OUTPUT or APPEND."""

import re

from spokenbasic.basic.errors import ErrorCode
from spokenbasic.basic.files.disk import Disk, DiskAction, DiskRequest
from spokenbasic.basic.files.errors import file_error, too_large
from spokenbasic.basic.files.limits import MAX_FILE_BYTES
from spokenbasic.basic.files.printing import DOS_LINE_END, FilePrinter
from spokenbasic.basic.files.reading import Reader
from spokenbasic.textfile import DecodedText

_BLOCK = 128  # LOC counts in these
_MOST_UNWRITTEN = 2**16
_LINE_END = re.compile(r"\r\n?|\n")


class InputFile(Reader):
    """Its length and positions count characters, so that INPUT$(LOF(1), 1) reads it in any encoding."""

    mode = "INPUT"

    @property
    def length(self) -> int:
        return len(self.text)

    @property
    def location(self) -> int:
        return max(1, -(-self.position // _BLOCK))

    def seek(self, position: int) -> None:
        self.position = position

    def flush(self) -> None:
        """There is nothing to write."""


class OutputFile:
    def __init__(self, disk: Disk, name: str, mode: str, before: DecodedText, is_left_open: bool) -> None:
        """It goes on from `before`, in the same encoding and with the same line ends.

        `is_left_open` says that the program itself wrote the last line without its end.
        """
        self.name, self.mode = name, mode
        self._disk = disk
        self._encoding = before.encoding
        self._start = self._written = len(before.text.encode(before.encoding))
        self._unwritten = bytearray()
        first_end = _LINE_END.search(before.text)
        line_end = first_end[0] if first_end else DOS_LINE_END
        self._line_end = line_end.encode(before.encoding)
        last = before.text.removeprefix("\ufeff")[-1:]
        self._lacks_line_end = last not in "\r\n" and not is_left_open
        self.printer = FilePrinter(self._write, line_end)

    @property
    def position(self) -> int:
        return self._start + len(self._unwritten)

    @property
    def length(self) -> int:
        return max(self._written, self.position)

    @property
    def location(self) -> int:
        return self.position // _BLOCK

    def seek(self, position: int) -> None:
        self.flush()
        self._start, self._lacks_line_end = position, False

    def flush(self) -> None:
        if not self._unwritten:
            return
        data, self._unwritten = bytes(self._unwritten), bytearray()
        # Many editors do not end the last line, and a new record must not be joined to it.
        if self._lacks_line_end and self._line_end in data:
            data = self._line_end + data.removeprefix(self._line_end)
        self._lacks_line_end = False
        self._disk(DiskRequest(DiskAction.WRITE, self.name, self._start, data))
        self._start += len(data)
        self._written = max(self._written, self._start)

    def _write(self, text: str) -> None:
        try:
            data = text.encode(self._encoding)
        except UnicodeEncodeError as error:
            cause = f"it is in {self._encoding}, which has no {text[error.start]}; save it as UTF-8"
            raise file_error(self.name, cause, ErrorCode.ILLEGAL_FUNCTION_CALL) from None
        waiting = len(self._unwritten) + len(data)
        if self._start + waiting > MAX_FILE_BYTES:
            raise too_large(self.name)
        self._unwritten += data
        if waiting > _MOST_UNWRITTEN:
            self.flush()
