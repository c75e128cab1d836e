import numpy as np
import pytest

from spokenbasic.audio import AudioError
from spokenbasic.evaluation import Noise
from tests.audio.forms import RATE, encoded, hiss, save, silence, speech


@pytest.mark.parametrize("snr", [-5, 10, 30])
def test_the_ratio_is_to_the_speech_and_not_to_its_silence(snr):
    tone = 0.2 * np.sin(2 * np.pi * 400 / RATE * np.arange(RATE), dtype=np.float32)
    clip = np.concatenate([silence(2), tone, tone / 100])
    added = Noise(hiss(0.7, 0.3), snr).added_to(clip, "a") - clip
    assert 10 * np.log10(0.2**2 / 2 / np.mean(added**2)) == pytest.approx(snr, abs=0.01)


def test_the_stretch_depends_on_the_seed_and_the_clip_but_not_on_the_order():
    noise = Noise(hiss(10, 0.1), 10)
    first, other, again = (noise.added_to(speech(), name) for name in "aba")
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)
    assert not np.array_equal(first, Noise(noise.samples, 10, seed=1).added_to(speech(), "a"))


def test_a_silent_stretch_of_the_noise_is_passed_over(tmp_path):
    noise = Noise.read(save(tmp_path, "n.wav", encoded(np.concatenate([silence(60), hiss(0.5, 0.1)]))), 10)
    assert (noise.added_to(speech(), "a") - speech()).std() > 0.01


def test_a_silent_noise_file_is_refused(tmp_path):
    with pytest.raises(AudioError, match="n.wav: silent"):
        Noise.read(save(tmp_path, "n.wav", encoded(silence(1))), 10)
