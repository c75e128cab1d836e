"""BASIC's errors for files."""

from enum import IntEnum

from spokenbasic.basic.errors import BasicError
from spokenbasic.basic.files.limits import MAX_FILE_BYTES, MEGABYTE

_LONGEST_NAME_SHOWN = 80


class FileErrorCode(IntEnum):
    """What ERR gives, in GW-BASIC and in QBasic."""

    FIELD_OVERFLOW = 50
    BAD_FILE_NUMBER = 52
    FILE_NOT_FOUND = 53
    BAD_FILE_MODE = 54
    FILE_ALREADY_OPEN = 55
    FIELD_STATEMENT_ACTIVE = 56
    DEVICE_IO_ERROR = 57
    FILE_ALREADY_EXISTS = 58
    BAD_RECORD_LENGTH = 59
    DISK_FULL = 61
    INPUT_PAST_END = 62
    BAD_RECORD_NUMBER = 63
    BAD_FILE_NAME = 64
    TOO_MANY_FILES = 67
    DEVICE_UNAVAILABLE = 68
    PERMISSION_DENIED = 70
    PATH_OR_FILE_ACCESS_ERROR = 75
    PATH_NOT_FOUND = 76


def file_error(name: str, cause: str, code: int) -> BasicError:
    return BasicError(f'"{name[:_LONGEST_NAME_SHOWN]}": {cause}', code=code)


def not_found(name: str) -> BasicError:
    return file_error(name, "file not found", FileErrorCode.FILE_NOT_FOUND)


def too_large(name: str) -> BasicError:
    cause = f"a data file cannot be larger than {MAX_FILE_BYTES // MEGABYTE} MB"
    return file_error(name, cause, FileErrorCode.DISK_FULL)


def past_end(name: str) -> BasicError:
    return file_error(name, "input past the end of the file; test EOF first", FileErrorCode.INPUT_PAST_END)
