"""The real command in a pseudo-terminal, and a virtual microphone for it to hear."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from ctypes.util import find_library
from pathlib import Path

import pexpect
import pyte

COMMAND = [sys.executable, "-m", "spokenbasic"]
# Nothing waits this long unless it fails. A busy machine must not make it fail.
PATIENCE = 120


def missing_tools():
    """The Debian packages that a virtual microphone needs and this machine lacks."""
    places = ("lib*/alsa-lib", "lib/*/alsa-lib")
    plugin = any(any(Path("/usr").glob(f"{place}/libasound_module_pcm_pulse.so")) for place in places)
    present = {
        "pulseaudio": shutil.which("pulseaudio"),
        "pulseaudio-utils": shutil.which("paplay"),
        "libasound2-plugins": plugin,
        "libportaudio2": find_library("portaudio"),
    }
    return [package for package, found in present.items() if not found]


class VirtualMicrophone:
    """A private sound server. Its only source is the monitor of a null sink, so it hears what is played."""

    DEVICE = "virtual"

    def __enter__(self):
        # Not pytest's folder, whose path can be too long for a socket.
        self._folder = Path(tempfile.mkdtemp(prefix="pulse"))
        self._server = None
        # These are the only devices that ALSA then knows, so a real microphone is never opened.
        devices = (f"pcm.{name} {{ type pulse }}\n" for name in ("default", self.DEVICE))
        (self._folder / "alsa.conf").write_text("".join(devices))
        (self._folder / "client.conf").write_text("autospawn = no\nenable-shm = no\n")
        self.environment = {
            "PULSE_SERVER": f"unix:{self._folder}/socket",
            "PULSE_CLIENTCONFIG": str(self._folder / "client.conf"),
            "PULSE_COOKIE": str(self._folder / "cookie"),
            "PULSE_RUNTIME_PATH": str(self._folder),
            "PULSE_STATE_PATH": str(self._folder),
            "ALSA_CONFIG_PATH": str(self._folder / "alsa.conf"),
        }
        self.plug_in()
        return self

    def __exit__(self, *_):
        self.unplug()
        shutil.rmtree(self._folder, ignore_errors=True)

    def plug_in(self):
        modules = [
            "module-null-sink sink_name=room rate=48000 channels=2 norewinds=1",
            f"module-native-protocol-unix auth-anonymous=1 socket={self._folder}/socket",
        ]
        flags = ["-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no", "--realtime=no"]
        self._server = self._start("pulseaudio", *flags, *(f"--load={module}" for module in modules))
        deadline = time.monotonic() + PATIENCE
        while self._start("pactl", "set-default-source", "room.monitor").wait():
            assert self._server.poll() is None and time.monotonic() < deadline, "pulseaudio does not start"
            time.sleep(0.1)

    def unplug(self):
        if self._server:
            self._server.kill()
            self._server.wait()
            self._server = None

    def start_playing(self, wav):
        return self._start("paplay", "--device=room", str(wav))

    def play(self, wav):
        assert self.start_playing(wav).wait(PATIENCE) == 0

    def _start(self, *command):
        environment = os.environ | self.environment | {"HOME": str(self._folder)}
        quiet = subprocess.DEVNULL
        return subprocess.Popen(command, env=environment, stdin=quiet, stdout=quiet, stderr=quiet)


class Terminal:
    """`spokenbasic` in an 80-column terminal."""

    def __init__(self, arguments, folder, environment=(), rows=40):
        self.screen = pyte.Screen(80, rows)
        self.raw, self.received_at = b"", 0.0
        self._stream = pyte.ByteStream(self.screen)
        inherited = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
        self.process = pexpect.spawn(
            COMMAND[0],
            [*COMMAND[1:], *map(str, arguments)],
            cwd=folder,
            env=inherited | {"TERM": "xterm"} | dict(environment),
            dimensions=(rows, 80),
        )
        self.process.delaybeforesend = None

    def __enter__(self):
        return self

    def __exit__(self, *_):
        try:
            self.process.close(force=True)
        except pexpect.ExceptionPexpect:  # it has been killed, but a busy machine is slow to end it
            self.process.wait()

    @property
    def lines(self):
        return [line.rstrip() for line in self.screen.display if line.strip()]

    @property
    def status(self):
        return self.lines[-1] if self.lines else ""

    @property
    def transcript(self):
        """The lines above the pane, or above the status bar if there is no pane."""
        lines = self.lines
        return lines[: next((row for row, line in enumerate(lines) if line.endswith("-----")), -1)]

    @property
    def pane(self):
        return self.lines[len(self.transcript) + 1 : -1]

    def marked(self, attribute):
        """The characters of the pane that have one of pyte's attributes, such as "underscore"."""
        rule = max(row for row, line in enumerate(self.screen.display) if line.rstrip().endswith("-----"))
        rows = (self.screen.buffer[row] for row in range(rule + 1, rule + 1 + len(self.pane)))
        return "".join(row[at].data for row in rows for at in sorted(row) if getattr(row[at], attribute))

    def resize(self, rows, columns):
        self.screen.resize(rows, columns)
        self.process.setwinsize(rows, columns)

    def type(self, *lines):
        self.process.send("".join(f"{line}\r" for line in lines))

    def press(self, keys):
        self.process.send(keys)

    def read(self, timeout=0.1):
        """Take in what has been printed. False once the command has ended."""
        try:
            data = self.process.read_nonblocking(65536, timeout)
        except pexpect.TIMEOUT:
            return True
        except pexpect.EOF:
            return False
        self.received_at = time.monotonic()
        self.raw += data
        self._stream.feed(data)
        return True

    def until(self, condition, patience=PATIENCE):
        deadline = time.monotonic() + patience
        while not condition():
            if time.monotonic() > deadline or not self.read():
                return condition()
        return True

    def expect(self, text, times=1):
        found = self.until(lambda: "\n".join(self.lines).count(text) >= times)
        assert found, f"{text!r} is not on the screen:\n" + "\n".join(self.lines)

    def shows(self, condition):
        """Wait for a whole screen that meets the condition: it may be read while it is half drawn."""
        assert self.until(lambda: self.status.startswith(" ") and condition()), "\n".join(self.lines)

    def expect_status(self, text):
        assert self.until(lambda: text in self.status), f"no {text!r} below:\n" + "\n".join(self.lines)

    def hang_up(self):
        """Close the terminal, as closing its window does."""
        with open(os.devnull) as nothing:
            os.dup2(nothing.fileno(), self.process.child_fd)

    def exit_status(self):
        deadline = time.monotonic() + PATIENCE
        self.until(lambda: False)
        while self.process.isalive():
            assert time.monotonic() < deadline, "the command does not end"
            time.sleep(0.05)
        return self.process.exitstatus
