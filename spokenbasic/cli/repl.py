"""`spokenbasic`: the REPL, listening to a microphone or to a recording."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from spokenbasic.cli.options import encoding_option, recognition_options

if TYPE_CHECKING:
    from spokenbasic.recognizer.options import Options

_PATH = click.Path(path_type=Path, readable=False)


@click.command("repl")
@click.argument("program", metavar="[PROGRAM.bas]", type=_PATH, required=False)
@click.option("--audio", type=_PATH, metavar="FILE", help="Listen to a recording, and leave at its end.")
@click.option("--device", metavar="NAME|NUMBER", help="The microphone, as 'devices' lists it.")
@click.option("--no-mic", is_flag=True, help="Take typed lines only.")
@click.option(
    "--record", type=_PATH, metavar="DIR", help="Keep the session, with its audio, in a new folder."
)
@click.option("--plain", is_flag=True, help="Print plain lines with no status bar, as for a screen reader.")
@click.option("--seed", type=click.IntRange(0, 2**63), metavar="N", help="Fix the random numbers.")
@encoding_option
@recognition_options
def command(options: "Options", audio: Path | None, device: str | None, no_mic: bool, **rest: Any) -> None:
    """Write and run a program by voice (the default)."""
    if device is not None and (audio or no_mic):
        raise click.UsageError(f"--device cannot go with {'--audio' if audio else '--no-mic'}.")

    from spokenbasic.audio.microphone import Microphone
    from spokenbasic.repl.launch import Request, converse, play_recording
    from spokenbasic.repl.terminal.stdin import at_keyboard

    has_screen = sys.stdout is not None and sys.stdout.isatty() and os.environ.get("TERM") != "dumb"
    rest["plain"] |= not (has_screen and (audio or at_keyboard()))
    request = Request(options, **rest)
    if audio:
        play_recording(request, audio)
    else:
        converse(request, None if no_mic else Microphone(device))
