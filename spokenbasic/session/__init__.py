"""A `Session` and its events: all that a front end needs. docs/reference/session-api.md describes them."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from spokenbasic.session.listening.timing import Timing
    from spokenbasic.session.paging import Room
    from spokenbasic.session.session import Session
    from spokenbasic.session.setup import Setup

__all__ = ["Room", "Session", "Setup", "Timing"]
_MODULES = {"Room": "paging", "Session": "session", "Setup": "setup", "Timing": "listening.timing"}


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that a command which needs one part does not wait for them all.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
