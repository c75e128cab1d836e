"""Lets the settings file stand in for the flags that a command was not given."""

from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import Any

import click
from click.core import ParameterSource

from spokenbasic.cli.printing import print_error
from spokenbasic.errors import SpokenBasicError
from spokenbasic.settings import Settings, read_settings, settings_path

Callback = Callable[..., Any]

_SETTING_OF_ARGUMENT = {"lang": "language"}


def from_settings(*arguments: str) -> Callable[[Callback], Callback]:
    """Fill in these arguments of a command. Put it above `recognition_options`, which uses them up."""

    def decorate(callback: Callback) -> Callback:
        @wraps(callback)
        def with_settings(*positional: Any, no_settings: bool, **given: Any) -> Any:
            settings = Settings() if no_settings else _usable_settings("profile" in arguments)
            if is_flagged("lang") and given["lang"] != (settings.language or "en"):
                # A profile is of one language.
                settings = replace(settings, profile=None)
            for argument in arguments:
                value = getattr(settings, _SETTING_OF_ARGUMENT.get(argument, argument))
                if value is not None and not is_flagged(argument):
                    given[argument] = value
            return callback(*positional, **given)

        return click.option("--no-settings", is_flag=True, help="Ignore your settings file.")(with_settings)

    return decorate


def is_flagged(argument: str) -> bool:
    """Whether it was given on the command line."""
    return click.get_current_context().get_parameter_source(argument) is ParameterSource.COMMANDLINE


def _usable_settings(needs_profile: bool) -> Settings:
    try:
        if needs_profile and not is_flagged("profile"):
            return read_settings(settings_path(), _check_profile)
        return read_settings(settings_path())
    except SpokenBasicError as error:
        print_error(f"{error}. The default settings are used.")
        return Settings()


def _check_profile(name: str) -> None:
    from spokenbasic.acoustic.profiles import profile_path

    if not profile_path(name).exists():
        raise SpokenBasicError(f"there is no profile {name!r}; 'spokenbasic enroll {name}' makes it")
