"""How often the encoding of a one-line program is guessed right.

The strings are the translated messages of the programs installed here (gettext catalogues), and their words.
Run: python -m benchmarks.codepages [/usr/share/locale]
"""

import gettext
import random
import re
import sys
from collections import Counter
from contextlib import suppress
from pathlib import Path

from tabulate import tabulate

from spokenbasic.textfile import TextFileError, decode

WESTERN = ("de", "es", "fi", "fr", "it", "pt", "sv")
KINDS = (
    ("Western messages", WESTERN, r".{8,60}", ("cp1252", "cp437")),
    ("Western words", WESTERN, r"\w+", ("cp1252", "cp437")),
    ("Japanese messages", ("ja",), r".{4,30}", ("cp932", "euc_jp")),
    ("kanji without kana", ("ja",), r"[一-鿿]+", ("cp932",)),
)
SAMPLE = 3000


def messages(folder: Path, languages: tuple[str, ...]) -> list[str]:
    found = []
    for path in (path for lang in languages for path in sorted(folder.glob(f"{lang}/LC_MESSAGES/*.mo"))):
        with path.open("rb") as file, suppress(ValueError, IndexError):
            found += gettext.GNUTranslations(file)._catalog.values()
    return found


def outcome(line: str, encoding: str) -> str:
    try:
        decoded = decode(line.encode(encoding))
    except TextFileError:
        return "refused"
    return ("right" if decoded.text == line else "wrong") + (", said" if decoded.assumed else "")


def main(folder: Path) -> None:
    outcomes, rows = ["right", "right, said", "wrong, said", "refused", "wrong"], []
    for kind, languages, pattern, encodings in KINDS:
        strings = {each for text in messages(folder, languages) for each in re.findall(pattern, text)}
        for encoding in encodings:
            usable = sorted(
                each
                for each in strings
                if not each.isascii() and each.encode(encoding, "ignore").decode(encoding) == each
            )
            sample = random.Random(0).sample(usable, min(SAMPLE, len(usable)))
            counts = Counter(outcome(f'10 PRINT "{each}"', encoding) for each in sample)
            rows.append([kind, encoding, len(sample), *(counts[each] for each in outcomes)])
    print(tabulate(rows, ["strings", "encoding", "lines", *outcomes]))


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/locale"))
