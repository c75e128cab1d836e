"""Reading and writing audio files."""

import io
import os
import stat
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

import numpy as np
from numpy.typing import NDArray

from spokenbasic.audio.channels import ChannelComparison, one_channel
from spokenbasic.audio.conversion import Converter
from spokenbasic.audio.samples import SAMPLE_RATE, AudioError, Samples
from spokenbasic.textfile import describe_os_error, open_binary

if TYPE_CHECKING:
    from spokenbasic.audio.decoding import Decoded

AnyPath = str | os.PathLike[str]

MAX_PIPE_BYTES = 2**30
# The mean of a second of speech is far smaller, so a sound file's samples are left exactly as they are.
_DC_OFFSET = 0.004
_ENCODINGS = {
    ".wav": ("WAV", "PCM_16"),
    ".flac": ("FLAC", "PCM_24"),
    ".ogg": ("OGG", "OPUS"),
    ".opus": ("OGG", "OPUS"),
}


class TooLongError(AudioError):
    """The audio lasts longer than the caller allows."""


def read_audio(path: AnyPath, max_seconds: float | None = None, channel: int | None = None) -> Samples:
    """A whole file as 16 kHz mono: all its channels mixed, or the one with this number, from 1."""
    return np.concatenate(list(stream_audio(path, max_seconds, channel)))


def stream_audio(
    path: AnyPath, max_seconds: float | None = None, channel: int | None = None
) -> Iterator[Samples]:
    """A file as 16 kHz mono, in blocks of about a second. A cut file fails after its last block."""
    from spokenbasic.audio.decoding import decode  # FFmpeg is slow to load, and a microphone needs none

    with _naming(path), ExitStack() as stack:
        file = stack.enter_context(open_binary(path))
        if file.isatty():
            raise AudioError("it is a terminal, not a recording")
        mode = os.fstat(file.fileno()).st_mode
        # Standard input may also be a socket, or a file that is partly read.
        if stat.S_ISFIFO(mode) or not file.seekable() or file.tell():
            file = stack.enter_context(_spooled(file))
        if file.seek(0, io.SEEK_END) == 0:
            raise AudioError("the file is empty")
        blocks = _within(max_seconds, stack.enter_context(closing(decode(file))))
        if channel is not None:
            blocks = (block._replace(frames=one_channel(block.frames, channel)) for block in blocks)
        for (rate, channels), alike in groupby(blocks, lambda block: (block.rate, block.frames.shape[1])):
            converter, comparison = Converter(rate, channels), ChannelComparison(rate, channels)
            for frames in _without_offset(block.frames for block in alike):
                if len(samples := converter.convert(frames)):
                    yield samples
                comparison.add(frames)
            comparison.warn_if_unlike(str(path))
            if len(samples := converter.flush()):
                yield samples


def write_audio(path: AnyPath, samples: Samples) -> None:
    """Write 16 kHz mono as the name's suffix says: .wav (16 bits), .flac (24 bits), .ogg or .opus (Opus)."""
    import soundfile

    with _naming(path):
        suffix = Path(path).suffix.lower()
        if suffix not in _ENCODINGS:
            raise AudioError(f"audio can be written as {', '.join(_ENCODINGS)} only")
        container, encoding = _ENCODINGS[suffix]
        peak = float(np.abs(samples).max(initial=1))
        # Encoded in memory, because libsndfile does not say why a write failed.
        encoded = io.BytesIO()
        soundfile.write(encoded, samples / peak, SAMPLE_RATE, format=container, subtype=encoding)
        Path(path).write_bytes(encoded.getvalue())


@contextmanager
def _naming(path: AnyPath) -> Iterator[None]:
    try:
        yield
    except AudioError as error:
        raise type(error)(f"{path}: {error}") from None
    except OSError as error:
        raise AudioError(f"{path}: {describe_os_error(error)}") from None


@contextmanager
def _spooled(pipe: BinaryIO) -> Iterator[BinaryIO]:
    """A pipe's contents in a file, since the decoder needs to seek."""
    from tempfile import TemporaryFile

    with TemporaryFile(buffering=0) as file:
        while data := pipe.read(2**20):
            file.write(data)
            if file.tell() > MAX_PIPE_BYTES:
                raise AudioError(f"more than the limit of {MAX_PIPE_BYTES // 2**30} GB for a pipe")
        yield file


def _within(max_seconds: float | None, blocks: Iterator["Decoded"]) -> Iterator["Decoded"]:
    seconds = 0.0
    for block in blocks:
        seconds += len(block.frames) / block.rate
        if max_seconds is not None and seconds > max_seconds:
            raise TooLongError(f"longer than the limit of {max_seconds:g} s")
        yield block
    if seconds * SAMPLE_RATE < 1:
        raise AudioError("the file is empty: it has a header but no samples")


def _without_offset(blocks: Iterator[NDArray[np.float32]]) -> Iterator[NDArray[np.float32]]:
    """Take out a DC offset before resampling, which would turn its two ends into clicks."""
    offset = None
    for block in blocks:
        if offset is None:
            with np.errstate(invalid="ignore"):
                mean = block.mean(axis=0, dtype=np.float64).astype(np.float32)
            offset = np.where(np.isfinite(mean) & (np.abs(mean) > _DC_OFFSET), mean, np.float32(0))
        yield block - offset
