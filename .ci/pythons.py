"""Prints the supported Pythons on the PATH and under pyenv, one a line, from the oldest to the newest."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

OLDEST = (3, 11)
# Debian's own Python can make no environment until python3-venv is installed.
PROBE = """
import ensurepip, sys
assert sys.version_info.releaselevel == "final"
print(*sys.version_info[:3], sys.executable)
"""


def candidates() -> list[Path]:
    folders = [Path(folder) for folder in os.get_exec_path()]
    if shutil.which("pyenv"):
        folders += Path(subprocess.check_output(["pyenv", "root"], text=True).strip()).glob("versions/*/bin")
    files = (file for folder in folders for file in folder.glob("python3*"))
    return sorted({file.resolve() for file in files if re.fullmatch(r"python3(\.\d+)?", file.name)})


def main() -> None:
    found = {}
    for candidate in filter(Path.exists, candidates()):
        probe = subprocess.run([candidate, "-c", PROBE], capture_output=True, text=True)
        if probe.returncode == 0:
            *version, executable = probe.stdout.strip().split(" ", 3)
            found[tuple(map(int, version))] = executable
    supported = [found[version] for version in sorted(found) if version >= OLDEST]
    if not supported:
        sys.exit("no Python {}.{} or later was found".format(*OLDEST))
    print(*supported, sep="\n")


if __name__ == "__main__":
    main()
