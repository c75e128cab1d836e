"""`spokenbasic run` in a real terminal, and on a stand-in for the Windows console."""

import ctypes
import io
import os
import signal
import sys
import time
import types

import pytest

from spokenbasic.basic import Interpreter
from spokenbasic.basic.terminal import hooks
from tests.basic.helpers import numbered

needs_posix = pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")


class Terminal:
    def __init__(self, folder, source, *options, **environment):
        import pexpect
        import pyte

        (folder / "a.bas").write_text(numbered(source))
        self.screen = pyte.Screen(80, 25)
        self._stream = pyte.Stream(self.screen)
        self.child = pexpect.spawn(
            sys.executable,
            ["-m", "spokenbasic", "run", str(folder / "a.bas"), *options],
            # An inherited LINES would override the terminal's own size.
            env=os.environ | {"TERM": "xterm", "NO_COLOR": "", "LINES": "", "COLUMNS": ""} | environment,
            dimensions=(25, 80),
            encoding="utf-8",
            timeout=60,
        )
        self.written = ""

    def wait_for(self, text):
        while text not in "\n".join(self.screen.display):
            self._show(self.child.read_nonblocking(4096, 60))

    def wait_for_line_editing(self):
        """It comes back a moment after INPUT's prompt."""
        deadline = time.monotonic() + 60
        while not self.child.getecho():
            assert time.monotonic() < deadline
            time.sleep(0.01)

    def finish(self):
        """The exit status. The terminal must be left as it was found."""
        self._show(self.child.read())
        assert self.child.getecho()
        assert not self.screen.cursor.hidden and self.screen.cursor.attrs.fg == "default"
        return self.child.wait()

    def _show(self, text):
        self.written += text
        self._stream.feed(text)


@needs_posix
def test_the_screen_is_cleared_placed_and_coloured(tmp_path):
    terminal = Terminal(tmp_path, 'PRINT "GONE":CLS:COLOR 4,1:LOCATE 5,10,0:PRINT "HERE";CHR$(27);"[2J"')
    assert terminal.finish() == 0
    assert [row.rstrip() for row in terminal.screen.display[:5]] == ["", "", "", "", "         HERE␛[2J"]
    assert terminal.screen.buffer[4][9][1:3] == ("red", "blue")


@needs_posix
def test_row_25_stays_while_the_rest_scrolls_and_then_all_rows_scroll_again(tmp_path):
    source = 'CLS:LOCATE 25,1:PRINT "STATUS";:LOCATE 1,1 | FOR I=1 TO 30:PRINT I:NEXT'
    terminal = Terminal(tmp_path, source)
    assert terminal.finish() == 0
    assert [row.strip() for row in terminal.screen.display[-3:]] == ["30", "", "STATUS"]
    assert terminal.screen.margins is None


@needs_posix
@pytest.mark.parametrize("row", [3, 25])
def test_input_with_a_semicolon_prints_on_from_the_reply(tmp_path, row):
    terminal = Terminal(tmp_path, f'CLS:LOCATE {row},1:INPUT;"AGE";A:PRINT " YEARS";:LOCATE 1,1')
    terminal.wait_for("AGE?")
    terminal.child.send("42\r")
    assert terminal.finish() == 0
    assert terminal.screen.display[row - 1].rstrip() == "AGE? 42 YEARS"


@needs_posix
@pytest.mark.parametrize("environment", [{"TERM": "dumb"}, {"NO_COLOR": "1"}])
def test_a_terminal_that_wants_no_colour_gets_none(tmp_path, environment):
    terminal = Terminal(tmp_path, 'COLOR 4:PRINT "A"', **environment)
    assert (terminal.finish(), terminal.written) == (0, "A\r\n")


@needs_posix
def test_keys_come_at_once_and_unseen_while_input_still_edits_a_line(tmp_path):
    terminal = Terminal(
        tmp_path,
        'K$=INKEY$:PRINT "READY" | FOR I=1 TO 5 | K$=INKEY$:IF K$="" THEN 30 | '
        "PRINT LEN(K$);ASC(RIGHT$(K$,1)); | "
        'NEXT:PRINT:INPUT "NAME";N$ | K$=INKEY$:PRINT "AGAIN ";N$:PRINT "GOT ";INPUT$(2)',
    )
    terminal.wait_for("READY")
    terminal.child.send("q\x1b[A\r\x7f\x1b")
    terminal.wait_for("NAME?")
    terminal.wait_for_line_editing()
    terminal.child.send("adx\x7fa\r")
    terminal.wait_for("AGAIN")
    terminal.child.send("éz")
    assert terminal.finish() == 0
    assert [row.rstrip() for row in terminal.screen.display[1:5]] == [
        " 1  113  2  72  1  13  1  8  1  27",
        "NAME? ada",
        "AGAIN ada",
        "GOT éz",
    ]


@needs_posix
@pytest.mark.parametrize(
    ("waiting", "number", "status"),
    [('WHILE INKEY$="":WEND', signal.SIGINT, 130), ("K$=INPUT$(1)", signal.SIGTERM, 143)],
)
def test_the_terminal_is_put_back_when_the_program_is_stopped(tmp_path, waiting, number, status):
    terminal = Terminal(tmp_path, f'COLOR 2:LOCATE ,,0:K$=INKEY$:PRINT "READY" | {waiting}')
    terminal.wait_for("READY")
    assert not terminal.child.getecho()
    terminal.child.sendintr() if number == signal.SIGINT else terminal.child.kill(number)
    assert terminal.finish() == status


class WindowsConsole(io.StringIO):
    """Stands in for a console's stream, for msvcrt and for kernel32."""

    def __init__(self, monkeypatch, typed, has_escapes=True):
        super().__init__()
        self.modes, pending = [3], [bytes([byte]) for byte in typed]

        def get_mode(handle, pointer):
            pointer.contents.value = self.modes[-1]
            return 1

        def set_mode(handle, mode):
            return int((has_escapes or not mode & 4) and not self.modes.append(mode))

        kernel = types.SimpleNamespace(GetConsoleMode=get_mode, SetConsoleMode=set_mode)
        msvcrt = types.SimpleNamespace(
            kbhit=lambda: bool(pending), getch=lambda: pending.pop(0), get_osfhandle=int
        )
        monkeypatch.setitem(sys.modules, "msvcrt", msvcrt)
        monkeypatch.setattr(ctypes, "WinDLL", lambda name: kernel, raising=False)
        monkeypatch.setattr(os, "device_encoding", lambda descriptor: "cp850")
        monkeypatch.setattr(hooks, "_is_windows", lambda: True)

    def isatty(self):
        return True

    def fileno(self):
        return 0

    def run(self, source):
        with hooks.terminal_hooks(self, self) as given:
            Interpreter(numbered(source), stdout=self, **given).run()
        return self.getvalue()


def test_windows_keys_and_escapes(monkeypatch):
    console = WindowsConsole(monkeypatch, b"\xe0H\x00;\x82\xe0")
    printed = console.run("CLS:PRINT MID$(INKEY$,2);MID$(INKEY$,2);INPUT$(2);LEN(INKEY$)")
    assert printed == "\x1b[2J\x1b[HH;éÓ 0 \n"
    assert console.modes == [3, 7, 3]


def test_an_old_windows_console_gets_no_escapes(monkeypatch):
    assert WindowsConsole(monkeypatch, b"", has_escapes=False).run('CLS:COLOR 1:PRINT "A"') == "A\n"
