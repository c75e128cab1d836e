"""Reading and writing audio files."""

import io
import os
import stat
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

import numpy as np
import soundfile
from numpy.typing import NDArray

from spokenbasic.audio.containers import Container, Spliced, inspect, why_unreadable
from spokenbasic.audio.conversion import Converter
from spokenbasic.audio.samples import SAMPLE_RATE, AudioError, Samples
from spokenbasic.textfile import describe_os_error

AnyPath = str | os.PathLike[str]

MAX_PIPE_BYTES = 2**30
_CUT = "cut short: the file ends in the middle of its audio"
_UNKNOWN_FRAMES = 2**62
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


class _Decoder(soundfile.SoundFile):
    def seekable(self) -> bool:
        # soundfile seeks after each read if it can. That garbles MP3, and fails in FLAC of unknown length.
        return False


def read_audio(path: AnyPath, max_seconds: float | None = None) -> Samples:
    """A whole file as 16 kHz mono."""
    return np.concatenate(list(stream_audio(path, max_seconds)))


def stream_audio(path: AnyPath, max_seconds: float | None = None) -> Iterator[Samples]:
    """A file as 16 kHz mono, in blocks of about a second. A cut file fails after its last block."""
    with _naming(path), ExitStack() as stack:
        file = stack.enter_context(open(path, "rb", buffering=0))
        piped = stat.S_ISFIFO(os.fstat(file.fileno()).st_mode)
        decoder, container = _open_decoder(stack.enter_context(_spooled(file)) if piped else file)
        with decoder:
            converter = Converter(decoder.samplerate, decoder.channels)
            for block in _without_offset(_decode(decoder, container, max_seconds)):
                if len(samples := converter.convert(block)):
                    yield samples
            if len(samples := converter.flush()):
                yield samples


def write_audio(path: AnyPath, samples: Samples) -> None:
    """Write 16 kHz mono as the name's suffix says: .wav (16 bits), .flac (24 bits), .ogg or .opus (Opus)."""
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
    """A pipe's contents in a file, since the decoders need to seek."""
    from tempfile import TemporaryFile

    with TemporaryFile(buffering=0) as file:
        while data := pipe.read(2**20):
            file.write(data)
            if file.tell() > MAX_PIPE_BYTES:
                raise AudioError(f"more than the limit of {MAX_PIPE_BYTES // 2**30} GB for a pipe")
        yield file


def _open_decoder(file: BinaryIO) -> tuple[_Decoder, Container]:
    size = file.seek(0, io.SEEK_END)
    if size == 0:
        raise AudioError("the file is empty")
    container = inspect(file, size)
    file.seek(0)
    try:
        if container.repair:
            return _Decoder(Spliced(file, size, container.repair)), container
        # By descriptor, so that the contents decide the format and the name does not. It is a copy
        # because libsndfile closes a descriptor that it fails on, even when told not to.
        return _Decoder(os.dup(file.fileno())), container
    except soundfile.SoundFileError:
        raise AudioError(_CUT if container.cut else why_unreadable(file)) from None


def _decode(
    decoder: _Decoder, container: Container, max_seconds: float | None
) -> Iterator[NDArray[np.float32]]:
    # An MP3 file's frame count may be only a guess.
    declared = decoder.frames if decoder.frames < _UNKNOWN_FRAMES and decoder.format != "MP3" else 0
    _check_length(declared / decoder.samplerate, max_seconds)
    frames = 0
    try:
        while len(block := decoder.read(decoder.samplerate, dtype="float32", always_2d=True)):
            frames += len(block)
            _check_length(frames / decoder.samplerate, max_seconds)
            yield block
    except soundfile.SoundFileError:
        raise AudioError(f"cut short or damaged after {frames / decoder.samplerate:.0f} s") from None
    if container.cut or frames < declared:
        raise AudioError(_CUT)
    if frames * SAMPLE_RATE < decoder.samplerate:
        raise AudioError("the file is empty: it has a header but no samples")


def _check_length(seconds: float, max_seconds: float | None) -> None:
    if max_seconds is not None and seconds > max_seconds:
        raise TooLongError(f"longer than the limit of {max_seconds:g} s")


def _without_offset(blocks: Iterator[NDArray[np.float32]]) -> Iterator[NDArray[np.float32]]:
    """Take out a DC offset before resampling, which would turn its two ends into clicks."""
    offset = None
    for block in blocks:
        if offset is None:
            with np.errstate(invalid="ignore"):
                mean = block.mean(axis=0, dtype=np.float64).astype(np.float32)
            offset = np.where(np.isfinite(mean) & (np.abs(mean) > _DC_OFFSET), mean, np.float32(0))
        yield block - offset
