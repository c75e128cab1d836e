"""The small model alone and both together, on speech that is slowed by a third, or cut to 8 kHz.

    python -m benchmarks.distorted DATA [--every N]

DATA holds the development sets. It needs the large model.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import click
import soxr
from tabulate import tabulate

from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.evaluation import Runner, read_manifest, summarize
from spokenbasic.language import Context, Mode
from spokenbasic.recognizer import Options
from spokenbasic.training.speech.effects import at_tempo

PROSE = ("voices", "talk")
BY_WORDS = (*PROSE, "an4", "letters", "children")
SETS = (*BY_WORDS, "digits", "commands", "coffee", "basic-everyday")
_TELEPHONE_RATE = 8000


@dataclass(frozen=True)
class Distortion:
    """It stands where the runner takes a noise."""

    change: Callable[[Samples], Samples]

    def added_to(self, samples: Samples, _name: str) -> Samples:
        return self.change(samples)


def _narrowed(samples: Samples) -> Samples:
    return soxr.resample(soxr.resample(samples, SAMPLE_RATE, _TELEPHONE_RATE), _TELEPHONE_RATE, SAMPLE_RATE)


CONDITIONS = {"slowed": Distortion(lambda samples: at_tempo(samples, 0.75)), "8 kHz": Distortion(_narrowed)}


def errors(folder: Path, model: str, distortion: Distortion, every: int) -> tuple[int, int]:
    clip_set = read_manifest(folder)
    clips = clip_set.clips if clip_set.clips[0].session else clip_set.clips[::every]
    if folder.name in PROSE:
        clips = tuple(replace(clip, context=Context(mode=Mode.STRING_REPLY)) for clip in clips)
    with Runner(Options(model=model), distortion) as runner:
        results = list(runner.results(replace(clip_set, clips=clips)))
    if folder.name in BY_WORDS:
        words = summarize(results).words
        return words.total - words.count, words.total
    return sum(not result.right for result in results), len(results)


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, path_type=Path))
@click.option("--every", default=1, metavar="N", help="Take every Nth clip of the sets that are no programs.")
def main(data: Path, every: int) -> None:
    models, rows = ("small", "both"), []
    for name in SETS:
        found = [errors(data / name, model, each, every) for each in CONDITIONS.values() for model in models]
        rows.append((name, "words" if name in BY_WORDS else "clips", found[0][1], *(n for n, _ in found)))
    headers = ("Set", "Errors in", "Of", *(f"{each}, {model}" for each in CONDITIONS for model in models))
    click.echo(tabulate(rows, headers, "github"))


if __name__ == "__main__":
    main()
