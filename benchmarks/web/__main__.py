"""The page's targets: the same program as `--audio`, latency, responsiveness, a ball and memory.

    python -m benchmarks.web MANIFEST [--only same|latency|responsive|ball|memory] [--minutes N]

MANIFEST lists BASIC programs read aloud, one a `session`. All of it runs in real time, in Chromium, and needs
Linux and an idle machine; "latency" also needs pulseaudio.
"""

import os
import sys
import tempfile
from functools import partial
from pathlib import Path

import click

from benchmarks.repl_offline import report
from benchmarks.web.ball import measure_ball
from benchmarks.web.load import measure_responsiveness
from benchmarks.web.memory import measure_memory
from benchmarks.web.speech import measure_latency, measure_sameness
from spokenbasic.evaluation import read_manifest


@click.command(help=__doc__)
@click.argument("manifest", type=click.Path(exists=True, path_type=Path))
@click.option("--only", type=click.Choice(["same", "latency", "responsive", "ball", "memory"]), multiple=True)
@click.option("--programs", default=4, show_default=True, help='How many "same" takes.')
@click.option("--minutes", default=60.0, show_default=True, help='How long "memory" runs.')
def main(manifest: Path, only: tuple[str, ...], programs: int, minutes: float) -> None:
    clips, figures = read_manifest(manifest.resolve()).clips, []
    parts = {
        "same": partial(measure_sameness, clips, programs),
        "latency": partial(measure_latency, clips),
        "responsive": measure_responsiveness,
        "ball": partial(measure_ball, clips),
        "memory": partial(measure_memory, clips, minutes),
    }
    for name in only or parts:
        print(f"{name}...", file=sys.stderr)
        with tempfile.TemporaryDirectory() as folder:
            os.environ["SPOKENBASIC_STATE"] = f"{folder}/state"
            os.environ["SPOKENBASIC_SETTINGS"] = f"{folder}/no-settings.toml"
            figures += parts[name](Path(folder))
    report(figures)


if __name__ == "__main__":
    main()
