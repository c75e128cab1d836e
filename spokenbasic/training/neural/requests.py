"""People's own wordings. A decoder that has heard only the grammar's writes "make it" as "naked"."""

from collections.abc import Iterator
from random import Random

from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.lexicon.word_classes import word_classes
from spokenbasic.textfile import read_text
from spokenbasic.training.neural.dictation import TEXTS
from spokenbasic.training.speech.corpus import ARTICLE, HESITATIONS
from spokenbasic.training.speech.sources import Materials, Source

# Any word of a row may stand for any other, so that the decoder learns the wording and not the values.
_ALIKE = (
    "b c d e f g h j k l m n o p q r s t u v w x y z",
    "two three four five six seven eight nine",
    "eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen",
    "twenty thirty forty fifty sixty seventy eighty ninety",
    "plus minus times",
    "comma semicolon colon",
    "after before",
    "first second third last",
)


def own_wordings(source: Source, materials: Materials, random: Random) -> Iterator[list[str]]:
    rows = [row.split() for row in read_text(TEXTS / "requests.txt").splitlines() if not row.startswith("#")]
    sayable = [words for words in rows if all(word in HESITATIONS or pronunciations(word) for word in words)]
    while True:
        yield varied(random.choice(sayable), random)


def varied(words: list[str], random: Random) -> list[str]:
    others: dict[str, str] = {}
    for alike in map(str.split, _ALIKE):
        others |= zip(alike, random.sample(alike, len(alike)), strict=True)
    return [
        ARTICLE if _is_an_article(before, word, after) else others.get(word, word)
        for before, word, after in zip(["", *words], words, [*words[1:], ""], strict=False)
    ]


def _is_an_article(before: str, word: str, after: str) -> bool:
    is_a_name = before in ("the", "letter") or not after or after in word_classes().function
    is_spelled = len(before) == 1 or (len(after) == 1 and before not in ("to", "be", "it"))
    return word == "a" and not (is_a_name or is_spelled)
