"""The one command that makes the phone head: `python -m spokenbasic.training.large`."""

from pathlib import Path

import click
import torch

from spokenbasic.acoustic.large import store
from spokenbasic.acoustic.large.head import SHIPPED_HEAD
from spokenbasic.errors import SpokenBasicError
from spokenbasic.training.large.encoding import encode, shards_in
from spokenbasic.training.large.mixture import MIXTURE
from spokenbasic.training.large.trainer import trained_head
from spokenbasic.training.speech.sources import Materials

_FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)


@click.command()
@click.argument("data", type=_FOLDER)
@click.option("--work", type=Path, default="build/large", show_default=True, help="Keeps speech and frames.")
@click.option("--listings", type=_FOLDER, help="BASIC programs for the synthetic voices to read.")
@click.option("--out", type=Path, default=SHIPPED_HEAD, help="The file to write.  [default: the shipped one]")
@click.option("--epochs", default=5, show_default=True)
@click.option("--seed", default=1976, show_default=True)
def main(data: Path, work: Path, listings: Path | None, out: Path, epochs: int, seed: int) -> None:
    """Train the phone head on the installed large model. A run that was cut short goes on.

    DATA holds the training sets, `noise` and `rooms`.
    """
    if not store.is_installed():
        raise click.ClickException(f"the large model is needed; {store.GET_IT} gets it")
    torch.set_num_threads(1)
    work.mkdir(parents=True, exist_ok=True)
    try:
        encode(MIXTURE, store.large_folder() / store.GRAPH, Materials(data, work, seed, None, listings))
    except SpokenBasicError as error:
        raise click.ClickException(str(error)) from None
    trained_head(shards_in(work), epochs, seed, click.echo).save(out)
