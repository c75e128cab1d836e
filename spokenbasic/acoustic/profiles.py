"""Voice profiles on disk. docs/reference/enrolment.md describes the format.

A profile holds the lines that were read, not numbers fitted to one model, so any later model can use it.
"""

import io
import json
import os
import re
import unicodedata
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import soundfile
from platformdirs import user_data_path

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.errors import SpokenBasicError
from spokenbasic.textfile import describe_os_error, read_bytes

FORMAT = "spokenbasic-profile"
VERSION = 1
FOLDER_VARIABLE = "SPOKENBASIC_PROFILES"
MAX_LINES = 100
MAX_SECONDS = 240

_INDEX = "profile.json"
_MAX_BYTES = 16_000_000
_NAME = re.compile(r"\w[\w-]{0,39}")
# The prefix keeps names such as CON, which Windows reserves, usable.
_PREFIX, _SUFFIX = "voice-", ".zip"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, TypeError, ValueError, RuntimeError)


class ProfileError(SpokenBasicError):
    """A voice profile cannot be found, read, written or used."""


@dataclass(frozen=True, eq=False)
class ProfileLine:
    """A recording, and what is said in it."""

    samples: Floats
    words: tuple[str, ...]
    phones: tuple[str, ...]


@dataclass(frozen=True)
class Profile:
    lang: str
    front_end: str
    features: str
    lines: tuple[ProfileLine, ...]


def profile_folder() -> Path:
    return Path(os.environ.get(FOLDER_VARIABLE) or user_data_path("spokenbasic") / "profiles")


def profile_path(name: str) -> Path:
    """Names differ in more than case, as they must on some file systems."""
    folded = unicodedata.normalize("NFC", name).lower()
    if not _NAME.fullmatch(folded):
        raise ProfileError(f"{name!r} cannot name a profile: use up to 40 letters, digits, - and _")
    return profile_folder() / f"{_PREFIX}{folded}{_SUFFIX}"


def profile_names() -> list[str]:
    return sorted(path.stem.removeprefix(_PREFIX) for path in profile_folder().glob(f"{_PREFIX}*{_SUFFIX}"))


def profile_bytes(profile: Profile) -> bytes:
    entries = [
        {"audio": f"{number:03}.flac", "words": " ".join(line.words), "phones": " ".join(line.phones)}
        for number, line in enumerate(profile.lines, 1)
    ]
    settings = {"lang": profile.lang, "front_end": profile.front_end, "features": profile.features}
    index = {"format": FORMAT, "version": VERSION, **settings, "lines": entries}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr(_INDEX, json.dumps(index, ensure_ascii=False, indent=1))
        for entry, line in zip(entries, profile.lines, strict=True):
            audio = io.BytesIO()
            level = 0.9 / max(float(np.abs(line.samples).max()), 1e-9)
            soundfile.write(audio, line.samples * level, SAMPLE_RATE, "PCM_16", format="FLAC")
            archive.writestr(entry["audio"], audio.getvalue())
    return packed.getvalue()


def read_profile(name: str) -> Profile:
    path = profile_path(name)
    try:
        too_large = path.stat().st_size > _MAX_BYTES
    except FileNotFoundError:
        known = f"there are: {', '.join(profile_names())}" if profile_names() else "there are none yet"
        raise ProfileError(f"no profile {name!r} ({known}); 'spokenbasic enroll {name}' makes it") from None
    except OSError as error:
        raise ProfileError(f"{path}: {describe_os_error(error)}") from None
    try:
        if too_large:
            raise ValueError("it is too large")
        with zipfile.ZipFile(io.BytesIO(read_bytes(path))) as archive:
            return _unpacked(archive, path)
    except _DAMAGE as error:
        cause = f"no {error}" if type(error) is KeyError and " " not in str(error) else str(error).strip('"')
        raise ProfileError(f"{path}: the profile is damaged ({cause}); enroll again, with --force") from None


def _unpacked(archive: zipfile.ZipFile, path: Path) -> Profile:
    if sum(member.file_size for member in archive.infolist()) > _MAX_BYTES:
        raise ValueError("it is too large")
    index = json.loads(archive.read(_INDEX))
    if index["format"] != FORMAT:
        raise ValueError("it is not a voice profile")
    if index["version"] != VERSION:
        raise ProfileError(
            f"{path}: profile version {index['version']!r}, but this spokenbasic reads version {VERSION}"
        )
    if not 1 <= len(index["lines"]) <= MAX_LINES:
        raise ValueError(f"it should have 1 to {MAX_LINES} lines")
    lines, room = [], MAX_SECONDS * SAMPLE_RATE
    for entry in index["lines"]:
        lines.append(_line(entry, archive.read(entry["audio"]), PHONE_SETS[index["lang"]][1:], room))
        room -= len(lines[-1].samples)
    return Profile(index["lang"], str(index["front_end"]), str(index["features"]), tuple(lines))


def _line(entry: dict[str, Any], audio: bytes, phone_set: tuple[str, ...], room: int) -> ProfileLine:
    words, phones = tuple(str.split(entry["words"])), tuple(str.split(entry["phones"]))
    if not (words and phones and set(phones) <= set(phone_set)):
        raise ValueError(f"the words or phones of {entry['audio']} are wrong")
    with soundfile.SoundFile(io.BytesIO(audio)) as sound:
        if (sound.samplerate, sound.channels) != (SAMPLE_RATE, 1) or not 0 < sound.frames <= room:
            raise ValueError(f"{entry['audio']} is not 16 kHz mono, or is empty or too long")
        return ProfileLine(sound.read(dtype="float32"), words, phones)
