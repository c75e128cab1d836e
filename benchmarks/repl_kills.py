"""Kill the REPL at random points of editing and saving, and see what is left.

    python -m benchmarks.repl_kills [--kills 1000] [--seed 0]

Each random script is first run to its end, which gives the program and the files after every step. It is then
run again and again, and killed each time at another point. It needs Linux or macOS.
"""

import random
import resource
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import click
from tabulate import tabulate

from benchmarks.repl_killed_runs import Kill, Run, Step, listings, run_script, warm_up
from spokenbasic.basic import Program
from spokenbasic.basic.dialect import NEW_DIALECT, dialect_remark
from spokenbasic.editor.storage.journal import Journal, find_orphan

STEPS = 25
KILLS_A_SCRIPT = 20
SHARE_IN_MID_WRITE = 0.3
EARLIER_WORK = "1 REM Left from last time\n2 PRINT 7\n"

LOST = "a line that was shown is lost"
EARLIER_LOST = "work left from last time is lost"
TORN_FILE = "a file is half written"
TORN_JOURNAL = "a journal holds a program that never was"
FAULTS = (LOST, EARLIER_LOST, TORN_FILE, TORN_JOURNAL)


def random_script(chance: random.Random) -> list[Step]:
    """It begins with the answer to the offer of earlier work."""
    script = [Step(chance.choice(["YES", "NO"]))]
    while len(script) < STEPS:
        number, other = chance.sample(range(10, 130, 10), 2)
        line, name = f'{number} PRINT "café";7', chance.choice("ab")
        ways = [
            [Step(line)],
            [Step(line, spoken=True)],
            [Step(line, spoken=True), Step(f"{line}+{other}", spoken=True, continues=True)],
            [Step(line, spoken=True, rival=f"{other} END"), Step("CHOOSE 2", spoken=True)],
            [Step(line), Step(f"CHANGE {number} TO {other}", spoken=True)],
            [Step(f"SAVE {name}"), Step("YES")],
            [Step(chance.choice(["SAVE", "UNDO", "REDO", "RENUMBER", "CHANGE 7 TO 8", f"DELETE {number}-"]))],
            [Step(chance.choice([f"LOAD {name}", "NEW", "UNDO"])), Step("YES")],
        ]
        script += chance.choices(ways, weights=(2, 2, 1, 1, 1, 3, 4, 1))[0]
    return script


def faults_left(folder: Path, script: list[Step], whole: Run, killed: Run) -> set[str]:
    """What is wrong with the folder, given how far the killed run was seen to get."""
    step = len(killed.shown) - 1
    # A step may be done or not, until it has shown its result.
    has_shown_result = step > 0 and script[step - 1].shows_result(killed.shown[-1])
    allowed = whole.states[step if has_shown_result else max(step - 1, 0) : step + 1]
    programs = {state.program for state in allowed}
    files, journals = listings(folder / "work"), list(_recoverable(folder / "state" / "journals"))
    kept = {"", *files.values(), *journals}
    declined = set(listings(folder / "state").values())
    is_earlier_work_owed = script[0].text == "NO" or step <= 1
    checks = {
        LOST: not set(map(_without_remark, programs)).isdisjoint(map(_without_remark, kept)),
        EARLIER_LOST: not is_earlier_work_owed or EARLIER_WORK in kept | declined,
        TORN_FILE: any(files == state.files for state in allowed) and declined <= {EARLIER_WORK},
        TORN_JOURNAL: set(journals) <= {*programs, EARLIER_WORK},
    }
    return {fault for fault, is_sound in checks.items() if not is_sound}


def _without_remark(listing: str) -> str:
    """SAVE may add one for the dialect."""
    return listing.removeprefix(f"{dialect_remark(NEW_DIALECT)}\n")


def _recoverable(journals: Path) -> Iterator[str]:
    """Each program that later REPLs would offer back, and the message for any journal that they could not."""
    while True:
        orphan, damaged = find_orphan(journals)
        yield from damaged
        if orphan is None:
            return
        yield orphan.program.to_text()
        orphan.journal.discard()


def _folder_with_earlier_work(parent: str) -> Path:
    folder = Path(tempfile.mkdtemp(dir=parent))
    (folder / "work").mkdir()
    journal = Journal.create(folder / "state" / "journals")
    journal.write(Program.from_text(EARLIER_WORK), None)
    journal.release()
    return folder


def trials(chance: random.Random) -> Iterator[tuple[Kill, set[str]]]:
    while True:
        script = random_script(chance)
        with tempfile.TemporaryDirectory() as parent:
            whole = run_script(script, _folder_with_earlier_work(parent))
            for _ in range(KILLS_A_SCRIPT):
                if chance.random() < SHARE_IN_MID_WRITE:
                    kill = Kill(chance.choice(whole.file_writes), after_bytes=chance.randint(1, 12))
                else:
                    kill = Kill(chance.randrange(whole.points))
                folder = _folder_with_earlier_work(parent)
                killed = run_script(script, folder, kill)
                if killed.was_killed:
                    yield kill, faults_left(folder, script, whole, killed)


@click.command(help=__doc__)
@click.option("--kills", type=click.IntRange(1), default=1000)
@click.option("--seed", type=int, default=0)
def main(kills: int, seed: int) -> None:
    warm_up()
    counts: Counter[str] = Counter()
    for _, (kill, faults) in zip(range(kills), trials(random.Random(seed)), strict=False):
        counts.update([*faults, "kills in mid-write" if kill.after_bytes else "kills between system calls"])
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    rows = [(name, counts[name]) for name in ("kills between system calls", "kills in mid-write", *FAULTS)]
    rows.append(("CPU seconds", round(sum(usage.ru_utime + usage.ru_stime for usage in usages))))
    print(tabulate(rows, ["measure", "result"], "github"))
    sys.exit(1 if any(counts[fault] for fault in FAULTS) else 0)


if __name__ == "__main__":
    main()
