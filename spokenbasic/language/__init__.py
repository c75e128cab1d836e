"""Words to meaning: intents, the semantic filter, and the ranker that chooses among them."""

from typing import TYPE_CHECKING, Any

from spokenbasic.language.records import (
    Alternative,
    Context,
    LearnedName,
    Mode,
    NewVariable,
    Recognition,
    Rejection,
)

if TYPE_CHECKING:
    from spokenbasic.language.recognizer import Recognizer

__all__ = [
    "Alternative",
    "Context",
    "LearnedName",
    "Mode",
    "NewVariable",
    "Recognition",
    "Recognizer",
    "Rejection",
]


def __getattr__(name: str) -> Any:
    # The records are wanted by commands that never listen, and should not cost them numpy's import.
    if name != "Recognizer":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from spokenbasic.language.recognizer import Recognizer

    return Recognizer
