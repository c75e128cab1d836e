"""One spoken line, saved in each of the ways that people's files come: whole, and faulty."""

import io
import struct
from functools import cache
from pathlib import Path

import numpy as np
import soundfile
import soxr

from tests.audio.videos import muxed

CLIPS = Path(__file__).parents[1] / "cli" / "clips"
LINE = "20 PRINT X*7"
RATE = 16_000


@cache
def speech(name="rms-20"):
    return soundfile.read(CLIPS / "program" / f"{name}.ogg", dtype="float32")[0]


def silence(seconds):
    return np.zeros(round(seconds * RATE), np.float32)


def hiss(seconds, level, seed=0):
    return (level * np.random.default_rng(seed).standard_normal(round(seconds * RATE))).astype(np.float32)


def encoded(samples=None, container="WAV", subtype=None, rate=RATE, **options):
    samples = speech() if samples is None else samples
    file = io.BytesIO()
    resampled = soxr.resample(samples, RATE, rate)
    soundfile.write(file, resampled, rate, format=container, subtype=subtype, **options)
    return file.getvalue()


def stereo(left, right):
    return np.stack([left, right], axis=1)


def wav_with_length(length):
    data = bytearray(encoded())
    struct.pack_into("<I", data, 4, length)
    struct.pack_into("<I", data, data.index(b"data") + 4, length)
    return bytes(data)


def flac_without_length():
    data = bytearray(encoded(container="FLAC"))
    data[22:26] = bytes(4)
    return bytes(data)


def first_half(data):
    return data[: len(data) // 2]


def padded(level):
    samples = np.concatenate([silence(30), speech(), silence(35)])
    return samples + hiss(len(samples) / RATE, level)


SAME_SOUND = {
    "8-bit.wav": lambda: encoded(subtype="PCM_U8"),
    "16-bit.wav": encoded,
    "24-bit-48k.wav": lambda: encoded(subtype="PCM_24", rate=48_000),
    "32-bit-96k.wav": lambda: encoded(subtype="PCM_32", rate=96_000),
    "float-44k.wav": lambda: encoded(subtype="FLOAT", rate=44_100),
    "double.wav": lambda: encoded(subtype="DOUBLE"),
    "mu-law-8k.wav": lambda: encoded(subtype="ULAW", rate=8_000),
    "a-law-11k.wav": lambda: encoded(subtype="ALAW", rate=11_025),
    "big-endian.wav": lambda: encoded(endian="BIG"),
    "zero-length.wav": lambda: wav_with_length(0),
    "open-length.wav": lambda: wav_with_length(0xFFFF_FFFF),
    "piped-length.wav": lambda: wav_with_length(0x7FFF_F000),
    "line.flac": lambda: encoded(container="FLAC", rate=22_050),
    "no-length.flac": flac_without_length,
    "vorbis.ogg": lambda: encoded(container="OGG", subtype="VORBIS", rate=44_100),
    "line.opus": lambda: encoded(container="OGG", subtype="OPUS", rate=48_000),
    "line.mp3": lambda: encoded(container="MP3", rate=44_100),
    "line.aiff": lambda: encoded(container="AIFF", rate=32_000),
    "flac-called.WAV": lambda: encoded(container="FLAC"),
    "wav-called.raw": encoded,
    "no suffix é": lambda: encoded(container="MP3"),
    "both.wav": lambda: encoded(stereo(speech(), speech()), rate=44_100),
    "left.wav": lambda: encoded(stereo(speech(), 0 * speech())),
    "right.wav": lambda: encoded(stereo(hiss(len(speech()) / RATE, 0.001) + 0.3, speech())),
    "opposite.wav": lambda: encoded(stereo(speech(), -speech())),
    "six-channels.wav": lambda: encoded(np.outer(speech(), np.eye(6, dtype="f")[2]), container="WAVEX"),
    "offset-48k.wav": lambda: encoded(speech() + 0.3, subtype="FLOAT", rate=48_000),
}
SAME_WORDS = {
    "quiet.wav": lambda: encoded(speech() / 200),
    "quiet-offset.wav": lambda: encoded(speech() / 100 + 0.2),
    "clipped.wav": lambda: encoded(np.clip(speech() * 10, -1, 1)),
    "unscaled-float.wav": lambda: encoded(speech() * 32768, subtype="FLOAT"),
    "long-silence.wav": lambda: encoded(padded(0)),
    "long-hiss.wav": lambda: encoded(padded(0.002)),
}
FROM_PHONES = {
    "memo.m4a": lambda: muxed(speech(), "ipod", "aac", 44_100),
    "film.mp4": lambda: muxed(speech(), "mp4", "aac", picture_seconds=4),
    "fragments.mp4": lambda: muxed(speech(), "mp4", "aac", movflags="empty_moov", frag_duration="500000"),
    "film.mov": lambda: muxed(speech(), "mov", "aac", picture_seconds=4),
    "film.mkv": lambda: muxed(speech(), "matroska", "flac", picture_seconds=4),
    "line.webm": lambda: muxed(speech(), "webm", "libopus"),
    "browser.webm": lambda: muxed(speech(), "webm", "libopus", live=True),
    "line.aac": lambda: muxed(speech(), "adts", "aac"),
    "line.wma": lambda: muxed(speech(), "asf", "wmav2", 44_100),
    "line.amr": (Path(__file__).parent / "clips" / "line.amr").read_bytes,
    "alac.caf": lambda: muxed(speech(), "caf", "alac"),
    "pcm.caf": lambda: encoded(container="CAF"),
    "mp3.wav": lambda: muxed(speech(), "wav", "mp3"),
    "film.avi": lambda: muxed(speech(), "avi", "mp3", picture_seconds=2),
    "flac.oga": lambda: muxed(speech(), "ogg", "flac"),
}
FAULTY = {
    "empty.wav": (bytes, "empty"),
    "header.wav": (lambda: encoded(silence(0)), "no samples"),
    "half-header.wav": (lambda: encoded()[:30], "cut short"),
    "cut.wav": (lambda: first_half(encoded()), "cut short"),
    "cut.aiff": (lambda: first_half(encoded(container="AIFF")), "cut short"),
    "cut.flac": (lambda: first_half(encoded(container="FLAC")), "cut short"),
    "cut.mp3": (lambda: first_half(encoded(container="MP3")), "cut short"),
    "text.wav": (lambda: b"10 PRINT X\n" * 500, "not an audio file"),
    "utf-16.mp3": (lambda: ("10 PRINT X\n" * 500).encode("utf-16"), "not an audio file"),
    "cut.m4a": (lambda: first_half(FROM_PHONES["memo.m4a"]()), "cut short"),
    "mute.mp4": (lambda: muxed(None, "mp4", None, picture_seconds=1), "no sound track"),
    "nan.wav": (lambda: encoded(np.append(speech(), np.float32("nan")), subtype="FLOAT"), "not numbers"),
    "lecture.wav": (lambda: encoded(np.resize(speech(), 65 * RATE)), "limit of 60 s"),
    "long-recording.wav": (lambda: encoded(silence(200), subtype="PCM_U8"), "limit of 180 s"),
}


def save(folder, name, data):
    path = folder / name
    path.write_bytes(data)
    return path
