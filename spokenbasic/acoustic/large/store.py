"""Where the large model is kept, and whether it is whole. docs/reference/model.md describes the folder."""

import json
import os
import shutil
import zlib
from pathlib import Path
from typing import Any

from spokenbasic.atomic import write_atomically
from spokenbasic.errors import SpokenBasicError
from spokenbasic.textfile import describe_os_error, read_text

FOLDER_VARIABLE = "SPOKENBASIC_MODELS"
FORMAT, VERSION = "spokenbasic-large-model", 1
GRAPH, WEIGHTS, PIECES = "encoder.onnx", "encoder.weights", "pieces.txt"
DOWNLOAD_BYTES, INSTALLED_BYTES = 2_436_000_000, 660_000_000
GET_IT = "'spokenbasic models get large'"

_INDEX = "large.json"
_BLOCK_BYTES = 1 << 20


class ModelError(SpokenBasicError):
    """The large model cannot be fetched, made or read."""


def large_folder() -> Path:
    from platformdirs import user_data_path

    models = os.environ.get(FOLDER_VARIABLE) or user_data_path("spokenbasic") / "models"
    return Path(models).expanduser() / "parakeet-ctc-0.6b"


def is_installed() -> bool:
    return os.path.lexists(large_folder() / _INDEX)


def bytes_on_disk() -> int:
    """With any download that was cut short."""
    return sum(path.stat().st_size for path in large_folder().rglob("*") if path.is_file())


def write_index(folder: Path) -> None:
    """The last step of installing: without the index, the other files count for nothing."""
    files = {
        name: _stamp(folder / name) | {"crc32": _crc32(folder / name)} for name in (GRAPH, WEIGHTS, PIECES)
    }
    index = {"format": FORMAT, "version": VERSION, "files": files}
    write_atomically(folder / _INDEX, json.dumps(index, indent=1).encode())


def withdraw_index(folder: Path) -> None:
    (folder / _INDEX).unlink(missing_ok=True)


def check(folder: Path, reads_all: bool = False) -> None:
    """Raises `ModelError`. Unless `reads_all`, a file with its old size and time is taken to be whole."""
    path = folder / _INDEX
    try:
        index = json.loads(read_text(path))
        if (index["format"], index["version"]) != (FORMAT, VERSION):
            raise ValueError(f"this release reads version {VERSION}")
        for name in (GRAPH, WEIGHTS, PIECES):
            path, wanted = folder / name, index["files"][name]
            is_untouched = _stamp(path).items() <= wanted.items()
            if (reads_all or not is_untouched) and _crc32(path) != wanted["crc32"]:
                raise ValueError("its checksum is wrong")
    except (OSError, ValueError, LookupError, TypeError, AttributeError, SpokenBasicError) as error:
        cause = (
            describe_os_error(error) if isinstance(error, OSError) else str(error).removeprefix(f"{path}: ")
        )
        raise ModelError(f"{path}: the large model is damaged ({cause}); {GET_IT} mends it") from None


def remove() -> None:
    folder = large_folder()
    try:
        withdraw_index(folder)
        shutil.rmtree(folder)
    except OSError as error:
        raise ModelError(f"{error.filename or folder}: {describe_os_error(error)}") from None


def _stamp(path: Path) -> dict[str, Any]:
    status = path.stat()
    return {"bytes": status.st_size, "written": status.st_mtime_ns}


def _crc32(path: Path) -> int:
    checksum = 0
    with open(path, "rb") as file:
        while block := file.read(_BLOCK_BYTES):
            checksum = zlib.crc32(block, checksum)
    return checksum
