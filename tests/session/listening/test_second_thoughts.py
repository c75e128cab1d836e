"""A correction after a pause, through the real command and model."""

import numpy as np
import pytest

from spokenbasic.audio import SAMPLE_RATE, read_audio, write_audio
from tests.recognizer.test_second_pass import clip
from tests.session.scripted import spokenbasic


def lines_shown(tmp_path, *phrases):
    pause = np.zeros(SAMPLE_RATE // 3, np.float32)
    parts = [part for words in phrases for part in (pause, read_audio(clip(words, "rms")))]
    write_audio(tmp_path / "said.flac", np.concatenate([*parts, pause]))
    shown = spokenbasic("--audio", tmp_path / "said.flac").stdout.splitlines()
    return [line for line in shown if line[:1].isdigit()]


@pytest.mark.parametrize("correction", [["no six"], ["sorry", "six"]])
def test_it_is_made_or_asked_about_and_is_never_more_digits(tmp_path, correction):
    said = ["ten let x equals five", *correction]
    shown = lines_shown(tmp_path, *said)
    if shown[-1] == "10 LET X=5":
        shown = lines_shown(tmp_path, *said, "yes")
    assert shown[-1] == "10 LET X=6" and set(shown) <= {"10 LET X=5", "10 LET X=6"}
