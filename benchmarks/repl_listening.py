"""Pauses, remarks and other people's talk, through the real listener and dialogue.

    python -m benchmarks.repl_listening SPEECH CACHE [--only PART] [--limit N]

SPEECH is the folder of development sets. The user is SVOX Pico (the `bench` extra), whose clips are kept in
CACHE, and for lines also the Kokoro voices of basic-everyday. Each miss is printed on stderr.
"""

import sys
from pathlib import Path

import click

from benchmarks.listening.pauses import measure_continuations, measure_halting, measure_remarks
from benchmarks.listening.sounds import Sounds
from benchmarks.listening.talk import measure_lines, measure_sleep, measure_ways_out
from benchmarks.listening.trials import Trials
from benchmarks.repl_offline import report
from spokenbasic.language import Recognizer

PARTS = {
    "remarks": measure_remarks,
    "continuations": measure_continuations,
    "halting": measure_halting,
    "lines": measure_lines,
    "ways-out": measure_ways_out,
    "sleep": measure_sleep,
}


@click.command(help=__doc__)
@click.argument("speech", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("cache", type=click.Path(file_okay=False, path_type=Path))
@click.option("--only", type=click.Choice(list(PARTS)), multiple=True, help="Run just this part.")
@click.option(
    "--limit", type=click.IntRange(1), metavar="N", help="At most N cases a row, or 10 N s of talk."
)
@click.option("--seed", default=0, show_default=True, help="Of the cases, their pauses and the talk.")
def main(speech: Path, cache: Path, only: tuple[str, ...], limit: int | None, seed: int) -> None:
    trials, figures = Trials(Recognizer(), Sounds(speech, cache), limit, seed), []
    for name in only or PARTS:
        print(f"{name}...", file=sys.stderr)
        figures += PARTS[name](trials)
    report(figures)


if __name__ == "__main__":
    main()
