import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spokenbasic.audio.endpointing import Endpointer, split_utterances
from spokenbasic.audio.prominence import Prominence
from tests.audio.forms import RATE, hiss, silence, speech

NAMES = ("rms-10", "slt-20", "rms-30")


def tight(name):
    """A clip from its first sound to its last."""
    first, last = np.flatnonzero(abs(speech(name)) > 0.02)[[0, -1]]
    return speech(name)[first:last]


def recording(gap=1.0, lead=1.0):
    """Three lines, and the times at which each starts and ends."""
    samples, spans = silence(lead), []
    for name in NAMES:
        spans.append((len(samples) / RATE, (len(samples) + len(tight(name))) / RATE))
        samples = np.concatenate([samples, tight(name), silence(gap)])
    return samples, spans


def times(utterances):
    return [(each.start, each.speech_start, each.speech_end, each.end) for each in utterances]


CONDITIONS = {
    "clean": lambda x: x,
    "very quiet": lambda x: np.round(x * 100) / 32768,
    "clipped": lambda x: np.clip(x * 20, -1, 1),
    "offset": lambda x: x / 20 + 0.4,
    "noisy": lambda x: x + hiss(len(x) / RATE, 0.02),
    "quiet and noisy": lambda x: (x + hiss(len(x) / RATE, 0.01)) / 100,
    "hum": lambda x: x + 0.1 * np.sin(2 * np.pi * 50 / RATE * np.arange(len(x)), dtype=np.float32),
}


@pytest.mark.parametrize("condition", CONDITIONS)
def test_lines_are_split_whole_and_promptly(condition):
    samples, spans = recording()
    utterances = list(split_utterances([CONDITIONS[condition](samples)]))
    assert len(utterances) == len(spans)
    for utterance, (start, end) in zip(utterances, spans, strict=True):
        assert start - 0.6 < utterance.start < start - 0.1
        assert end < utterance.end < end + 0.4
        assert len(utterance.samples) == round((utterance.end - utterance.start) * RATE)


def test_speech_at_the_very_start_and_end_is_kept():
    (utterance,) = split_utterances([tight("slt-20")])
    assert utterance.start == 0
    assert len(utterance.samples) == pytest.approx(len(tight("slt-20")), abs=0.02 * RATE)


def test_a_short_pause_stays_inside_the_utterance():
    assert len(list(split_utterances([recording(gap=0.2)[0]]))) == 1


def test_parts_with_a_longer_pause_join_up_without_a_gap():
    first, second, third = split_utterances([recording(gap=0.5)[0]])
    assert (first.end, second.end) == (second.start, third.start)


def test_the_pause_can_be_lengthened():
    assert len(list(split_utterances([recording(gap=0.7)[0]], pause=1.0))) == 1


@pytest.mark.parametrize("level", [0, 1e-4, 0.2])
def test_silence_and_steady_noise_give_nothing(level):
    assert list(split_utterances([hiss(10, level)])) == []


def test_clicks_give_nothing():
    samples = hiss(5, 1e-3)
    samples[RATE :: RATE // 2 + 7] = 0.9
    assert list(split_utterances([samples])) == []


def test_noise_that_starts_and_stays_does_not_hold_the_utterance_open():
    endpointer = Endpointer()
    endpointer.feed(np.concatenate([hiss(6, 1e-4), hiss(6, 0.05)]))
    assert not endpointer.in_speech


def test_the_speech_so_far_is_the_start_of_the_utterance():
    samples, _ = recording()
    endpointer = Endpointer()
    assert endpointer.feed(samples[: RATE // 2]) == []
    assert endpointer.so_far() is None
    assert endpointer.feed(samples[RATE // 2 : 2 * RATE]) == []
    assert endpointer.in_speech
    partial = endpointer.so_far()
    whole = endpointer.feed(samples[2 * RATE :])[0]
    assert (partial.start, partial.end) == (whole.start, 2.0)
    np.testing.assert_allclose(partial.samples, whole.samples[: len(partial.samples)], atol=1e-3)


@settings(max_examples=10, derandomize=True, deadline=None, database=None)
@given(st.lists(st.integers(0, 9 * RATE), max_size=60))
def test_the_result_does_not_depend_on_the_blocks(cuts):
    samples = CONDITIONS["noisy"](recording()[0])
    assert times(split_utterances(np.split(samples, sorted(cuts)))) == times(split_utterances([samples]))


def by_level(samples, cuts=(), others_talk=True):
    prominence = Prominence()
    prominence.others_talk = others_talk
    endpointer = Endpointer(prominence=prominence)
    return [each for block in np.split(samples, cuts) for each in endpointer.feed(block)] + endpointer.flush()


def with_talk(samples):
    return samples + np.resize(tight("rms-20"), len(samples)) / 5


@pytest.mark.parametrize("others_talk", [False, True])
def test_lines_are_cut_out_of_talk_that_never_pauses(others_talk):
    samples, spans = recording(gap=3, lead=3)
    assert len(list(split_utterances([with_talk(samples)]))) == 1
    utterances = by_level(with_talk(samples), others_talk=others_talk)
    for start, end in spans:
        (own,) = [
            each for each in utterances if start - 1 < each.start < start and end < each.end < end + 1.3
        ]
        before = utterances[utterances.index(own) - 1]
        assert before.overtaken and before.level < own.level - 6
    assert [each.end for each in utterances[:-1]] == [each.start for each in utterances[1:]]
    assert all(len(each.samples) == round((each.end - each.start) * RATE) for each in utterances)


def test_going_by_level_changes_nothing_in_a_quiet_room_and_does_not_depend_on_the_blocks():
    samples = recording()[0]
    assert times(by_level(samples, others_talk=False)) == times(split_utterances([samples]))
    assert times(by_level(with_talk(samples), range(0, len(samples), 777))) == times(
        by_level(with_talk(samples))
    )


def test_a_word_has_not_faded_while_its_last_hiss_goes_on():
    def seconds_to_fade(ending):
        endpointer = Endpointer()
        endpointer.feed(np.concatenate([silence(1), tight("rms-20")[: RATE // 2]]))
        return next(
            endpointer.silent_for
            for frame in ending.reshape(-1, 320)
            if endpointer.feed(frame) or endpointer.has_faded
        )

    high = (
        np.sin(2 * np.pi * 6500 / RATE * np.arange(RATE), dtype=np.float32)
        * np.hanning(RATE).astype(np.float32) ** 0.1
        / 50
    )
    assert seconds_to_fade(silence(1)) < seconds_to_fade(high) == pytest.approx(0.2)


def test_endless_speech_is_cut_at_the_limit():
    first, second = split_utterances([np.resize(tight("rms-20"), 70 * RATE)])
    assert first.too_long and not second.too_long
    assert len(first.samples) == 60 * RATE


def test_memory_does_not_grow():
    endpointer, samples = Endpointer(), recording()[0]
    tracemalloc.start()
    sizes = []
    for _ in range(8):
        assert len(endpointer.feed(samples)) == len(NAMES)
        sizes.append(tracemalloc.get_traced_memory()[0])
    tracemalloc.stop()
    assert sizes[-1] - sizes[2] < 20_000
