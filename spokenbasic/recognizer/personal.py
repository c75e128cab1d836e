"""Fits either front end to a speaker's lines, and keeps the result beside the profile."""

import io
import os
import zipfile
import zlib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Protocol
from weakref import WeakKeyDictionary

import numpy as np

from spokenbasic.acoustic.adaptation import AdaptedFrontEnd, Correction, Lesson, fit_correction, lesson_of
from spokenbasic.acoustic.large.model import MOST_SAMPLES, LargeModel
from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.acoustic.profiles import Profile, ProfileError, ProfileLine, profile_path, read_profile
from spokenbasic.acoustic.segments import FrontEnd
from spokenbasic.errors import SpokenBasicError
from spokenbasic.lexicon.lexicon import Lexicon, WordGraphs
from spokenbasic.recognizer.options import Options
from spokenbasic.recognizer.reliance import reliance_on_large
from spokenbasic.textfile import read_bytes

Fit = dict[str, np.ndarray]
"""What was learned from a speaker, for one version of the shipped models."""

_METHOD_VERSION = 1
_LESSONS: WeakKeyDictionary[ProfileLine, dict[str, Lesson]] = WeakKeyDictionary()
"""By the model's version. A line is in several fits: three of the trial's, and the one that is kept."""


class Adapter(Protocol):
    @property
    def version(self) -> str:
        """Of the models that it adapts."""

    def fit(self, lines: Sequence[ProfileLine]) -> Fit: ...

    def fitted(self, fit: Fit) -> tuple[FrontEnd, WordGraphs]: ...


class NeuralAdapter:
    def __init__(self, options: Options, base: NeuralFrontEnd) -> None:
        self._base = base
        self._lexicon = Lexicon(options.lang, options.lexicon)

    @property
    def version(self) -> str:
        return self._base.version

    def fit(self, lines: Sequence[ProfileLine]) -> Fit:
        return asdict(fit_correction([self._lesson(line) for line in lines]))

    def fitted(self, fit: Fit) -> tuple[FrontEnd, WordGraphs]:
        return AdaptedFrontEnd(self._base, Correction(**fit)), self._lexicon

    def _lesson(self, line: ProfileLine) -> Lesson:
        lessons = _LESSONS.setdefault(line, {})
        if self.version not in lessons:
            phones = [self._base.labels.index(phone) for phone in line.phones]
            lessons[self.version] = lesson_of(line.samples, phones, self._base)
        return lessons[self.version]


def adapter_for(options: Options, neural: type[NeuralFrontEnd] = NeuralFrontEnd) -> Adapter:
    if options.front_end == "neural":
        return NeuralAdapter(options, neural(options.lang))
    from spokenbasic.lexicon.classic.adaptation import ClassicAdapter

    return ClassicAdapter(options.lang, options.features, options.lexicon)


def personal_parts(name: str, options: Options) -> tuple[FrontEnd, WordGraphs]:
    """The front end and lexicon for a profile. It is fitted anew if it or the models have changed."""
    path, profile = profile_path(name), read_profile(name)
    _check_suits(profile, options, path)
    adapter, kept = adapter_for(options), path.with_suffix(".fit")
    key = _fit_key(path, adapter.version)
    fit = _read_fit(kept, key)
    if fit is None:
        try:
            fit = adapter.fit(profile.lines)
        except SpokenBasicError as error:
            raise ProfileError(f"{path}: the profile cannot be fitted: {error}") from None
        _keep_fit(kept, fit | {"key": np.array(key)})
    return adapter.fitted(fit)


def keep_fit_to(lines: Sequence[ProfileLine], name: str, options: Options) -> None:
    """For a profile of these lines that has just been saved, so that its first use is quick."""
    path, adapter = profile_path(name), adapter_for(options)
    _keep_fit(
        path.with_suffix(".fit"), adapter.fit(lines) | {"key": np.array(_fit_key(path, adapter.version))}
    )


def kept_reliance(name: str, large: LargeModel) -> float:
    """On the large model, for this voice. It is learned when the two first meet."""
    path, small = profile_path(name), NeuralFrontEnd()
    kept, key = path.with_suffix(".large-fit"), _fit_key(path, f"{small.version} {large.version}")
    if (fit := _read_fit(kept, key)) is None:
        lines = (line for line in read_profile(name).lines if len(line.samples) <= MOST_SAMPLES)
        heard = (
            (line.phones, small.segments(line.samples), large.hear(line.samples).phones) for line in lines
        )
        fit = {"reliance": np.array(reliance_on_large(heard))}
        _keep_fit(kept, fit | {"key": np.array(key)})
    return float(fit["reliance"])


def _fit_key(path: Path, version: str) -> str:
    return f"{_METHOD_VERSION} {version} {zlib.crc32(read_bytes(path)):08x}"


def _check_suits(profile: Profile, options: Options, path: Path) -> None:
    settings = ["lang", "front_end", *(["features"] if options.front_end == "classic" else [])]
    for setting in settings:
        made_for, asked = getattr(profile, setting), getattr(options, setting)
        if made_for != asked:
            flag = f"--{setting.replace('_', '-')}"
            raise ProfileError(f"{path}: the profile was made for {flag} {made_for}, not {flag} {asked}")


def _read_fit(path: Path, key: str) -> Fit | None:
    with suppress(OSError, EOFError, KeyError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error):
        stored = np.lib.npyio.NpzFile(io.BytesIO(path.read_bytes()))
        return {name: stored[name] for name in stored if name != "key"} if stored["key"] == key else None
    return None


def _keep_fit(path: Path, fit: Mapping[str, np.ndarray]) -> None:
    """It only saves time, so a full or read-only disk is no failure."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    with suppress(OSError):
        try:
            with draft.open("wb") as file:
                np.savez(file, **fit)  # type: ignore[arg-type]
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
