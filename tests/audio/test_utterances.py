import numpy as np
import pytest

from spokenbasic.audio import AudioError, prepare_utterance
from tests.audio.forms import RATE, hiss, silence, speech, stereo


def holds(whole, part):
    """Whether all of `part` is somewhere in `whole`, under any noise."""
    size = len(whole) + len(part)
    lag = np.fft.irfft(np.fft.rfft(whole, size) * np.fft.rfft(part, size).conj(), size).argmax()
    return lag + len(part) <= len(whole)


def test_an_ordinary_clip_is_left_whole():
    clip = np.concatenate([silence(0.6), speech(), silence(0.6)])
    np.testing.assert_allclose(prepare_utterance(clip), clip, atol=1e-3)


@pytest.mark.parametrize("noise", [0, 0.001, 0.02])
def test_long_silence_is_trimmed_and_the_speech_kept(noise):
    clip = np.concatenate([silence(10), speech(), silence(10)])
    prepared = prepare_utterance(clip + hiss(len(clip) / RATE, noise))
    assert len(prepared) < len(speech()) + 1.2 * RATE
    assert holds(prepared, speech())


@pytest.mark.parametrize("noise", [0.001, 0.01, 0.03])
def test_a_faint_word_before_a_pause_is_kept(noise):
    line = np.concatenate([speech() / 4, silence(2), speech("slt-10")])
    clip = np.concatenate([silence(3), line, silence(3)])
    assert holds(prepare_utterance(clip + hiss(len(clip) / RATE, noise)), line)


def test_speech_buried_in_noise_is_not_trimmed():
    clip = np.concatenate([silence(3), speech(), silence(3)])
    assert len(prepare_utterance(clip + hiss(len(clip) / RATE, 0.3))) == len(clip)


@pytest.mark.parametrize(
    "form",
    [
        lambda samples: samples.astype(np.float64) + 0.25,
        lambda samples: (samples * 2**15).astype(np.int16),
        lambda samples: (samples * 2**31).astype(np.int32),
        lambda samples: (samples * 2**7 + 2**7).astype(np.uint8),
        lambda samples: (samples * 2**15).astype(int).tolist(),
        lambda samples: stereo(samples, samples),
        lambda samples: stereo(0 * samples, samples).T,
    ],
)
def test_arrays_of_any_type_and_layout_give_the_same_samples(form):
    prepared = prepare_utterance(form(speech()))
    assert prepared.dtype == np.float32
    np.testing.assert_allclose(prepared, speech(), atol=0.01)


def test_another_rate_is_converted():
    assert len(prepare_utterance(np.repeat(speech(), 3), rate=48_000)) == len(speech())


def test_no_samples_is_no_error():
    assert len(prepare_utterance([])) == 0


@pytest.mark.parametrize(
    ("samples", "rate", "cause"),
    [
        (["a", "b"], RATE, "array of numbers"),
        (np.zeros((2, 2, 2)), RATE, "array of numbers"),
        (np.zeros((80, 300)), RATE, "channels"),
        ([0.0, np.inf], RATE, "not numbers"),
        ([0.0], 16, "sample rate"),
        (hiss(61, 0.1), RATE, "limit of 60 s"),
    ],
)
def test_unusable_arrays_are_refused(samples, rate, cause):
    with pytest.raises(AudioError, match=cause):
        prepare_utterance(samples, rate)
