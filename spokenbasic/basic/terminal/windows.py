"""The Windows console: its keys, and the switch that makes it obey escape sequences."""

import codecs
import ctypes
import signal
import time
from collections.abc import Callable
from importlib import import_module
from typing import Any

from spokenbasic.basic.terminal.keys import TerminalKeys

_ENABLE_PROCESSED_OUTPUT = 0x1
_ENABLE_VIRTUAL_TERMINAL_PROCESSING = 0x4
_PREFIXES = (b"\x00", b"\xe0")  # of a function or arrow key; its scan code follows
_CTRL_C = b"\x03"


class ConsoleHandle:
    def __init__(self, descriptor: int) -> None:
        self._kernel: Any = ctypes.WinDLL("kernel32")  # type: ignore[attr-defined]
        self._handle = ctypes.c_void_p(import_module("msvcrt").get_osfhandle(descriptor))

    def mode(self) -> int | None:
        """None for what is no console, such as NUL, which isatty() takes for one."""
        mode = ctypes.c_ulong()
        return mode.value if self._kernel.GetConsoleMode(self._handle, ctypes.pointer(mode)) else None

    def enable_escapes(self) -> Callable[[], object] | None:
        """Give what undoes it; None before Windows 10, whose console would show the sequences as text."""
        usual = self.mode()
        wanted = (usual or 0) | _ENABLE_PROCESSED_OUTPUT | _ENABLE_VIRTUAL_TERMINAL_PROCESSING
        if usual is None or not self._kernel.SetConsoleMode(self._handle, wanted):
            return None
        return lambda: self._kernel.SetConsoleMode(self._handle, usual)


class WindowsKeys(TerminalKeys):
    """Reads bytes, since after getwch() nothing tells the letter à from the prefix of an arrow key."""

    def __init__(self, code_page: str) -> None:
        self._console = import_module("msvcrt")
        self._decoder = codecs.getincrementaldecoder(code_page)("replace")
        self._was_used = False

    def next_key(self, seconds: float) -> str:
        self._was_used = True
        if not self._console.kbhit():
            time.sleep(seconds)
        text = ""
        while not text and self._console.kbhit():
            byte = self._console.getch()
            if byte == _CTRL_C:
                signal.raise_signal(signal.SIGINT)
            elif byte in _PREFIXES and not self._decoder.getstate()[0] and self._console.kbhit():
                text = "\0" + chr(ord(self._console.getch()))
            else:
                text = self._decoder.decode(byte)
        return text

    def release(self, discard: bool = False) -> None:
        while discard and self._was_used and self._console.kbhit():
            self._console.getch()
