"""Decodes what libsndfile cannot, with FFmpeg by way of PyAV. It is slow to import."""

import io
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any, BinaryIO

import av
import numpy as np
from numpy.typing import NDArray

from spokenbasic.audio.decoding import CUT, Decoded, UnknownFormatError, damaged_after
from spokenbasic.audio.samples import AudioError

# FFmpeg also knows playlists, which would have it open other files and URLs. Only formats that hold their
# own sound are allowed, and no protocol, so it can read nothing but the bytes that it is handed.
_FORMATS = "aac,ac3,aiff,amr,ape,asf,avi,caf,eac3,flac,flv,matroska,mov,mp3,mpeg,mpegts,ogg,w64,wav,wv"
_OPTIONS = {"format_whitelist": _FORMATS, "protocol_whitelist": "none"}
# These record their length. For the others, FFmpeg may guess it from the bit rate.
_WITH_LENGTH = {"caf", "flv", "matroska", "mov"}
_LENGTH_SLACK_SECONDS = 0.25
_AMR_PAUSE_BYTES = 6
# A call's recording may leave out the stretches in which nothing was sent. A longer jump is a new clock.
_GAP_SECONDS = (0.035, 600.0)


class _Section(io.RawIOBase):
    """Part of a file. It has no name, so the contents decide the format."""

    def __init__(self, file: BinaryIO, start: int, end: int) -> None:
        self._file, self._start, self._size = file, start, end - start
        self._position = 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        origin = {io.SEEK_SET: 0, io.SEEK_CUR: self._position, io.SEEK_END: self._size}[whence]
        self._position = max(0, origin + offset)
        return self._position

    def read(self, count: int = -1) -> bytes:
        left = self._size - self._position
        if left <= 0:
            return b""
        self._file.seek(self._start + self._position)
        data = self._file.read(left if count < 0 else min(count, left))
        self._position += len(data)
        return data


def decode(file: BinaryIO, start: int, end: int) -> Iterator[Decoded]:
    """The main sound track of the recording between these two offsets."""
    try:
        container = av.open(
            _Section(file, start, end), "r", container_options=_OPTIONS, metadata_errors="ignore"
        )
    except av.FFmpegError:
        raise UnknownFormatError from None
    with container:
        track, seconds = _sound_track(container), 0.0
        declared = float((track.duration or 0) * track.time_base) if _has_length(container) else 0.0
        try:
            # The rate and the channels may change on the way.
            for (rate, _, _), frames in groupby(_frames(container, track), _form):
                for block in _in_seconds(_arrays(frames, rate), rate):
                    seconds += len(block) / rate
                    yield Decoded(block, rate, declared)
        except (av.FFmpegError, ValueError):
            raise damaged_after(seconds) from None


def _sound_track(container: Any) -> Any:
    if not container.streams.audio:
        raise AudioError("the file has no sound track")
    for track in (container.streams.best("audio"), *container.streams.audio):
        if track is not None and track.codec_context is not None:
            return track
    raise AudioError("its sound is in an unknown encoding")


def _has_length(container: Any) -> bool:
    return container.format.name.split(",")[0] in _WITH_LENGTH


def _form(frame: Any) -> tuple[int, str, str]:
    return frame.sample_rate, frame.layout.name, frame.format.name


def _frames(container: Any, track: Any) -> Iterator[Any]:
    end = 0.0
    # Every track counts towards the length, as a video's picture may outlast its sound.
    for packet in container.demux():
        if packet.pts is not None:
            end = max(end, float((packet.pts + (packet.duration or 0)) * packet.time_base))
        if packet.stream is track:
            try:
                yield from packet.decode()
            except av.FFmpegError:
                if not _holds_no_sound(container, packet):
                    raise
    if _has_length(container) and end < (container.duration or 0) / av.time_base - _LENGTH_SLACK_SECONDS:
        raise AudioError(CUT)


def _holds_no_sound(container: Any, packet: Any) -> bool:
    """Whether a packet that does not decode may be a tag among MP3 frames, or a pause in AMR."""
    is_amr = packet.stream.codec_context.name.startswith("amr")
    return container.format.name == "mp3" or (is_amr and packet.size <= _AMR_PAUSE_BYTES)


def _arrays(frames: Iterable[Any], rate: int) -> Iterator[NDArray[np.float32]]:
    """Frames by channels, with silence where the timestamps skip."""
    to_floats, due = av.AudioResampler("flt"), None
    for frame in frames:
        channels = len(frame.layout.channels)
        gap = frame.time - due if frame.time is not None and due is not None else 0
        if _GAP_SECONDS[0] < gap < _GAP_SECONDS[1]:
            missing = round(gap * rate)
            for first in range(0, missing, rate):
                yield np.zeros((min(rate, missing - first), channels), np.float32)
        due = None if frame.time is None else frame.time + frame.samples / rate
        for converted in to_floats.resample(frame):
            yield converted.to_ndarray().astype(np.float32, copy=False).reshape(-1, channels)


def _in_seconds(arrays: Iterator[NDArray[np.float32]], rate: int) -> Iterator[NDArray[np.float32]]:
    gathered, count = [], 0
    try:
        for array in arrays:
            gathered.append(array)
            if (count := count + len(array)) >= rate:
                yield np.concatenate(gathered)
                gathered, count = [], 0
    except (AudioError, av.FFmpegError):
        # A cut file fails only after all that it holds.
        if count:
            yield np.concatenate(gathered)
        raise
    if count:
        yield np.concatenate(gathered)
