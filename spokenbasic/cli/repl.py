"""`spokenbasic`: the REPL, listening to a microphone or to a recording."""

import os
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from spokenbasic.cli.defaults import is_flagged
from spokenbasic.cli.options import channel_option
from spokenbasic.cli.session_options import session_options
from spokenbasic.errors import SpokenBasicError

if TYPE_CHECKING:
    from spokenbasic.session import Setup
    from spokenbasic.session.events import Emit
    from spokenbasic.terminal.outlets import Page

_PATH = click.Path(path_type=Path, readable=False)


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
@click.option("--audio", type=_PATH, metavar="FILE", help="Listen to a recording, and leave at its end.")
@channel_option
@click.option("--plain", is_flag=True, help="Print plain lines with no status bar, as for a screen reader.")
@click.option("--json", "as_json", is_flag=True, help="Write events as JSON lines, for an editor to read.")
@session_options(device_help="The microphone, as 'devices' lists it.")
def command(
    setup: "Setup",
    seed: int | None,
    device: str | None,
    no_mic: bool,
    audio: Path | None,
    channel: int | None,
    plain: bool,
    as_json: bool,
) -> None:
    """Write and run a program by voice (the default)."""
    if is_flagged("device") and audio:
        raise click.UsageError("--device cannot go with --audio.")
    if channel and not audio:
        raise click.UsageError("--channel needs --audio.")
    if plain and as_json:
        raise click.UsageError("--plain cannot go with --json.")

    from spokenbasic.terminal.launch import FrontEnd, Request, converse, play_recording
    from spokenbasic.terminal.microphones import Microphones
    from spokenbasic.terminal.stdin import at_keyboard

    has_screen = sys.stdout is not None and sys.stdout.isatty() and os.environ.get("TERM") != "dumb"
    front_end = FrontEnd.JSON if as_json else FrontEnd.PLAIN
    if has_screen and (audio or at_keyboard()) and not (plain or as_json):
        front_end = FrontEnd.SCREEN
    if audio and not is_flagged("sleep_after"):
        # Whoever made the recording cannot see that it has gone to sleep.
        setup = replace(setup, timing=replace(setup.timing, sleep_after=0.0))
    request = Request(setup, front_end, seed)
    if audio:
        play_recording(request, audio, channel)
    else:
        converse(request, None if no_mic else Microphones(device), _new_page)


def _new_page(setup: "Setup", terminal: "Emit") -> "Page":
    from spokenbasic.web.page_of_session import Page

    return Page(setup, terminal)
