"""Commands as people word them who have seen neither the grammar nor the manual.

    python -m benchmarks.command_wordings

Each is tried as faultless words, and then spoken by SVOX Pico's voices in turn (the `bench` extra).
"""

import re
import tempfile
from pathlib import Path

from benchmarks.simulated_user.reader import Reader
from benchmarks.wordings import Hear, report
from spokenbasic.language import Recognizer
from spokenbasic.session import Session, Setup

OUTCOMES = RIGHT, OFFERED, REJECTED, WRONG = "right", "offered", "rejected", "another command"
_PROGRAM = """10 INPUT "NAME";N$
20 LET TOTAL=0
30 FOR I=1 TO 10
40 LET TOTAL=TOTAL+I
50 NEXT I
60 PRINT TOTAL
70 END"""


def outcome(row: str, hear: Hear, recognizer: Recognizer) -> str:
    words, wanted = row.split("\t")
    with tempfile.TemporaryDirectory() as folder:
        for name in ("hangman", "quiz"):
            Path(folder, f"{name}.bas").write_text("10 END\n")
        session = Session((reader := Reader()).see, Setup(folder=Path(folder)), recognizer=recognizer)
        for line in _PROGRAM.splitlines():
            session.type(line)
        recognition = hear(words, session.context)
        session.hear(recognition)
    if _plain(recognition.text) == _plain(wanted):
        return RIGHT
    if session.state.has_offer and _plain(reader.nearest) == _plain(wanted):
        return OFFERED
    return REJECTED if recognition.rejected else WRONG


def _plain(command: str | None) -> str:
    return re.sub(r"CHANGE (\w+ TO \w+) EVERYWHERE", r"RENAME \1", (command or "").upper()).replace(" ", "")


if __name__ == "__main__":
    report("commands.tsv", outcome, OUTCOMES)
