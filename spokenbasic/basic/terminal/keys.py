"""Keys as INKEY$ gives them: a character, or CHR$(0) and the PC's scan code."""

from abc import ABC, abstractmethod

from spokenbasic.basic.records import KeyRequest
from spokenbasic.basic.running.keyboard import INTERRUPT_CHECK_SECONDS, POLL_SECONDS

_SCAN_CODES = {
    "home": 71, "up": 72, "pageup": 73, "left": 75, "right": 77, "end": 79, "down": 80, "pagedown": 81,
    "insert": 82, "delete": 83, **{f"f{number}": 58 + number for number in range(1, 11)},
}  # fmt: skip
NAMED_KEYS = {"enter": "\r", "backspace": "\b", "tab": "\t", "escape": "\x1b", "space": " "} | {
    name: "\0" + chr(code) for name, code in _SCAN_CODES.items()
}


class TerminalKeys(ABC):
    def read_key(self, request: KeyRequest) -> str | None:
        if not request.waits:
            return self.next_key(POLL_SECONDS)
        while not request.interrupted.is_set():
            if (key := self.next_key(INTERRUPT_CHECK_SECONDS)) != "":
                return key
        return ""

    @abstractmethod
    def next_key(self, seconds: float) -> str | None:
        """The key that is pressed within that time, or ""; None if the terminal has gone."""

    @abstractmethod
    def release(self, discard: bool = False) -> None:
        """Let the terminal edit and show lines again, with or without the keys that are still unread."""
