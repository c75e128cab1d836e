"""From the published files to an installed large model. Whatever fails, the small model is untouched."""

import json
import os
import shutil
from collections.abc import Callable
from pathlib import Path

from filelock import FileLock, Timeout

from spokenbasic.acoustic.large import download, store
from spokenbasic.acoustic.large.store import ModelError
from spokenbasic.textfile import describe_os_error, read_text

_DOWNLOADS = "download"


def install(source: Path | None, progress: download.Progress, say: Callable[[str], object]) -> bool:
    """From a folder that has the published files, or else from the network. False if it is there already."""
    folder = store.large_folder()
    if _is_whole(folder):
        return False
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with FileLock(folder / ".lock", timeout=0):
            _install(source, folder, progress, say)
    except Timeout:
        raise ModelError(f"{folder}: another spokenbasic is getting the large model now") from None
    except OSError as error:
        raise ModelError(f"{error.filename or folder}: {describe_os_error(error)}") from None
    return True


def _install(
    source: Path | None, folder: Path, progress: download.Progress, say: Callable[[str], object]
) -> None:
    from spokenbasic.acoustic.large.conformer import write_graph

    published = (download.TOKENIZER, download.SAFETENSORS)
    store.withdraw_index(folder)
    _check_room(folder, store.INSTALLED_BYTES + (0 if source else sum(each.size for each in published)))
    if source:
        for each in published:
            each.check(source / each.name)
    else:
        (source := folder / _DOWNLOADS).mkdir(exist_ok=True)
        download.download(download.TOKENIZER, source, lambda _: None)
        download.download(download.SAFETENSORS, source, progress)
    say("The checksums are right. Making the 8-bit model.")
    write_graph(source / download.SAFETENSORS.name, folder / store.GRAPH)
    numbers = json.loads(read_text(source / download.TOKENIZER.name))["model"]["vocab"]
    (folder / store.PIECES).write_text("\n".join(sorted(numbers, key=numbers.get)), "utf-8")
    for name in (store.GRAPH, store.WEIGHTS, store.PIECES):
        with open(folder / name, "ab") as file:
            os.fsync(file)
    store.write_index(folder)
    shutil.rmtree(folder / _DOWNLOADS, ignore_errors=True)


def _is_whole(folder: Path) -> bool:
    try:
        store.check(folder, reads_all=True)
    except ModelError:
        return False
    return True


def _check_room(folder: Path, needed: int) -> None:
    needed, free = needed - store.bytes_on_disk(), shutil.disk_usage(folder).free
    if needed > free:
        raise ModelError(
            f"{folder}: the disk is too full: {needed / 1e9:.1f} GB are needed, and {free / 1e9:.1f} are "
            f"free. {store.FOLDER_VARIABLE} can name a folder on another disk"
        )
