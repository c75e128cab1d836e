"""Edits as people word them who have seen neither the grammar nor the manual.

    python -m benchmarks.edit_wordings

Each is tried as faultless words, and then spoken by SVOX Pico's voices in turn (the `bench` extra). A
question or an offer is answered with yes if that gives the right line.
"""

from collections import Counter
from itertools import cycle
from pathlib import Path

from tabulate import tabulate

from benchmarks.simulated_user.reader import Reader
from benchmarks.simulated_user.wording import Wording
from benchmarks.unheard_voices import pico_voices, respelled, script_lines
from spokenbasic.evaluation.matching import same_line
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.recognizer import Context, Options, Recognition, Recognizer
from spokenbasic.repl.dialogue.dialogue import Dialogue, Environment
from spokenbasic.repl.dialogue.entries import Heard
from spokenbasic.repl.storage.folder import Folder
from spokenbasic.repl.voice import Voice

OUTCOMES = RIGHT, OFFERED, UNCHANGED, WRONG = "right", "right after yes", "nothing changed", "changed wrongly"
_VOICE = Voice(Options())


def outcome(line: str, recognition: Recognition, wanted: str) -> str:
    dialogue = Dialogue(Reader(), Environment(Folder(Path()), understanding=_VOICE.understanding))
    dialogue.type(line)
    dialogue.hear(Heard(recognition))
    was_asked = dialogue.is_asking or dialogue.has_offer
    if was_asked:
        dialogue.type("YES")
    listing = dialogue.workspace.program.to_text().strip()
    if same_line(listing, wanted):
        return OFFERED if was_asked else RIGHT
    return UNCHANGED if was_asked or same_line(listing, line) else WRONG


def as_if_heard(words: str, line: str, wording: Wording) -> Recognition:
    """The decoder leaves out "uh" and "um"."""
    words = " ".join(word for word in words.split() if word not in word_classes().hesitation)
    text = wording.meaning(words, [line])
    return Recognition(text, text and words, float(text is not None), heard=words)


def main() -> None:
    wording, recognizer = Wording(), Recognizer()
    as_text, spoken = Counter[str](), Counter[str]()
    for row, voice in zip(script_lines("edits.tsv"), cycle(pico_voices().values()), strict=False):
        line, words, wanted = row.split("\t")
        as_text[outcome(line, as_if_heard(words, line, wording), wanted)] += 1
        heard = recognizer.recognize(voice(respelled(words, article=False), 0.95), Context((line,)))
        spoken[outcome(line, heard, wanted)] += 1
    rows = [
        [name, *map(counts.__getitem__, OUTCOMES)] for name, counts in (("text", as_text), ("Pico", spoken))
    ]
    print(tabulate(rows, ["as", *OUTCOMES]))


if __name__ == "__main__":
    main()
