"""Typed lines from standard input, when there is no screen to take keys."""

import os
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from spokenbasic.terminal.live import Signal
from spokenbasic.terminal.windows_console import WindowsConsole
from spokenbasic.textfile import MAX_BYTES, TextFileError, decode_text

_STDIN = 0
_WIDE_MARKS = (b"\xff\xfe", b"\xfe\xff", b"\0\0\xfe\xff")


def at_keyboard() -> bool:
    """Whether standard input is a terminal, and not a pipe or a file."""
    if sys.platform == "win32":
        return WindowsConsole.open(_STDIN) is not None
    return sys.stdin is not None and sys.stdin.isatty()


def is_the_file(path: Path) -> bool:
    """Whether the path is a name for standard input, as /dev/stdin is."""
    try:
        return os.path.samestat(os.stat(path), os.fstat(_STDIN))
    except OSError:
        return False


def read_lines(post: Callable[[str | Signal], None]) -> None:
    """Post each line, and then the end. A keyboard can go on after Ctrl-D, to answer the question."""
    console = WindowsConsole.open(_STDIN) if sys.platform == "win32" else None
    lines, is_keyboard, count = console.lines if console else _lines, at_keyboard(), 0
    for line in lines():
        post(line)
        count += 1
    if is_keyboard:
        post(Signal.LEAVE)
        for line in lines():
            post(line)
        post(Signal.STOP)
    else:
        post(Signal.END_OF_INPUT if count else Signal.NO_INPUT)


def _lines() -> Iterator[str]:
    pending = bytearray()
    while (data := _read()) and len(pending) < MAX_BYTES:
        pending += data
        # In UTF-16 a line end is not one byte, so such text is decoded whole, when it ends.
        if b"\n" in data and not pending.startswith(_WIDE_MARKS) and b"\0" not in pending[:4]:
            whole, end, pending = pending.rpartition(b"\n")
            yield from _decoded(bytes(whole + end))
    yield from _decoded(bytes(pending))


def _read() -> bytes:
    # Not through sys.stdin, whose lock this thread would still hold when Python exits.
    try:
        return os.read(_STDIN, 65536)
    except OSError:
        return b""


def _decoded(data: bytes) -> list[str]:
    try:
        text = decode_text(data)
    except TextFileError:
        text = data.decode("utf-8", errors="replace")
    return text.removesuffix("\n").split("\n") if text else []
