"""`spokenbasic run`: run a BASIC program, with no speech."""

import gc
import io
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from spokenbasic import basic
from spokenbasic.basic import BasicError, Outcome, Status
from spokenbasic.basic.dialect import DIALECTS
from spokenbasic.basic.errors import reporting_memory
from spokenbasic.basic.terminal.hooks import terminal_hooks
from spokenbasic.cli.options import encoding_option, speed_option
from spokenbasic.cli.printing import print_note
from spokenbasic.cli.run_media import Media
from spokenbasic.textfile import path_or_standard_input

_KILLED = 128  # plus the signal's number, as shells report it
_INTERRUPTED = _KILLED + signal.SIGINT


def _output_option(name: str, suffix: str, purpose: str) -> Callable[[Any], Any]:
    def check(_: click.Context, __: click.Parameter, path: Path | None) -> Path | None:
        if path and path.suffix.lower() != suffix:
            raise click.BadParameter(f"{path} does not end in {suffix}")
        if path and not path.parent.is_dir():
            raise click.BadParameter(f"there is no folder {path.parent}")
        return path

    kind = click.Path(dir_okay=False, writable=True, path_type=Path)
    return click.option(name, metavar=f"FILE{suffix}", type=kind, callback=check, help=purpose)


@click.command("run")
@click.argument("path", metavar="PROGRAM.bas", type=click.Path(allow_dash=True))
@click.option("--seed", type=int, help="Start RND from this number, and make RANDOMIZE repeatable.")
@click.option(
    "--dialect",
    type=click.Choice(list(DIALECTS)),
    help="Whose rules hold where the BASICs differ.  [default: the program's own]",
)
@click.option("--echo", is_flag=True, help="Show replies that come from a file or pipe after their prompts.")
@_output_option("--picture", ".png", "Write the last graphics screen to this file.")
@_output_option("--sound", ".wav", "Write the program's sound to this file.")
@speed_option
@encoding_option
def command(
    path: str,
    seed: int | None,
    dialect: str | None,
    echo: bool,
    picture: Path | None,
    sound: Path | None,
    speed: int | None,
    encoding: str | None,
) -> None:
    """Run a BASIC program.

    Its output goes to stdout, warnings and errors to stderr, and INPUT reads a line of stdin. In a terminal,
    CLS, LOCATE and COLOR control the screen, INKEY$ reads the keyboard, graphics are shown in coloured
    blocks, and sound is played.

    With - for PROGRAM.bas, the program is read from stdin, and INPUT reads the terminal.
    """
    source = path_or_standard_input(path)
    try:
        program = reporting_memory(basic.Program.from_file)(source, encoding)
    except BasicError as error:
        error.path = str(source)
        raise
    if not program.is_numbered and dialect not in (None, program.dialect):
        raise BasicError(f"{source} has statements without line numbers, which only --dialect qbasic allows")
    if path == "-":
        _turn_to_the_keyboard()
    for warning in program.warnings if program else ["the file has no program lines"]:
        print_note(f"Warning: {source}: {warning}")
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace", newline=None)
    media = Media(picture, sound)
    try:
        with terminal_hooks(sys.stdin, sys.stdout, echo) as terminal:
            hooks = media.around(terminal)
            interpreter = basic.Interpreter(program, seed=seed, dialect=dialect, echo=echo, **hooks)
            interpreter.speed = speed if "control_screen" in terminal else None
            gc.freeze()  # spares the exit a collection of everything that was imported
            outcome = _run(interpreter)
    except BasicError as error:
        error.path = str(source)
        raise
    finally:
        media.finish()
    if outcome.status is Status.INTERRUPTED:
        print_note(outcome.message)
        raise click.exceptions.Exit(_INTERRUPTED)


def _turn_to_the_keyboard() -> None:
    """The program has used up stdin. Only someone who sees the prompts can be asked for replies."""
    if sys.stdout is not None and sys.stdout.isatty():
        with suppress(OSError):
            sys.stdin = open("CON" if sys.platform == "win32" else "/dev/tty")  # noqa: SIM115


def _run(interpreter: "basic.Interpreter") -> Outcome:
    def interrupt(*_: object) -> None:
        # A second Ctrl-C then gets out even if the output is blocked.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        interpreter.interrupt()

    previous = signal.signal(signal.SIGINT, interrupt)
    # Being killed must not leave the terminal without its cursor or its echo.
    on_termination = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(_KILLED + number))
    try:
        return interpreter.run()
    finally:
        signal.signal(signal.SIGINT, previous)
        signal.signal(signal.SIGTERM, on_termination)
        interpreter.end_line()
