from itertools import groupby

import numpy as np

from spokenbasic.audio.microphone import Condition, News
from spokenbasic.web.microphone import PageMicrophone


def heard(samples, rate):
    microphone = PageMicrophone()
    microphone.start(rate, "Headset")
    for block in np.array_split(samples.astype("<f4"), len(samples) * 50 // rate):
        microphone.take(block.tobytes())
    microphone.stop()
    microphone.close()
    return list(microphone.listen())


def kinds(items):
    return [
        kind for kind, _ in groupby(item.condition if isinstance(item, News) else "sound" for item in items)
    ]


def test_sound_arrives_at_16_khz_between_an_opening_and_a_cut():
    items = heard(np.sin(2 * np.pi * 440 * np.arange(44_100) / 44_100), 44_100)
    assert kinds(items) == [Condition.OPEN, "sound", Condition.ABSENT]
    sound = np.concatenate(items[1:-1])
    assert len(sound) > 15_700
    assert np.allclose(sound[200:], np.sin(2 * np.pi * 440 * np.arange(200, len(sound)) / 16_000), atol=0.01)


def test_a_muted_microphone_is_told_of():
    assert Condition.ALL_ZERO in kinds(heard(np.zeros(4 * 16_000), 16_000))


def test_sound_that_nobody_takes_is_dropped_with_a_cut_in_its_place():
    items = heard(np.full(100 * 16_000, 0.1), 16_000)
    assert kinds(items) == [Condition.OPEN, "sound", Condition.OVERFLOW, Condition.ABSENT]
    assert len(np.concatenate(items[1:-2])) < 61 * 16_000
