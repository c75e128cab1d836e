"""How long a live speaker may be kept waiting for the large model."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Haste:
    """With it, the small model hears alone while the large one loads or is behind. Times are in seconds."""

    show: Callable[[str], None]
    """Is given the small model's line, if the large one is slow."""
    warn: Callable[[str], None]
    show_after: float = 0.25
    give_up_after: float = 3.0
