"""What the search and the word parser are told of a language. They know none of its rules by name."""

from collections.abc import Sequence
from typing import Protocol

from spokenbasic.grammar.prediction import Branch, Position
from spokenbasic.recognizer.task import Task, Vocabulary
from spokenbasic.recognizer.tree import Draft, Price


class SlotPrices(Protocol):
    """What words cost in the open slots. None is for a word that cannot stand there."""

    @property
    def familiar(self) -> Sequence[str]:
        """Rare words that are likely now."""

    def of_text_word(self, word: str, previous: str | None) -> Price | None: ...

    def of_decoded_word(self, word: str, previous: str | None) -> Price | None: ...

    def of_name(self, word: str) -> Price | None: ...

    def of_two_word_name(self, first: str, second: str) -> Price | None: ...

    def of_likeness(
        self, known: str, heard: Sequence[str], unlikeness: float, is_variable: bool
    ) -> Price | None: ...

    def of_filler(self, word: str) -> Price | None: ...


class Guide(Protocol):
    @property
    def task(self) -> Task: ...

    @property
    def start(self) -> Position: ...

    @property
    def second_thoughts(self) -> Position | None:
        """Where the phrases begin that take words back, if the grammar has any."""

    @property
    def vocabulary(self) -> Vocabulary: ...

    @property
    def prices(self) -> SlotPrices: ...

    def follow(self, branch: Branch, draft: Draft) -> Draft | None:
        """The draft after the branch's actions, or None if they cannot be meant."""
