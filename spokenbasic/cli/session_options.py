"""The options that describe a session, which the REPL and the page share."""

from functools import wraps
from pathlib import Path
from typing import Any

import click

from spokenbasic.basic.dialect import DIALECTS
from spokenbasic.cli.defaults import from_settings, is_flagged
from spokenbasic.cli.options import (
    Callback,
    Decorator,
    encoding_option,
    recognition_options,
    seconds_option,
    speed_option,
)
from spokenbasic.settings import PAUSE_RANGE, SLEEP_RANGE

_PATH = click.Path(path_type=Path, readable=False)
_SLEEP_AFTER_SECONDS = 600.0
_SETUP_FIELDS = ("options", "program", "record", "dialect", "encoding", "speed")


def session_options(device_help: str) -> Decorator:
    """The command receives them as `setup`, `seed`, `device` and `no_mic`."""
    decorators = (
        click.argument("program", metavar="[PROGRAM.bas]", type=_PATH, required=False),
        click.option("--device", metavar="NAME|NUMBER", help=device_help),
        seconds_option("--pause", PAUSE_RANGE, "The silence that ends an utterance.  [default: 0.32]"),
        seconds_option(
            "--sleep-after",
            SLEEP_RANGE,
            "Sleep when nothing is said or typed for this long; 0 is never.  "
            f"[default: {_SLEEP_AFTER_SECONDS:g}]",
        ),
        click.option("--no-mic", is_flag=True, help="Take typed lines only."),
        click.option(
            "--speak/--no-speak", help="Read lines, questions and output aloud, in the system's own voice."
        ),
        click.option(
            "--record", type=_PATH, metavar="DIR", help="Keep the session, with its audio, in a new folder."
        ),
        click.option("--seed", type=click.IntRange(0, 2**63), metavar="N", help="Fix the random numbers."),
        click.option(
            "--dialect",
            type=click.Choice(list(DIALECTS)),
            help="Whose rules hold where the BASICs differ.  "
            "[default: the program's own; gwbasic for a new one]",
        ),
        speed_option,
        encoding_option,
        from_settings("lang", "model", "profile", "device", "pause", "sleep_after", "speak"),
        recognition_options,
        _gathered,
    )

    def decorate(callback: Callback) -> Callback:
        for decorator in reversed(decorators):
            callback = decorator(callback)
        return callback

    return decorate


def _gathered(callback: Callback) -> Callback:
    @wraps(callback)
    def with_setup(pause: float | None, sleep_after: float | None, speak: bool, **arguments: Any) -> Any:
        if is_flagged("device") and arguments["no_mic"]:
            raise click.UsageError("--device cannot go with --no-mic.")

        from spokenbasic.audio.endpointing import PAUSE_SECONDS
        from spokenbasic.session import Setup, Timing

        timing = Timing(pause or PAUSE_SECONDS, _SLEEP_AFTER_SECONDS if sleep_after is None else sleep_after)
        fields = {name: arguments.pop(name) for name in _SETUP_FIELDS}
        return callback(setup=Setup(timing=timing, reads_back=speak, **fields), **arguments)

    return with_setup
