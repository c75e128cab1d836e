"""The grammar, as the model of requests uses it."""

from collections.abc import Callable
from functools import lru_cache

from spokenbasic.language.records import Context
from spokenbasic.language.situation import Situation
from spokenbasic.recognizer.task import Task

_READINGS_KEPT = 4096

Read = Callable[[tuple[str, ...], str], list[tuple[str, float]]]
"""What some words write under a rule of the grammar, with the costs, cheapest first."""


@lru_cache(maxsize=4)
def reader_of(task: Task) -> Read:
    """With no program, so that what was read once is kept."""
    return lru_cache(_READINGS_KEPT)(Situation(task, Context(), semantics=False).read)
