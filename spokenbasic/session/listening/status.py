"""What the REPL is doing, for a screen to show."""

from dataclasses import dataclass

from spokenbasic.language.records import Mode
from spokenbasic.session.dialogue.dialogue import Dialogue
from spokenbasic.session.dialogue.listing import ListingView
from spokenbasic.session.listening.listener import Listener
from spokenbasic.session.listening.meter import LevelMeter

_ACTIVITIES = {
    Mode.ASLEEP: "asleep",
    Mode.RUNNING: "running",
    Mode.NUMBER_REPLY: "input",
    Mode.STRING_REPLY: "input",
    Mode.KEY_REPLY: "key",
    Mode.CONFIRMATION: "asking",
}


@dataclass(frozen=True)
class StatusReport:
    activity: str = "starting"
    level: int | None = None
    """Lit cells of the meter; None without a microphone."""
    words: str = ""
    hint: str = ""
    file: str | None = None
    lines: int = 0
    unsaved: bool = False
    recording: bool = False
    next_number: int | None = None
    replying: bool = False
    takes_keys: bool = False
    """A running program has the keyboard, key by key."""
    listing: ListingView | None = None
    """None while a program runs, which needs the room."""


def status_of(
    dialogue: Dialogue, listener: Listener | None, meter: LevelMeter | None, recording: bool
) -> StatusReport:
    mode, workspace = dialogue.mode, dialogue.workspace
    hearing = listener is not None and listener.hearing and mode not in (Mode.ASLEEP, Mode.RUNNING)
    return StatusReport(
        activity="hearing" if hearing else _ACTIVITIES.get(mode, "listening" if meter else "typing"),
        level=meter.cells if meter else None,
        words=listener.words_so_far if listener else "",
        hint=dialogue.hint(by_voice=meter is not None),
        file=workspace.file.name,
        lines=len(workspace.program),
        unsaved=workspace.unsaved,
        recording=recording and mode is not Mode.ASLEEP,
        next_number=workspace.next_number() if workspace.auto_number else None,
        replying=dialogue.execution.wanted is not None,
        takes_keys=dialogue.execution.takes_keys,
        listing=None if dialogue.execution.active else dialogue.listing,
    )
