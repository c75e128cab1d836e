"""The user's settings file: what would otherwise be given as flags every time."""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from spokenbasic.errors import SpokenBasicError
from spokenbasic.textfile import read_text

VERSION = 1
PATH_VARIABLE = "SPOKENBASIC_SETTINGS"
PAUSE_RANGE = (0.2, 5.0)
SLEEP_RANGE = (0.0, 86_400.0)
MODELS = ("auto", "small", "both")

_ANSWERS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_MAX_CHARACTERS = 20_000
_LANGUAGES = {"en": "en", "english": "en", "ja": "ja", "japanese": "ja"}
_OTHER_NAMES = {"lang": "language"}
# What word processors and Japanese keyboards put in the place of TOML's quotes and spaces.
_AS_MEANT = str.maketrans("“”„‘’\u00a0\u3000＝", '"""\'\'  =')
_STRING_OR_CHARACTER = re.compile(r"""("(?:\\.|[^"\\\n])*"|'[^'\n]*')|[^\x00-\x7f]""")
_PLACE = re.compile(r"(.*) \(at (?:line (\d+), column \d+|end of document)\)")
_HOW_TO_WRITE = 'write text in quotes and numbers with a point, as in language = "en" and pause = 0.8'


class SettingsError(SpokenBasicError):
    """The settings file is faulty. The message names the file, the line and the cause."""


@dataclass(frozen=True)
class Settings:
    """None stands for whatever the file leaves out."""

    device: str | None = None
    profile: str | None = None
    language: str | None = None
    pause: float | None = None
    sleep_after: float | None = None
    model: str | None = None
    speak: bool | None = None


def settings_path() -> Path:
    from platformdirs import user_config_path

    return Path(
        os.environ.get(PATH_VARIABLE) or user_config_path("spokenbasic", appauthor=False) / "settings.toml"
    )


def read_settings(path: Path, check_profile: Callable[[str], None] = lambda name: None) -> Settings:
    """Having no file is no fault. `check_profile` raises a `SpokenBasicError` if it cannot use the name."""
    if not os.path.lexists(path):
        return Settings()
    text = read_text(path)
    if len(text) > _MAX_CHARACTERS:
        raise SettingsError(f"{path}: longer than the limit of {_MAX_CHARACTERS:,} characters for settings")
    values: dict[str, Any] = {}
    # The version comes first, since a later one may have settings that are unknown here.
    for key, value in sorted(_table(text, path).items(), key=lambda item: item[0].lower() != "version"):
        try:
            name = _name(key)
            if name in values:
                raise SettingsError(f"{name} is set twice")
            values[name] = _READERS[name](value)
            if name == "profile" and values[name]:
                check_profile(values[name])
        except SpokenBasicError as error:
            raise SettingsError(f"{path}, line {_line_of(key, text)}: {error}") from None
    values.pop("version", None)
    return Settings(**values)


def _table(text: str, path: Path) -> dict[str, Any]:
    import tomllib  # slow to import, and most people have no file

    try:
        return tomllib.loads(
            _STRING_OR_CHARACTER.sub(lambda part: part[1] or part[0].translate(_AS_MEANT), text)
        )
    except (ValueError, RecursionError) as error:
        found = _PLACE.fullmatch(str(error))
        cause = found[1].lower() if found else "a value is too long or too deeply nested"
        line = found[2] if found and found[2] else len(text.rstrip().split("\n"))
        advice = "a setting may be given only once" if "overwrite" in cause else _HOW_TO_WRITE
        raise SettingsError(f"{path}, line {line}: not TOML ({cause}); {advice}") from None


def _line_of(key: str, text: str) -> int:
    found = re.search(rf"""^[^\w#\n]*{re.escape(key)}[^\w\n-]""", text, re.MULTILINE)
    return text.count("\n", 0, found.start()) + 1 if found else 1


def _name(key: str) -> str:
    name = key.strip().lower().replace("-", "_")
    name = _OTHER_NAMES.get(name, name)
    if name not in _READERS:
        raise SettingsError(f"there is no setting {key!r}; the settings are {', '.join(_READERS)}")
    return name


def _version(value: object) -> int:
    if str(value).strip() not in (f"{VERSION}", f"{VERSION}.0"):
        raise SettingsError(f"this release reads settings of version {VERSION}, not {value!r}")
    return VERSION


def _name_or_number(value: object) -> str | None:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise SettingsError(f"a name in quotes is needed, not {value!r}")
    return str(value).replace("\u00a0", " ").strip() or None


def _language(value: object) -> str:
    language = _LANGUAGES.get(re.split("[-_]", str(value).strip().lower())[0])
    if language is None:
        raise SettingsError(f'the language must be "en" or "ja", not {value!r}')
    return language


def _model(value: object) -> str:
    if (model := str(value).strip().lower()) not in MODELS:
        raise SettingsError(f'the model must be "auto", "small" or "both", not {value!r}')
    return model


def _yes_or_no(value: object) -> bool:
    if (answer := _ANSWERS.get(str(value).strip().lower())) is None:
        raise SettingsError(f"true or false is needed, not {value!r}")
    return answer


def seconds_within(value: object, least: float, most: float) -> float:
    try:
        seconds = float(str(value))
    except ValueError:
        raise SettingsError(f"a number of seconds is needed, not {value!r}") from None
    if not least <= seconds <= most:
        raise SettingsError(f"{value} is not between {least:g} and {most:g} seconds")
    return seconds


_READERS: dict[str, Callable[[object], object]] = {
    "version": _version,
    "device": _name_or_number,
    "profile": _name_or_number,
    "language": _language,
    "pause": lambda value: seconds_within(value, *PAUSE_RANGE),
    "sleep_after": lambda value: seconds_within(value, *SLEEP_RANGE),
    "model": _model,
    "speak": _yes_or_no,
}
