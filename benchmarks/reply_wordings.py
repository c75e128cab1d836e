"""Answers to a program or a question, as people word them who have seen neither the grammar nor the manual.

    python -m benchmarks.reply_wordings

Each is tried as faultless words, and then spoken by SVOX Pico's voices in turn (the `bench` extra).
"""

import io
import re

from benchmarks.wordings import Hear, report
from spokenbasic.language import Recognizer
from spokenbasic.session import Session
from spokenbasic.terminal.plain import PlainPrinter

OUTCOMES = RIGHT, REJECTED, WRONG = "right", "rejected", "wrong"
_ASKING = {
    "number": ["10 INPUT N", '20 PRINT "<";N;">"', "RUN"],
    "choice": ["10 INPUT A$", "20 IF {test} THEN END", "RUN"],
    "key": ["10 K$=INPUT$(1)", "RUN"],
    "confirm": ["10 END", "NEW"],
}


def outcome(row: str, hear: Hear, recognizer: Recognizer) -> str:
    kind, choices, words, wanted = row.split("\t")
    shown = io.StringIO()
    session = Session(PlainPrinter(shown, shown).show, recognizer=recognizer)
    for line in _ASKING[kind]:
        session.type(line.format(test=" OR ".join(f'A$="{choice}"' for choice in choices.split(","))))
    recognition = hear(words, session.context)
    if recognition.text is None:
        return REJECTED
    session.hear(recognition)
    if kind == "choice":
        session.type('PRINT "<";A$;">"')
    printed = re.search(r"^<(.*)>$", shown.getvalue(), re.MULTILINE)
    given = printed[1].strip() if printed else recognition.text.removeprefix("PRESS ")
    return RIGHT if given == re.sub(r"^(-?)0\.", r"\1.", wanted) else WRONG


if __name__ == "__main__":
    report("replies.tsv", outcome, OUTCOMES)
