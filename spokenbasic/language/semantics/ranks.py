"""The filter's classes, and what it ranks by."""

from enum import Enum, auto

from spokenbasic.language.facts import ProgramFacts
from spokenbasic.language.records import Context


class Likelihood(Enum):
    LIKELY = auto()
    PLAUSIBLE = auto()
    UNLIKELY = auto()
    IMPROBABLE = auto()
    EXCLUDED = auto()


LIKELY, PLAUSIBLE, UNLIKELY, IMPROBABLE, EXCLUDED = Likelihood


def demoted(rank: Likelihood, classes: int) -> Likelihood:
    """Never to the point of excluding it."""
    return rank if rank is EXCLUDED else Likelihood(min(rank.value + classes, IMPROBABLE.value))


class Expectations(ProgramFacts):
    """What the program has set up, with the rest of the context."""

    def __init__(self, context: Context) -> None:
        super().__init__(context.program, context.current_line)
        self.context = context
