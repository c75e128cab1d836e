"""Runs a list of people's own wordings, first as faultless words and then as speech."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import cycle

from tabulate import tabulate

from benchmarks.unheard_voices import pico_voices, respelled, script_lines
from spokenbasic.language import Context, Recognition, Recognizer
from spokenbasic.language.situation import Situation
from spokenbasic.lexicon.word_classes import word_classes

Hear = Callable[[str, Context], Recognition]


def ways_to_hear(recognizer: Recognizer) -> dict[str, Hear]:
    voices = cycle(pico_voices().values())

    def read(words: str, context: Context) -> Recognition:
        """As the decoder does, it leaves out "uh" and "um"."""
        said = " ".join(word for word in words.split() if word not in word_classes().hesitation)
        text = Situation(recognizer.task, context).understand(said.split())
        return Recognition(text, text and said, float(text is not None), heard=said)

    def listen(words: str, context: Context) -> Recognition:
        return recognizer.recognize(next(voices)(respelled(words, article=False), 0.95), context)

    return {"text": read, "Pico": listen}


def report(script: str, outcome: Callable[[str, Hear, Recognizer], str], outcomes: Sequence[str]) -> None:
    recognizer, table = Recognizer(), []
    for name, hear in ways_to_hear(recognizer).items():
        counts = Counter(outcome(row, hear, recognizer) for row in script_lines(script))
        table.append([name, *(counts[each] for each in outcomes)])
    print(tabulate(table, ["as", *outcomes]))
