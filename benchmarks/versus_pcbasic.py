"""Run small GW-BASIC programs under spokenbasic and PC-BASIC, and compare what they print and how they fail.

    python -m benchmarks.versus_pcbasic [--each 30]

Some programs are written out in gwbasic/programs.txt, and the rest are generated. PC-BASIC (pip install
pcbasic) runs in this process, and its outputs are kept in the user's cache folder.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

import click
from tabulate import tabulate

from benchmarks.gwbasic.generated import generated_cases
from benchmarks.gwbasic.reference import Behaviour, Case, ours, theirs
from spokenbasic.resources import cache_folder

WRITTEN = Path(__file__).parent / "gwbasic" / "programs.txt"
MIN_SAME = 300
KNOWN_TO_DIFFER = "known to differ"  # how the topics of the documented differences begin


def written_cases(file: Path = WRITTEN) -> Iterator[Case]:
    topic = ""
    for row in file.read_text(encoding="utf-8").splitlines():
        if row.startswith("["):
            topic = row.strip("[]")
        elif row and not row.startswith("#"):
            program, _, keys = row.partition(" <= ")
            lines = (f"{10 * index} {line}" for index, line in enumerate(program.split(" | "), 1))
            yield Case(topic, "\n".join(lines), keys.replace("/", "\n"))


def difference(mine: Behaviour, other: Behaviour) -> str:
    for line, wanted in zip_longest(mine.lines, other.lines):
        if line != wanted:
            return f"printed {line!r}, not {wanted!r}"
    if mine != other:
        return f"ended with error {mine.error_code} in line {mine.failed_line}, not {other[:0:-1]}"
    return ""


@click.command(help=__doc__)
@click.option("--each", default=30, show_default=True, help="How many programs to generate of each kind.")
def main(each: int) -> None:
    totals, same = Counter[str](), Counter[str]()
    for case in (*written_cases(), *generated_cases(each)):
        fault = difference(ours(case), theirs(case, cache_folder() / "pcbasic"))
        totals[case.topic] += 1
        same[case.topic] += not fault
        if fault:
            print(f"{case.source}\n=> {fault}\n")
    rows = [(topic, count, same[topic]) for topic, count in totals.items()]
    print(tabulate([*rows, ("all", totals.total(), same.total())], ["topic", "programs", "same"]))
    is_as_documented = all(
        same[topic] == (0 if topic.startswith(KNOWN_TO_DIFFER) else count) for topic, count in totals.items()
    )
    sys.exit(0 if is_as_documented and same.total() >= MIN_SAME else 1)


if __name__ == "__main__":
    main()
