"""Judge the interpreter by the NBS Minimal BASIC test programs, each by its own criteria.

    python -m benchmarks.conformance FOLDER [--seeds N] [--verbose]

FOLDER holds standard/, exception/ and error/, with files such as P001.BAS. A P001.out beside one is another
interpreter's output, which stands in for the reader that many of the programs ask to look at their columns.
"""

import io
import re
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import click
from tabulate import tabulate

from spokenbasic.basic import BasicError, InputRequest, Interpreter, Program
from spokenbasic.basic.dialect import STANDARD
from spokenbasic.basic.running.printer import ZONES
from spokenbasic.textfile import read_text

MANUAL = Path(__file__).parents[1] / "docs" / "results.md"
# Replies that the standard refuses and the manual allows: any printable character, and long strings.
ALLOWED_REPLY = re.compile(r'[^",]*[?;*][^",]*|[^",]{19,}')
INSTRUCTION = re.compile(r"\b(IF|OTHERWISE|UNLESS|WHETHER|OR FAILED|POSSIBLE|POSSIBILITIES)\b")
MAX_REPLIES = 500


@dataclass(frozen=True)
class Run:
    source: str
    output: str
    warnings: str
    error: BasicError | None
    wrongly_accepted: tuple[str, ...]

    @property
    def says(self) -> str:
        """What the program's own PRINT statements say, as one line."""
        return " ".join(" ".join(re.findall(r'PRINT "([^"]*)"', self.source)).split())


class Operator:
    """Types what the programs ask for."""

    def __init__(self, output: io.StringIO) -> None:
        self.wrongly_accepted: list[str] = []
        self._output = output
        self._read_to = 0
        self._replies: list[str] = []

    def __call__(self, request: InputRequest) -> str | None:
        lines = self._output.getvalue()[self._read_to :].split("\n")[:-1]
        self._output.write("\n")
        self._read_to = self._output.tell()
        self._replies.append(self._reply(lines, len(request.kinds)))
        return self._replies[-1] if len(self._replies) < MAX_REPLIES else None

    def _reply(self, lines: list[str], count: int) -> str:
        if not lines:  # the last reply was refused
            return ",".join("0" * count)
        if "RE-TRY" in lines[-1]:
            if not ALLOWED_REPLY.fullmatch(self._replies[-1]):
                self.wrongly_accepted.append(self._replies[-1])
            return "N" if "Y OR N" in lines[-1] else "0"
        facts = {"ZONE-WIDTH": STANDARD.zone_width, "MARGIN": STANDARD.margin, "NUMBER OF PRINT ZONES": ZONES}
        for fact, value in facts.items():
            if f"PLEASE ENTER {fact}" in lines[-1]:
                return str(value)
        if len(lines) < 2 or "ENTER" not in lines[-2]:
            return "100"  # what the programs that probe an array take as the sign to stop
        if "NULL REPLY" in lines[-1]:
            return ""
        if "QUOTE TO BE ENTERED IS NOW IMPLICIT" in self._output.getvalue():
            return f'"{lines[-1].strip()}"'
        return lines[-1].strip().replace("=", " ").replace("#", '"')


def run(path: Path, seed: int | None = None) -> Run:
    output, warnings, error = io.StringIO(), io.StringIO(), None
    operator = Operator(output)
    try:
        program = Program.from_file(path)
        Interpreter(program, stdout=output, stderr=warnings, read_reply=operator, seed=seed).run()
    except BasicError as raised:
        error = raised
    return Run(
        read_text(path), output.getvalue(), warnings.getvalue(), error, tuple(operator.wrongly_accepted)
    )


def reported_failure(result: Run) -> str:
    """A line in which the program says that it has failed, rather than how to tell whether it has."""
    if result.wrongly_accepted:
        return f"mishandled the reply {result.wrongly_accepted[0]!r}"
    for section in re.findall(r"BEGIN TEST(.*?)(?:END TEST|\Z)", result.output, re.DOTALL):
        for paragraph in re.split(r"\n\s*\n", section):
            failure = re.search(r".*\bFAIL(S|ED|URE)?\b.*", paragraph)
            if failure and not INSTRUCTION.search(paragraph[: failure.end()]):
                return failure[0].strip()
    return ""


def difference_from_reference(path: Path, result: Run) -> str:
    reference = path.with_suffix(".out")
    if not reference.exists() or re.search(r"\bRND\b|ACCURACY OF", result.source):
        return ""  # these check themselves, and print digits that the standard leaves open
    ours, theirs = result.output.splitlines(), read_text(reference).splitlines()
    for mine, other in zip(ours, theirs, strict=False):
        if mine.rstrip() != other.rstrip():
            return f"printed {mine!r}, not {other!r}"
    return "" if len(ours) == len(theirs) else f"printed {len(ours)} lines, not {len(theirs)}"


def unequal_pair(output: str) -> str:
    """The test of zones and margins prints each case twice, under two lines of column numbers."""
    for heading, case, lines in re.findall(r"(IDENTICAL.*)CASE #(.*)\n.*\n.*\n(?=((?:.*\n){4}))", output):
        rows = [row.rstrip() for row in lines.splitlines()]
        size = 2 if "NEXT TWO" in heading else 1
        if rows[:size] != rows[size : 2 * size] and rows[:2] != rows[2:]:
            return f"the lines of case {case.strip()} differ"
    return ""


def wrong_repetition(path: Path, result: Run) -> str:
    wanted = re.search(r"IF ALL THREE ARE (IDENTICAL|DIFFERENT)", result.says)
    if not wanted:
        return ""
    outputs = {result.output, run(path).output, run(path).output}
    return "" if len(outputs) == (1 if wanted[1] == "IDENTICAL" else 3) else f"not all {wanted[1].lower()}"


def judge_standard(path: Path) -> tuple[bool, str]:
    result = run(path)
    fault = (
        str(result.error or "")
        or result.warnings
        or reported_failure(result)
        or difference_from_reference(path, result)
        or unequal_pair(result.output)
        or wrong_repetition(path, result)
    )
    return (False, fault) if fault else (True, "passes")


def judge_exception(path: Path) -> tuple[bool, str]:
    result = run(path)
    if fault := reported_failure(result):
        return False, fault
    may_be_avoided = "STRING OVERFLOW" in result.says[:100]
    if "TERMINAT" in result.says and not may_be_avoided:
        if not result.error or result.error.line is None:
            return False, "went on"
        fault = difference_from_reference(path, result)
        return not fault, fault or "reported and stopped"
    if result.error or "END PROGRAM" not in result.output:
        return False, f"stopped: {result.error}"
    if result.warnings:
        return True, "reported and went on"
    if may_be_avoided or "UNDERFLOW" in result.says[:150]:
        return True, "nothing to report (underflow, or a string within the limit)"
    return False, "reported nothing"


def judge_error(path: Path) -> tuple[bool, str]:
    error = run(path).error
    if error:
        return (True, "refused with its line") if error.text else (False, f"no line: {error}")
    if path.stem.upper() in read_text(MANUAL):
        return True, "accepted as a documented extension"
    return False, "accepted, but the manual does not name it"


def programs(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("*") if path.suffix.upper() == ".BAS")


def print_pass_rates(folder: Path, seeds: int) -> None:
    """A good generator fails each statistical test now and then, so show how often."""
    rows = [
        (path.stem, f"{sum(not reported_failure(run(path, seed)) for seed in range(seeds))} of {seeds}")
        for path in programs(folder)
        if re.search(r"TEST (FOR|OF)\W.*RND FUNCTION", read_text(path)[:150], re.DOTALL)
    ]
    print("\n" + tabulate(rows, ["test of RND", "seeds that pass"]))


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--seeds", default=0, help="Also run the tests of RND with this many seeds.")
@click.option("--verbose", is_flag=True, help="Give a row for each program.")
def main(folder: Path, seeds: int, verbose: bool) -> None:
    judges = {"standard": judge_standard, "exception": judge_exception, "error": judge_error}
    rows = [
        (group, path.stem, *judge(path))
        for group, judge in judges.items()
        for path in programs(folder / group)
    ]
    if not rows:
        raise click.UsageError(f"{folder} has no programs in standard/, exception/ or error/")
    for group, name, passed, verdict in rows:
        if verbose or not passed:
            print(f"{group}/{name}: {'' if passed else 'FAILED: '}{verdict}")
    counts = Counter((group, verdict if passed else "FAILED") for group, _, passed, verdict in rows)
    print(tabulate([(*key, count) for key, count in counts.items()], ["group", "result", "programs"]))
    if seeds:
        print_pass_rates(folder / "standard", seeds)
    sys.exit(0 if all(passed for _, _, passed, _ in rows) else 1)


if __name__ == "__main__":
    main()
