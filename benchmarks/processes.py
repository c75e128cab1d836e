"""What a whole process costs, start-up included."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import asdict, dataclass

SPOKENBASIC = (sys.executable, "-m", "spokenbasic")

_MAXRSS_BYTES = 1 if sys.platform == "darwin" else 1024


@dataclass(frozen=True)
class Usage:
    output: str
    cpu_seconds: float
    first_line_seconds: float
    """Wall time from launch to the first line of output."""
    peak_megabytes: float


def measure(command: Sequence[object]) -> Usage:
    """Run a command that must succeed."""
    # A child's peak memory starts at its parent's, so the parent is this file alone, in a small process.
    launcher = [sys.executable, "-I", "-S", __file__, *map(str, command)]
    # One thread for a fair count, and bytecode cached as it is in an installed package.
    environment = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    done = subprocess.run(launcher, stdin=subprocess.DEVNULL, capture_output=True, text=True, env=environment)
    if done.returncode:
        sys.exit(f"{done.stderr}failed: {' '.join(map(str, command[:6]))}")
    return Usage(**json.loads(done.stdout))


def _launch(command: Sequence[str]) -> int:
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as child:
        assert child.stdout
        output = child.stdout.readline()
        first_line = time.perf_counter() - started
        output += child.stdout.read()
        _, status, used = os.wait4(child.pid, 0)
    peak = used.ru_maxrss * _MAXRSS_BYTES / 2**20
    print(json.dumps(asdict(Usage(output, used.ru_utime + used.ru_stime, first_line, peak))))
    return os.waitstatus_to_exitcode(status)


if __name__ == "__main__":
    sys.exit(_launch(sys.argv[1:]))
