"""Edits as people word them who have seen neither the grammar nor the manual.

    python -m benchmarks.edit_wordings

Each is tried as faultless words, and then spoken by SVOX Pico's voices in turn (the `bench` extra). A
question or an offer is answered with yes if that gives the right line.
"""

from benchmarks.wordings import Hear, report
from spokenbasic.evaluation.matching import same_line
from spokenbasic.language import Recognizer
from spokenbasic.session import Session

OUTCOMES = RIGHT, OFFERED, UNCHANGED, WRONG = "right", "right after yes", "nothing changed", "changed wrongly"


def outcome(row: str, hear: Hear, recognizer: Recognizer) -> str:
    line, words, wanted = row.split("\t")
    session = Session(lambda event: None, recognizer=recognizer)
    session.type(line)
    session.hear(hear(words, session.context))
    was_asked = session.is_asking or session.state.has_offer
    if was_asked:
        session.type("YES")
    listing = session.program.to_text().strip()
    if same_line(listing, wanted):
        return OFFERED if was_asked else RIGHT
    return UNCHANGED if was_asked or same_line(listing, line) else WRONG


if __name__ == "__main__":
    report("edits.tsv", outcome, OUTCOMES)
