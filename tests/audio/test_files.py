import os
import threading
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spokenbasic.audio import (
    AudioError,
    MixedChannelsWarning,
    read_audio,
    read_utterance,
    stream_audio,
    write_audio,
)
from tests.audio.forms import (
    FAULTY,
    FROM_PHONES,
    RATE,
    SAME_SOUND,
    encoded,
    first_half,
    hiss,
    save,
    silence,
    speech,
    stereo,
)


@pytest.mark.parametrize("name", SAME_SOUND)
def test_every_form_gives_the_same_samples(name, tmp_path):
    samples = read_audio(save(tmp_path, name, SAME_SOUND[name]()))
    assert samples.dtype == np.float32
    assert abs(len(samples) - len(speech())) <= 2
    heard, said = samples[: len(speech()) - 2], speech()[:-2]
    assert abs(np.corrcoef(heard, said)[0, 1]) > 0.98
    assert heard.std() == pytest.approx(said.std(), rel=0.05)
    assert abs(heard.mean()) < 0.005


@pytest.mark.parametrize("name", FAULTY)
def test_a_faulty_file_is_named_with_its_cause(name, tmp_path):
    make, cause = FAULTY[name]
    path = save(tmp_path, name, make())
    with pytest.raises(AudioError) as caught:
        read_utterance(path)
    named, _, message = str(caught.value).partition(": ")
    assert named == str(path)
    assert cause in message


@pytest.mark.parametrize("rate", [8_000, 16_000, 22_050, 44_100, 48_000])
def test_an_mp3_file_with_no_length_is_read_to_its_end(rate, tmp_path):
    samples = np.concatenate([hiss(1, 0.1), silence(5), speech()])
    data = encoded(samples, "MP3", rate=rate)
    without_xing_frame = data[data.index(data[:2], 100) :]
    heard = read_audio(save(tmp_path, "piped.mp3", without_xing_frame), max_seconds=10)
    assert 0 <= len(heard) - len(samples) < 0.4 * RATE
    assert np.sum(heard[-3 * RATE :] ** 2) == pytest.approx(np.sum(speech() ** 2), rel=0.1)


def test_a_missing_file_and_a_folder_are_named(tmp_path):
    with pytest.raises(AudioError, match="gone.wav: no such file"):
        read_audio(tmp_path / "gone.wav")
    with pytest.raises(AudioError, match="is a directory"):
        read_audio(tmp_path)


def test_a_cut_recording_gives_what_it_has_before_it_fails(tmp_path):
    blocks = []
    with pytest.raises(AudioError, match="cut short"):
        for block in stream_audio(save(tmp_path, "cut.wav", first_half(encoded(hiss(6, 0.1))))):
            blocks.append(block)
    assert sum(map(len, blocks)) == pytest.approx(3 * RATE, abs=50)


def test_a_talker_is_followed_from_one_channel_to_the_other(tmp_path):
    turn = hiss(4, 0.1)
    both = np.concatenate([stereo(turn, 0 * turn), stereo(0 * turn, turn)])
    with pytest.warns(MixedChannelsWarning):
        samples = read_audio(save(tmp_path, "call.wav", encoded(both)))
    assert samples[: 4 * RATE].std() == pytest.approx(0.1, rel=0.05)
    assert samples[5 * RATE :].std() == pytest.approx(0.1, rel=0.05)


def test_streaming_does_not_hold_the_recording(tmp_path):
    path = save(tmp_path, "long.wav", encoded(hiss(120, 0.1)))
    tracemalloc.start()
    total = sum(len(block) for block in stream_audio(path))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert total == 120 * RATE
    assert peak < total * 4 / 10


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_read_like_a_file(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=pipe.write_bytes, args=[SAME_SOUND["zero-length.wav"]()], daemon=True).start()
    np.testing.assert_allclose(read_audio(pipe), speech(), atol=1e-4)


@pytest.mark.parametrize(("name", "error"), [("a.wav", 1e-4), ("a.FLAC", 1e-6), ("a.ogg", 0.2)])
def test_written_audio_reads_back(name, error, tmp_path):
    write_audio(tmp_path / name, speech())
    np.testing.assert_allclose(read_audio(tmp_path / name), speech(), atol=error)


def test_samples_beyond_full_scale_are_written_without_clipping(tmp_path):
    write_audio(tmp_path / "loud.wav", speech() * 50)
    np.testing.assert_allclose(read_audio(tmp_path / "loud.wav"), speech() / abs(speech()).max(), atol=1e-4)


def test_a_failed_write_is_named(tmp_path):
    with pytest.raises(AudioError, match="a.wav: no such file"):
        write_audio(tmp_path / "missing" / "a.wav", speech())
    with pytest.raises(AudioError, match="a.txt: audio can be written as .wav"):
        write_audio(tmp_path / "a.txt", speech())


@pytest.mark.parametrize(
    "container",
    ["WAV", "AIFF", "FLAC", "OGG", "MP3", "memo.m4a", "line.webm", "line.wma", "alac.caf", "line.amr"],
)
def test_a_damaged_header_gives_samples_or_a_named_error(container, tmp_path):
    whole = FROM_PHONES[container]() if container in FROM_PHONES else encoded(speech()[:4000], container)

    @settings(max_examples=40, derandomize=True, deadline=None, database=None)
    @given(st.integers(0, 700 if container in FROM_PHONES else 80), st.binary(min_size=1, max_size=4))
    def check(place, damage):
        path = save(tmp_path, "damaged", whole[:place] + damage + whole[place + len(damage) :])
        try:
            assert np.isfinite(read_utterance(path)).all()
        except AudioError as error:
            assert str(error).startswith(f"{path}: ")

    check()
