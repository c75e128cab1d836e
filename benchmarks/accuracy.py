"""The accuracy and rejection figures of docs/results.md, with the default settings.

    python -m benchmarks.unheard_voices build/unheard
    python -m benchmarks.accuracy DATA build/unheard

DATA holds the development sets and kitchen-noise.opus. The large model hears too, if it is installed.
"""

import json
import re
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import click
import numpy as np
from tabulate import tabulate

from spokenbasic.audio import SAMPLE_RATE, read_audio, write_audio
from spokenbasic.evaluation import Noise, Outcome, Result, Runner, read_manifest, summarize
from spokenbasic.evaluation.proportions import Share, share_of
from spokenbasic.language import Context, Mode
from spokenbasic.recognizer import Options

SNR_DB = 10
NOISE_CLIPS = 100
WORD_SETS = ("an4", "letters", "children")
NOISY_SETS = ("coffee", "basic-en", "basic-everyday")
_NAME = re.compile(r"\d+ (?:LET X=|LET |INPUT |FOR |PRINT |IF )([A-Z]{3,})")

Row = tuple[str, Share | None]


def results(folder: Path, lang: str = "en", noise: Noise | None = None, reject: bool = False) -> list[Result]:
    with Runner(Options(lang=lang), noise) as runner:
        return list(runner.results(read_manifest(folder, reject)))


def right(heard: Sequence[Result], kind: str | None = None) -> Share | None:
    return share_of(r.outcome is Outcome.RIGHT for r in heard if kind in (None, r.clip.kind))


def accepted(folder: Path, lang: str = "en") -> Share | None:
    return summarize(results(folder, lang, reject=True)).wrongly_accepted


def noise_clips(noise: Path, folder: Path) -> Path:
    samples, random = read_audio(noise), np.random.default_rng(0)
    for index in range(NOISE_CLIPS):
        length = int(random.uniform(0.4, 3) * SAMPLE_RATE)
        start = random.integers(len(samples) - length)
        write_audio(folder / f"{index}.flac", samples[start : start + length])
    entries = (json.dumps({"audio": f"{index}.flac", "reject": True}) for index in range(NOISE_CLIPS))
    (folder / "manifest.jsonl").write_text("\n".join(entries))
    return folder


def same_name_twice(heard: Sequence[Result]) -> Share | None:
    """Both lines must give one name, and a letter or two does not count as one."""
    found = (_NAME.match(r.recognition and r.recognition.text or "") for r in heard)
    names = [match and match[1] for match in found]
    return share_of(
        bool(first) and first == second for first, second in zip(names[::2], names[1::2], strict=True)
    )


def as_replies(folder: Path) -> list[Result]:
    clip_set, awaiting = read_manifest(folder), Context(mode=Mode.STRING_REPLY)
    clips = tuple(replace(clip, context=awaiting) for clip in clip_set.clips)
    with Runner(Options()) as runner:
        return list(runner.results(replace(clip_set, clips=clips)))


def development_rows(data: Path, noise: Noise) -> Iterator[Row]:
    heard = {name: results(data / name) for name in (*WORD_SETS, "digits", "commands", *NOISY_SETS)}
    heard |= {f"{name}, in noise": results(data / name, noise=noise) for name in NOISY_SETS}
    heard["basic-ja"] = results(data / "basic-ja", "ja")
    for name in ("voices", "talk"):
        yield f"{name} as string replies, words", summarize(as_replies(data / name)).words
    for name, set_results in heard.items():
        if name in WORD_SETS:
            yield f"{name}, words", summarize(set_results).words
            continue
        for kind in ("plain", "names") if name.startswith("basic-en") else (None,):
            yield f"{name}, {kind or 'utterances'}", right(set_results, kind)
    yield "right at confidence 0.9 or more, all but the replies", summarize(sum(heard.values(), [])).confident
    english = [result for name in heard if name.startswith("basic-e") for result in heard[name]]
    yield "the same, English BASIC alone", summarize(english).confident
    for name in ("talk", "coffee"):
        yield f"{name} accepted as BASIC", accepted(data / name)
    with tempfile.TemporaryDirectory() as folder:
        yield "noise accepted as BASIC", accepted(noise_clips(data / "kitchen-noise.opus", Path(folder)))
        replies = as_replies(Path(folder))
        yield "noise accepted as a string reply", share_of(result.accepted for result in replies)
    yield "japanese-talk accepted as BASIC", accepted(data / "japanese-talk", "ja")


def unheard_rows(folder: Path, noise: Noise) -> Iterator[Row]:
    programs = results(folder / "programs")
    yield "unheard programs, plain", right(programs, "plain")
    yield "unheard programs, names", right(programs, "names")
    yield "unheard programs, right at confidence 0.9 or more", summarize(programs).confident
    noisy = results(folder / "programs", noise=noise)
    yield "unheard programs in noise", right(noisy)
    yield "unheard programs in noise, right at confidence 0.9 or more", summarize(noisy).confident
    yield "an invented name twice, the same variable", same_name_twice(results(folder / "invented"))
    yield "half lines accepted", accepted(folder / "halves")
    yield "short remarks accepted", accepted(folder / "chat")
    yield "lines beyond the grammar accepted", accepted(folder / "beyond")


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, path_type=Path))
@click.argument("unheard", type=click.Path(exists=True, path_type=Path), nargs=-1)
def main(data: Path, unheard: tuple[Path, ...]) -> None:
    noise = Noise.read(data / "kitchen-noise.opus", SNR_DB)
    for rows in (development_rows(data, noise), *(unheard_rows(folder, noise) for folder in unheard)):
        table = [
            (name, f"{s.value:.1%}", f"{s.count} of {s.total}", f"{s.low:.1%} to {s.high:.1%}")
            for name, s in rows
            if s
        ]
        click.echo(tabulate(table, ("Measure", "Share", "Count", "95% interval"), "github") + "\n")


if __name__ == "__main__":
    main()
