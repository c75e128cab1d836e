"""Accuracy, CPU time and memory beside PocketSphinx 5, on the same clips and grammars.

    pip install ".[bench]"
    python -m benchmarks.versus_pocketsphinx DATA --keep pocketsphinx.json

DATA holds a folder for each set, with a manifest.jsonl of 16 kHz mono clips and, unless the set is BASIC,
a grammar.lark. Each engine does a whole set in one process, and the time includes its start-up. Converting
a grammar for PocketSphinx is not counted; compiling ours is.
"""

import json
import math
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import click
import soundfile
from tabulate import tabulate

from benchmarks.processes import SPOKENBASIC, Usage, measure
from benchmarks.sphinx.decoder import Sphinx
from spokenbasic.evaluation import Clip, ClipSet, read_manifest, summarize
from spokenbasic.evaluation.runner import select

SETS = ("an4", "letters", "digits", "commands", "coffee", "basic-en:plain", "basic-en:names")
"""Folders, some with a kind of clip. PocketSphinx has no open slots: on names, only its time counts."""
LAUNCHES = 3
VERSION = 1

MAX_CPU_SHARES = {"basic-en:plain": 0.25, "basic-en:names": 0.5}
MAX_FIRST_RESULT_SECONDS = 1.0
MAX_MEGABYTES = 400


@dataclass(frozen=True)
class Figures:
    """One engine on one set."""

    clips: int
    sentence_accuracy: float
    word_accuracy: float | None
    cpu_seconds: float
    first_result_seconds: float
    peak_megabytes: float
    penalty: float | None = None


def first_result(launch: Callable[[], Usage]) -> float:
    return min(launch().first_line_seconds for _ in range(LAUNCHES))


def run_ours(clip_set: ClipSet, clips: Sequence[Clip], kind: str) -> Figures:
    grammar = ["--grammar", clip_set.grammar] if clip_set.grammar else []
    first = first_result(lambda: measure([*SPOKENBASIC, "transcribe", *grammar, clips[0].audio]))
    usage = measure([*SPOKENBASIC, "eval", "--json", *["--kind", kind] * bool(kind), clip_set.path])
    (report,) = json.loads(usage.output)["sets"]
    words = report["word_accuracy"] and report["word_accuracy"]["value"]
    return Figures(len(clips), report["accuracy"], words, usage.cpu_seconds, first, usage.peak_megabytes)


def run_pocketsphinx(clip_set: ClipSet, clips: Sequence[Clip]) -> Figures:
    with tempfile.TemporaryDirectory() as folder:
        sphinx = Sphinx(clip_set.grammar, Path(folder))
        penalty = sphinx.tune(clips)
        results, usage = sphinx.decode(clips, penalty)
        first = first_result(lambda: sphinx.decode(clips[:1], penalty)[1])
    summary = summarize(results)
    words = summary.words.value if summary.words else None
    return Figures(
        len(clips), summary.accuracy, words, usage.cpu_seconds, first, usage.peak_megabytes, penalty
    )


def load_kept(path: Path | None) -> dict[str, Figures]:
    if path is None or not path.exists():
        return {}
    kept = json.loads(path.read_text())
    if kept.get("version") != VERSION:
        sys.exit(f"{path}: version {kept.get('version')}, but this benchmark reads version {VERSION}")
    return {name: Figures(**figures) for name, figures in kept["sets"].items()}


def save_kept(path: Path | None, kept: dict[str, Figures]) -> None:
    if path:
        sets = {name: asdict(figures) for name, figures in kept.items()}
        path.write_text(json.dumps({"version": VERSION, "sets": sets}, indent=1) + "\n")


def row(name: str, figures: Figures, seconds: float, theirs: Figures) -> dict[str, str]:
    return {
        "set": name,
        "engine": "spokenbasic" if figures.penalty is None else f"PocketSphinx, wip {figures.penalty:g}",
        "right": f"{figures.sentence_accuracy:.1%}",
        "word error": "-" if figures.word_accuracy is None else f"{1 - figures.word_accuracy:.1%}",
        "CPU s": f"{figures.cpu_seconds:.2f}",
        "CPU s / s": f"{figures.cpu_seconds / seconds:.4f}",
        "CPU share": f"{figures.cpu_seconds / theirs.cpu_seconds:.2f}",
        "first result s": f"{figures.first_result_seconds:.2f}",
        "peak MB": f"{figures.peak_megabytes:.0f}",
    }


def misses(name: str, ours: Figures, theirs: Figures) -> list[str]:
    most = MAX_CPU_SHARES.get(name, math.inf)
    held = {
        f"more than {most} of PocketSphinx's CPU time": ours.cpu_seconds / theirs.cpu_seconds <= most,
        f"first result after {MAX_FIRST_RESULT_SECONDS:g} s": ours.first_result_seconds
        <= MAX_FIRST_RESULT_SECONDS,
        f"over {MAX_MEGABYTES} MB": ours.peak_megabytes < MAX_MEGABYTES,
    }
    return [f"missed on {name}: {target}" for target, holds in held.items() if not holds]


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--set", "names", multiple=True, default=SETS, show_default=True, help="A folder in DATA.")
@click.option(
    "--keep", type=click.Path(path_type=Path), help="Store PocketSphinx's figures here, and reuse them."
)
@click.option("--only-pocketsphinx", is_flag=True, help="Leave spokenbasic out.")
def main(data: Path, names: tuple[str, ...], keep: Path | None, only_pocketsphinx: bool) -> None:
    kept, rows, missed = load_kept(keep), [], []
    for name in names:
        folder, _, kind = name.partition(":")
        clip_set = read_manifest(data / folder)
        clips = select(clip_set, kind or None)
        seconds = sum(soundfile.info(clip.audio).duration for clip in clips)
        print(f"{name}: {len(clips)} clips, {seconds:.0f} s", file=sys.stderr)
        if name not in kept or kept[name].clips != len(clips):
            kept[name] = run_pocketsphinx(clip_set, clips)
            save_kept(keep, kept)
        rows.append(row(name, kept[name], seconds, kept[name]))
        if not only_pocketsphinx:
            ours = run_ours(clip_set, clips, kind)
            rows.append(row(name, ours, seconds, kept[name]))
            missed += misses(name, ours, kept[name])
    print(tabulate(rows, "keys", "github", disable_numparse=True), *missed, sep="\n")
    sys.exit(1 if missed else 0)


if __name__ == "__main__":
    main()
