"""Typed lines from a Windows console, read with ReadConsoleW.

`os.read` gives the console's code page in place of Unicode, and both it and `sys.stdin` can answer Ctrl-C
with the empty result that otherwise means the end of the input. Only the error code tells them apart.
"""

import codecs
import ctypes
from collections.abc import Iterator
from ctypes import POINTER, byref, c_int, c_uint32, c_void_p
from importlib import import_module
from typing import Any

_OPERATION_ABORTED = 995
_UNITS_A_READ = 1024
_UNIT_BYTES = 2
# Ctrl-Z and Enter is how Windows ends input. Ctrl-D is what the manual says.
_END_KEYS = ("\x1a", "\x04")
# Its Windows functions are unknown to a type checker on any other system.
_ctypes: Any = ctypes


class WindowsConsole:
    def __init__(self, handle: int, kernel32: Any) -> None:
        self._handle = handle
        self._kernel32 = kernel32

    @classmethod
    def open(cls, descriptor: int) -> "WindowsConsole | None":
        """None for a pipe or a file, and for NUL, which `isatty` takes for a terminal."""
        try:
            handle = import_module("msvcrt").get_osfhandle(descriptor)
        except (ImportError, OSError):
            return None
        kernel32 = _ctypes.WinDLL("kernel32", use_last_error=True)
        kernel32.GetConsoleMode.argtypes = (c_void_p, POINTER(c_uint32))
        kernel32.ReadConsoleW.argtypes = (c_void_p, c_void_p, c_uint32, POINTER(c_uint32), c_void_p)
        kernel32.GetConsoleMode.restype = kernel32.ReadConsoleW.restype = c_int
        return cls(handle, kernel32) if kernel32.GetConsoleMode(handle, byref(c_uint32())) else None

    def lines(self) -> Iterator[str]:
        """Lines until one ends the input. Ctrl-C drops the line being typed; its signal does the rest."""
        # A long line comes in several reads, which can part the two halves of a character.
        decoder, pending = codecs.getincrementaldecoder("utf-16-le")(errors="replace"), ""
        while (data := self._read()) is not None:
            *whole, pending = (pending + decoder.decode(data)).split("\n")
            for line in whole:
                if line.startswith(_END_KEYS):
                    return
                yield line.removesuffix("\r")

    def _read(self) -> bytes | None:
        """UTF-16 code units: none after Ctrl-C, and None if the console has gone."""
        buffer, count = ctypes.create_string_buffer(_UNITS_A_READ * _UNIT_BYTES), c_uint32()
        _ctypes.set_last_error(0)
        if (
            self._kernel32.ReadConsoleW(self._handle, buffer, _UNITS_A_READ, byref(count), None)
            and count.value
        ):
            return buffer.raw[: count.value * _UNIT_BYTES]
        return b"" if _ctypes.get_last_error() == _OPERATION_ABORTED else None
