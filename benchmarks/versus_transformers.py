"""The whole recognition, with both models, beside Parakeet alone in transformers. Each has one core.

    python -m benchmarks.versus_transformers MANIFEST...

It needs the large model, and transformers downloads a copy of its own. Loading is timed apart.
"""

import time
from collections.abc import Callable, Sequence
from pathlib import Path

import click
from tabulate import tabulate

from spokenbasic import Context, Recognizer
from spokenbasic.acoustic.large import store
from spokenbasic.acoustic.large.download import REPOSITORY
from spokenbasic.acoustic.large.model import large_model
from spokenbasic.audio import SAMPLE_RATE, Samples, read_utterance
from spokenbasic.evaluation import read_manifest
from spokenbasic.recognizer import Options

Hear = Callable[[Sequence[Samples]], object]


def ours(model: str) -> Hear:
    recognizer = Recognizer(Options(model=model))
    recognizer.prepare()
    if recognizer.large:
        recognizer.large.model()
        large_model(store.large_folder()).pack()

    def hear(program: Sequence[Samples]) -> None:
        context = Context()
        for samples in program:
            context = context.after(recognizer.recognize(samples, context))

    return hear


def theirs(precision: str) -> Hear:
    import torch
    from transformers import AutoModelForCTC, AutoProcessor

    torch.set_num_threads(1)
    processor = AutoProcessor.from_pretrained(REPOSITORY)
    model = AutoModelForCTC.from_pretrained(REPOSITORY, dtype=precision)

    def hear(program: Sequence[Samples]) -> None:
        for samples in program:
            with torch.inference_mode():
                given = processor(samples, sampling_rate=SAMPLE_RATE, return_tensors="pt")
                processor.batch_decode(model.generate(**given.to(model.dtype)))

    return hear


def cpu_seconds(work: Callable[..., object], *given: object) -> tuple[float, object]:
    started = time.process_time()
    result = work(*given)
    return time.process_time() - started, result


@click.command(help=__doc__)
@click.argument("manifests", type=click.Path(exists=True, path_type=Path), nargs=-1, required=True)
@click.option("--clips", default=40, show_default=True, help="The first so many of each manifest.")
def main(manifests: tuple[Path, ...], clips: int) -> None:
    loaded = {
        "transformers, float32": cpu_seconds(theirs, "float32"),
        "transformers, bfloat16": cpu_seconds(theirs, "bfloat16"),
        "both models": cpu_seconds(ours, "both"),
        "the small model": cpu_seconds(ours, "small"),
    }
    rows = [("loading, CPU s", *(f"{seconds:.1f}" for seconds, _ in loaded.values()), "")]
    for manifest in manifests:
        program = [read_utterance(clip.audio) for clip in read_manifest(manifest).clips[:clips]]
        spent = []
        for _, hear in loaded.values():
            hear(program[:1])
            spent.append(cpu_seconds(hear, program)[0] * SAMPLE_RATE / sum(map(len, program)))
        name = f"{manifest.resolve().parent.name}, CPU s a second"
        rows.append(
            (
                name,
                *(f"{each:.3f}" for each in spent),
                f"{spent[2] / spent[0]:.2f}; {spent[2] / spent[1]:.2f}",
            )
        )
    click.echo(tabulate(rows, ("", *loaded, "shares, with both"), "github", disable_numparse=True))


if __name__ == "__main__":
    main()
