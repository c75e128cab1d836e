"""The recognition options, which are the same for every command."""

from collections.abc import Callable, Sequence
from dataclasses import fields
from functools import wraps
from pathlib import Path
from typing import Any

import click

Callback = Callable[..., Any]
Decorator = Callable[[Callback], Callback]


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
    _choice("--front-end", ("neural", "classic"), "What turns sound into phone segments."),
    _choice("--features", ("filterbank", "mfcc", "centroids"), "What the classic front end measures."),
    _choice("--search", ("best-first", "depth-first", "breadth-first"), "The order of the tree search."),
    _switch_off("semantics", "Do not let the program so far guide the search."),
    _switch_off("typewriter", "Do not listen for unknown words."),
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


def _gather(callback: Callback, decorators: Sequence[Decorator]) -> Callback:
    @wraps(callback)
    def with_options(*positional: Any, **arguments: Any) -> Any:
        from spokenbasic.recognizer.options import Options

        chosen = {
            field.name: arguments.pop(field.name) for field in fields(Options) if field.name in arguments
        }
        return callback(*positional, options=Options(**chosen), **arguments)

    decorated: Callback = with_options
    for decorator in reversed(decorators):
        decorated = decorator(decorated)
    return decorated
