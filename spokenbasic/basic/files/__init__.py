"""Data files. `DataFiles` does what the statements say, and reaches the outside only through a `Disk`.

`WorkingFolder` is the real disk. See docs/reference/data-files.md.
"""

from spokenbasic.basic.files.disk import Disk, DiskAction, DiskReply, DiskRequest
from spokenbasic.basic.files.errors import FileErrorCode
from spokenbasic.basic.files.folder import WorkingFolder
from spokenbasic.basic.files.packing import Shape, size_of
from spokenbasic.basic.files.statements import DataFiles

__all__ = [
    "DataFiles",
    "Disk",
    "DiskAction",
    "DiskReply",
    "DiskRequest",
    "FileErrorCode",
    "Shape",
    "WorkingFolder",
    "size_of",
]
