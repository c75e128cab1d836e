"""How soon an edit shows in a program of 2,000 lines, and an immediate line after an edit in 10,000.

    python -m benchmarks.repl_edits

Each command is typed into the real REPL in an 80 by 24 pseudo-terminal, with the journal on. The time runs
from Enter until its result has been drawn. A spoken command takes the same path once it is recognised. The
CPU time is that of the whole process, from /proc, and so is not stretched by a busy machine.
"""

import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

from tabulate import tabulate

from tests.session.rig import Terminal

LINES, MANY_LINES = 2000, 10_000
ROUNDS = 7
TARGET_MS = 50
_SETTLE_SECONDS = 0.15


def source(lines: int) -> str:
    """Each of 20 variables is in a twentieth of the lines, and every line jumps."""
    names = [f"SUM{letter}" for letter in "ABCDEFGHIJKLMNOPQRST"]
    rows = ((number * 10, names[number % len(names)]) for number in range(1, lines + 1))
    return "".join(
        f'{at} IF {name}>7 THEN PRINT "OVER";{name}*2:GOTO {lines * 10 + 10 - at}\n' for at, name in rows
    )


def commands(turn: int) -> Iterator[tuple[str, str]]:
    """Each with a text that shows only once it has been done."""
    at, old = 5000 + 1010 * turn, "SUM" + "ABCDEFGHIJ"[turn]
    yield f"EDIT {at}", f"> {at} IF"
    yield f"CHANGE 7 TO 8{turn}", f">8{turn} THEN"
    yield f"INSERT +{turn} AFTER 2", f"*2+{turn}:"
    yield f"APPEND :REM R{turn}", f"REM R{turn}"
    yield f"REMOVE +{turn}", f"= {at} IF"
    yield f"RENAME {old} TO TOTAL{turn}", f"Renamed {old}"
    yield f"MOVE {at} TO {at + 5}", f"> {at + 5} IF"
    yield f"COPY {at + 5} TO {at + 6}", f"> {at + 6} IF"
    yield f"INSERT AFTER {at + 5} END", f"> {at + 6} END"
    yield "UNDO", f"{at + 6} IF"
    yield f"FIND TOTAL{turn}", f"TOTAL{turn} is in"
    yield f"{at + 2} PRINT", f"> {at + 2} PRINT"


def after_an_edit(turn: int) -> Iterator[tuple[str, str]]:
    for place, (text, printed) in enumerate([("PRINT 1", " 1"), ("PRINT TOTAL+2", " 2")]):
        at = 5001 + 1010 * turn + place
        yield f"{at} TOTAL={turn}", f"> {at} TOTAL"
        yield text, f"> {text}\n{printed}"


def cpu_ms(process: int) -> float:
    """Of the threads that are alive, and so not of the one that has run an immediate line."""
    return (
        sum(
            int((task / "schedstat").read_text().split()[0])
            for task in Path(f"/proc/{process}/task").iterdir()
        )
        / 1e6
    )


def settle(terminal: Terminal) -> None:
    terminal.until(lambda: time.monotonic() - terminal.received_at > _SETTLE_SECONDS)


def timed(terminal: Terminal, command: str, result: str) -> tuple[float, float]:
    """Milliseconds by the clock, and of CPU."""
    terminal.press(command)
    assert terminal.until(lambda: terminal.transcript[-1:] == [f"> {command}"])
    settle(terminal)
    pane, cpu, start = terminal.pane, cpu_ms(terminal.process.pid), time.monotonic()
    terminal.type("")

    def is_done() -> bool:
        if command.startswith("PRINT"):
            return result in "\n".join(terminal.transcript[-3:]) and terminal.pane == pane
        return terminal.pane not in ([], pane) and result in "\n".join(terminal.lines)

    assert terminal.until(is_done), command
    return 1000 * (terminal.received_at - start), cpu_ms(terminal.process.pid) - cpu


def measured(
    lines: int, turns: Callable[[int], Iterator[tuple[str, str]]]
) -> dict[str, list[tuple[float, float]]]:
    times: dict[str, list[tuple[float, float]]] = {}
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "long.bas").write_text(source(lines))
        with Terminal(["long.bas", "--no-mic"], folder, {"SPOKENBASIC_STATE": folder}, rows=24) as terminal:
            terminal.expect_status("typing")
            for turn in range(ROUNDS):
                for (name, _), (command, result) in zip(turns(0), turns(turn), strict=True):
                    times.setdefault(f"{name} ({lines:,} lines)", []).append(timed(terminal, command, result))
    return times


def main() -> None:
    times = measured(LINES, commands) | measured(MANY_LINES, after_an_edit)
    rows = [
        [
            name,
            *(round(measure(each[part] for each in found)) for part in (0, 1) for measure in (median, max)),
        ]
        for name, found in times.items()
    ]
    print(tabulate(rows, ["command", "median ms", "most", "median CPU ms", "most"]))
    slowest = max(int(row[1]) for row in rows)
    print(f"The slowest median is {slowest} ms; the target is {TARGET_MS} ms.")
    raise SystemExit(0 if slowest <= TARGET_MS else 1)


if __name__ == "__main__":
    main()
