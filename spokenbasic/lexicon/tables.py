"""The versioned data files that `spokenbasic.training.dictionary` builds."""

from pathlib import Path
from typing import Any
from zipfile import BadZipFile
from zlib import error as ZlibError

import numpy as np
from numpy.typing import NDArray

from spokenbasic.errors import SpokenBasicError

FORMAT_VERSION = 1
NATS_PER_STEP = 0.1
"""Costs are stored in a byte, as multiples of this."""

Table = dict[str, NDArray[Any]]


class TableError(SpokenBasicError):
    """A shipped data file is missing, damaged or too new."""


def read_table(path: Path) -> Table:
    try:
        with path.open("rb") as file, np.load(file) as archive:
            table = dict(archive)
        version = int(table.pop("version"))
    except (OSError, ValueError, KeyError, EOFError, BadZipFile, ZlibError) as error:
        raise TableError(f"{path}: missing or damaged; reinstall spokenbasic") from error
    if version > FORMAT_VERSION:
        raise TableError(f"{path}: format version {version} is newer than this spokenbasic reads")
    return table


def write_table(path: Path, table: Table) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    np.savez_compressed(path, version=FORMAT_VERSION, **table)  # type: ignore[arg-type]


def pack_costs(nats: NDArray[Any]) -> NDArray[np.uint8]:
    return np.rint(nats / NATS_PER_STEP).clip(0, 255).astype(np.uint8)


def unpack_costs(steps: NDArray[Any]) -> NDArray[np.float32]:
    return steps.astype(np.float32) * np.float32(NATS_PER_STEP)


def pack_lines(lines: list[str]) -> NDArray[np.uint8]:
    return np.frombuffer("\n".join(lines).encode(), np.uint8)


def unpack_lines(data: NDArray[Any]) -> list[str]:
    return data.tobytes().decode().split("\n")
