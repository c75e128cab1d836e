"""`spokenbasic models`: list the acoustic models, and get or remove the large one."""

from pathlib import Path

import click

from spokenbasic.acoustic.large import store
from spokenbasic.cli.printing import print_line, print_note, print_table
from spokenbasic.resources import MODELS

_NAME = click.argument("name", type=click.Choice(["large"], case_sensitive=False), metavar="large")


@click.group("models", invoke_without_command=True)
@click.pass_context
def command(context: click.Context) -> None:
    """List the acoustic models; get or remove the large one."""
    if context.invoked_subcommand:
        return
    small = sum(path.stat().st_size for path in MODELS.iterdir())
    state, advice = _state_of_large()
    rows = [
        ("small", "installed", MODELS, _size(small)),
        ("large", state, store.large_folder(), _size(store.bytes_on_disk())),
    ]
    print_table(("model", "state", "folder", "size"), rows, text_columns=3)
    print_line(f"\n{advice}")


@command.command("get")
@_NAME
@click.option(
    "--from",
    "source",
    type=click.Path(path_type=Path, readable=False),
    metavar="FOLDER",
    help="Take model.safetensors and tokenizer.json from here, and use no network.",
)
def get(name: str, source: Path | None) -> None:
    """Download Parakeet CTC 0.6B from Hugging Face, and install it."""
    from tqdm import tqdm

    from spokenbasic.acoustic.large.download import SAFETENSORS
    from spokenbasic.acoustic.large.installing import install

    # With a delay, nothing is drawn unless a download is under way.
    with tqdm(desc="Downloading", total=SAFETENSORS.size, unit="B", unit_scale=True, delay=0.1) as bar:

        def say(text: str) -> None:
            bar.close()
            print_note(text)

        is_new = install(source, lambda done: bar.update(done - bar.n), say)
    print_line(f"The large model is {'now' if is_new else 'already'} in {store.large_folder()}.")


@command.command("remove")
@_NAME
def remove(name: str) -> None:
    """Delete the large model, and any part of its download."""
    if not store.large_folder().exists():
        print_line("The large model is not installed.")
        return
    freed = store.bytes_on_disk()
    store.remove()
    print_line(f"The large model is removed, which frees {_size(freed)}.")


def _state_of_large() -> tuple[str, str]:
    if not store.is_installed():
        sizes = f"It downloads {_size(store.DOWNLOAD_BYTES)} and keeps {_size(store.INSTALLED_BYTES)}."
        return "unfinished" if store.bytes_on_disk() else "absent", f"{store.GET_IT} gets it. {sizes}"
    try:
        store.check(store.large_folder(), reads_all=True)
    except store.ModelError as error:
        return "damaged", str(error)
    return "installed", "English is heard with both, unless you give --model small."


def _size(count: int) -> str:
    return f"{count / 1e9:.1f} GB" if count >= 1e9 else f"{count / 1e6:.0f} MB"
