"""Files from phones and browsers, and files that are cut, joined or only point to others."""

import socket

import numpy as np
import pytest

from spokenbasic.audio import AudioError, read_audio
from tests.audio.forms import FROM_PHONES, RATE, encoded, save, speech, stereo
from tests.audio.videos import muxed

WITHOUT_LENGTH = {"browser.webm", "line.amr", "line.aac", "flac.oga", "mp3.wav"}


def likeness(whole, part):
    """The correlation of `part` with the stretch of `whole` that is most like it."""
    size = len(whole) + len(part)
    products = np.fft.irfft(np.fft.rfft(whole, size) * np.fft.rfft(part, size).conj(), size)
    return np.abs(products).max() / np.linalg.norm(whole) / np.linalg.norm(part)


@pytest.mark.parametrize("name", FROM_PHONES)
def test_the_whole_sound_is_read_whatever_the_file_is_called(name, tmp_path):
    samples = read_audio(save(tmp_path, "memo.txt", FROM_PHONES[name]()))
    assert samples.dtype == np.float32
    assert len(samples) == pytest.approx(len(speech()), abs=0.08 * RATE)
    assert likeness(samples, speech()) > (0.7 if name.endswith(".amr") else 0.95)


@pytest.mark.parametrize("name", sorted(set(FROM_PHONES) - WITHOUT_LENGTH))
def test_a_cut_file_is_not_taken_for_a_short_one(name, tmp_path):
    data = FROM_PHONES[name]()
    with pytest.raises(AudioError, match="cut short"):
        read_audio(save(tmp_path, name, data[: len(data) * 3 // 4]))


@pytest.mark.parametrize("subtype", ["VORBIS", "OPUS"])
def test_every_link_of_a_chained_ogg_file_is_read(subtype, tmp_path):
    link = encoded(container="OGG", subtype=subtype)
    samples = read_audio(save(tmp_path, "radio.ogg", link + link + b"TAG".ljust(128) + link))
    assert len(samples) == pytest.approx(3 * len(speech()), abs=0.05 * RATE)
    assert min(likeness(third, speech()) for third in np.array_split(samples, 3)) > 0.95


def test_a_chained_ogg_file_that_changes_its_encoding_is_not_read_in_part(tmp_path):
    links = encoded(container="OGG", subtype="VORBIS") + encoded(stereo(speech(), speech()), "OGG", "OPUS")
    with pytest.raises(AudioError, match="another encoding after 2 s"):
        read_audio(save(tmp_path, "radio.ogg", links))


@pytest.mark.parametrize("name", ["16-bit.wav", "memo.m4a"])
def test_a_title_that_is_not_unicode_does_no_harm(name, tmp_path):
    data = muxed(speech(), "wav", "pcm_s16le") if name.endswith("wav") else FROM_PHONES[name]()
    assert b"Lavf" in data
    samples = read_audio(save(tmp_path, name, data.replace(b"Lavf", "Café".encode("cp1252"))))
    assert likeness(samples, speech()) > 0.95


@pytest.mark.parametrize("container", ["WAV", "RF64", "W64", "AIFF", "AU", "NIST", "CAF", "FLAC", "MP3"])
def test_a_file_cut_anywhere_is_refused_and_the_whole_one_is_not(container, tmp_path):
    data = encoded(container=container)
    assert len(read_audio(save(tmp_path, "whole", data))) == pytest.approx(len(speech()), abs=2)
    for share in np.random.default_rng(0).uniform(0.1, 0.8, 8):
        with pytest.raises(AudioError, match="cut short"):
            read_audio(save(tmp_path, "cut", data[: int(share * len(data))]))


@pytest.mark.parametrize(
    "parts",
    [
        lambda: [encoded(container="MP3")] * 2,
        lambda: [muxed(speech(), "adts", "aac", rate) for rate in (48_000, 22_050)],
    ],
)
def test_files_that_were_joined_are_read_to_the_end(parts, tmp_path):
    samples = read_audio(save(tmp_path, "joined", b"".join(parts())))
    assert len(samples) == pytest.approx(2 * len(speech()), abs=0.25 * RATE)


def test_time_in_which_a_call_sent_nothing_is_kept_as_silence(tmp_path):
    samples = read_audio(save(tmp_path, "call.mka", muxed(speech(), "matroska", "pcm_s16le", jump=3)))
    assert len(samples) == pytest.approx(len(speech()) + 3 * RATE, abs=0.01 * RATE)


@pytest.mark.parametrize(
    "playlist",
    [
        "#EXTM3U\n#EXT-X-TARGETDURATION:3\n#EXTINF:3,\n{url}/a.aac\n#EXT-X-ENDLIST\n",
        "#EXTM3U\n#EXT-X-TARGETDURATION:3\n#EXTINF:3,\na.aac\n#EXT-X-ENDLIST\n",
        "ffconcat version 1.0\nfile a.aac\n",
        "[playlist]\nFile1={url}/a.aac\n",
        "{url}/a.aac\n",
    ],
)
def test_a_playlist_is_refused_and_nothing_that_it_names_is_opened(playlist, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(tmp_path, "a.aac", FROM_PHONES["line.aac"]())
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        data = playlist.format(url=f"http://127.0.0.1:{server.getsockname()[1]}").encode()
        path = save(tmp_path, "list.m3u8", data)
        with pytest.raises(AudioError, match="list.m3u8: not an audio file"):
            read_audio(path)
        with pytest.raises(BlockingIOError):
            server.accept()
