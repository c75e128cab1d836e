"""What a front end decides about a `Session`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from spokenbasic.basic.dialect import NEW_DIALECT
from spokenbasic.recognizer.options import Options
from spokenbasic.session.listening.timing import USUAL_TIMING, Timing
from spokenbasic.session.paging import Room


@dataclass(frozen=True, kw_only=True)
class Setup:
    options: Options = field(default_factory=Options)
    timing: Timing = USUAL_TIMING
    has_microphone: bool = False
    """Help then gives what to say, even before anything has been heard."""

    folder: Path = Path()
    """SAVE, LOAD and a program's data files reach only this and the folders below it."""
    program: Path | None = None
    """It may be anywhere, and need not exist yet."""
    encoding: str | None = None
    record: Path | None = None
    """A new folder in which to keep the session."""
    keeps_journal: bool = False
    """In the user's state folder, so that unsaved work outlasts a crash."""

    dialect: str | None = None
    """It overrides every program's own."""
    new_dialect: str = NEW_DIALECT
    seed: int = 0
    clock: Callable[[], datetime] | None = None
    """For TIMER. Without one, time is counted in the program's own work."""
    program_clock: Callable[[], datetime] | None = None
    """For a replay: read in place of `clock`, but only by the program, and once in a slice."""

    has_screen: bool = False
    """CLS, LOCATE and COLOR then give events. Otherwise they print line ends and spaces."""
    is_watched: bool = False
    """Someone sees and hears the runs, so they wait for their notes and keep to `speed`."""
    speed: int | None = None
    """The most laps of a loop in a second, until "slower" or "faster" changes it."""
    has_media: bool = True
    """Otherwise graphics and sound are refused, as they were in recorded sessions up to version 4."""
    pane: Callable[[], Room] | None = None
    """The room for the listing, if the front end keeps one in view."""
    can_speak: bool = False
    """The front end plays `Speak` events, and tells when it starts and stops."""
    reads_back: bool = False
    """From the start. "Talk to me" turns it on later."""
    reports_state: bool = True
    """Without `State` and `HeardSoFar`, no time is spent on the level or on the words so far."""
