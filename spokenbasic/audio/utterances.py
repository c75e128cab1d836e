"""A file or an array that holds one utterance, made ready for a front end."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from spokenbasic.audio.channels import ChannelComparison, one_channel
from spokenbasic.audio.conversion import Converter
from spokenbasic.audio.files import AnyPath, TooLongError, read_audio
from spokenbasic.audio.samples import (
    FRAME,
    FRAME_SECONDS,
    SAMPLE_RATE,
    AudioError,
    Samples,
    decibels,
    speech_band_power,
    split_frames,
)

MAX_UTTERANCE_SECONDS = 60
MAX_PADDED_SECONDS = 180
"""The limit with the silence around the speech counted in."""

_TOO_LONG = f"longer than the limit of {MAX_UTTERANCE_SECONDS} s for one utterance"
_TOO_LONG_PADDED = (
    f"longer than the limit of {MAX_PADDED_SECONDS} s for one utterance with the silence around it"
)
_MAX_CHANNELS = 64

# Trimming errs towards keeping: a little more silence costs only time, a lost word costs the line.
_LONG_SILENCE_FRAMES = round(1.0 / FRAME_SECONDS)
_MARGIN_FRAMES = round(0.5 / FRAME_SECONDS)
_MARGIN_FRAMES_WITHOUT_NOISE = round(0.25 / FRAME_SECONDS)
_SMOOTHING_FRAMES = 5
_ABOVE_FLOOR_DB = 4.0
_BELOW_PEAK_DB = 50.0
_CLEAR_SPEECH_DB = 12.0


def read_utterance(path: AnyPath, channel: int | None = None) -> Samples:
    """A file's speech as 16 kHz mono, without DC offset or long silence around it."""
    try:
        samples = read_audio(path, MAX_PADDED_SECONDS, channel)
    except TooLongError:
        raise TooLongError(f"{path}: {_TOO_LONG_PADDED}") from None
    try:
        return prepare_utterance(samples)
    except TooLongError as error:
        raise TooLongError(f"{path}: {error}") from None


def prepare_utterance(samples: ArrayLike, rate: float = SAMPLE_RATE, channel: int | None = None) -> Samples:
    """The same for an array of floats or PCM integers, flat or with an axis of channels."""
    block = _frames_by_channels(np.asarray(samples))
    if channel is not None and len(block):
        block = one_channel(block, channel)
    converter, comparison = Converter(rate, block.shape[1]), ChannelComparison(rate, block.shape[1])
    if len(block) > MAX_PADDED_SECONDS * rate:
        raise TooLongError(_TOO_LONG_PADDED)
    if len(block) == 0:
        return np.zeros(0, np.float32)
    with np.errstate(invalid="ignore", over="ignore"):
        centred = (block - block.mean(axis=0, dtype=np.float64)).astype(np.float32)
    speech = _trim(np.concatenate([converter.convert(centred / _full_scale(block)), converter.flush()]))
    comparison.add(centred)
    comparison.warn_if_unlike("the samples")
    if len(speech) > MAX_UTTERANCE_SECONDS * SAMPLE_RATE:
        raise TooLongError(_TOO_LONG)
    return speech


def _frames_by_channels(array: NDArray) -> NDArray:
    if array.dtype.kind not in "fiu" or array.ndim not in (1, 2):
        raise AudioError("samples must be an array of numbers, flat or frames by channels")
    if array.ndim == 1 or array.size == 0:
        return array.reshape(-1, 1)
    if min(array.shape) > _MAX_CHANNELS:
        raise AudioError(f"an array of shape {array.shape} has more than {_MAX_CHANNELS} channels")
    return array if array.shape[0] >= array.shape[1] else array.T


def _full_scale(block: NDArray) -> np.float32:
    if block.dtype.kind == "f":
        return np.float32(1)
    # A list of Python integers arrives as 64 bits, though no PCM is that wide.
    bits = 8 * block.itemsize if block.itemsize <= 4 else 16
    return np.float32(2 ** (bits - 1))


def _trim(samples: Samples) -> Samples:
    frames = split_frames(samples)
    if len(frames) <= _LONG_SILENCE_FRAMES:
        return samples
    window = np.full(_SMOOTHING_FRAMES, 1 / _SMOOTHING_FRAMES)
    levels = decibels(np.convolve(speech_band_power(frames), window, mode="same"))
    floor, peak = np.sort(levels)[[len(levels) // 10, -1]]
    if peak < floor + _CLEAR_SPEECH_DB:
        return samples
    first, last = np.flatnonzero(levels > max(floor + _ABOVE_FLOOR_DB, peak - _BELOW_PEAK_DB))[[0, -1]]
    # Noise can hide the faint ends of words; dead silence cannot.
    margin = _MARGIN_FRAMES if floor > peak - _BELOW_PEAK_DB else _MARGIN_FRAMES_WITHOUT_NOISE
    start = (first - margin) * FRAME if first > _LONG_SILENCE_FRAMES else 0
    end = (last + margin) * FRAME if len(levels) - last > _LONG_SILENCE_FRAMES else len(samples)
    return samples[start:end]
