"""Whole-process time and memory of `spokenbasic search`: `python -m benchmarks.retrieval_speed DEV`."""

import math
import os
import tempfile
from pathlib import Path

import click
import numpy as np
from tabulate import tabulate

from benchmarks.processes import SPOKENBASIC, Usage, measure
from spokenbasic.audio import SAMPLE_RATE, write_audio
from spokenbasic.resources import CACHE_VARIABLE
from spokenbasic.retrieval.choices import METHODS
from spokenbasic.settings import MODELS
from spokenbasic.training.search.terms import readings

HOURS = 10
WORD = "alexander"
PHRASE = "written a delightful part for her"
_REPEATS = 3


@click.command()
@click.argument("dev", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--model", type=click.Choice(MODELS), default="small", show_default=True)
def main(dev: Path, model: str) -> None:
    """Index the sets talk and an4 under DEV, then search ten hours of links to them."""
    clips = [*readings(dev / "talk", dictation=False), *readings(dev / "an4", dictation=True)]
    seconds = sum(len(clip.samples) for clip in clips) / SAMPLE_RATE
    copies = math.ceil(HOURS * 3600 / seconds)
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        os.environ[CACHE_VARIABLE] = str(folder / "cache")
        write_audio(folder / "joined.flac", np.concatenate([clip.samples for clip in clips]))
        first = _search(model, WORD, folder / "joined.flac")
        speed = seconds / first.cpu_seconds
        rows = [_row(f"first search of {seconds / 60:.0f} minutes: {speed:.0f} times real time", first)]
        long = _linked([folder / "joined.flac"], copies, folder / "long")
        short = _linked([clip.audio for clip in clips], copies, folder / "short")
        cases = {
            f"a word in {HOURS} indexed hours, as {copies} recordings": (WORD, long),
            f"the same, as {copies * len(clips):,} clips": (WORD, short),
            f"a phrase of {len(PHRASE.split())} words in the recordings": (PHRASE, long),
            **{f"the word by `--method {name}`": ("--method", name, WORD, long) for name in METHODS[1:]},
        }
        for name, arguments in cases.items():
            usages = [_search(model, *arguments) for _ in range(_REPEATS)]
            rows.append(_row(name, min(usages, key=lambda usage: usage.cpu_seconds)))
    print(tabulate(rows, ["Search", "CPU seconds", "Peak MB"], "github", disable_numparse=True))


def _search(model: str, *arguments: object) -> Usage:
    return measure([*SPOKENBASIC, "search", "--model", model, *arguments])


def _linked(files: list[Path], copies: int, folder: Path) -> Path:
    """Copies are heard only once, but each is loaded and searched like any other recording."""
    for copy in range(copies):
        (folder / str(copy)).mkdir(parents=True)
        for number, file in enumerate(files):
            (folder / str(copy) / f"{number}{file.suffix}").symlink_to(file.resolve())
    return folder


def _row(name: str, usage: Usage) -> list[str]:
    return [name, f"{usage.cpu_seconds:.2f}", f"{usage.peak_megabytes:.0f}"]


if __name__ == "__main__":
    main()
