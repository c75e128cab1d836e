"""How many of the QBasic programs in some folders start, and why the rest do not.

    python -m benchmarks.qbasic.starting FOLDER... [--examples 3] [--graphics]

A program starts if it is read, passes the checks before a run, and prints, asks or opens a file before any
error. Each runs briefly in a copy of the files around it, with 1 for every reply and Enter for every key.
Whether it needs graphics or hardware is told from its text alone, not from what spokenbasic says of it.
With --graphics, those that draw or play are tried in place of the others, and count if they meet no error.
"""

import io
import re
import shutil
import sys
import tempfile
from collections import Counter, defaultdict
from datetime import datetime, timedelta
from functools import partial
from itertools import count
from pathlib import Path
from typing import NamedTuple

import click
from tabulate import tabulate

from spokenbasic.basic import BasicError, InputRequest, Interpreter, KeyRequest, Program
from spokenbasic.basic.files import Disk, DiskAction, DiskReply, DiskRequest, WorkingFolder
from spokenbasic.errors import SpokenBasicError

TARGET, GRAPHICS_TARGET = 0.95, 0.85
BUDGET = 3000  # writes, keys and readings of the clock; a reply and a long computation count for more
LARGEST_COPIED = 200_000
_NOT_CODE = re.compile(r"""("[^"\n]*"?)|'.*|\b(?:REM|DATA)\b.*""")
_HARDWARE = re.compile(
    r"""\b(?:BLOAD|BSAVE|PEEK|POKE|INP|OUT|WAIT|VARPTR|VARSEG|ABSOLUTE|INTERRUPTX?|IOCTL|STICK|STRIG|PEN)
        \b(?![$.%&!\#])
    | \bDEF\ +SEG\b""",
    re.VERBOSE,
)
_GRAPHICS = re.compile(
    r"""\b(?:PSET|PRESET|CIRCLE|PAINT|DRAW|PALETTE|PCOPY|POINT|PMAP|WINDOW|PLAY|SOUND)\b(?![$.%&!\#])
    | \bSCREEN\ +(?!0\b|[ ,(]) | \b(?:LINE|GET|PUT|VIEW)\ *(?:STEP\ *)?[-(]""",
    re.VERBOSE,
)
_QUICKBASIC_BINARY = b"\xfc"
_PARTICULARS = re.compile(r'"[^"]*"|\d+')


class Trial(NamedTuple):
    has_started: bool
    error: Exception | None


class Patience(io.StringIO):
    """A user who answers everything, and after a while presses Ctrl-C."""

    interpreter: Interpreter

    def __init__(self) -> None:
        super().__init__()
        self.spent = 0
        self._seconds = count()

    def spend(self, cost: int = 1) -> None:
        self.spent += cost
        if self.spent > BUDGET:
            self.interpreter.interrupt()

    def write(self, text: str) -> int:
        self.spend()
        return len(text)

    def reply(self, request: InputRequest) -> str:
        self.spend(100)
        return ",".join("1" * len(request.kinds))

    def key(self, request: KeyRequest) -> str:
        self.spend(10)
        return "\r" if request.waits or request.empty_polls else ""

    def use_disk(self, disk: Disk, request: DiskRequest) -> DiskReply:
        self.spend(request.action is not DiskAction.BEGIN)
        return disk(request)

    def time(self) -> datetime:
        self.spend()
        return datetime(2000, 1, 1) + timedelta(seconds=next(self._seconds))


def kind_of(data: bytes) -> str:
    if data.startswith(_QUICKBASIC_BINARY):
        return "not text"
    code = _NOT_CODE.sub(lambda match: '""' if match[1] else "", data.decode("cp437").upper())
    return "hardware" if _HARDWARE.search(code) else "graphics" if _GRAPHICS.search(code) else "text"


def attempt(path: Path) -> Trial:
    with tempfile.TemporaryDirectory() as folder:
        for other in path.parent.rglob("*"):
            if other.is_file() and other.stat().st_size < LARGEST_COPIED:
                copy = Path(folder, other.relative_to(path.parent))
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(other, copy)
        user = Patience()
        try:
            user.interpreter = Interpreter(
                Program.from_file(path, "cp437"),
                dialect="qbasic",
                seed=1,
                stdout=user,
                warn=lambda warning: None,
                read_reply=user.reply,
                read_key=user.key,
                read_clock=user.time,
                control_screen=lambda operation: user.spend(),
                show_graphics=lambda display: user.spend(),
                play_sound=lambda note: user.spend(),
                waits_for_sound=False,
                poll=lambda: user.spend(BUDGET // 3),
                disk=partial(user.use_disk, WorkingFolder(folder)),
            )
            user.interpreter.run()
        except Exception as error:  # a crash is a result too
            # One that fails before it has done anything that can be seen has not started.
            return Trial(user.spent > 0 and isinstance(error, SpokenBasicError), error)
    return Trial(True, None)


def cause_of(error: Exception) -> str:
    if not isinstance(error, SpokenBasicError):
        return f"CRASH: {error!r}"[:100]
    return _PARTICULARS.sub("…", error.cause if isinstance(error, BasicError) else str(error))[:100]


def print_causes(heading: str, failures: dict[Path, Exception], examples: int) -> None:
    groups = defaultdict(list)
    for path, error in failures.items():
        groups[cause_of(error)].append((path, error))
    print(f"\n{heading}")
    for cause, members in sorted(groups.items(), key=lambda group: -len(group[1])):
        print(f"{len(members):4}  {cause}")
        for path, error in members[:examples]:
            print(f"        {path}:{getattr(error, 'line', '')}  {getattr(error, 'text', '').strip()[:100]}")


@click.command(help=__doc__)
@click.argument("folders", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
@click.option("--examples", default=0, help="How many programs to name for each cause.")
@click.option("--graphics", is_flag=True, help="Try the programs that draw or play.")
def main(folders: tuple[Path, ...], examples: int, graphics: bool) -> None:
    counts = {str(folder): Counter[str]() for folder in folders}
    unstarted: dict[Path, Exception] = {}
    stopped: dict[Path, Exception] = {}
    for folder in folders:
        for path in sorted(each for each in folder.rglob("*") if each.suffix.lower() == ".bas"):
            kind, tally = kind_of(path.read_bytes()), counts[str(folder)]
            tally.update(["files", kind])
            if kind == ("graphics" if graphics else "text"):
                has_started, error = attempt(path)
                tally.update({"tried": 1, "start": has_started, "no error": not error})
                if error:
                    (stopped if has_started else unstarted)[path] = error
    print_causes("These do not start:", unstarted, examples)
    print_causes("These start, and then stop with an error:", stopped, examples)
    total = counts["all"] = sum(counts.values(), Counter[str]())
    columns = ["files", "not text", "hardware", "graphics", "tried", "start", "no error"]
    print(
        "\n"
        + tabulate([[name, *(each[column] for column in columns)] for name, each in counts.items()], columns)
    )
    column, target = ("no error", GRAPHICS_TARGET) if graphics else ("start", TARGET)
    share = total[column] / max(total["tried"], 1)
    print(f'"{column}" is {share:.1%} of those tried; the target is {target:.0%}')
    sys.exit(0 if share >= target else 1)


if __name__ == "__main__":
    main()
