"""Answers to a program or a question, as people word them who have seen neither the grammar nor the manual.

    python -m benchmarks.reply_wordings

Each is tried as faultless words, and then spoken by SVOX Pico's voices in turn (the `bench` extra).
"""

import io
import re
from collections import Counter
from collections.abc import Callable
from itertools import cycle
from pathlib import Path

from tabulate import tabulate

from benchmarks.unheard_voices import pico_voices, respelled, script_lines
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.recognizer import Context, Recognition, Recognizer
from spokenbasic.recognizer.situation import Situation
from spokenbasic.repl.dialogue.dialogue import Dialogue, Environment
from spokenbasic.repl.dialogue.entries import Heard
from spokenbasic.repl.storage.folder import Folder
from spokenbasic.repl.terminal.plain import PlainDisplay

OUTCOMES = RIGHT, REJECTED, WRONG = "right", "rejected", "wrong"
_ASKING = {
    "number": ["10 INPUT N", '20 PRINT "<";N;">"', "RUN"],
    "choice": ["10 INPUT A$", "20 IF {test} THEN END", "RUN"],
    "key": ["10 K$=INPUT$(1)", "RUN"],
    "confirm": ["10 END", "NEW"],
}


def outcome(row: str, hear: Callable[[str, Context], Recognition]) -> str:
    kind, choices, words, wanted = row.split("\t")
    shown = io.StringIO()
    dialogue = Dialogue(PlainDisplay(shown, shown), Environment(Folder(Path())))
    for line in _ASKING[kind]:
        dialogue.type(line.format(test=" OR ".join(f'A$="{choice}"' for choice in choices.split(","))))
    recognition = hear(words, dialogue.context)
    if recognition.text is None:
        return REJECTED
    dialogue.hear(Heard(recognition, dialogue.context))
    if kind == "choice":
        dialogue.type('PRINT "<";A$;">"')
    printed = re.search(r"^<(.*)>$", shown.getvalue(), re.MULTILINE)
    given = printed[1].strip() if printed else recognition.text.removeprefix("PRESS ")
    return RIGHT if given == re.sub(r"^(-?)0\.", r"\1.", wanted) else WRONG


def main() -> None:
    recognizer, voices = Recognizer(), cycle(pico_voices().values())

    def read(words: str, context: Context) -> Recognition:
        said = [word for word in words.split() if word not in word_classes().hesitation]
        return Recognition(Situation(recognizer.task, context).understand(said), " ".join(said), 1.0)

    def listen(words: str, context: Context) -> Recognition:
        return recognizer.recognize(next(voices)(respelled(words, article=False), 0.95), context)

    table = []
    for name, hear in (("text", read), ("Pico", listen)):
        counts = Counter(outcome(row, hear) for row in script_lines("replies.tsv"))
        table.append([name, *(counts[each] for each in OUTCOMES)])
    print(tabulate(table, ["as", *OUTCOMES]))


if __name__ == "__main__":
    main()
