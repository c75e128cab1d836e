"""The word pieces that the decoder and the large model write."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

START, END = 0, 1
WORD_START = "▁"
CHARACTERS = frozenset(f"{WORD_START}abcdefghijklmnopqrstuvwxyz'")

Words = tuple[str, ...]


class Pieces:
    """Byte-pair pieces in the order of their merges, after any marks."""

    def __init__(self, spellings: Sequence[str]) -> None:
        self.spellings = spellings
        self._numbers = {spelling: number for number, spelling in enumerate(spellings)}
        self.of_word = lru_cache(8192)(self._of_word)

    def encode(self, words: Iterable[str]) -> list[int]:
        return [number for word in words for number in self.of_word(word)]

    def decode(self, numbers: Iterable[int]) -> tuple[str, ...]:
        return tuple("".join(self.spellings[number] for number in numbers).replace(WORD_START, " ").split())

    def number_of(self, spelling: str) -> int:
        return self._numbers[spelling]

    def starts_word(self, number: int) -> bool:
        return self.spellings[number].startswith(WORD_START)

    def _of_word(self, word: str) -> tuple[int, ...]:
        """Neighbours are merged, the earliest merge first. A hyphen parts words; other marks are silent."""
        parts = [each for each in WORD_START + word.replace("-", WORD_START) if each in CHARACTERS]
        while merges := [
            (self._numbers[left + right], place)
            for place, (left, right) in enumerate(zip(parts, parts[1:], strict=False))
            if left + right in self._numbers
        ]:
            place = min(merges)[1]
            parts[place : place + 2] = [parts[place] + parts[place + 1]]
        return tuple(self._numbers[part] for part in parts)
