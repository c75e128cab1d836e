"""CHAIN and RUN with a file's name. The program is read as a data file is, within the same bounds."""

from pathlib import PureWindowsPath

from spokenbasic.basic.compiling.layout import Layout
from spokenbasic.basic.errors import BasicError, ErrorCode
from spokenbasic.basic.files import DataFiles
from spokenbasic.basic.program import Program
from spokenbasic.basic.qbasic.layout import QBasicLayout
from spokenbasic.basic.running.exits import Chained


def chained_program(name: str, keeps_common: bool, present: Layout, files: DataFiles) -> Chained:
    assert isinstance(present, QBasicLayout)
    name = name.strip() + ".BAS" * (not PureWindowsPath(name).suffix)
    text = _text_of(name, files)
    try:
        layout = QBasicLayout(Program.from_text(text))
    except BasicError as error:
        raise BasicError(error.in_other_file(name).cause, code=ErrorCode.SYNTAX_ERROR) from None
    for given, taken in zip(present.names.common * keeps_common, layout.names.common, strict=False):
        if (given.type, given.is_array) != (taken.type, taken.is_array):
            cause = f"COMMON gives {given.name}, which does not fit the {taken.name} of {name}"
            raise BasicError(cause, code=ErrorCode.TYPE_MISMATCH)
    return Chained(name, layout, keeps_common)


def _text_of(name: str, files: DataFiles) -> str:
    number, rows = files.free_file(), []
    files.open_file(name, "INPUT", number, None)
    try:
        while not files.file_ended(number):
            rows.append(files.file_reader(number).line())
    finally:
        files.close_files(number)
    return "\n".join(rows)
