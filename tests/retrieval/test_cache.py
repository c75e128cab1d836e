import os
import shutil
from contextlib import closing
from random import Random

import numpy as np
import pytest

from spokenbasic.acoustic.segments import Segments
from spokenbasic.audio import SAMPLE_RATE, write_audio
from spokenbasic.retrieval import cache as cache_module
from spokenbasic.retrieval.cache import TrackCache
from spokenbasic.retrieval.tracks import listen
from tests.cli.commands import spokenbasic


class Meter:
    """A front end that counts its calls. A segment is 24 ms, and its cost is the level there."""

    labels = ("_", "a")

    def __init__(self, version="one"):
        self.version, self.calls, self.longest = version, 0, 0

    def segments(self, samples):
        self.calls, self.longest = self.calls + 1, max(self.longest, len(samples))
        levels = 20 * np.abs(samples[::384])
        starts = np.arange(len(levels), dtype=np.float32) * 0.024
        return Segments(
            self.labels, np.column_stack([0 * levels, levels]), starts, 0 * starts + 0.024, levels
        )


def noise(seed, seconds=2):
    return np.random.default_rng(seed).uniform(-0.9, 0.9, seconds * SAMPLE_RATE).astype(np.float32)


@pytest.fixture
def audio(tmp_path):
    write_audio(tmp_path / "a.wav", noise(0))
    return tmp_path / "a.wav"


def recall(audio, folder, version="one"):
    """The track's bytes, whether it was listened to, and the notes."""
    meter, notes = Meter(version), []
    with closing(TrackCache([meter], folder, notes.append)) as cache:
        return cache.tracks(str(audio))[0].to_bytes(), meter.calls > 0, notes


def test_a_long_recording_is_heard_in_pieces_with_nothing_lost_or_doubled():
    samples, meter = noise(1, 60), Meter()
    [track] = listen(np.array_split(samples, 47), [meter])
    assert track.starts.tolist() == list(range(0, 60_001, 24))
    assert np.diff(track.costs[1, :-1] / 8) == pytest.approx(np.diff(20 * np.abs(samples[::384])), abs=0.13)
    assert meter.longest < 15 * SAMPLE_RATE


def test_the_same_content_is_heard_once_under_any_name(audio, cache):
    track, listened, _ = recall(audio, cache)
    assert listened
    assert recall(audio, cache) == (track, False, [])
    assert recall(shutil.copy(audio, audio.with_name("copy.wav")), cache) == (track, False, [])


def test_another_model_listens_again(audio, cache):
    recall(audio, cache)
    assert recall(audio, cache, "two")[1]


class Deaf(Meter):
    def segments(self, samples):
        return super().segments(0 * samples)


def test_a_second_model_hears_only_what_it_has_not_and_keeps_its_own_tracks(audio, cache):
    alone, first, second = recall(audio, cache)[0], Meter(), Deaf("two")
    for _ in range(2):
        with closing(TrackCache([first, second], cache, print)) as kept:
            tracks = [track.to_bytes() for track in kept.tracks(str(audio))]
        assert tracks[0] == alone != tracks[1] and (first.calls, second.calls) == (0, 1)
    assert recall(audio, cache) == (alone, False, [])
    assert recall(audio, cache, "two") == (tracks[1], False, [])


@pytest.mark.parametrize("settled", [2, -1])
def test_new_content_of_the_same_size_and_date_is_heard(audio, cache, monkeypatch, settled):
    monkeypatch.setattr(cache_module, "_SETTLED_SECONDS", settled)
    before, status = recall(audio, cache)[0], audio.stat()
    while audio.stat().st_ctime_ns == status.st_ctime_ns:
        write_audio(audio, noise(1))
        os.utime(audio, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert recall(audio, cache)[0] != before


@pytest.mark.parametrize("seed", range(40))
def test_damage_anywhere_changes_no_result_and_is_mended(audio, cache, seed):
    track, random = recall(audio, cache)[0], Random(seed)
    [file] = cache.iterdir()
    data = bytearray(file.read_bytes())
    place = random.choice([place for place, byte in enumerate(data) if byte])
    if seed % 4:
        data[place : place + 16] = random.randbytes(16)
    file.write_bytes(data if seed % 4 else data[:place])
    assert recall(audio, cache)[0] == track
    assert recall(audio, cache)[:2] == (track, False)


def test_a_cache_that_cannot_be_made_is_done_without(audio):
    _, listened, [note] = recall(audio, audio / "inside-a-file")
    assert listened
    assert "without the cache" in note


def test_past_its_limit_the_cache_drops_what_has_gone_unused_for_longest(tmp_path, monkeypatch):
    monkeypatch.setattr(cache_module, "limit_in_bytes", lambda: 64_000)
    meter, notes, files = Meter(), [], [tmp_path / f"{number}.wav" for number in range(16)]

    def is_heard_again(*paths):
        before = meter.calls
        with closing(TrackCache([meter], tmp_path / "cache", notes.append)) as cache:
            for path in paths:
                cache.tracks(str(path))
        assert cache.path.stat().st_size <= 64_000
        return meter.calls > before

    for hour, file in enumerate(files):
        monkeypatch.setattr(cache_module.time, "time", lambda hour=hour: 3600 * hour)
        write_audio(file, noise(hour, 20))
        assert is_heard_again(file, files[0])
    assert [is_heard_again(files[place]) for place in (0, -1, 1)] == [False, False, True]
    assert notes == []
    is_heard_again(*files)
    assert "some will be heard again" in notes[0]


def test_a_limit_of_nothing_keeps_nothing(audio, tmp_path, monkeypatch):
    monkeypatch.setenv("SPOKENBASIC_CACHE_MB", "0")
    with closing(TrackCache([Meter()], tmp_path / "cache", print)) as cache:
        assert len(cache.tracks(str(audio))[0].starts) > 0
    assert not cache.path.exists()


def test_the_command_clears_the_cache_and_nothing_else(audio, tmp_path):
    with closing(TrackCache([Meter()], tmp_path, print)) as cache:
        cache.tracks(str(audio))
    assert "Deleted" in spokenbasic("search", "--clear-cache", SPOKENBASIC_CACHE=str(tmp_path)).stderr
    assert not cache.path.exists() and audio.exists()
    assert "No search cache" in spokenbasic("search", "--clear-cache", SPOKENBASIC_CACHE=str(tmp_path)).stderr
