"""Streams of numbered blocks, on a made-up clock."""

import random

import pytest

from spokenbasic.audio.losses import Loss, LossFinder

BLOCK = 0.02


def passed(arrivals):
    """The numbers of the blocks that come through, with None for a loss."""
    finder = LossFinder()
    items = [item for number, now in arrivals for item in finder.take(b"%d" % number, BLOCK, now, False)]
    return [None if isinstance(item, Loss) else int(item) for item in items]


def stalled(start, length, kept, keeps_oldest=True, seed=0):
    """Ten seconds of blocks and more. The system stores `kept` seconds of those that come in the stall."""
    jitter, now = random.Random(seed), 0.0
    for number in range(round((10 + length) / BLOCK)):
        due = number * BLOCK
        if start <= due < start + length:
            if (due - start if keeps_oldest else start + length - due) > kept:
                continue
            due = start + length
        now = max(now + 0.0005, due + jitter.uniform(0, 0.03))
        yield number, 1000 + now


@pytest.mark.parametrize("length", [0, 0.15, 1, 12])
def test_a_stall_that_the_system_bridges_loses_nothing(length):
    assert passed(stalled(2, length, kept=20)) == list(range(round((10 + length) / BLOCK)))


@pytest.mark.parametrize("seed", range(40))
def test_blocks_that_do_not_join_up_have_a_loss_between_them(seed):
    chance = random.Random(seed)
    kept = chance.choice([0, 0.04, 0.5, 12])
    length = kept + chance.uniform(0.2, 5)
    numbers = passed(stalled(chance.uniform(1, 5), length, kept, chance.random() < 0.5, seed))
    cut = numbers.index(None)
    before, after = numbers[:cut], numbers[cut + 1 :]
    assert before == list(range(cut))
    assert after == list(range(after[0], round((10 + length) / BLOCK)))


def test_a_slow_sound_card_loses_nothing():
    assert passed((number, number * BLOCK * 1.005) for number in range(30_000)) == list(range(30_000))


def test_a_device_that_delivers_in_bursts_loses_nothing():
    assert passed((number, number // 25 * 0.5) for number in range(1000)) == list(range(1000))
