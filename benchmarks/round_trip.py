"""Whether LOAD and then SAVE gives the same bytes, for every listing in and below a folder.

python -m benchmarks.round_trip FOLDER
"""

import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

from spokenbasic.session import Session, Setup

SAME, CHANGED, REFUSED = "saved as they were read", "changed", "not loaded"


def outcome(path: Path) -> str:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copyfile(path, folder / "listing.bas")
        session = Session(lambda event: None, Setup(folder=folder))
        session.type("LOAD listing")
        if session.state.file is None:
            return REFUSED
        session.type("SAVE copy")
        copy = folder / "copy.bas"
        return SAME if copy.exists() and copy.read_bytes() == path.read_bytes() else CHANGED


def main(folder: Path) -> None:
    outcomes = {path: outcome(path) for path in sorted(folder.rglob("*.[bB][aA][sS]"))}
    for path, result in outcomes.items():
        if result != SAME:
            print(f"{result}: {path}")
    counts = Counter(outcomes.values())
    print(", ".join(f"{counts[result]} {result}" for result in (SAME, CHANGED, REFUSED)))
    sys.exit(1 if counts[CHANGED] or not outcomes else 0)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
