"""Edits as people word them who have seen neither the grammar nor the manual.

    python -m benchmarks.edit_wordings

Each is tried as faultless words, and then spoken by SVOX Pico's voices in turn (the `bench` extra). A
question that shows the right command is answered with yes.
"""

from collections import Counter
from itertools import cycle
from pathlib import Path

from tabulate import tabulate

from benchmarks.simulated_user.reader import Reader
from benchmarks.simulated_user.wording import Wording
from benchmarks.unheard_voices import pico_voices, respelled, script_lines
from spokenbasic.evaluation.matching import same_line
from spokenbasic.recognizer import Context, Recognition, Recognizer
from spokenbasic.repl.dialogue.dialogue import Dialogue, Environment
from spokenbasic.repl.dialogue.entries import Heard
from spokenbasic.repl.storage.folder import Folder

OUTCOMES = RIGHT, UNCHANGED, WRONG = "right", "nothing changed", "changed wrongly"


def outcome(line: str, recognition: Recognition, wanted: str) -> str:
    dialogue = Dialogue(Reader(), Environment(Folder(Path())))
    dialogue.type(line)
    dialogue.hear(Heard(recognition))
    was_asked = dialogue.is_asking
    if was_asked:
        dialogue.type("YES")
    listing = dialogue.workspace.program.to_text().strip()
    if same_line(listing, wanted):
        return RIGHT
    return UNCHANGED if was_asked or same_line(listing, line) else WRONG


def main() -> None:
    wording, recognizer = Wording(), Recognizer()
    as_text, spoken = Counter[str](), Counter[str]()
    for row, voice in zip(script_lines("edits.tsv"), cycle(pico_voices().values()), strict=False):
        line, words, wanted = row.split("\t")
        as_text[outcome(line, Recognition(wording.meaning(words, [line]), words, 1.0), wanted)] += 1
        heard = recognizer.recognize(voice(respelled(words, article=False), 0.95), Context((line,)))
        spoken[outcome(line, heard, wanted)] += 1
    rows = [
        [name, *map(counts.__getitem__, OUTCOMES)] for name, counts in (("text", as_text), ("Pico", spoken))
    ]
    print(tabulate(rows, ["as", *OUTCOMES]))


if __name__ == "__main__":
    main()
