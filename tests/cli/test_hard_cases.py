"""A damaged installation, and sound that is no line, through the real command."""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest
import soundfile

from spokenbasic.audio import SAMPLE_RATE, read_audio
from spokenbasic.language.weights import WEIGHTS_FILE
from tests.cli.commands import CLIPS, json_lines, spokenbasic

ROOT = Path(__file__).parents[2]
LINE = CLIPS / "program" / "rms-20.ogg"
WEIGHTS = WEIGHTS_FILE.read_bytes()
DAMAGED = {
    "missing": None,
    "empty": b"",
    "binary": bytes(range(256)),
    "cut in half": WEIGHTS[: WEIGHTS.index(b"\n", len(WEIGHTS) // 2) + 1],
    "cut in its last number": WEIGHTS.rstrip()[:-1],
    "no TOML": WEIGHTS.replace(b" = ", b" "),
    "no number": WEIGHTS + b'"odd" = nan\n',
}


@pytest.fixture(scope="module")
def installation(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installation")
    for name in ("spokenbasic", "grammars", "lexicon"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("training"))
    return folder


@pytest.mark.parametrize("damage", DAMAGED)
def test_damaged_weights_are_named_in_one_line(installation, damage):
    weights = installation / WEIGHTS_FILE.relative_to(ROOT)
    weights.unlink(missing_ok=True)
    if DAMAGED[damage] is not None:
        weights.write_bytes(DAMAGED[damage])
    done = spokenbasic("transcribe", LINE, status=1, cwd=installation, PYTHONPATH=os.fspath(installation))
    [error] = done.stderr.splitlines()
    assert str(weights) in error and done.stdout == ""


def test_sound_that_is_not_speech_and_a_hundred_words_of_talk_are_rejected_with_a_reason(tmp_path):
    time, talk = np.arange(3 * SAMPLE_RATE) / SAMPLE_RATE, CLIPS / "talk" / "weather.ogg"
    words = len(json_lines((CLIPS / "talk" / "manifest.jsonl").read_text())[0]["words"].split())
    sounds = {
        "hiss": np.random.default_rng(0).normal(0, 0.1, len(time)),
        "tune": 0.3 * np.sin(2 * np.pi * 262 * 2 ** (np.floor(3 * time) / 6) * time),
        "siren": 0.3 * np.sin(2 * np.pi * 700 * time + 200 * np.sin(2 * np.pi * time)),
        "talk": np.tile(read_audio(talk), 100 // words + 1),
    }
    for name, samples in sounds.items():
        soundfile.write(tmp_path / f"{name}.wav", samples, SAMPLE_RATE)
    done = spokenbasic("transcribe", *(f"{name}.wav" for name in sounds), cwd=tmp_path)
    assert done.stdout == "\n" * len(sounds)
    for name, complaint in zip(sounds, done.stderr.splitlines(), strict=True):
        assert f"{name}.wav" in complaint and ("does not fit" if name == "talk" else "no speech") in complaint
