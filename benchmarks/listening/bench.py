"""The real listener and dialogue, with sound played to them as `--audio` does."""

import io
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.listening.sounds import silence
from benchmarks.unheard_voices import script_lines
from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.editor.storage.folder import Folder
from spokenbasic.evaluation.matching import line_tokens
from spokenbasic.language import Recognizer
from spokenbasic.language.situation import Situation
from spokenbasic.session.dialogue.dialogue import Dialogue, Environment
from spokenbasic.session.listening.listener import Listener
from spokenbasic.terminal.plain import PlainDisplay

_STEP = SAMPLE_RATE // 10
_HISS = np.random.default_rng(0).normal(0, 3e-4, _STEP).astype(np.float32)


def environment_in(folder: Path, recognizer: Recognizer) -> Environment:
    return Environment(
        Folder(folder), understanding=lambda context: Situation(recognizer.task, context).understand
    )


class Bench:
    def __init__(self, recognizer: Recognizer, typed: Iterable[str] = ()) -> None:
        self._folder, self._shown = TemporaryDirectory(), io.StringIO()
        display = PlainDisplay(self._shown, self._shown)
        self.dialogue = Dialogue(display, environment_in(Path(self._folder.name), recognizer))
        self.listener = Listener(recognizer, self.dialogue)
        for line in typed:
            self.dialogue.type(line)
        self._start = self._shown.tell()

    def play(self, *pieces: Samples | float) -> "Bench":
        """Sounds, and seconds of silence, in a quiet room."""
        samples = np.concatenate([silence(each) if np.isscalar(each) else each for each in pieces])
        for start in range(0, len(samples), _STEP):
            block = samples[start : start + _STEP]
            self.listener.feed(block + _HISS[: len(block)])
            self.dialogue.advance()
        return self

    def finish(self) -> "Bench":
        self.play(0.5).listener.flush()
        return self

    @property
    def listing(self) -> list[list[str]]:
        """In a form in which spacing, LET and prose punctuation do not count."""
        return [line_tokens(line) for line in self.dialogue.workspace.program.to_text().splitlines()]

    @property
    def outcome(self) -> tuple[list[list[str]], list[str]]:
        return self.listing, [path.name.replace(" ", "") for path in Path(self._folder.name).iterdir()]

    @property
    def shown(self) -> str:
        return " | ".join(line[:90] for line in self._shown.getvalue()[self._start :].splitlines())


def text_of(words: str, recognizer: Recognizer) -> str:
    return str(recognizer.task.predictor.text_of(words.split()))


def programs(recognizer: Recognizer) -> list[list[tuple[str, str]]]:
    """The numbered lines of each script, as said and as written."""
    found: list[list[tuple[str, str]]] = []
    for words in script_lines("programs.txt"):
        if words.startswith("["):
            found.append([])
        elif (text := text_of(words, recognizer))[0].isdigit():
            found[-1].append((words, text))
    return found
