import numpy as np
import pytest

from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.audio.conversion import Converter


@pytest.mark.parametrize("rate", [8000, 22050, 32000, 44100, 44101, 48000, 96000])
def test_live_sound_is_converted_as_a_file_is_wherever_its_blocks_are_cut(rate):
    random = np.random.default_rng(rate)
    sound = random.standard_normal(rate + 17, np.float32) * 0.2
    blocks = np.split(sound, np.sort(random.integers(len(sound), size=60)))
    live, from_file = (
        np.concatenate([*map(converter.convert, blocks), converter.flush()])
        for converter in (Converter(rate, is_live=True), Converter(rate))
    )
    # soxr begins its first sample less exactly.
    assert live[1:] == pytest.approx(from_file[1:], abs=0.003)


@pytest.mark.parametrize("rate", [44100.0, 48000.0])
def test_a_microphone_s_sound_is_held_back_for_a_hundredth_of_a_second_at_most(rate):
    converter, passed = Converter(rate, is_live=True), 0
    for count in range(1, 50):
        passed += len(converter.convert(np.zeros(round(rate * 0.03), np.float32)))
        assert count * 480 - passed <= SAMPLE_RATE // 100
