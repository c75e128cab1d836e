"""Decodes a recording with FFmpeg, by way of PyAV."""

import io
from collections.abc import Generator, Iterable, Iterator
from itertools import groupby
from typing import Any, BinaryIO, NamedTuple, cast

import av
import numpy as np
from numpy.typing import NDArray

from spokenbasic.audio.samples import AudioError

_UNREADABLE = "not an audio file or a video with sound, or else cut short or damaged"
_CUT = "cut short: the file ends in the middle of its audio"

# FFmpeg also knows playlists, which would have it open other files and URLs. Only formats that hold their
# own sound are allowed, and no protocol, so it can read nothing but the bytes that it is handed.
_FORMATS = (
    "aac,ac3,aiff,amr,ape,asf,au,avi,caf,eac3,flac,flv,ircam,matroska,mov,mp3,mpeg,mpegts,nistsphere,ogg,"
    "voc,w64,wav,wv"
)
_OPENING: dict[str, Any] = {"container_options": {"format_whitelist": _FORMATS, "protocol_whitelist": "none"}}
if int(av.__version__.split(".")[0]) < 19:  # as on Python 3.11; these fail on a tag that is not UTF-8
    _OPENING["metadata_errors"] = "ignore"

_WITH_LENGTH = {"aiff", "au", "caf", "flac", "flv", "matroska", "mov", "nistsphere"}
_SIZES_THAT_SHOW_LENGTH = {"wav": 2**40, "mp3": 1, "avi": 0, "asf": 0}
"""For these, FFmpeg guesses a length from the file's size unless the size seems to be this."""
_IN_WHOLE_PACKETS = {"caf", "w64"}
_LENGTH_SLACK_SECONDS = 0.25
# A recorder that writes to a pipe cannot know the length, and puts 0 or a number near 2 or 4 GB.
_PLACEHOLDER_BYTES = 0x7E00_0000
_AMR_PAUSE_BYTES = 6
_MAX_CHANNELS = 64  # of FFmpeg's converter
# A call's recording may leave out the stretches in which nothing was sent. A longer jump is a new clock.
_GAP_SECONDS = (0.035, 600.0)


class Decoded(NamedTuple):
    """About a second of a file, at its own rate."""

    frames: NDArray[np.float32]
    """Frames by channels."""
    rate: int


class _Resized(io.FileIO):
    """A file that claims another size."""

    def __init__(self, file: BinaryIO, size: int) -> None:
        super().__init__(file.fileno(), closefd=False)
        self._size = size

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        return self._size + offset if whence == io.SEEK_END else super().seek(offset, whence)


def decode(file: BinaryIO) -> Generator[Decoded, None, None]:
    """The main sound track. A cut file fails after all that it holds."""
    # By descriptor, so that the contents decide the format and the name does not.
    with io.FileIO(file.fileno(), closefd=False) as nameless, _opened(nameless) as container:
        seconds = 0.0
        try:
            # The rate and the channels may change on the way.
            for (rate, channels, _), frames in groupby(_frames(container, file), _form):
                for block in _in_seconds(_arrays(frames, rate, channels), rate):
                    seconds += len(block) / rate
                    yield Decoded(block, rate)
        except (av.FFmpegError, ValueError):
            cause = f"cut short, damaged or in another encoding after {seconds:.0f} s"
            raise AudioError(cause if seconds else _UNREADABLE) from None


def _opened(file: io.FileIO) -> Any:
    file.seek(0)
    try:
        return av.open(file, "r", **_OPENING)
    except av.FFmpegError:
        raise AudioError(_UNREADABLE) from None


def _sound_track(container: Any) -> Any:
    if not container.streams.audio:
        raise AudioError("the file has no sound track")
    for track in (container.streams.best("audio"), *container.streams.audio):
        if track is not None and track.codec_context is not None:
            return track
    raise AudioError("its sound is in an unknown encoding")


def _form(frame: Any) -> tuple[int, int, str]:
    return frame.sample_rate, frame.layout.nb_channels, frame.format.name


def _frames(container: Any, file: BinaryIO) -> Iterator[Any]:
    track, kind = _sound_track(container), container.format.name.split(",")[0]
    decoder = _big_endian_decoder(track, file) if kind == "wav" else None
    ends, is_partial = dict[Any, int](), False
    # Every track counts towards the length, as a video's picture may outlast its sound.
    for packet in container.demux():
        if packet.pts is not None:
            ends[packet.stream] = max(ends.get(packet.stream, 0), packet.pts + (packet.duration or 0))
            is_partial = packet.is_corrupt
        if packet.stream is track:
            try:
                yield from decoder.decode(packet) if decoder else packet.decode()
            except av.FFmpegError:
                if not _holds_no_sound(kind, packet):
                    raise
    end = max((float(pts * stream.time_base) for stream, pts in ends.items()), default=0.0)
    if end < _declared_seconds(container, kind, file) - _LENGTH_SLACK_SECONDS:
        raise AudioError(_CUT)
    if is_partial and kind in _IN_WHOLE_PACKETS:
        raise AudioError(_CUT)


def _big_endian_decoder(track: Any, file: BinaryIO) -> Any:
    """FFmpeg takes the samples of a big-endian WAV file for little-endian, and so gives noise."""
    given, place = track.codec_context, file.tell()
    file.seek(0)
    is_big_endian = file.read(4) == b"RIFX"
    file.seek(place)
    if not (is_big_endian and given.name.endswith("le")):
        return None
    decoder: Any = av.CodecContext.create(given.name.removesuffix("le") + "be", "r")
    decoder.sample_rate, decoder.layout = given.sample_rate, given.layout
    return decoder


def _declared_seconds(container: Any, kind: str, file: BinaryIO) -> float:
    """0 if the file does not say."""
    if kind not in _SIZES_THAT_SHOW_LENGTH:
        return (container.duration or 0) / av.time_base if kind in _WITH_LENGTH else 0.0
    with _Resized(file, _SIZES_THAT_SHOW_LENGTH[kind]) as resized, _opened(resized) as header:
        seconds = (header.duration or 0) / av.time_base
        bits_a_second = _sound_track(header).codec_context.bit_rate or 0
    return seconds if seconds * bits_a_second / 8 < _PLACEHOLDER_BYTES else 0.0


def _holds_no_sound(kind: str, packet: Any) -> bool:
    """Whether a packet that does not decode may be a tag among MP3 frames, or a pause in AMR."""
    is_amr = packet.stream.codec_context.name.startswith("amr")
    return kind == "mp3" or (is_amr and packet.size <= _AMR_PAUSE_BYTES)


def _arrays(frames: Iterable[Any], rate: int, channels: int) -> Iterator[NDArray[np.float32]]:
    """Frames by channels, with silence where the timestamps skip."""
    if channels > _MAX_CHANNELS:
        raise AudioError(f"it has {channels} channels, more than the limit of {_MAX_CHANNELS}")
    to_floats, due = av.AudioResampler("flt"), None
    for frame in frames:
        gap = frame.time - due if frame.time is not None and due is not None else 0
        if _GAP_SECONDS[0] < gap < _GAP_SECONDS[1]:
            missing = round(gap * rate)
            for first in range(0, missing, rate):
                yield np.zeros((min(rate, missing - first), channels), np.float32)
        due = None if frame.time is None else frame.time + frame.samples / rate
        for converted in cast(list[Any], to_floats.resample(frame)):
            yield np.frombuffer(converted.planes[0], np.float32, converted.samples * channels).reshape(
                -1, channels
            )


def _in_seconds(arrays: Iterator[NDArray[np.float32]], rate: int) -> Iterator[NDArray[np.float32]]:
    gathered, count = [], 0
    try:
        for array in arrays:
            gathered.append(array)
            if (count := count + len(array)) >= rate:
                yield np.concatenate(gathered)
                gathered, count = [], 0
    except (AudioError, av.FFmpegError):
        if count:
            yield np.concatenate(gathered)
        raise
    if count:
        yield np.concatenate(gathered)
