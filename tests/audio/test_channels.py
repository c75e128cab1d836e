"""Recordings with several channels: one is chosen, or a mix of different sounds is pointed out."""

import json

import numpy as np
import pytest
import soundfile

from spokenbasic import Recognizer
from spokenbasic.audio import AudioError, MixedChannelsWarning, prepare_utterance, read_audio, read_utterance
from tests.audio.forms import CLIPS, LINE, RATE, encoded, hiss, save, speech, stereo
from tests.cli.commands import json_lines, spokenbasic

pytestmark = pytest.mark.filterwarnings("error::spokenbasic.audio.MixedChannelsWarning")


def meeting(line=None):
    """Silence, the line, and two people talking."""
    line = speech() if line is None else line
    talk = soundfile.read(CLIPS / "talk" / "weather.ogg", dtype="float32")[0]
    others = [np.resize(talk, len(line)), np.resize(talk[::-1], len(line))]
    return np.stack([0 * line, line / 2, *others], axis=1)


@pytest.fixture
def recording(tmp_path):
    return save(tmp_path, "meeting.flac", encoded(meeting(), "FLAC"))


@pytest.mark.parametrize("count", [2, 9, 24, 64])
def test_each_channel_is_read_exactly(count, tmp_path):
    sounds = np.random.default_rng(count).uniform(-0.1, 0.1, (RATE, count)).astype(np.float32)
    sounds -= sounds.mean(axis=0)
    soundfile.write(tmp_path / "many.wav", sounds, RATE, "PCM_24")
    for channel in (1, count // 2, count):
        assert read_audio(tmp_path / "many.wav", channel=channel) == pytest.approx(
            sounds[:, channel - 1], abs=1e-6
        )


def test_too_many_channels_are_refused(tmp_path):
    with pytest.raises(AudioError, match="100 channels, more than the limit of 64"):
        read_audio(save(tmp_path, "many.wav", encoded(np.outer(speech()[:800], np.ones(100)))))


def test_the_library_takes_a_channel_of_a_file_or_an_array(recording):
    recognizer = Recognizer()
    assert recognizer.recognize(read_utterance(recording, channel=2)).text == LINE
    assert recognizer.recognize(prepare_utterance(meeting(), channel=2)).text == LINE
    with pytest.warns(MixedChannelsWarning, match="channels 2, 3 and 4 differ"):
        prepare_utterance(meeting())


@pytest.mark.parametrize("channel", [0, -1, 5])
def test_a_channel_that_is_not_there_is_refused(recording, channel):
    with pytest.raises(AudioError, match=f"meeting.flac: there is no channel {channel}: it has 1 to 4"):
        read_audio(recording, channel=channel)


@pytest.mark.parametrize("seed", range(6))
def test_one_voice_at_two_microphones_in_a_room_is_mixed_without_a_word(seed, tmp_path):
    random, seconds = np.random.default_rng(seed), len(speech()) / RATE
    echoes = random.standard_normal((2, 4000)) * np.exp(-np.arange(4000) / 700) / 60
    echoes[[0, 1], random.integers(160, size=2)] += random.uniform(0.2, 0.7, 2)
    heard = [np.convolve(speech(), each)[: len(speech())] for each in echoes]
    both = stereo(heard[0] + hiss(seconds, 0.003, seed), heard[1] + hiss(seconds, 0.003, seed + 9))
    assert len(read_audio(save(tmp_path, "room.wav", encoded(both)))) == len(speech())


@pytest.mark.parametrize("other", [lambda: 20 * speech()[::-1], lambda: hiss(len(speech()) / RATE, 0.1)])
def test_a_voice_under_a_louder_sound_on_another_channel_is_pointed_out(other, tmp_path):
    with pytest.warns(MixedChannelsWarning, match="call.wav: channels 1 and 2 differ"):
        read_audio(save(tmp_path, "call.wav", encoded(stereo(other() / 20, speech() / 20), subtype="FLOAT")))


def test_transcribe_says_what_it_mixed_and_takes_a_channel(recording):
    assert (
        "channels 2, 3 and 4 differ, and were mixed; choose one with --channel"
        in spokenbasic("transcribe", recording).stderr
    )
    done = spokenbasic("transcribe", "--channel", 2, recording)
    assert (done.stdout, done.stderr) == (f"{LINE}\n", "")
    assert "no channel 5" in spokenbasic("transcribe", "--channel", 5, recording, status=1).stderr


def test_explain_takes_a_channel(recording):
    assert f"Result: {LINE}" in spokenbasic("explain", "--channel", 2, recording).stdout


def test_eval_takes_a_channel_and_warns_in_any_number_of_processes(recording, tmp_path):
    (tmp_path / "manifest.jsonl").write_text(json.dumps({"audio": recording.name, "text": LINE}))
    spokenbasic("eval", tmp_path, "--channel", 2, "--jobs", 2, "--floor", "100%")
    assert spokenbasic("eval", tmp_path, "--jobs", 2).stderr.startswith(f"Warning: {recording}: channels")


def test_search_keeps_channels_apart_in_its_cache_and_cuts_from_the_one_searched(recording, tmp_path):
    for _ in range(2):
        assert "choose one with --channel" in spokenbasic("search", "print", recording).stderr
    assert spokenbasic("search", "print", recording, "--channel", 1).stdout == ""
    found = spokenbasic("search", "print", recording, "--channel", 2, "--json", "--cut", tmp_path / "hits")
    [hit] = json_lines(found.stdout)
    first, excerpt = round((hit["start"] - 0.3) * RATE), read_audio(hit["cut"])
    assert excerpt.std() == pytest.approx(speech()[max(first, 0) :][: len(excerpt)].std() / 2, rel=0.05)


def test_enroll_takes_a_channel(tmp_path):
    entries = json_lines((CLIPS / "program" / "manifest.jsonl").read_text())
    for entry in entries:
        line = soundfile.read(CLIPS / "program" / entry["audio"], dtype="float32")[0]
        entry["audio"] = save(tmp_path, f"{entry['audio']}.wav", encoded(meeting(line))).name
    (tmp_path / "manifest.jsonl").write_text("\n".join(map(json.dumps, entries)))
    done = spokenbasic("enroll", "me", tmp_path, "--channel", 2, "--json", SPOKENBASIC_PROFILES=str(tmp_path))
    assert json.loads(done.stdout)["after"]["lines_right"] == len(entries)
