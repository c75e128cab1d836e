"""Speaks whole dialogues to a session, and scores each turn. Between turns, typing mends the program.

    python -m benchmarks.dialogues dev piper [--noise KITCHEN.opus]

LIST is `dev` or `final` for numbered programs, and `dev-q` or `final-q` for those without numbers,
and `dev-g` or `final-g` for those that draw and play.

Clips that are not yet in --kept-in are synthesised, which needs Piper or Kokoro.
"""

from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import click

from benchmarks.dialogues import LISTS, VOICES
from benchmarks.dialogues.scoring import table
from benchmarks.dialogues.worker import results_of
from spokenbasic import SpokenBasicError
from spokenbasic.audio import read_audio
from spokenbasic.training.ranker.lists import read_dialogues
from spokenbasic.training.ranker.recipe import collect_seldom
from spokenbasic.training.ranker.voices import Voices

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
_FOLDER = click.Path(file_okay=False, path_type=Path)


@click.command(help=__doc__)
@click.argument("name", metavar="LIST")
@click.argument("engine", metavar="VOICES", type=click.Choice(list(VOICES)))
@click.option("--noise", type=_FILE, help="Heard throughout, 10 dB below the speech.")
@click.option("--kept-in", type=_FOLDER, default="build/voices", show_default=True, help="For the clips.")
@click.option("--kokoro-voices", type=_FOLDER, help="The `voices` folder of npm's kokoro-js.")
@click.option("--every", type=click.IntRange(1), default=1, metavar="N", help="Take only every Nth dialogue.")
@click.option("--misses", is_flag=True, help="Print each turn that was not right at once.")
@click.option("--jobs", type=click.IntRange(1), default=1, metavar="N", help="Processes to use.")
def main(
    name: str,
    engine: str,
    noise: Path | None,
    kept_in: Path,
    kokoro_voices: Path | None,
    every: int,
    misses: bool,
    jobs: int,
) -> None:
    paths = [path for path in LISTS.glob("*.tsv") if path.stem.rstrip("0123456789").rstrip("-") == name]
    if not paths:
        raise click.BadParameter(f"there is no list {name} in {LISTS}", param_hint="LIST")
    dialogues = list(enumerate(read_dialogues(paths)))[::every]
    try:
        sound = read_audio(noise) if noise else None
        if sound is not None and not sound.std():
            raise click.BadParameter("it is silent", param_hint="--noise")
        work = partial(results_of, Voices(kept_in, kokoro_voices), VOICES[engine], sound)
        # A fork after decoding audio can hang.
        with ProcessPoolExecutor(jobs, get_context("spawn"), collect_seldom) as pool:
            results = [result for each in pool.map(work, dialogues) for result in each]
    except (SpokenBasicError, ModuleNotFoundError, ValueError) as error:
        raise click.ClickException(str(error)) from None
    for result in results:
        if misses and not result.is_right:
            turn = result.turn
            print(turn.name, turn.kind, turn.said, turn.meant, result.shown, sep="\t")
    print(table(results))


if __name__ == "__main__":
    main()
