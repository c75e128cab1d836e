"""A session to talk to without sound, for the tests of what the REPL does with what it hears."""

import io
import subprocess

from spokenbasic import Alternative, Options, Recognition, Session, Setup
from spokenbasic.terminal.listing_copy import ListingCopy
from spokenbasic.terminal.plain import PlainPrinter
from tests.session.rig import COMMAND, PATIENCE

GW_REMARK = "REM spokenbasic dialect: gwbasic\n"
"""What SAVE adds to a program that was begun in the REPL and has no word of GW-BASIC."""


class User:
    def __init__(self, describes=False, lang="en", recognizer=None, recorder=None, **setup):
        self._shown, self._copy, self.events = io.StringIO(), ListingCopy(), []
        self._printer = PlainPrinter(self._shown, self._shown, describes=describes)
        setup = Setup(options=Options(lang=lang), **setup)
        self.session = Session(self.see, setup, recognizer=recognizer, recorder=recorder)

    @property
    def dialogue(self):
        """Only for the tests of a single part of listening, which is built on one."""
        return self.session._dialogue

    @property
    def listing(self):
        return self.session.program.to_text().splitlines()

    @property
    def pane(self):
        return self._copy.listing

    @property
    def mode(self):
        return self.session.mode

    def see(self, event):
        self.events.append(event)
        self._copy.follow(event)
        self._printer.show(event)

    def type(self, *lines):
        for line in lines:
            self.session.type(line)
        return self.shown()

    def say(self, text, confidence=1.0, rivals=(), learned=(), continues=False):
        alternatives = tuple(Alternative(rival, rival.lower(), 0.1) for rival in rivals)
        return self.utter(
            Recognition(text, text.lower(), confidence, alternatives, learned=learned), continues=continues
        )

    def utter(self, recognition, samples=None, continues=False):
        self.session.hear(recognition, samples, continues=continues)
        return self.shown()

    def wait(self, slices=1000):
        """Let the program run until it ends or asks, or for this many slices."""
        for _ in range(slices):
            self.session.advance()
        return self.shown()

    def shown(self):
        """What has been shown since the last look."""
        text = self._shown.getvalue()
        self._shown.seek(0)
        self._shown.truncate()
        return text


def spokenbasic(*arguments, typed="", **keywords):
    """Run the real command to its end."""
    data = typed.encode() if isinstance(typed, str) else typed
    command = [*COMMAND, *map(str, arguments)]
    done = subprocess.run(command, input=data, capture_output=True, timeout=PATIENCE, **keywords)
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert "Traceback" not in done.stderr
    return done
