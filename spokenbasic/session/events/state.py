"""All that a front end keeps in view."""

from dataclasses import dataclass
from typing import Literal

from spokenbasic.language.records import Mode
from spokenbasic.session.events.base import Event
from spokenbasic.session.events.debugging import Call, Variable

Activity = Literal["listening", "hearing", "typing", "asking", "running", "input", "key", "asleep"]


@dataclass(frozen=True)
class State(Event):
    """All of it, whenever any of it has changed."""

    mode: Mode = Mode.LINE
    activity: Activity = "typing"
    level: int | None = None
    """From 0 to 10; None while no sound comes."""
    hint: str = ""
    file: str | None = None
    lines: int = 0
    unsaved: bool = False
    current_line: int | None = None
    next_number: int | None = None
    """While statements are numbered for the user."""
    recording: bool = False
    running: bool = False
    replying: bool = False
    takes_keys: bool = False
    has_offer: bool = False
    has_choices: bool = False
    revision: int = 0
    top: int = 0
    """The number of the first line in view, unless `focus` needs another."""
    focus: int | None = None
    numbered: bool = True
    """Otherwise a line's number is only its row."""
    breakpoints: tuple[int, ...] = ()
    next_line: int | None = None
    """Where CONT would go on."""
    variables: tuple[Variable, ...] = ()
    """The first hundred in scope. They stand still while the program computes."""
    watches: tuple[Variable, ...] = ()
    calls: tuple[Call, ...] = ()
    reads_back: bool = False
    speed: int | None = None
    """The most laps of a loop that a program does in a second; None at full speed."""
