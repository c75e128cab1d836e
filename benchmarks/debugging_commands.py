"""How often the manual's commands for the debugger and for read-back are heard rightly.

    python -m benchmarks.debugging_commands

The voices are SVOX Pico's (the `bench` extra). Each command is said in a program with line numbers and in one
without.
"""

import re
from collections import Counter
from itertools import cycle, product
from pathlib import Path

from benchmarks.unheard_voices import pico_voices, respelled
from spokenbasic.language import Context, Recognizer

DOCS = Path(__file__).parents[1] / "docs" / "reference"
_STATEMENTS = ("DIM A(5)", "TOTAL=1", *["PRINT TOTAL"] * 38)
PROGRAMS = (
    Context(tuple(f"{10 * row} {text}" for row, text in enumerate(_STATEMENTS[:4], 1))),
    Context(tuple(f"{row} {text}" for row, text in enumerate(_STATEMENTS, 1)), unnumbered=True),
)
_ROW = re.compile(r"^\| `(.+?)` \| ([a-z][^|]*) \|", re.MULTILINE)


def sayings() -> list[tuple[str, str]]:
    pages = ((DOCS / page).read_text(encoding="utf-8") for page in ("debugging.md", "read-back.md"))
    return [
        (words, text) for page in pages for text, said in _ROW.findall(page) for words in said.split(" · ")
    ]


def main() -> None:
    recognizer, voices, counts = Recognizer(), cycle(pico_voices().values()), Counter[str]()
    for (words, text), program, _ in product(sayings(), PROGRAMS, range(2)):
        samples = next(voices)(respelled(words, article="array" not in words and "sub" not in words), 0.95)
        heard = recognizer.recognize(samples, program)
        counts["right" if heard.text == text else "rejected" if heard.rejected else "wrong"] += 1
        if heard.text != text:
            place = " in rows" * program.unnumbered
            print(f'"{words}"{place}: {heard.text} ({heard.confidence:.2f}; "{heard.heard}")')
    print(dict(counts))


if __name__ == "__main__":
    main()
