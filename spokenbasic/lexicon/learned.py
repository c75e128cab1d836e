"""A word that was learned by ear."""

from dataclasses import dataclass


@dataclass(frozen=True)
class LearnedName:
    """A name and the phones that were heard for it."""

    name: str
    phones: tuple[str, ...]
