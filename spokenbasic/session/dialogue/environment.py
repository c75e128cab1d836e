"""What a dialogue has of the world outside it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime

from spokenbasic.basic.dialect import NEW_DIALECT
from spokenbasic.basic.files import Disk, WorkingFolder
from spokenbasic.editor.storage.folder import Files
from spokenbasic.editor.storage.journal import Journal
from spokenbasic.intents.steering import Speaking
from spokenbasic.language.records import Context
from spokenbasic.session.paging import Room
from spokenbasic.sessions.recorder import Recorder


@dataclass(frozen=True)
class Environment:
    files: Files
    seed: int = 0
    recorder: Recorder = field(default_factory=Recorder)
    journal: Journal | None = None
    disk: Disk = field(default_factory=WorkingFolder)
    """For the program's data files."""
    lang: str = "en"
    dialect: str | None = None
    """It overrides every program's own."""
    new_dialect: str = NEW_DIALECT
    """Of a program that is begun here, unless `dialect` is given."""
    clock: Callable[[], datetime] | None = None
    """For TIMER. Without one, time is counted in the program's own work."""
    picture_clock: Callable[[], datetime] | None = None
    """For how often the picture is sent."""
    has_screen: bool = False
    has_media: bool = True
    is_watched: bool = False
    speed: int | None = None
    has_microphone: bool = False
    """Whether help should give what to say, rather than what to type."""
    pane: Callable[[], Room] | None = None
    """The room for the listing, if the front end keeps one in view."""
    script: Callable[[str, Context], str | None] = lambda line, context: None
    """Words that say a line."""
    read_aloud: Callable[[Speaking], None] = lambda command: None
    """Steers the voice, which then speaks the rest of the turn."""
    reads_back: Callable[[], bool] = lambda: False
    learn_voice: Callable[[], str] | None = None
    """Makes a profile of the session so far, and says how that went. None if it is not being recorded."""
