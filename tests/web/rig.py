"""The real command, and real Chromium with a recording for its microphone."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import soundfile
import soxr
from playwright.sync_api import expect, sync_playwright

from spokenbasic.audio import SAMPLE_RATE
from tests.session.rig import COMMAND, PATIENCE

AXE = Path(__file__).parents[2] / "node_modules" / "axe-core" / "axe.min.js"
LAPTOP = {"width": 1366, "height": 680}

# Listens to what the page sends to the loudspeaker, and notes each pitch with the time that it is set for.
EAR = """
    const { connect } = AudioNode.prototype, { setValueAtTime } = AudioParam.prototype;
    let ear;
    window.pitches = [];
    AudioNode.prototype.connect = function (target) {
        if (target instanceof AudioDestinationNode) {
            ear ??= new AnalyserNode(this.context, { fftSize: 8192, smoothingTimeConstant: 0 });
            connect.call(this, ear);
        }
        return connect.call(this, target);
    };
    AudioParam.prototype.setValueAtTime = function (value, time) {
        if (this.defaultValue === 440) pitches.push([value, time]);
        return setValueAtTime.call(this, value, time);
    };
    window.loudestHertz = () => {
        const levels = new Float32Array(4096).fill(-Infinity);
        ear?.getFloatFrequencyData(levels);
        const most = Math.max(...levels);
        return most < -80 ? 0 : (levels.indexOf(most) * ear.context.sampleRate) / 8192;
    };
"""

_FILE_RATE = 44_100  # that of the fake device

expect.set_options(timeout=PATIENCE * 1000)


def find_chromium():
    names = (os.environ.get("SPOKENBASIC_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


class Served:
    """`spokenbasic web` on a free port."""

    def __init__(self, *arguments, folder=None, environment=(), opens=False):
        self.process = subprocess.Popen(
            [
                *COMMAND,
                "web",
                "--port=0",
                "--model=small",
                *["--no-open"] * (not opens),
                *map(str, arguments),
            ],
            cwd=folder,
            env=os.environ | dict(environment),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )
        first_line = self.process.stdout.readline()
        assert first_line, self.process.stderr.read()
        self.address = first_line.split()[-1]
        self.origin = self.address.rsplit("/", 2)[0]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        errors = self.process.communicate()[1]
        assert "Traceback" not in errors, errors


class Chromium:
    """Each opening of its microphone plays the sound last given to `will_hear`, once, from its start."""

    def __init__(self, browser, sound_file):
        self.browser, self._sound_file = browser, sound_file
        self.will_hear()

    def will_hear(self, samples=()):
        padded = np.concatenate([samples, np.zeros(SAMPLE_RATE // 10)])
        sound = soxr.resample(padded, SAMPLE_RATE, _FILE_RATE).clip(-1, 1)
        soundfile.write(self._sound_file, sound, _FILE_RATE, "PCM_16")

    @contextmanager
    def window(self, allows_microphone=True, **options):
        """A window with its own storage. An error in any of its tabs fails the test."""
        permissions = ["microphone"] * allows_microphone
        context = self.browser.new_context(**{"viewport": LAPTOP, "permissions": permissions} | options)
        context.set_default_timeout(PATIENCE * 1000)
        errors = []
        context.on("weberror", lambda error: errors.append(error.error.stack))
        context.on("console", lambda message: _is_breach(message) and errors.append(message.text))
        try:
            yield context
        finally:
            context.close()
        assert not errors, errors


def _is_breach(message):
    return message.type == "error" and "Content Security Policy" in message.text


@contextmanager
def chromium(folder, sound_environment=None):
    """With the environment of a virtual microphone, it hears that instead of a file."""
    sound_file = Path(folder) / "microphone.wav"
    flags = ["--deny-permission-prompts", "--disable-gpu", "--disable-quic"]
    if sound_environment is None:
        flags += [
            "--use-fake-device-for-media-stream",
            f"--use-file-for-fake-audio-capture={sound_file}%noloop",
        ]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=find_chromium(), args=flags, env=sound_environment
        )
        try:
            yield Chromium(browser, sound_file)
        finally:
            browser.close()


class Tab:
    """The page as a user finds their way in it."""

    def __init__(self, window, address):
        self.page = page = window.new_page()
        self.box = page.locator("#entry")
        self.rows = page.locator("#listing li")
        self.screen = page.get_by_role("log", name="What the program prints")
        self.picture = page.get_by_role("img", name="The picture")
        self.conversation = page.get_by_role("log", name="What has been said")
        self.notices = page.get_by_role("alert")
        self.activity = page.locator("#activity")
        page.goto(address)
        self.wait_until_ready()

    def wait_until_ready(self):
        expect(self.activity).not_to_have_text("Starting")

    def reload(self):
        self.page.reload()
        self.wait_until_ready()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def type(self, *lines):
        for line in lines:
            self.box.fill(line)
            self.box.press("Enter")

    def hears(self, hertz):
        """It needs `EAR`. 0 is silence."""
        self.page.wait_for_function("hertz => Math.abs(loudestHertz() - hertz) < 8", arg=hertz, polling=50)

    def tab_to(self, control):
        for _ in range(40):
            if control.evaluate("control => control === document.activeElement"):
                return
            self.page.keyboard.press("Shift+Tab")
        raise AssertionError("the keyboard cannot reach it")

    def shows_lines(self, *lines):
        numbers, statements = zip(*(line.split(" ", 1) for line in lines), strict=True) if lines else ((), ())
        expect(self.rows.locator(".statement")).to_have_text(list(statements))
        expect(self.rows.locator(".margin")).to_have_text(list(numbers))

    @property
    def lines(self):
        read = "rows => rows.map(row => `${row.children[0].textContent} ${row.children[1].textContent}`)"
        return self.rows.evaluate_all(read)
