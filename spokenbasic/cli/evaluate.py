"""`spokenbasic eval`: measure accuracy on manifests or recorded sessions."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

import click

from spokenbasic.cli.options import channel_option, recognition_options_with_grammar
from spokenbasic.cli.printing import print_error, print_json, print_line, with_progress

if TYPE_CHECKING:
    from spokenbasic.evaluation import ClipSet, Result, Runner, Summary
    from spokenbasic.recognizer import Options

_MAX_JOBS = 61  # The most processes that a pool can have on Windows.
_MAX_SNR = 100


def _parse_floor(ctx: click.Context, parameter: click.Parameter, text: str | None) -> float | None:
    """A share from "98%", "98" or "0.98"."""
    if text is None:
        return None
    try:
        number = float(text.removesuffix("%"))
    except ValueError:
        number = math.nan
    if not 0 <= number <= 100:
        raise click.BadParameter(f"{text!r} is not a percentage, such as 98%, or a share, such as 0.98")
    return number / 100 if number > 1 or text.endswith("%") else number


@dataclass(frozen=True)
class _Request:
    manifests: tuple[str, ...]
    kind: str | None
    expect_rejection: bool
    noise: str | None
    snr: float | None
    seed: int
    jobs: int
    channel: int | None
    floor: float | None
    word_floor: float | None
    mistakes: bool
    as_json: bool


@click.command("eval")
@click.argument("manifests", metavar="MANIFEST...", nargs=-1, required=True)
@click.option("--kind", metavar="KIND", help='Score only the clips with this "kind".')
@click.option("--expect-rejection", is_flag=True, help="No clip is BASIC: measure the share accepted.")
@click.option("--noise", metavar="FILE", help="Mix this recording into each clip; needs --snr.")
@click.option("--snr", type=float, metavar="DB", help="The ratio of speech to that noise.")
@click.option(
    "--seed", type=click.IntRange(0), default=0, metavar="N", help="Chooses the stretches of noise."
)
@click.option(
    "--jobs", "-j", type=click.IntRange(1, _MAX_JOBS), default=1, metavar="N", help="Processes to use."
)
@click.option(
    "--floor", callback=_parse_floor, metavar="PERCENT", help="Exit 1 if a set has fewer clips right."
)
@click.option("--word-floor", callback=_parse_floor, metavar="PERCENT", help="The same for word accuracy.")
@click.option("--mistakes", is_flag=True, help="List each clip that came out wrong.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object, with every clip's result.")
@channel_option
@recognition_options_with_grammar
@click.pass_context
def command(ctx: click.Context, options: Options, **arguments: Any) -> None:
    """Measure accuracy on clips whose words are known.

    A MANIFEST is a file with a JSON object on each line, a folder with a manifest.jsonl, or a recorded
    session. A grammar.lark beside a manifest is used instead of BASIC.

    \b
      {"audio": "a.wav", "text": "10 PRINT X", "words": "ten print x", "speaker": "me"}
    """
    request = _Request(**arguments)
    if (request.noise is None) != (request.snr is None):
        ctx.fail("--noise and --snr go together.")
    if request.snr is not None and not abs(request.snr) <= _MAX_SNR:
        ctx.fail(f"--snr must be between -{_MAX_SNR} and {_MAX_SNR} dB.")
    ctx.exit(0 if _evaluate(request, options) else 1)


def _evaluate(request: _Request, options: Options) -> bool:
    from spokenbasic.evaluation import Noise, Runner, read_manifest, report
    from spokenbasic.evaluation.runner import select

    # Every fault that can be found without listening is found before the long part.
    clip_sets = [read_manifest(path, request.expect_rejection) for path in request.manifests]
    totals = [len(select(clip_set, request.kind)) for clip_set in clip_sets]
    noise = None if request.noise is None else Noise.read(request.noise, request.snr or 0, request.seed)
    passed, reports = True, []
    with Runner(options, noise, request.jobs, request.channel) as runner:
        for clip_set, total in zip(clip_sets, totals, strict=True):
            results = list(with_progress(runner.results(clip_set, request.kind), str(clip_set.path), total))
            if not request.as_json:
                print_line(_heading(clip_set, runner, request))
                print_line(f"\n{report.text_report(results, request.mistakes)}\n")
            set_passed = _check(clip_set, results, request)
            reports.append(
                _conditions(clip_set, runner) | {"passed": set_passed} | report.json_report(results)
            )
            passed &= set_passed
    if request.as_json:
        mixed = noise and {"audio": request.noise, "snr": noise.snr, "seed": noise.seed}
        head = {"format": report.FORMAT, "version": report.VERSION, "passed": passed}
        print_json(head | {"kind": request.kind, "channel": request.channel, "noise": mixed, "sets": reports})
    return passed


def _heading(clip_set: ClipSet, runner: Runner, request: _Request) -> str:
    options = runner.options_for(clip_set)
    conditions = [f"grammar {options.grammar}" if options.grammar else f"BASIC, {options.lang}"]
    if request.kind:
        conditions.append(f"kind {request.kind}")
    if request.channel:
        conditions.append(f"channel {request.channel}")
    if request.noise:
        conditions.append(f"{request.noise} at {request.snr:g} dB")
    return f"{clip_set.path} ({'; '.join(conditions)})"


def _conditions(clip_set: ClipSet, runner: Runner) -> dict[str, Any]:
    options = asdict(runner.options_for(clip_set))
    plain = {
        name: value if value is None or isinstance(value, bool) else str(value)
        for name, value in options.items()
    }
    return {"manifest": str(clip_set.path), "options": plain}


def _check(clip_set: ClipSet, results: Sequence[Result], request: _Request) -> bool:
    """Name each unreadable clip and each missed floor, and say whether there were none."""
    from spokenbasic.evaluation import summarize

    faults = [result.error for result in results if result.error]
    faults += [f"{clip_set.path}: {miss}" for miss in _missed_floors(summarize(results), request)]
    for fault in faults:
        print_error(fault)
    return not faults


def _missed_floors(summary: Summary, request: _Request) -> Iterator[str]:
    words = summary.words.value if summary.words else None
    for name, value, floor in (
        ("accuracy", summary.accuracy, request.floor),
        ("word accuracy", words, request.word_floor),
    ):
        if floor is None:
            continue
        if value is None:
            yield f'no clip has "words" or "text", so there is no {name} to hold to a floor'
        elif value < floor and not math.isclose(value, floor):
            yield f"{name} {value:.2%} is below the floor of {floor:.2%}"
