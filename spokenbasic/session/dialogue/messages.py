"""What the dialogue shows, and what it needs of a display."""

from dataclasses import dataclass
from enum import Enum
from typing import Protocol

from spokenbasic.basic import ScreenOperation


class Kind(Enum):
    HEARD = "heard"
    DOUBTED = "doubted"
    TYPED = "typed"
    EDITED = "edited"
    """A line that a command changed or brought back."""
    LISTED = "listed"
    CHOICE = "choice"
    HELP = "help"
    NOTE = "note"
    DETAIL = "detail"
    """In words, what the pane or the status bar shows by itself."""
    KEY = "key"
    """A key that was said to a running program."""
    QUESTION = "question"
    REJECTION = "rejection"
    PROBLEM = "problem"


@dataclass(frozen=True)
class Message:
    kind: Kind
    text: str
    label: str = ""
    """The number of a choice."""
    continues: bool = False
    """This line is the last heard one, with more said after a pause."""
    line_end: str = "\n"
    """What follows a reply. After `INPUT;` nothing does."""


class Display(Protocol):
    def show(self, message: Message) -> None:
        """Show whole lines of the REPL's own."""

    def write(self, text: str) -> None:
        """Show what the program prints, which may stop in mid-line."""

    def show_reply(self, message: Message) -> None:
        """Finish the line of an INPUT's prompt with its reply."""


class ProgramScreen(Protocol):
    """A display on which a program can clear, move and colour what it writes."""

    def control(self, operation: ScreenOperation) -> None: ...

    def restore(self) -> None:
        """The run is over."""
