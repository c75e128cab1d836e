"""Segments to a line: the tree search, the semantic filter, the decoder's second pass and confidence."""

from typing import TYPE_CHECKING, Any

from spokenbasic.recognizer.options import Options
from spokenbasic.recognizer.records import (
    Alternative,
    Context,
    LearnedName,
    Mode,
    NewVariable,
    Recognition,
    Rejection,
)

if TYPE_CHECKING:
    from spokenbasic.recognizer.recognizer import Recognizer

__all__ = [
    "Alternative",
    "Context",
    "LearnedName",
    "Mode",
    "NewVariable",
    "Options",
    "Recognition",
    "Recognizer",
    "Rejection",
]


def __getattr__(name: str) -> Any:
    # The records are wanted by commands that never listen, and should not cost them numpy's import.
    if name != "Recognizer":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from spokenbasic.recognizer.recognizer import Recognizer

    return Recognizer
