"""Connects an Interpreter to the terminal that this process has, if it has one."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from typing import Any, TextIO

from spokenbasic.basic.records import InputRequest
from spokenbasic.basic.running.streams import StreamInput, is_terminal
from spokenbasic.basic.terminal.keys import TerminalKeys


@contextmanager
def terminal_hooks(stdin: TextIO, stdout: TextIO, echo: bool = False) -> Iterator[dict[str, Any]]:
    """Arguments for an Interpreter; none for pipes. Afterwards the terminal is as it was."""
    hooks: dict[str, Any] = {}
    screen = viewer = None
    with ExitStack() as restoring:
        if is_terminal(stdout) and _enable_escapes(stdout, restoring):
            from spokenbasic.basic.terminal.screen import AnsiScreen  # a pipe starts sooner without it
            from spokenbasic.basic.terminal.viewer import Viewer

            screen = AnsiScreen(stdout, shows_color=not os.environ.get("NO_COLOR"))
            restoring.callback(screen.restore)
            viewer = Viewer(stdout, screen)
            restoring.callback(viewer.close)
            hooks.update(control_screen=screen.control, show_graphics=viewer.show)
        if is_terminal(stdin) and (keys := _keys(stdin)):
            lines = StreamInput(stdin, stdout, echo)

            def read_reply(request: InputRequest) -> str | None:
                keys.release()
                with viewer.typing() if viewer else nullcontext():
                    reply = lines.read_reply(request)
                    if screen and request.keeps_line and reply is not None:
                        screen.return_to_reply(len(request.pending_line + reply))
                return reply

            restoring.callback(keys.release, discard=True)
            hooks.update(read_key=keys.read_key, read_reply=read_reply)
        yield hooks


def _enable_escapes(stdout: TextIO, restoring: ExitStack) -> bool:
    if not _is_windows():
        return os.environ.get("TERM") != "dumb"
    from spokenbasic.basic.terminal.windows import ConsoleHandle

    if undo := ConsoleHandle(stdout.fileno()).enable_escapes():
        restoring.callback(undo)
    return bool(undo)


def _keys(stdin: TextIO) -> TerminalKeys | None:
    if not _is_windows():
        from spokenbasic.basic.terminal.posix import PosixKeys

        return PosixKeys(stdin.fileno(), stdin.encoding)
    from spokenbasic.basic.terminal.windows import ConsoleHandle, WindowsKeys

    if ConsoleHandle(stdin.fileno()).mode() is None:
        return None
    return WindowsKeys(os.device_encoding(stdin.fileno()) or "cp437")


def _is_windows() -> bool:
    return sys.platform == "win32"
