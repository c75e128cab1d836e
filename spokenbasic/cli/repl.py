"""`spokenbasic`: the REPL, listening to a microphone or to a recording."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from spokenbasic.basic.dialect import DIALECTS
from spokenbasic.cli.defaults import from_settings, is_flagged
from spokenbasic.cli.options import channel_option, encoding_option, recognition_options, seconds_option
from spokenbasic.errors import SpokenBasicError
from spokenbasic.settings import PAUSE_RANGE, SLEEP_RANGE

if TYPE_CHECKING:
    from spokenbasic.recognizer.options import Options

_PATH = click.Path(path_type=Path, readable=False)
_SLEEP_AFTER_SECONDS = 600.0


class _Repl(click.Command):
    """With --json, the stream begins with its version, and a failure is an event too."""

    def invoke(self, ctx: click.Context) -> Any:
        if not ctx.params["as_json"]:
            return super().invoke(ctx)
        from spokenbasic.session.events import Error, Started
        from spokenbasic.terminal.json_lines import write_event

        if sys.stdout is None:
            raise SpokenBasicError("--json needs a standard output.")
        write_event(Started())
        try:
            return super().invoke(ctx)
        except (SpokenBasicError, click.UsageError) as error:
            write_event(Error.of(error))
            raise


@click.command("repl", cls=_Repl)
@click.argument("program", metavar="[PROGRAM.bas]", type=_PATH, required=False)
@click.option("--audio", type=_PATH, metavar="FILE", help="Listen to a recording, and leave at its end.")
@channel_option
@click.option("--device", metavar="NAME|NUMBER", help="The microphone, as 'devices' lists it.")
@seconds_option("--pause", PAUSE_RANGE, "The silence that ends an utterance.  [default: 0.32]")
@seconds_option(
    "--sleep-after",
    SLEEP_RANGE,
    f"Sleep when nothing is said or typed for this long; 0 is never.  [default: {_SLEEP_AFTER_SECONDS:g}]",
)
@click.option("--no-mic", is_flag=True, help="Take typed lines only.")
@click.option(
    "--record", type=_PATH, metavar="DIR", help="Keep the session, with its audio, in a new folder."
)
@click.option("--plain", is_flag=True, help="Print plain lines with no status bar, as for a screen reader.")
@click.option("--json", "as_json", is_flag=True, help="Write events as JSON lines, for an editor to read.")
@click.option("--seed", type=click.IntRange(0, 2**63), metavar="N", help="Fix the random numbers.")
@click.option(
    "--dialect",
    type=click.Choice(list(DIALECTS)),
    help="Whose rules hold where the BASICs differ.  [default: the program's own; gwbasic for a new one]",
)
@encoding_option
@from_settings("lang", "model", "profile", "device", "pause", "sleep_after")
@recognition_options
def command(
    options: "Options",
    audio: Path | None,
    channel: int | None,
    device: str | None,
    no_mic: bool,
    pause: float | None,
    sleep_after: float | None,
    plain: bool,
    as_json: bool,
    seed: int | None,
    **rest: Any,
) -> None:
    """Write and run a program by voice (the default)."""
    if is_flagged("device") and (audio or no_mic):
        raise click.UsageError(f"--device cannot go with {'--audio' if audio else '--no-mic'}.")
    if channel and not audio:
        raise click.UsageError("--channel needs --audio.")
    if plain and as_json:
        raise click.UsageError("--plain cannot go with --json.")

    from spokenbasic.audio.endpointing import PAUSE_SECONDS
    from spokenbasic.audio.microphone import Microphone
    from spokenbasic.session import Setup, Timing
    from spokenbasic.terminal.launch import FrontEnd, Request, converse, play_recording
    from spokenbasic.terminal.stdin import at_keyboard

    has_screen = sys.stdout is not None and sys.stdout.isatty() and os.environ.get("TERM") != "dumb"
    front_end = FrontEnd.JSON if as_json else FrontEnd.PLAIN
    if has_screen and (audio or at_keyboard()) and not (plain or as_json):
        front_end = FrontEnd.SCREEN
    if audio and not is_flagged("sleep_after"):
        # Whoever made the recording cannot see that it has gone to sleep.
        sleep_after = 0.0
    timing = Timing(pause or PAUSE_SECONDS, _SLEEP_AFTER_SECONDS if sleep_after is None else sleep_after)
    request = Request(Setup(options=options, timing=timing, **rest), front_end, seed)
    if audio:
        play_recording(request, audio, channel)
    else:
        converse(request, None if no_mic else Microphone(device))
