"""How usual a line is, in its spoken keywords and in its written tokens: trigrams counted over many lines."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from spokenbasic.basic import TokenKind, tokenize, tokenize_row
from spokenbasic.lexicon.notation import entries
from spokenbasic.lexicon.numerals import NUMBER_WORDS
from spokenbasic.recognizer.tree import SKIPPED, TAKEN_BACK
from spokenbasic.resources import LEXICONS

SPOKEN_FILE, WRITTEN_FILE = (LEXICONS / "en" / f"usage-{name}.txt" for name in ("spoken", "written"))
_START, _END = "<s>", "</s>"
_UNSEEN_WORDS = 1000
_DISCOUNT = 0.8
_BY_KIND = (TokenKind.NUMBER, TokenKind.LINE_NUMBER, TokenKind.STRING, TokenKind.REMARK, TokenKind.DATUM)

Gram = tuple[str, ...]


class Trigrams:
    """Interpolated, with absolute discounting."""

    def __init__(self, counts: Iterable[tuple[Gram, int]]) -> None:
        self._counts, self._totals, self._kinds = Counter[Gram](), Counter[Gram](), Counter[Gram]()
        for gram, count in counts:
            # As in Kneser and Ney's method, a shorter gram counts once for each word that it has followed.
            for start in range(len(gram)):
                is_new = gram[start:] not in self._counts
                self._counts[gram[start:]] += count
                self._totals[gram[start:-1]] += count
                self._kinds[gram[start:-1]] += is_new
                if not (count := int(is_new)):
                    break

    def cost(self, units: Sequence[str], is_whole: bool = True) -> float:
        return -sum(math.log(self._chance(gram)) for gram in trigrams(units) if is_whole or gram[-1] != _END)

    def _chance(self, gram: Gram) -> float:
        lower = self._chance(gram[1:]) if len(gram) > 1 else 1 / _UNSEEN_WORDS
        if not (total := self._totals[gram[:-1]]):
            return lower
        return (max(0.0, self._counts[gram] - _DISCOUNT) + _DISCOUNT * self._kinds[gram[:-1]] * lower) / total


def trigrams(units: Sequence[str]) -> Iterator[Gram]:
    padded = (_START, _START, *units, _END)
    return zip(padded, padded[1:], padded[2:], strict=False)


def spoken_units(words: Iterable[tuple[str, str | None]], is_row: bool = False) -> list[str]:
    """From words with their slots. A run of text is one unit, and so is a number.

    A row goes on as a line does after its number, so the two share their counts.
    """
    units = ["<number>"] * is_row
    for word, slot in words:
        unit = "<number>" if word in NUMBER_WORDS else "<letter>" if len(word) == 1 else word
        unit = f"<{slot.lower().removeprefix('known_')}>" if slot else unit
        if slot not in (SKIPPED, TAKEN_BACK) and not (
            units[-1:] == [unit] and unit in ("<number>", "<word>")
        ):
            units.append(unit)
    return units


def written_units(text: str) -> list[str]:
    return [
        f"<name{'$' * token.text.endswith('$')}>"
        if token.kind in (TokenKind.NAME, TokenKind.USER_FUNCTION, TokenKind.LABEL)
        else f"<{token.kind.name.lower()}>"
        if token.kind in _BY_KIND
        else token.text.replace("#", "<hash>")
        for token in (tokenize(text)[1:] if text[:1].isdigit() else tokenize_row(text))
    ]


@cache
def spoken_usage() -> Trigrams:
    return _read(entries(SPOKEN_FILE))


@cache
def written_usage() -> Trigrams:
    return _read(entries(WRITTEN_FILE))


def _read(rows: Iterable[tuple[int, list[str]]]) -> Trigrams:
    return Trigrams((tuple(gram), int(count)) for _, (*gram, count) in rows)
