"""What a voice profile does for human speakers in noise, on clips that it has not heard.

    python -m benchmarks.enrolment DEV [--reliance]

DEV holds digits/, an4/ and kitchen-noise.opus. Each speaker is enrolled as `spokenbasic enroll` would do it,
and one whose profile is not kept is heard without it. The profiles are thrown away.
"""

import os
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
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
from spokenbasic.recognizer.reliance import EVEN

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

    @property
    def label(self) -> str:
        return f"{self.front_end}, {self.name}, {'clean' if self.snr is None else f'{self.snr} dB'}"


CONDITIONS = (
    Condition("digits", 0, 2, draws=4),
    Condition("digits", 5, 2, draws=4),
    Condition("an4", 0, 3),
    Condition("digits", None, 2, "classic"),
    Condition("digits", 10, 2, "classic"),
)
RELIANCE_CONDITIONS = (
    Condition("digits", 0, 2, draws=2),
    Condition("digits", None, 2),
    Condition("an4", 0, 3),
)
RELIANCE_STAGES = ("no profile", "even", "learned")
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


def speakers_of(condition: Condition, dev: Path, model: str) -> Iterator[tuple[Heard, Heard, Options]]:
    """For each draw and speaker, the clips to enrol on and the others."""
    clip_set = read_manifest(dev / condition.name)
    options = Options(grammar=clip_set.grammar, front_end=condition.front_end, model=model)
    for seed in range(condition.draws):
        noise = None if condition.snr is None else Noise.read(dev / "kitchen-noise.opus", condition.snr, seed)
        speakers: dict[str | None, Heard] = defaultdict(list)
        for clip in clip_set.clips:
            samples = read_audio(clip.audio)
            speakers[clip.speaker].append(
                (clip, prepare_utterance(noise.added_to(samples, clip.name) if noise else samples))
            )
        for speech in speakers.values():
            read = [each for place, each in enumerate(speech) if place % 5 < condition.enrolled]
            unseen = [each for place, each in enumerate(speech) if place % 5 >= condition.enrolled]
            yield read, unseen, options


def measure(condition: Condition, dev: Path) -> Counter:
    counts = Counter()
    for read, unseen, options in speakers_of(condition, dev, "small"):
        counts["words"] += sum(len(clip.words.split()) for clip, _ in unseen)
        count_errors(unseen, options, "before", counts)
        count_errors(unseen, enrol(read, options, counts), "after", counts)
    return counts


def measure_reliance(condition: Condition, dev: Path) -> dict[str, object]:
    """Word errors with both models: with no profile, and with one whose reliance is even or as learned."""
    counts, reliances = Counter(), []
    for read, unseen, options in speakers_of(condition, dev, "both"):
        enrolled = enrol(read, options, counts)
        plain, even, learned = Recognizer(options), Recognizer(enrolled), Recognizer(enrolled)
        for each in (even, learned):
            each.large.model()  # which reads the reliance
        even.large.reliance = EVEN
        reliances += [learned.large.reliance] if enrolled.profile else []
        for clip, samples in unseen:
            counts["words"] += len(clip.words.split())
            large, errors = plain.large.start(samples), {}
            for stage, recognizer in zip(RELIANCE_STAGES, (plain, even, learned), strict=True):
                segments = recognizer.front_end.segments(samples)
                heard = recognizer.recognize_segments(
                    segments, large=large if segments.best_phones() else None
                )
                errors[stage] = score(clip, heard).word_errors
                counts[f"{stage}: wrong"] += bool(errors[stage]) and not heard.rejected
            counts.update(errors)
            counts.update(better=errors["learned"] < errors["even"], worse=errors["learned"] > errors["even"])
    return {
        "": condition.label,
        **{column: counts[column] for column in ("speakers", "kept", "words")},
        "reliance": f"{min(reliances, default=EVEN):.2f} to {max(reliances, default=EVEN):.2f}",
        **{stage: f"{counts[stage]} ({counts[f'{stage}: wrong']})" for stage in RELIANCE_STAGES},
        "clips better": int(counts["better"]),
        "worse": int(counts["worse"]),
    }


def gain(counts: Counter) -> float:
    return 1 - counts["after"] / max(counts["before"], 1)


@click.command()
@click.argument("dev", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--reliance", is_flag=True, help="Measure instead what weighting the two models does.")
def main(dev: Path, reliance: bool) -> None:
    """Exits with 1 if the first condition, the worst, does not lose a quarter of its word errors."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ[FOLDER_VARIABLE] = folder
        if reliance:
            click.echo(
                tabulate([measure_reliance(each, dev) for each in RELIANCE_CONDITIONS], "keys", "github")
            )
            click.echo("\nWord errors; in brackets, the clips that were accepted wrongly.")
            return
        measured = {condition: measure(condition, dev) for condition in CONDITIONS}
    rows = [
        [
            each.label,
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
