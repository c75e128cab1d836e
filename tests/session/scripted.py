"""A dialogue to talk to without sound, for the tests of what the REPL does with what it hears."""

import io
import subprocess
from pathlib import Path

from spokenbasic.editor.storage.folder import Folder
from spokenbasic.language import Alternative, Recognition
from spokenbasic.session.dialogue.dialogue import Dialogue, Environment
from spokenbasic.session.dialogue.entries import Heard
from spokenbasic.terminal.plain import PlainDisplay
from tests.session.rig import COMMAND, PATIENCE

GW_REMARK = "REM spokenbasic dialect: gwbasic\n"
"""What SAVE adds to a program that was begun in the REPL and has no word of GW-BASIC."""


class User:
    def __init__(self, describes=False, **environment):
        self._shown = io.StringIO()
        self.dialogue = Dialogue(
            PlainDisplay(self._shown, self._shown, describes=describes),
            Environment(Folder(Path.cwd()), **environment),
        )

    @property
    def listing(self):
        return self.dialogue.workspace.program.to_text().splitlines()

    @property
    def mode(self):
        return self.dialogue.mode

    def type(self, *lines):
        for line in lines:
            self.dialogue.type(line)
        return self.shown()

    def say(self, text, confidence=1.0, rivals=(), learned=(), continues=False):
        alternatives = tuple(Alternative(rival, rival.lower(), 0.1) for rival in rivals)
        return self.utter(
            Recognition(text, text.lower(), confidence, alternatives, learned=learned), continues=continues
        )

    def utter(self, recognition, samples=None, continues=False):
        self.dialogue.hear(Heard(recognition, self.dialogue.context, samples, continues=continues))
        return self.shown()

    def wait(self, slices=1000):
        """Let the program run until it ends or asks, or for this many slices."""
        for _ in range(slices):
            self.dialogue.advance()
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
