"""The choices that make a recogniser. They are the command line's recognition options."""

from dataclasses import dataclass
from pathlib import Path

from spokenbasic.errors import SpokenBasicError
from spokenbasic.settings import MODELS

_CHOICES = {
    "lang": ("en", "ja"),
    "front_end": ("neural", "classic"),
    "features": ("filterbank", "mfcc", "centroids"),
    "search": ("best-first", "depth-first", "breadth-first"),
    "model": MODELS,
}


@dataclass(frozen=True)
class Options:
    lang: str = "en"
    grammar: Path | None = None
    """A Lark file to recognise instead of BASIC."""
    lexicon: Path | None = None
    """Pronunciations that come before the dictionary's."""
    front_end: str = "neural"
    features: str = "filterbank"
    """What the classic front end measures."""
    search: str = "best-first"
    semantics: bool = True
    typewriter: bool = True
    """Whether open slots listen for words that are not yet known."""
    rejection: bool = True
    profile: str | None = None
    """The name of a voice profile made by `spokenbasic enroll`."""
    decoder: bool = True
    """Whether the decoder makes a second pass. Only English with the neural front end has one."""
    model: str = "auto"
    """Whether the large model hears too, wherever there is a second pass. "auto" is "both" if it is there."""

    @property
    def has_second_pass(self) -> bool:
        return self.decoder and self.front_end == "neural" and self.lang == "en"

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if getattr(self, name) not in choices:
                raise SpokenBasicError(
                    f"{name} must be one of {', '.join(choices)}, not {getattr(self, name)!r}"
                )
        for name in ("grammar", "lexicon"):
            if getattr(self, name) is not None:
                object.__setattr__(self, name, Path(getattr(self, name)))
