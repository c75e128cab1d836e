"""The one command that trains the neural front end: `python -m spokenbasic.training.neural`."""

from pathlib import Path

import click
import numpy as np
import torch

from spokenbasic.audio import read_audio
from spokenbasic.errors import SpokenBasicError
from spokenbasic.training.augmentation import Augmenter
from spokenbasic.training.batches import ROUND_SECONDS, BatchMaker
from spokenbasic.training.export import export_model
from spokenbasic.training.moonshine import pretrained_network
from spokenbasic.training.noises import NoiseBank
from spokenbasic.training.sources import SOURCES, clips_of
from spokenbasic.training.trainer import Trainer

ROUNDS = 300


@click.command()
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("wheel", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option(
    "--work", type=Path, default="build/training", show_default=True, help="Speech and checkpoints."
)
@click.option("--rounds", default=ROUNDS, show_default=True, help=f"Each is {ROUND_SECONDS} s of speech.")
@click.option("--seed", default=1976, show_default=True)
@click.option("--threads", default=1, show_default=True)
@click.option("--export-only", is_flag=True, help="Write the model from the last checkpoint, and stop.")
def main(
    data: Path, wheel: Path, work: Path, rounds: int, seed: int, threads: int, export_only: bool
) -> None:
    """Train on the sets under DATA, starting from the moonshine-voice 0.1.0 WHEEL.

    Run it again to resume. The model is written to phones.onnx in the work folder.
    """
    torch.set_num_threads(threads)
    torch.set_flush_denormal(True)  # CTC gradients underflow, and denormal arithmetic is slow
    torch.manual_seed(seed)
    work.mkdir(parents=True, exist_ok=True)
    try:
        trainer = Trainer(pretrained_network(wheel), work / "checkpoint.pt")
        if not export_only:
            trainer.train(_batch_maker(data, work, seed), rounds, seed)
    except SpokenBasicError as error:
        raise click.ClickException(str(error)) from error
    export_model(trainer.averaged, work / "phones.onnx")
    click.echo(f"Wrote {work / 'phones.onnx'}")


def _batch_maker(data: Path, work: Path, seed: int) -> BatchMaker:
    clips = {source: clips_of(source, data, work, seed) for source in SOURCES}
    noises, rooms = (
        [read_audio(path) for path in sorted((data / kind).iterdir())] for kind in ("noise", "rooms")
    )
    talkers = [clip.waveform() for clip in clips[SOURCES[0]][::8]]
    return BatchMaker(clips, Augmenter(NoiseBank(noises, talkers, np.random.default_rng(seed)), rooms), seed)


if __name__ == "__main__":
    main()
