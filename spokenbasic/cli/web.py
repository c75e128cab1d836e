"""`spokenbasic web`: the REPL as a page in the browser."""

from typing import TYPE_CHECKING

import click

from spokenbasic.cli.defaults import is_flagged
from spokenbasic.cli.session_options import session_options

if TYPE_CHECKING:
    from spokenbasic.session import Setup


@click.command("web")
@click.option(
    "--port", type=click.IntRange(0, 65535), metavar="N", help="0 is any.  [default: 19760, if free]"
)
@click.option("--no-open", is_flag=True, help="Only print the page's address.")
@session_options(device_help="Part of the microphone's name, as the page lists it.")
def command(
    setup: "Setup", seed: int | None, device: str | None, no_mic: bool, port: int | None, no_open: bool
) -> None:
    """Write and run a program by voice, in a page in your browser."""
    from spokenbasic.web.launch import PageOptions, serve

    # The setting's name or number is PortAudio's. The page remembers its own choice.
    wanted = device if is_flagged("device") else None
    serve(setup, seed, PageOptions(port, not no_open, not no_mic, wanted))
