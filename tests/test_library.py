import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import soundfile
import soxr

from spokenbasic import Options, Recognizer, Rejection, SpokenBasicError
from tests.cli.commands import CLIPS, json_lines

DOCS = Path(__file__).parents[1] / "docs/reference"
PROGRAM = json_lines((CLIPS / "program" / "manifest.jsonl").read_text())


def example(page, language):
    return re.search(rf"```{language}\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL)[1]


def test_the_manuals_example(tmp_path):
    for number, entry in enumerate(PROGRAM[:2], 1):
        shutil.copy(CLIPS / "program" / entry["audio"], tmp_path / f"line-{number}.wav")
    command = [sys.executable, "-c", example("library.md", "python")]
    printed = subprocess.run(command, cwd=tmp_path, input="", capture_output=True, text=True).stdout
    assert [line.rsplit(" ", 1)[0] for line in printed.splitlines()[:2]] == [e["text"] for e in PROGRAM[:2]]


def test_the_manuals_grammar_and_lexicon(tmp_path):
    (tmp_path / "lights.lark").write_text(example("grammars.md", "lark"))
    (tmp_path / "mine.txt").write_text(example("grammars.md", "text"))
    recognizer = Recognizer(Options(grammar=str(tmp_path / "lights.lark"), lexicon=tmp_path / "mine.txt"))
    assert recognizer.expected("turn off") == ("the", "upstairs")
    assert len(recognizer.hearing.lexicon.graph("route")) == 2


def test_samples_at_another_rate():
    samples, rate = soundfile.read(CLIPS / "program" / PROGRAM[0]["audio"])
    stereo = np.stack([soxr.resample(samples, rate, 44100) * 20000] * 2, axis=1).astype(np.int16)
    assert Recognizer().recognize(stereo, rate=44100).text == PROGRAM[0]["text"]


@pytest.mark.parametrize("length", [0, 1, 400, 32000])
def test_silence_of_any_length(length):
    assert Recognizer().recognize(np.zeros(length)).reason == Rejection.NO_SPEECH


def test_a_wrong_option_is_named():
    with pytest.raises(SpokenBasicError, match="lang must be one of en, ja"):
        Options(lang="fr")
