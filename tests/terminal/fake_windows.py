"""`spokenbasic` on a stand-in for a Windows console. Run it with a JSON list of what the user does.

An item is a typed line, CTRL_C, or {"after": text}, which waits until the text has been shown. It follows
Microsoft's reference for ReadConsole, and CPython's own console reader for Ctrl-C:

- A read gives at most one line of UTF-16, ending in CR LF. What does not fit comes with the next read.
- At Ctrl-C the read succeeds with no characters, and the last error is ERROR_OPERATION_ABORTED. The signal
  arrives on another thread, and does not wake the main one from a wait.
- NUL is a terminal to `isatty`, but GetConsoleMode fails on it.
"""

import _thread
import ctypes
import io
import json
import sys
import threading
import time
from ctypes import CFUNCTYPE, POINTER, c_int, c_uint32, c_void_p
from types import SimpleNamespace

CTRL_C, CTRL_Z = "\x03", "\x1a"
HANDLE = 2**32 + 3
ERROR_OPERATION_ABORTED = 995


class Shown(io.StringIO):
    def isatty(self):
        return True


class Console:
    def __init__(self, script, shown):
        self._script, self._shown, self._unread = script, shown, b""
        self.last_error = 0

    def get_mode(self, handle, mode):
        return handle == HANDLE and self._script is not None

    def read(self, handle, buffer, units, count, control):
        while not self._unread:
            if not self._script:
                threading.Event().wait()
            item = self._script.pop(0)
            if item == CTRL_C:
                count[0], self.last_error = 0, ERROR_OPERATION_ABORTED
                threading.Timer(0.05, _thread.interrupt_main).start()
                return 1
            if isinstance(item, str):
                self._unread = f"{item}\r\n".encode("utf-16-le")
            while isinstance(item, dict) and item["after"] not in self._shown.getvalue():
                time.sleep(0.01)
        data, self._unread = self._unread[: units * 2], self._unread[units * 2 :]
        ctypes.memmove(buffer, data, len(data))
        count[0] = len(data) // 2
        return 1


def install(console):
    from spokenbasic.terminal import stdin

    # Real foreign functions, so that arguments are converted as they would be.
    kernel32 = SimpleNamespace(
        GetConsoleMode=CFUNCTYPE(c_int, c_void_p, POINTER(c_uint32))(console.get_mode),
        ReadConsoleW=CFUNCTYPE(c_int, c_void_p, c_void_p, c_uint32, POINTER(c_uint32), c_void_p)(
            console.read
        ),
    )
    ctypes.WinDLL = lambda name, use_last_error: kernel32
    ctypes.get_last_error = lambda: console.last_error
    ctypes.set_last_error = lambda code: setattr(console, "last_error", code)
    sys.modules["msvcrt"] = SimpleNamespace(get_osfhandle=lambda descriptor: HANDLE + descriptor)
    stdin.sys = SimpleNamespace(platform="win32", stdin=Shown())


if __name__ == "__main__":
    # Before the stand-in, since the standard library takes the presence of msvcrt to mean Windows.
    import spokenbasic.terminal.launch  # noqa: F401
    from spokenbasic.cli.repl import command

    sys.stdout = sys.stderr = shown = Shown()
    install(Console(json.loads(sys.argv[1]), shown))
    try:
        command.main(["--no-mic", "--plain"], standalone_mode=False)
    finally:
        sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
        print(json.dumps(shown.getvalue()))
