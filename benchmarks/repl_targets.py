"""The REPL's targets: start-up, idle CPU, latency, an hour of audio, and programs given as one recording.

    python -m benchmarks.repl_targets MANIFEST [--only live|hour|joined]

MANIFEST lists BASIC programs read aloud, one a `session`. "live" runs the real command in a pseudo-terminal
on a virtual microphone, in real time; it needs Linux, pulseaudio and an idle machine.
"""

import sys
import tempfile
from pathlib import Path

import click

from benchmarks.repl_live import measure_live
from benchmarks.repl_offline import measure_hour, measure_joined, report
from spokenbasic.evaluation import read_manifest

PARTS = {"live": measure_live, "hour": measure_hour, "joined": measure_joined}


@click.command(help=__doc__)
@click.argument("manifest", type=click.Path(exists=True, path_type=Path))
@click.option("--only", type=click.Choice(list(PARTS)), multiple=True, help="Run just this part.")
def main(manifest: Path, only: tuple[str, ...]) -> None:
    clips, figures = read_manifest(manifest.resolve()).clips, []
    for name in only or PARTS:
        print(f"{name}...", file=sys.stderr)
        with tempfile.TemporaryDirectory() as folder:
            figures += PARTS[name](clips, Path(folder))
    report(figures)


if __name__ == "__main__":
    main()
