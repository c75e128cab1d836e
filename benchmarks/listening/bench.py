"""A real session, with sound played to it as `--audio` does."""

import io
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.listening.sounds import silence
from benchmarks.unheard_voices import script_lines
from spokenbasic.audio import SAMPLE_RATE, Samples
from spokenbasic.evaluation.matching import line_tokens
from spokenbasic.language import Recognizer
from spokenbasic.session import Session, Setup
from spokenbasic.terminal.plain import PlainPrinter

_STEP = SAMPLE_RATE // 10
_HISS = np.random.default_rng(0).normal(0, 3e-4, _STEP).astype(np.float32)


class Bench:
    def __init__(self, recognizer: Recognizer, typed: Iterable[str] = ()) -> None:
        self._folder, self._shown = TemporaryDirectory(), io.StringIO()
        setup = Setup(folder=Path(self._folder.name), has_microphone=True, reports_state=False)
        self.session = Session(PlainPrinter(self._shown, self._shown).show, setup, recognizer=recognizer)
        for line in typed:
            self.session.type(line)
        self._start = self._shown.tell()

    def play(self, *pieces: Samples | float) -> "Bench":
        """Sounds, and seconds of silence, in a quiet room."""
        samples = np.concatenate([silence(each) if np.isscalar(each) else each for each in pieces])
        for start in range(0, len(samples), _STEP):
            block = samples[start : start + _STEP]
            self.session.feed(block + _HISS[: len(block)])
            self.session.advance()
        return self

    def finish(self) -> "Bench":
        self.play(0.5).session.end_sound()
        return self

    @property
    def listing(self) -> list[list[str]]:
        """In a form in which spacing, LET and prose punctuation do not count."""
        return [line_tokens(line) for line in self.session.program.to_text().splitlines()]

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
