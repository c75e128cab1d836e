"""Keys from a terminal on Linux and macOS."""

import codecs
import os
import select
import termios
from contextlib import suppress
from typing import Any

from spokenbasic.basic.terminal.keys import NAMED_KEYS, TerminalKeys

_LOCAL_MODES, _SPECIAL_CHARACTERS = 3, 6  # places in what tcgetattr gives
_LINE_EDITING = termios.ICANON | termios.ECHO
# The rest of a key's sequence comes within this time; an escape that stays alone is the Esc key.
_SEQUENCE_SECONDS = 0.05
_LONGEST_SEQUENCE = 16
_CHARACTERS = {"\n": "\r", "\x7f": "\b"}
# What follows ESC [ or ESC O, on xterm and its kin.
_SEQUENCES = {
    "A": "up", "B": "down", "C": "right", "D": "left", "H": "home", "F": "end",
    "1~": "home", "2~": "insert", "3~": "delete", "4~": "end", "5~": "pageup", "6~": "pagedown",
    "7~": "home", "8~": "end", "P": "f1", "Q": "f2", "R": "f3", "S": "f4", "11~": "f1", "12~": "f2",
    "13~": "f3", "14~": "f4", "15~": "f5", "17~": "f6", "18~": "f7", "19~": "f8", "20~": "f9", "21~": "f10",
}  # fmt: skip


class PosixKeys(TerminalKeys):
    """Turns line editing off when a key is first wanted. Ctrl-C and Ctrl-Z stay signals."""

    def __init__(self, descriptor: int, encoding: str) -> None:
        self._descriptor = descriptor
        self._decoder = codecs.getincrementaldecoder(encoding)("replace")
        self._usual_modes: list[Any] | None = None
        self._unread = ""

    def next_key(self, seconds: float) -> str | None:
        try:
            self._stop_line_editing()
            char = self._next_character(seconds)
            return self._after_escape() if char == "\x1b" else _CHARACTERS.get(char, char)
        except (EOFError, OSError, termios.error):
            return None

    def release(self, discard: bool = False) -> None:
        if self._usual_modes:
            when = termios.TCSAFLUSH if discard else termios.TCSANOW
            with suppress(termios.error):
                termios.tcsetattr(self._descriptor, when, self._usual_modes)
            self._usual_modes = None

    def _stop_line_editing(self) -> None:
        # Checked each time, since a shell turns it on again while the program is suspended.
        modes = termios.tcgetattr(self._descriptor)
        if modes[_LOCAL_MODES] & _LINE_EDITING:
            self._usual_modes = self._usual_modes or termios.tcgetattr(self._descriptor)
            modes[_LOCAL_MODES] &= ~_LINE_EDITING
            modes[_SPECIAL_CHARACTERS][termios.VMIN], modes[_SPECIAL_CHARACTERS][termios.VTIME] = 1, 0
            termios.tcsetattr(self._descriptor, termios.TCSANOW, modes)

    def _next_character(self, seconds: float) -> str:
        # A byte at a time, so that what is typed ahead stays there for INPUT.
        while not self._unread and select.select([self._descriptor], [], [], seconds)[0]:
            if not (byte := os.read(self._descriptor, 1)):
                raise EOFError
            self._unread = self._decoder.decode(byte)
        char, self._unread = self._unread[:1], self._unread[1:]
        return char

    def _after_escape(self) -> str:
        opening = self._next_character(_SEQUENCE_SECONDS)
        if opening not in ("[", "O"):
            self._unread = opening + self._unread
            return NAMED_KEYS["escape"]
        sequence = ""
        while len(sequence) < _LONGEST_SEQUENCE and (char := self._next_character(_SEQUENCE_SECONDS)):
            sequence += char
            if char.isalpha() or char == "~":
                break
        return NAMED_KEYS.get(_SEQUENCES.get(sequence, ""), "")
