"""What a voice profile does for human speakers in noise, on clips that it has not heard.

    python -m benchmarks.enrolment DEV

DEV holds digits/, an4/ and kitchen-noise.opus. Each speaker is enrolled as `spokenbasic enroll` would do it,
and one whose profile is not kept is heard without it. The profiles are thrown away.
"""

import os
import tempfile
import time
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from pathlib import Path

import click
from tabulate import tabulate

from spokenbasic.acoustic.profiles import FOLDER_VARIABLE
from spokenbasic.audio import Samples, prepare_utterance, read_audio
from spokenbasic.enrolment.checking import Checker, well_read
from spokenbasic.enrolment.prompts import Prompt
from spokenbasic.enrolment.trial import FOLDS, save_profile, try_fit
from spokenbasic.evaluation import Clip, Noise, read_manifest, score
from spokenbasic.language import Recognizer
from spokenbasic.recognizer import Options

Heard = list[tuple[Clip, Samples]]
TARGET = 0.25


@dataclass(frozen=True)
class Condition:
    name: str
    snr: float | None
    enrolled: int
    """Of every five clips in a row."""
    front_end: str = "neural"
    draws: int = 1
    """Times that it is done, each with other stretches of the noise."""


CONDITIONS = (
    Condition("digits", 0, 2, draws=4),
    Condition("digits", 5, 2, draws=4),
    Condition("an4", 0, 3),
    Condition("digits", None, 2, "classic"),
    Condition("digits", 10, 2, "classic"),
)
COLUMNS = ("speakers", "kept", "skipped", "words", "before", "after", "forced before", "forced after")


def enrol(speech: Heard, options: Options, counts: Counter) -> Options:
    checker = Checker(options)
    takes = well_read([checker.take(Prompt(clip.words, ""), samples) for clip, samples in speech])
    counts.update(speakers=1, skipped=len(speech) - len(takes))
    if len(takes) < FOLDS or not try_fit(takes, Recognizer(options)).no_worse:
        return options
    save_profile("speaker", takes, options, overwrite=True)
    counts.update(kept=1)
    return replace(options, profile="speaker")


def count_errors(speech: Heard, options: Options, stage: str, counts: Counter) -> None:
    """With the usual rejection, where a rejected clip loses all its words, and forced to give an answer."""
    usual = Recognizer(options)
    forced = Recognizer(replace(options, rejection=False), usual.hearing)
    for clip, samples in speech:
        segments = usual.front_end.segments(samples)
        counts[stage] += score(clip, usual.recognize_segments(segments)).word_errors
        counts[f"forced {stage}"] += score(clip, forced.recognize_segments(segments)).word_errors


def measure(condition: Condition, dev: Path) -> Counter:
    return sum((measure_once(condition, dev, seed) for seed in range(condition.draws)), Counter())


def measure_once(condition: Condition, dev: Path, seed: int) -> Counter:
    clip_set, counts = read_manifest(dev / condition.name), Counter()
    noise = None if condition.snr is None else Noise.read(dev / "kitchen-noise.opus", condition.snr, seed)
    speakers: dict[str | None, Heard] = defaultdict(list)
    for clip in clip_set.clips:
        samples = read_audio(clip.audio)
        speakers[clip.speaker].append(
            (clip, prepare_utterance(noise.added_to(samples, clip.name) if noise else samples))
        )
    options = Options(grammar=clip_set.grammar, front_end=condition.front_end)
    for speech in speakers.values():
        read = [each for place, each in enumerate(speech) if place % 5 < condition.enrolled]
        unseen = [each for place, each in enumerate(speech) if place % 5 >= condition.enrolled]
        counts["words"] += sum(len(clip.words.split()) for clip, _ in unseen)
        count_errors(unseen, options, "before", counts)
        count_errors(unseen, enrol(read, options, counts), "after", counts)
    return counts


def gain(counts: Counter) -> float:
    return 1 - counts["after"] / max(counts["before"], 1)


@click.command()
@click.argument("dev", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(dev: Path) -> None:
    """Exits with 1 if the first condition, the worst, does not lose a quarter of its word errors."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ[FOLDER_VARIABLE] = folder
        measured = {condition: measure(condition, dev) for condition in CONDITIONS}
    rows = [
        [
            f"{each.front_end}, {each.name}, {'clean' if each.snr is None else f'{each.snr} dB'}",
            *(counts[column] for column in COLUMNS),
            f"{gain(counts):.0%}",
        ]
        for each, counts in measured.items()
    ]
    click.echo(tabulate(rows, ["", *COLUMNS, "fewer errors"], "github"))
    click.echo(f"\n{time.process_time():.0f} s of CPU")
    raise SystemExit(gain(measured[CONDITIONS[0]]) < TARGET)


if __name__ == "__main__":
    main()
