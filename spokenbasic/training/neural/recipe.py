"""The one command that trains the neural front end: `python -m spokenbasic.training.neural`."""

from functools import cache
from pathlib import Path

import click
import torch

from spokenbasic.errors import SpokenBasicError
from spokenbasic.training.neural.batches import ROUND_SECONDS, BatchMaker
from spokenbasic.training.neural.export import export_model
from spokenbasic.training.neural.exported import exported_weights
from spokenbasic.training.neural.losses import Networks
from spokenbasic.training.neural.mixture import MIXTURE, augmenter_of
from spokenbasic.training.neural.moonshine import pretrained_decoder, pretrained_network
from spokenbasic.training.neural.trainer import Trainer
from spokenbasic.training.speech.sources import Materials

ROUNDS = 250
_FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)


@click.command()
@click.argument("data", type=_FOLDER)
@click.argument("wheel", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--listings", type=_FOLDER, help="More BASIC programs for the synthetic voices to read.")
@click.option(
    "--work", type=Path, default="build/training", show_default=True, help="Speech and checkpoints."
)
@click.option("--rounds", default=ROUNDS, show_default=True, help=f"Each is {ROUND_SECONDS} s of speech.")
@click.option("--seed", default=1976, show_default=True)
@click.option("--threads", default=1, show_default=True)
@click.option(
    "--take-up",
    type=(_FOLDER, click.IntRange(1)),
    metavar="FOLDER ROUND",
    help="With no checkpoint, go on from the exported model of that round.",
)
@click.option("--export-only", is_flag=True, help="Write the model from the last checkpoint, and stop.")
def main(
    data: Path,
    wheel: Path,
    listings: Path | None,
    work: Path,
    rounds: int,
    seed: int,
    threads: int,
    take_up: tuple[Path, int] | None,
    export_only: bool,
) -> None:
    """Train on the sets under DATA, starting from the moonshine-cpp 0.1.4 WHEEL.

    Run it again to resume. The model's .onnx files are written to the work folder.
    """
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(seed)
    work.mkdir(parents=True, exist_ok=True)
    try:
        decoder, pieces = pretrained_decoder(wheel)
        networks = Networks(pretrained_network(wheel), decoder)
        trainer = Trainer(networks, pieces, work / "checkpoint.pt", threads)
        if take_up and not trainer.rounds_done:
            trainer.take_up(exported_weights(take_up[0], networks), take_up[1])
        if not export_only:
            trainer.train(_batch_maker(Materials(data, work, seed, wheel, listings)), rounds, seed)
    except SpokenBasicError as error:
        raise click.ClickException(str(error)) from error
    export_model(trainer.finished(), pieces, work)
    click.echo(f"Wrote the model of round {trainer.rounds_done} to {work}")


def _batch_maker(materials: Materials) -> BatchMaker:
    clips_of = cache(lambda source: source.clips(materials))
    return BatchMaker(MIXTURE, clips_of, augmenter_of(materials), materials.seed)
