"""The recordings in a folder."""

import os
import re
from collections.abc import Callable, Iterator

from spokenbasic.audio.samples import AudioError
from spokenbasic.textfile import describe_os_error

_SOUND = (
    "wav wave flac ogg oga opus spx mp3 aif aiff aifc au caf w64 rf64 sph m4a m4b aac wma amr awb weba mka"
)
_VIDEO = "mp4 m4v mov webm mkv 3gp 3gpp wmv avi ogv"
_SUFFIXES = tuple(f".{suffix}" for suffix in f"{_SOUND} {_VIDEO}".split())


def recordings_in(folder: str, skipped: Callable[[AudioError], None]) -> list[str]:
    """The files with a sound or video suffix at any depth, but not hidden ones, in the order of their names.

    `skipped` is told of a folder that cannot be read, or holds none.
    """
    faults: list[AudioError] = []
    files = list(_walk(folder, set(), faults))
    if not files and not faults:
        faults.append(AudioError(f"{folder}: no recordings in this folder"))
    for fault in faults:
        skipped(fault)
    return files


def _walk(folder: str, seen: set[str], faults: list[AudioError]) -> Iterator[str]:
    if (real := os.path.realpath(folder)) in seen:
        return
    seen.add(real)
    try:
        entries = sorted(os.scandir(folder), key=lambda entry: _as_people_sort(entry.name))
    except OSError as error:
        faults.append(AudioError(f"{folder}: {describe_os_error(error)}"))
        return
    for entry in entries:
        if entry.name.startswith("."):
            continue
        if entry.name.lower().endswith(_SUFFIXES) and _is_recording(entry):
            yield entry.path
        elif os.path.isdir(entry):
            yield from _walk(entry.path, seen, faults)


def _as_people_sort(name: str) -> tuple[list[str | int], str]:
    """20.wav comes before 100.wav, and "Memo" before "Memo 2"."""
    parts = re.split(r"([0-9]+)", os.path.splitext(name)[0].casefold())
    return [int(part) if place % 2 else part for place, part in enumerate(parts)], name


def _is_recording(entry: os.DirEntry[str]) -> bool:
    """A pipe is not, as it would wait for ever. A broken link is, so that it gets named."""
    return os.path.isfile(entry) or not os.path.exists(entry) if entry.is_symlink() else entry.is_file()
