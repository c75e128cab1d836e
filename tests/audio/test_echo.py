from pathlib import Path

import numpy as np
import pytest

from benchmarks.listening.sounds import at_level, silence
from benchmarks.read_back.loudspeaker import Loudspeaker, made_room
from spokenbasic.audio import SAMPLE_RATE, read_audio
from spokenbasic.audio.echo.cancelling import Canceller
from spokenbasic.audio.echo.remover import EchoRemover

CLIPS = Path(__file__).parents[1] / "session" / "clips"
VOICE = at_level(read_audio(CLIPS / "forty-if-x-plus-one.ogg"))
USER = at_level(read_audio(CLIPS / "stop-the-program.ogg"))


def blocks(samples):
    return np.array_split(samples, len(samples) // 480)


def hiss(seconds):
    return np.random.default_rng(0).normal(0, 3e-4, round(seconds * SAMPLE_RATE)).astype(np.float32)


def through(remover, samples):
    return [stretch for block in blocks(samples) for stretch in remover.feed(block)]


def last_remark_in(seed, canceller):
    """The decibels by which its echo is lessened. Each remark has another delay."""
    random = np.random.default_rng(seed)
    loudspeaker = Loudspeaker(made_room(0.4, random), random, VOICE, 0)
    for _ in range(3):
        canceller.play(VOICE)
        played = np.concatenate([silence(random.uniform(0, 0.3)), VOICE, silence(1.2)])
        heard = [loudspeaker.heard(block) for block in blocks(played)]
        left = [canceller.feed(block + hiss(len(block) / SAMPLE_RATE))[0] for block in heard]
    return 10 * np.log10(np.concatenate(heard).var() / np.concatenate(left).var())


def test_a_room_is_learned_and_then_another():
    canceller = Canceller()
    assert last_remark_in(0, canceller) > 12
    assert last_remark_in(1, canceller) > 12


def test_with_headphones_the_voice_changes_nothing():
    remover, heard = EchoRemover(), hiss(8)
    heard[SAMPLE_RATE : SAMPLE_RATE + len(USER)] += USER
    remover.play_voice(VOICE)
    stretches = through(remover, heard)
    assert not remover.has_found_voice
    assert np.array_equal(np.concatenate([each.samples for each in stretches]), heard)
    assert not any(each.is_only_echo for each in stretches) and not remover.is_active


def test_with_headphones_a_tune_leaves_the_user_whole():
    remover, heard = EchoRemover(), hiss(6)
    heard[3 * SAMPLE_RATE : 3 * SAMPLE_RATE + len(USER)] += USER
    through(remover, hiss(1))
    for place in range(16):
        remover.play_note(place / 4, 200 + 70 * (place % 5), 0.22)
    left = np.concatenate([each.samples for each in through(remover, heard)])
    assert len(left) == len(heard) and (left - heard).var() < heard.var() / 100


@pytest.mark.parametrize("seed", range(4))
def test_as_many_samples_come_out_as_go_in(seed):
    random, remover, count = np.random.default_rng(seed), EchoRemover(), 0
    actions = [
        lambda: remover.play_voice(VOICE[: random.choice([0, 1, 9000])]),
        lambda: remover.play_note(
            random.uniform(0, 1), random.choice([0, 37, 440, 32766]), random.choice([0, 3600])
        ),
        remover.stop_voice,
        remover.stop_notes,
    ]
    for _ in range(30):
        random.choice(actions)()
        stretches = remover.feed(hiss(random.choice([0, 0.001, 0.03, 0.4])) * random.integers(2))
        stretches += remover.flush() if random.random() < 0.1 else []
        assert all(np.isfinite(each.samples).all() for each in stretches)
        count += sum(len(each.samples) for each in stretches)
    assert count + sum(len(each.samples) for each in remover.flush()) == round(remover.time * SAMPLE_RATE)
