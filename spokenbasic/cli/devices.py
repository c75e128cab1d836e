"""`spokenbasic devices`: list the microphones and test one."""

import math
import sys
from typing import TYPE_CHECKING

import click

from spokenbasic.cli.defaults import from_settings, is_flagged
from spokenbasic.cli.printing import print_line, print_table

if TYPE_CHECKING:
    from spokenbasic.audio.devices import Device

_METER_CELLS = 30
_METER_FLOOR_DB = -60
_QUIET_DB = -45
_CLIPPING_DB = -0.2


@click.command("devices")
@click.option("--test", is_flag=True, help="Listen for a few seconds and judge the level.")
@click.option("--device", metavar="NAME|NUMBER", help="Test this microphone instead of the default one.")
@click.option(
    "--seconds", type=click.FloatRange(0.1, 600), default=4, show_default=True, help="How long to listen."
)
@from_settings("device")
def command(test: bool, device: str | None, seconds: float) -> None:
    """List the microphones, and test the level of one."""
    from spokenbasic.audio.devices import find_device, input_devices
    from spokenbasic.audio.microphone import native_errors_muted

    with native_errors_muted():
        chosen = find_device(device if test or is_flagged("device") else None)
        headers = ["number", "name", "host API", "rate", "channels"]
        print_table(headers, map(_row, input_devices()), text_columns=3)
        if test or is_flagged("device"):
            print_line(f"\nTesting {chosen.name} ({chosen.host_api}): say a line, as you would to the REPL.")
            print_line(_verdict(_peak(chosen, seconds)))
        else:
            print_line("\n* is the default. To test its level: spokenbasic devices --test")


def _row(device: "Device") -> list[object]:
    number = f"{device.number} *" if device.is_default else device.number
    return [number, device.name, device.host_api, f"{device.rate:g}", device.channels]


def _peak(device: "Device", seconds: float) -> float:
    """The largest sample in `seconds` of listening, with a meter if someone can see it."""
    from spokenbasic.audio import SAMPLE_RATE
    from spokenbasic.audio.capture import Capture
    from spokenbasic.audio.devices import MicrophoneError

    peak, heard = 0.0, 0
    with Capture(device) as capture:
        for block in capture:
            level = float(abs(block).max(initial=0))
            peak, heard = max(peak, level), heard + len(block)
            done = heard >= seconds * SAMPLE_RATE
            if sys.stdout.isatty():
                click.echo(f"\r[{_bar(level)}]", nl=done)
            if done:
                return peak
    raise MicrophoneError(f"the microphone {device.name!r} stopped giving sound")


def _bar(level: float) -> str:
    share = 1 - 20 * math.log10(max(level, 1e-6)) / _METER_FLOOR_DB
    return ("#" * round(min(share, 1) * _METER_CELLS)).ljust(_METER_CELLS)


def _verdict(peak: float) -> str:
    from spokenbasic.audio.microphone import ALL_ZERO, MicrophoneError

    if peak == 0:
        raise MicrophoneError(ALL_ZERO)
    level = 20 * math.log10(peak)
    if level > _CLIPPING_DB:
        advice = "too loud. Turn the input down or move away."
    elif level < _QUIET_DB:
        advice = "very quiet. Turn the input up or come closer."
    else:
        advice = "good."
    return f"Peak {level:.0f} dB: {advice}"
