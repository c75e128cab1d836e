"""Accuracy and effort for each search order, with and without semantics and the typewriter.

    python -m benchmarks.search_orders DATA

DATA holds basic-en and kitchen-noise.opus. The front end hears each clip once; CPU time includes it.
"""

import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

import click
from tabulate import tabulate

from benchmarks.accuracy import SNR_DB, right
from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.acoustic.segments import Segments
from spokenbasic.audio import SAMPLE_RATE, prepare_utterance, read_audio
from spokenbasic.evaluation import Clip, Noise, Result, read_manifest, score, summarize
from spokenbasic.language import Context, Recognizer
from spokenbasic.recognizer import Options
from spokenbasic.recognizer.tree import ORDERS


@dataclass(frozen=True)
class Heard:
    clip: Clip
    segments: Segments
    audio_seconds: float
    cpu_seconds: float


def hear(clips: Sequence[Clip], noise: Noise | None) -> list[Heard]:
    front_end, heard = NeuralFrontEnd(), []
    for clip in clips:
        samples = read_audio(clip.audio)
        samples = noise.added_to(samples, clip.name) if noise else samples
        started = time.process_time()
        segments = front_end.segments(prepare_utterance(samples))
        heard.append(Heard(clip, segments, len(samples) / SAMPLE_RATE, time.process_time() - started))
    return heard


def search(utterances: Sequence[Heard], options: Options) -> list[Result]:
    recognizer, results = Recognizer(options), []
    contexts: dict[str | None, Context] = defaultdict(Context)
    for heard in utterances:
        started = time.process_time()
        recognition = recognizer.recognize_segments(heard.segments, contexts[heard.clip.session])
        spent = heard.cpu_seconds + time.process_time() - started
        contexts[heard.clip.session] = contexts[heard.clip.session].after(recognition)
        results.append(
            replace(score(heard.clip, recognition), audio_seconds=heard.audio_seconds, cpu_seconds=spent)
        )
    return results


def row(options: Options, clean: list[Result], noisy: list[Result]) -> dict[str, str]:
    shares = {
        "Plain": right(clean, "plain"),
        "Names": right(clean, "names"),
        "Plain in noise": right(noisy, "plain"),
    }
    plain = summarize([result for result in clean if result.clip.kind == "plain"])
    strings = summarize([result for result in clean if '"' in (result.clip.text or "")])
    return {
        "Order": options.search,
        "Semantics": "on" if options.semantics else "off",
        "Typewriter": "on" if options.typewriter else "off",
        **{name: f"{share.value:.1%}" for name, share in shares.items() if share},
        "Nodes": f"{summarize(clean).nodes_expanded:.0f}",
        "CPU, plain": f"{plain.real_time_factor:.4f}",
        "CPU, strings": f"{strings.real_time_factor:.4f}",
    }


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, path_type=Path))
def main(data: Path) -> None:
    clips = read_manifest(data / "basic-en").clips
    clean, noisy = hear(clips, None), hear(clips, Noise.read(data / "kitchen-noise.opus", SNR_DB))
    rows = []
    for order, semantics, typewriter in product(ORDERS, (True, False), (True, False)):
        options = Options(search=order, semantics=semantics, typewriter=typewriter)
        rows.append(row(options, search(clean, options), search(noisy, options)))
    click.echo(tabulate(rows, "keys", "github", disable_numparse=True))


if __name__ == "__main__":
    main()
