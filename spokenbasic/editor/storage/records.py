"""A program as it came from a file or went to one. A session's log keeps these too."""

from dataclasses import dataclass

from spokenbasic.textfile import UTF8


@dataclass(frozen=True)
class Opened:
    """A program that did not come from a command: the argument, or one offered back after a crash."""

    name: str | None
    source: str
    recovered: bool = False
    encoding: str = UTF8
    data: str | None = None
    """The file's bytes in base64, unless `source` gives them."""
    dialect: str | None = None


@dataclass(frozen=True)
class FileAccess:
    """How a SAVE or LOAD went, so that a replay needs no file and writes none."""

    name: str
    source: str | None = None
    error: str | None = None
    exists: bool = False
    encoding: str = UTF8
    data: str | None = None
    dialect: str | None = None
    changed: bool = False
    """RUN or LIST found that another editor had changed the file."""
