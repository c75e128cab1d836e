"""How often the encoding of a short program is guessed right.

The strings are the translated messages of the programs installed here (gettext catalogues), and their words.
Run: python -m benchmarks.codepages [/usr/share/locale]
"""

import gettext
import random
import re
import sys
from contextlib import suppress
from pathlib import Path

from tabulate import tabulate

from spokenbasic.textfile import TextFileError, decode

WESTERN, CENTRAL = ("de", "es", "fi", "fr", "it", "pt", "sv"), ("cs", "hu", "pl")
KINDS = (
    ("Western", WESTERN, ("cp1252", "cp437", "cp850")),
    ("Central European", CENTRAL, ("cp1250", "cp852")),
    ("Russian", ("ru",), ("cp1251", "cp866")),
    ("Japanese", ("ja",), ("cp932", "euc_jp")),
)
# What each line prints, and how many lines there are.
SIZES = {"a word": (r"\w+", 1), "a message": (r".{8,60}", 1), "five messages": (r".{8,60}", 5)}
SAMPLE = 1000


def messages(folder: Path, languages: tuple[str, ...]) -> list[str]:
    found = []
    for path in (path for lang in languages for path in sorted(folder.glob(f"{lang}/LC_MESSAGES/*.mo"))):
        with path.open("rb") as file, suppress(ValueError, IndexError):
            found += gettext.GNUTranslations(file)._catalog.values()
    return found


def is_read_rightly(strings: list[str], encoding: str) -> bool:
    listing = "".join(f'{number}0 PRINT "{each}"\n' for number, each in enumerate(strings, 1))
    try:
        return decode(listing.encode(encoding)).text == listing
    except TextFileError:
        return False


def share_right(texts: list[str], encoding: str, pattern: str, lines: int) -> str:
    strings = {each for text in texts for each in re.findall(pattern, text) if not each.isascii()}
    usable = sorted(each for each in strings if each.encode(encoding, "ignore").decode(encoding) == each)
    if len(usable) < lines:
        return "no translations"
    chance = random.Random(0)
    return (
        f"{sum(is_read_rightly(chance.sample(usable, lines), encoding) for _ in range(SAMPLE)) / SAMPLE:.1%}"
    )


def main(folder: Path) -> None:
    rows = []
    for kind, languages, encodings in KINDS:
        texts = messages(folder, languages)
        for encoding in encodings:
            rows.append([kind, encoding, *(share_right(texts, encoding, *size) for size in SIZES.values())])
    print(tabulate(rows, ["Languages", "Encoding", *SIZES], "github"))


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/locale"))
