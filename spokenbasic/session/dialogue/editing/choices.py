"""Numbered choices: other readings of an utterance, or other places for an edit. "Choose two" takes one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from spokenbasic.basic import Program
from spokenbasic.editor.workspace import Workspace
from spokenbasic.errors import SpokenBasicError
from spokenbasic.session import events

MOST_CHOICES = 9
"""The grammars count no further."""


@dataclass(frozen=True)
class Choice:
    text: str
    take: Callable[[], None]


class Choices:
    def __init__(self, workspace: Workspace, emit: events.Emit) -> None:
        self._workspace = workspace
        self._emit = emit
        self._choices: Sequence[Choice] = ()
        self._valid_for: Program | None = None
        self.are_on_show = False
        """Whether they are the last thing that the user has seen."""

    def offer(self, choices: Sequence[Choice], show: bool) -> None:
        """They take the place of any earlier ones, and lapse once the program has changed."""
        self._choices, self._valid_for = choices[:MOST_CHOICES], self._workspace.program
        self.are_on_show = show
        if show:
            texts = tuple(choice.text for choice in self._choices)
            self._emit(events.Choices(texts, has_more=len(choices) > MOST_CHOICES))

    def choose(self, number: int) -> None:
        choices = self._choices
        if not choices or self._valid_for is not self._workspace.program:
            raise SpokenBasicError("There is nothing to choose from.")
        if not 1 <= number <= len(choices):
            raise SpokenBasicError(f"There is no choice {number}; the last is {len(choices)}.")
        try:
            choices[number - 1].take()
        finally:
            if self._choices is choices:
                self._valid_for = self._workspace.program
