"""CPU time and memory of every command and of the library, on a small and on a large input.

    python -m benchmarks.speed [PROGRAM.bas...]

Each job is a whole process. The cost of an item leaves out start-up: it is the difference between the two
runs, over the difference in items. `script` is also timed on each PROGRAM. A missed target gives status 1.
"""

import json
import os
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import cycle, islice
from pathlib import Path

import click
import numpy as np
from tabulate import tabulate

from benchmarks.processes import SPOKENBASIC, Usage, measure
from spokenbasic.audio import SAMPLE_RATE, read_audio, write_audio

ROOT = Path(__file__).parents[1]
CLIPS = ROOT / "tests" / "cli" / "clips" / "program"
LINES = [json.loads(line) for line in (CLIPS / "manifest.jsonl").read_text().splitlines()]
STATEMENTS = ('PRINT "THE TOTAL IS";T', "T=T+INT(RND*6)*2", "IF T>100 THEN T=0", "REM KEEP THE SCORE")
SCRIPT_TARGET_MS, EDIT_TARGET_MS = 10, 50
MANY_LINES = 10_000

RECOGNISE = """
import sys, spokenbasic
recognizer = spokenbasic.Recognizer()
for clip in sys.argv[1:]:
    recognizer.recognize(clip)
"""
INTERPRET = (
    "import pathlib, sys, spokenbasic; spokenbasic.Interpreter(pathlib.Path(sys.argv[1]).read_text()).run()"
)

Command = Sequence[object]


@dataclass(frozen=True)
class Job:
    name: str
    item: str
    sizes: tuple[int, int]
    command: Callable[[int], Command]
    target_ms: float | None = None
    """For an item."""


def spokenbasic(*arguments: object, typed: object = os.devnull, may_fail: bool = False) -> Command:
    """`may_fail` allows the status of a result, such as a line that cannot be said."""
    script = '"$@" <"$0"' + (" || [ $? = 1 ]" if may_fail else "")
    return ["sh", "-c", script, typed, *SPOKENBASIC, *arguments]


class Inputs:
    """Files of any size, made from the repository's own clips."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._count = folder, 0

    def new(self, suffix: str = "") -> Path:
        self._count += 1
        return self._folder / f"{self._count}{suffix}"

    def text(self, lines: Sequence[str], suffix: str = ".txt") -> Path:
        (path := self.new(suffix)).write_text("".join(f"{line}\n" for line in lines))
        return path

    def program(self, lines: int) -> Path:
        numbered = zip(range(10, 10 * lines + 1, 10), cycle(STATEMENTS))
        return self.text([f"{number} {statement}" for number, statement in numbered], ".bas")

    def loop(self, thousands: int) -> Path:
        return self.text([f"10 FOR I=1 TO {1000 * thousands}:T=T+I*2:NEXT I:PRINT T"], ".bas")

    def edits(self, count: int) -> Path:
        return self.text([line for edit in range(count) for line in (f"20 T={edit}", "PRINT 1")])

    def clips(self, count: int) -> list[Path]:
        return [CLIPS / line["audio"] for line in islice(cycle(LINES), count)]

    def manifest(self, count: int) -> Path:
        entries = (
            {"audio": str(CLIPS / line["audio"]), "text": line["text"], "words": line["words"]}
            for line in islice(cycle(LINES), count)
        )
        return self.text([json.dumps(entry) for entry in entries], ".jsonl")

    def dictation(self, lines: int, pause: float = 1.0) -> Path:
        padded = [np.pad(read_audio(clip), (0, round(pause * SAMPLE_RATE))) for clip in self.clips(lines)]
        write_audio(path := self.new(".flac"), np.concatenate(padded))
        return path

    def session(self, lines: int) -> Path:
        measure(spokenbasic("--audio", self.dictation(lines), "--record", folder := self.new()))
        return folder

    def grammar(self, phrases: int) -> Path:
        lines = (ROOT / "lexicon" / "en" / "names.txt").read_text().splitlines()
        words = sorted({word for line in lines if not line.startswith("#") for word in line.split()})
        pairs = (f'"{words[each % len(words)]} {words[each // len(words)]}"' for each in range(phrases))
        return self.text([f"start: {' | '.join(pairs)}"], ".lark")

    def searched(self, lines: int) -> Path:
        measure(spokenbasic("search", "print", recording := self.dictation(lines)))
        return recording


def jobs(inputs: Inputs, programs: Sequence[Path]) -> list[Job]:
    def script(lines: list[str], count: int) -> Command:
        return spokenbasic("script", inputs.text(lines[:count], ".bas"), may_fail=True)

    def edit(count: int) -> Command:
        return spokenbasic("--no-mic", inputs.program(MANY_LINES), typed=inputs.edits(count))

    def own_grammar(phrases: int) -> Command:
        return spokenbasic("transcribe", "--grammar", inputs.grammar(phrases), *inputs.clips(1))

    def first_search(lines: int) -> Command:
        return ["env", "SPOKENBASIC_CACHE_MB=0", *spokenbasic("search", "print", inputs.dictation(lines))]

    def enroll(clips: int) -> Command:
        return spokenbasic("enroll", "timed", inputs.manifest(clips), "--force", may_fail=True)

    listings = {"a made-up program": inputs.program(400), **{path.name: path for path in programs}}
    lines = {name: path.read_text(errors="replace").splitlines() for name, path in listings.items()}
    python = [sys.executable, "-c"]
    return [
        Job("--help", "", (1, 1), lambda _: spokenbasic("--help")),
        Job("devices", "", (1, 1), lambda _: spokenbasic("devices", may_fail=True)),
        Job("run", "line", (10, MANY_LINES), lambda n: spokenbasic("run", inputs.program(n))),
        Job("run, a loop", "1,000 laps", (1, 3000), lambda n: spokenbasic("run", inputs.loop(n))),
        Job("repl, loading", "line", (10, MANY_LINES), lambda n: spokenbasic("--no-mic", inputs.program(n))),
        Job(f"repl, edit and PRINT in {MANY_LINES:,} lines", "edit", (1, 41), edit, EDIT_TARGET_MS),
        Job("repl --audio", "line", (1, 60), lambda n: spokenbasic("--audio", inputs.dictation(n))),
        Job("replay", "line", (1, 60), lambda n: spokenbasic("replay", inputs.session(n))),
        *(
            Job(f"script, {name}", "line", (1, len(each)), partial(script, each), SCRIPT_TARGET_MS)
            for name, each in lines.items()
        ),
        Job("transcribe", "clip", (1, 60), lambda n: spokenbasic("transcribe", *inputs.clips(n))),
        Job("transcribe --grammar", "phrase", (10, 5000), own_grammar),
        Job("explain", "line", (1, 20), lambda n: spokenbasic("explain", inputs.dictation(n, pause=0))),
        Job("eval", "clip", (1, 60), lambda n: spokenbasic("eval", inputs.manifest(n))),
        Job("search", "line", (1, 200), first_search),
        Job("search, again", "line", (1, 200), lambda n: spokenbasic("search", "end", inputs.searched(n))),
        Job("enroll", "clip", (6, 60), enroll),
        Job("Recognizer", "clip", (1, 60), lambda n: [*python, RECOGNISE, *inputs.clips(n)]),
        Job("Interpreter", "line", (10, MANY_LINES), lambda n: [*python, INTERPRET, inputs.program(n)]),
    ]


def best(command: Command, tries: int) -> Usage:
    return min((measure(command) for _ in range(tries)), key=lambda usage: usage.cpu_seconds)


def timed(job: Job, tries: int) -> tuple[dict[str, str], bool]:
    """The job's row, and whether it missed its target."""
    few, many = job.sizes
    # The first run of all also compiles the grammar and the modules.
    small = best(job.command(few), max(tries, 2))
    row = {"job": job.name, "items": "", "small, s": f"{small.cpu_seconds:.2f}"}
    if few == many:
        return row | {"peak MB": f"{small.peak_megabytes:.0f}"}, False
    large = best(job.command(many), tries)
    each = max(1000 * (large.cpu_seconds - small.cpu_seconds) / (many - few), 0)
    row |= {
        "items": f"{few:,} and {many:,}",
        "large, s": f"{large.cpu_seconds:.2f}",
        "ms an item": f"{each:.{1 if each >= 1 else 2}f} / {job.item}",
        "peak MB": f"{large.peak_megabytes:.0f}",
    }
    return row, job.target_ms is not None and each > job.target_ms


@click.command(help=__doc__)
@click.argument("programs", nargs=-1, type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--only", default="", metavar="TEXT", help="Time only the jobs with this in their name.")
@click.option(
    "--tries", type=click.IntRange(1), default=3, show_default=True, help="Keep the best of so many."
)
def main(programs: tuple[Path, ...], only: str, tries: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for variable in ("PROFILES", "SETTINGS", "CACHE", "STATE"):
            os.environ[f"SPOKENBASIC_{variable}"] = os.path.join(folder, variable.lower())
        results = [timed(job, tries) for job in jobs(Inputs(Path(folder)), programs) if only in job.name]
    columns = ("job", "items", "small, s", "large, s", "ms an item", "peak MB")
    print(
        tabulate(
            [[row.get(key) for key in columns] for row, _ in results],
            columns,
            "github",
            disable_numparse=True,
        )
    )
    if missed := [row["job"] for row, is_missed in results if is_missed]:
        sys.exit(f"slower than the target: {'; '.join(missed)}")


if __name__ == "__main__":
    main()
