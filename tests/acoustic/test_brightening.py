import numpy as np
import pytest

from spokenbasic.acoustic.brightening import DULL_DB, MOST_LIFT_DB, brightened, treble_db
from spokenbasic.audio import SAMPLE_RATE


def tones(treble_below_db):
    phase = 2 * np.pi * np.arange(SAMPLE_RATE) / SAMPLE_RATE
    return (np.sin(300 * phase) + 10 ** (-treble_below_db / 20) * np.sin(2800 * phase)).astype(np.float32)


@pytest.mark.parametrize(("below", "after"), [(10, -10), (24, DULL_DB), (50, MOST_LIFT_DB - 50)])
@pytest.mark.parametrize("level", [0.5, 1e-4])
def test_only_dull_sound_is_lifted_and_only_so_far(below, after, level):
    lifted = brightened(tones(below) * np.float32(level))
    assert lifted.dtype == np.float32 and len(lifted) == SAMPLE_RATE
    assert treble_db(lifted) == pytest.approx(after, abs=1)


@pytest.mark.parametrize("length", [0, 100, 4000])
def test_silence_stays_silence(length):
    assert np.array_equal(brightened(np.zeros(length, np.float32)), np.zeros(length))
