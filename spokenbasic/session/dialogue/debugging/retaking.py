"""The replies and keys that a run was given, so that another can be given the same."""

from typing import NamedTuple

from spokenbasic.basic import ValueKind


class Answer(NamedTuple):
    text: str
    kinds: tuple[ValueKind, ...] | None
    """What INPUT asked for; None for keys."""


class Answers:
    def __init__(self) -> None:
        self.command = "RUN"
        self._given: list[Answer] = []
        self._used = 0
        self.is_repeating = False

    def __bool__(self) -> bool:
        return bool(self._given)

    def begin(self, command: str, repeats: bool = False) -> None:
        """The earlier answers stay until this run is given one of its own."""
        self.command, self._used, self.is_repeating = command, 0, repeats and bool(self._given)

    def add(self, answer: Answer) -> None:
        self._given[self._used :] = [answer]
        self._used, self.is_repeating = len(self._given), False

    def next_for(self, kinds: tuple[ValueKind, ...] | None) -> Answer | None:
        """None if there are no more, or the program now asks for something else."""
        following = self._given[self._used : self._used + 1]
        self.is_repeating = bool(following) and following[0].kinds == kinds
        self._used += self.is_repeating
        return following[0] if self.is_repeating else None
