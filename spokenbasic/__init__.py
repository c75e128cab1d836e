"""Say a line of BASIC and it appears; say "run" and it runs. docs/reference/library.md describes this API."""

import os
from importlib import import_module
from typing import TYPE_CHECKING, Any

from spokenbasic.errors import SpokenBasicError

if TYPE_CHECKING:
    from spokenbasic.basic import BasicError, Interpreter
    from spokenbasic.language import Alternative, Context, Mode, Recognition, Recognizer, Rejection
    from spokenbasic.recognizer import Options
    from spokenbasic.session import Session, Setup

__all__ = [
    "Alternative",
    "BasicError",
    "Context",
    "Interpreter",
    "Mode",
    "Options",
    "Recognition",
    "Recognizer",
    "Rejection",
    "Session",
    "Setup",
    "SpokenBasicError",
]
_PACKAGES = {
    "BasicError": "basic",
    "Interpreter": "basic",
    "Options": "recognizer",
    "Session": "session",
    "Setup": "session",
}

# onnxruntime's official builds report to Microsoft and keep a device id, unless this is set when they load.
# Every module of the package, and every process that it starts, comes after this line.
os.environ["ORT_DISABLE_TELEMETRY"] = os.environ.get("ORT_DISABLE_TELEMETRY") or "1"


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that running BASIC never waits for numpy.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    package = _PACKAGES.get(name, "language")
    return getattr(import_module(f"{__name__}.{package}"), name)
