"""Whether time and memory grow no faster than the recording: each job, then the same ten times as long.

    python -m benchmarks.scaling MANIFEST

MANIFEST lists spoken lines of BASIC, which are joined with 1 s gaps. Start-up is measured on a moment of
silence and taken off, so that it cannot hide the growth.
"""

import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import click
import numpy as np
from tabulate import tabulate

from benchmarks.processes import SPOKENBASIC, Usage, measure
from spokenbasic.audio import MAX_UTTERANCE_SECONDS, SAMPLE_RATE, Samples, read_audio, write_audio
from spokenbasic.evaluation import read_manifest

FACTOR = 10
# Linear growth is a ratio of FACTOR. The slack is for timing noise; quadratic growth would give 100.
MAX_GROWTH = 1.5 * FACTOR
# Differences smaller than these vary from run to run.
SECONDS_OF_NOISE = 0.1
MEGABYTES_OF_NOISE = 5


@dataclass(frozen=True)
class Job:
    name: str
    command: tuple[str | Path, ...]
    recording: Callable[[int], Samples]
    """The audio for a number of repeats."""
    copies: int = 1
    """How often the file is given, so that a short job still takes a measurable time."""


def silence(seconds: float) -> Samples:
    return np.zeros(round(seconds * SAMPLE_RATE), np.float32)


def room(seconds: float) -> Samples:
    return np.random.default_rng(0).normal(0, 0.001, round(seconds * SAMPLE_RATE)).astype(np.float32)


def jobs(manifest: Path, folder: Path, lines: int) -> list[Job]:
    # Unnumbered lines would run, and the time would be the program's.
    clips = [clip for clip in read_manifest(manifest).clips if (clip.text or "")[:1].isdigit()][:lines]
    speech = [read_audio(clip.audio) for clip in clips]
    program = np.concatenate([part for line in speech for part in (line, silence(1))])
    line = max((line for line in speech if len(line) * FACTOR < MAX_UTTERANCE_SECONDS * SAMPLE_RATE), key=len)
    grammar = folder / "loop.lark"
    words = sorted({word for each in clips for word in (each.words or "").split()})
    grammar.write_text("start: word+\nword: " + " | ".join(f'"{word}"' for word in words) + "\n")
    return [
        Job("--audio, a dictated program", ("--audio",), lambda repeats: np.tile(program, repeats)),
        Job("--audio, a quiet room", ("--audio",), lambda repeats: room(360 * repeats)),
        Job(
            "transcribe, 20 utterances",
            ("transcribe", "--json", "--grammar", grammar),
            lambda repeats: np.tile(line, repeats),
            copies=20,
        ),
    ]


def run(job: Job, samples: Samples, folder: Path, tries: int) -> Usage:
    write_audio(folder / "recording.wav", samples)
    usages = (
        measure([*SPOKENBASIC, *job.command, *[folder / "recording.wav"] * job.copies]) for _ in range(tries)
    )
    return min(usages, key=lambda usage: usage.cpu_seconds)


def compare(job: Job, folder: Path) -> tuple[dict[str, str], bool]:
    seconds = len(job.recording(1)) * job.copies / SAMPLE_RATE
    base = run(replace(job, copies=1), room(0.2), folder, tries=3)
    short, long = (
        run(job, job.recording(1), folder, tries=3),
        run(job, job.recording(FACTOR), folder, tries=1),
    )
    cpu = [usage.cpu_seconds - base.cpu_seconds for usage in (short, long)]
    memory = [max(MEGABYTES_OF_NOISE, usage.peak_megabytes - base.peak_megabytes) for usage in (short, long)]
    growth = cpu[1] / max(cpu[0], SECONDS_OF_NOISE), memory[1] / memory[0]
    row = {
        "job": job.name,
        "audio s": f"{seconds:.0f}, {seconds * FACTOR:.0f}",
        "CPU s": f"{cpu[0]:.2f}, {cpu[1]:.2f}",
        "CPU growth": f"{growth[0]:.1f}",
        "share of a core": f"{cpu[1] / seconds / FACTOR:.2%}",
        "peak MB": f"{short.peak_megabytes:.0f}, {long.peak_megabytes:.0f}",
        "memory growth": f"{growth[1]:.1f}",
    }
    return row, max(growth) <= MAX_GROWTH


@click.command(help=__doc__)
@click.argument("manifest", type=click.Path(exists=True, path_type=Path))
@click.option(
    "--lines", type=click.IntRange(1), default=20, show_default=True, help="Lines in the short program."
)
def main(manifest: Path, lines: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        compared = [compare(job, Path(name)) for job in jobs(manifest, Path(name), lines)]
    print(tabulate([row for row, _ in compared], "keys", "github", disable_numparse=True))
    if missed := [row["job"] for row, linear in compared if not linear]:
        sys.exit(f"grew more than {MAX_GROWTH:g} times: {'; '.join(missed)}")


if __name__ == "__main__":
    main()
