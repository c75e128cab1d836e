"""What a running program prints, draws, plays and is given."""

import zlib
from base64 import b64encode
from dataclasses import asdict, dataclass, field
from typing import Any

from spokenbasic.basic import ScreenOperation
from spokenbasic.basic.records import Lettering, Rgb
from spokenbasic.session.events.base import Event, name_of
from spokenbasic.session.events.dialogue import Heard

_QUICKEST = 1  # of zlib's levels


@dataclass(frozen=True)
class Output(Event):
    """What the program prints, which may stop in mid-line."""

    text: str
    is_drawn: bool = False
    """The `Picture` shows it, so it is not for the text screen."""


@dataclass(frozen=True)
class ScreenControl(Event):
    operation: ScreenOperation

    def to_dict(self) -> dict[str, Any]:
        return {"type": self.type, "operation": {"name": name_of(self.operation), **asdict(self.operation)}}


@dataclass(frozen=True)
class Picture(Event):
    """The whole graphics screen, to be shown 4 wide by 3 high in place of the text screen."""

    width: int
    height: int
    pixels: bytes = field(repr=False)
    """Row after row from the top, each a place in the palette."""
    palette: tuple[Rgb, ...]
    columns: int
    """Of its text."""
    rows: int
    words: tuple[Lettering, ...]
    """What is printed on it and still whole."""

    def to_dict(self) -> dict[str, Any]:
        pixels = b64encode(zlib.compress(self.pixels, _QUICKEST)).decode()
        words = [each._asdict() for each in self.words]
        return {"type": self.type, **vars(self), "pixels": pixels, "words": words}


@dataclass(frozen=True)
class PictureClosed(Event):
    """The screen is for text again."""


@dataclass(frozen=True)
class SoundNote:
    hertz: float
    """0 for a rest."""
    seconds: float


@dataclass(frozen=True)
class Sound(Event):
    """Notes to play one after another, as soon as those given before have ended."""

    notes: tuple[SoundNote, ...]


@dataclass(frozen=True)
class SoundStopped(Event):
    """End the note that sounds, and drop those that wait."""


@dataclass(frozen=True)
class Reply(Event):
    """It finishes the line of an INPUT's prompt."""

    text: str
    heard: Heard | None
    """None if it was typed."""
    ends_line: bool
    """After `INPUT;` it does not."""
    wants_more: bool
    """Spoken values may come one at a time."""
    is_repeated: bool = False
    """From the last run, by RUN AGAIN."""


@dataclass(frozen=True)
class KeyHeard(Event):
    """A key that was said to a running program."""

    heard: Heard


@dataclass(frozen=True)
class RunEnded(Event):
    """Or a line without a number has. The screen is no longer the program's."""
