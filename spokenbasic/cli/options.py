"""The recognition options, which are the same for every command."""

from collections.abc import Callable, Sequence
from dataclasses import fields
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from spokenbasic.basic.limits import MAX_SPEED
from spokenbasic.cli.printing import print_note
from spokenbasic.settings import MODELS, SettingsError, seconds_within
from spokenbasic.textfile import TextFileError, check_encoding

if TYPE_CHECKING:
    from spokenbasic.recognizer.options import Options

Callback = Callable[..., Any]
Decorator = Callable[[Callback], Callback]

_ADVISED = "spokenbasic.advised_enrolment"


def _choice(name: str, choices: Sequence[str], meaning: str) -> Decorator:
    """An option whose default is its first choice."""
    kind = click.Choice(choices, case_sensitive=False)
    return click.option(name, type=kind, default=choices[0], show_default=True, help=meaning)


def _switch_off(name: str, meaning: str) -> Decorator:
    return click.option(f"--no-{name}", name, flag_value=False, default=True, help=meaning)


def _file(name: str, meaning: str) -> Decorator:
    # The reader reports a missing file, as a failure rather than as wrong usage.
    return click.option(name, type=click.Path(path_type=Path, readable=False), metavar="FILE", help=meaning)


_GRAMMAR = _file("--grammar", "Recognise the sentences of this Lark grammar instead of BASIC.")
_COMMON = (
    _choice("--lang", ("en", "ja"), "The language spoken."),
    _choice("--model", MODELS, "Which models hear English; auto is all that are there."),
    _choice("--front-end", ("neural", "classic"), "What turns sound into phone segments."),
    _choice("--features", ("filterbank", "mfcc", "centroids"), "What the classic front end measures."),
    _choice("--search", ("best-first", "depth-first", "breadth-first"), "The order of the tree search."),
    _switch_off("semantics", "Do not let the program so far guide the search."),
    _switch_off("typewriter", "Do not listen for unknown words."),
    _switch_off("decoder", "Make only the first pass, on phones."),
    _switch_off("rejection", "Take the best reading, however badly it fits."),
    _file("--lexicon", "Your own pronunciations, which come before the dictionary's."),
    click.option("--profile", metavar="NAME", help="Use a voice profile made by 'enroll'."),
)


def recognition_options(callback: Callback) -> Callback:
    """Add the options to a command, which receives them as one argument, `options`."""
    return _gather(callback, _COMMON)


def recognition_options_with_grammar(callback: Callback) -> Callback:
    """The same, with `--grammar`."""
    return _gather(callback, (_GRAMMAR, *_COMMON))


def _checked_encoding(_context: click.Context, _parameter: click.Parameter, name: str | None) -> str | None:
    try:
        return None if name is None else check_encoding(name)
    except TextFileError as error:
        raise click.BadParameter(str(error)) from None


def _checked_speed(_context: click.Context, _parameter: click.Parameter, text: str) -> int | None:
    if text.lower() == "full":
        return None
    if not (text.isdecimal() and len(text) < 10 and 1 <= int(text) <= MAX_SPEED):
        raise click.BadParameter(f"{text!r} is neither full nor a whole number from 1 to {MAX_SPEED}")
    return int(text)


speed_option = click.option(
    "--speed",
    metavar="N|full",
    default="full",
    show_default=True,
    callback=_checked_speed,
    help="Hold a run that is watched to N laps of a loop a second: 1000 is like the first PCs.",
)

encoding_option = click.option(
    "--encoding",
    metavar="NAME",
    callback=_checked_encoding,
    help="Of programs that are not in Unicode: cp437, cp1252, shift_jis...  [default: guessed]",
)


channel_option = click.option(
    "--channel",
    type=click.IntRange(1),
    metavar="N",
    help="Hear only this channel of each recording; the first is 1.  [default: all, mixed]",
)


def seconds_option(name: str, limits: tuple[float, float], meaning: str) -> Decorator:
    """An option that is checked as the same setting is in the settings file."""

    def checked(_context: click.Context, _parameter: click.Parameter, value: str | None) -> float | None:
        try:
            return None if value is None else seconds_within(value, *limits)
        except SettingsError as error:
            raise click.BadParameter(str(error)) from None

    return click.option(name, metavar="SECONDS", callback=checked, help=meaning)


def advise_enrolment(options: "Options") -> None:
    """Say, once a command, that the classic front end needs a voice profile, if it is used without one."""
    shared = click.get_current_context().meta
    if options.front_end != "classic" or options.profile or shared.get(_ADVISED):
        return
    shared[_ADVISED] = True
    flags = profile_flags(options.lang, options.front_end, options.features)
    print_note(
        "Without a voice profile, the classic front end gets most lines wrong from a voice that it has not "
        f"learnt. Make one with 'spokenbasic enroll NAME {flags}', and then add --profile NAME."
    )


def profile_flags(lang: str, front_end: str, features: str) -> str:
    """The options that a profile must be used with, without those that are the default."""
    flags = [f"--lang {lang}"] if lang != "en" else []
    if front_end == "classic":
        flags += ["--front-end classic", *([f"--features {features}"] if features != "filterbank" else [])]
    return " ".join(flags)


def _gather(callback: Callback, decorators: Sequence[Decorator]) -> Callback:
    @wraps(callback)
    def with_options(*positional: Any, **arguments: Any) -> Any:
        from spokenbasic.recognizer.options import Options

        chosen = {
            field.name: arguments.pop(field.name) for field in fields(Options) if field.name in arguments
        }
        options = Options(**chosen)
        # `enroll` is the remedy, and `replay` learns its options from each session.
        name = click.get_current_context().command.name
        if name not in ("enroll", "replay") and not arguments.get("no_mic"):
            advise_enrolment(options)
        return callback(*positional, options=options, **arguments)

    decorated: Callback = with_options
    for decorator in reversed(decorators):
        decorated = decorator(decorated)
    return decorated
