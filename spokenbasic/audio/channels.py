"""Takes one channel of a recording, or notices that mixing them would put different sounds together."""

import warnings

import numpy as np
from numpy.typing import NDArray

from spokenbasic.audio.samples import AudioError

# Long enough that microphones a room apart rise and fall together.
_FRAME_SECONDS = 0.1
_LEAST_FRAMES = 5
# Shares of the loudest channel's level. A steady hiss must be louder than a voice to matter.
_FAINTEST_VOICE, _FAINTEST_STEADY_SOUND = 0.02, 0.3
_LEAST_VOICE_VARIATION = 0.4
_LEAST_CORRELATION = 0.6


class MixedChannelsWarning(UserWarning):
    """Channels that hold different sounds were heard as one."""


def one_channel(frames: NDArray, channel: int) -> NDArray:
    """Of frames by channels. The first channel is 1."""
    count = frames.shape[1]
    if not 1 <= channel <= count:
        raise AudioError(
            f"there is no channel {channel}: it has {'only 1' if count == 1 else f'1 to {count}'}"
        )
    return frames[:, channel - 1 : channel]


class ChannelComparison:
    """Two channels hold the same sound if their levels rise and fall together."""

    def __init__(self, rate: float, channels: int) -> None:
        self._frame = round(_FRAME_SECONDS * rate)
        self._count, self._sums, self._products = 0, np.zeros(channels), np.zeros((channels, channels))

    def add(self, frames: NDArray[np.float32]) -> None:
        count, channels = len(frames) // self._frame, frames.shape[1]
        if channels == 1 or count == 0:
            return
        levels = (
            np.ascontiguousarray(frames[: count * self._frame].T).reshape(channels, count, -1).std(axis=2)
        )
        self._count += count
        self._sums += levels.sum(axis=1)
        self._products += levels.astype(np.float64) @ levels.T

    def warn_if_unlike(self, source: str) -> None:
        if unlike := self._unlike_channels():
            *others, last = map(str, unlike)
            advice = "choose one with --channel"
            message = f"{source}: channels {', '.join(others)} and {last} differ, and were mixed; {advice}"
            warnings.warn(message, MixedChannelsWarning, stacklevel=1)

    def _unlike_channels(self) -> list[int]:
        """All those with sound on them, if any two differ."""
        if self._count < _LEAST_FRAMES:
            return []
        means = self._sums / self._count
        covariance = self._products / self._count - np.outer(means, means)
        spreads = np.sqrt(np.maximum(covariance.diagonal(), 0))
        varies = spreads > _LEAST_VOICE_VARIATION * means
        sounding = means > means.max() * np.where(varies, _FAINTEST_VOICE, _FAINTEST_STEADY_SOUND)
        # Steady sounds have no rise and fall to compare, so each pair must have a voice in it.
        differs = covariance < _LEAST_CORRELATION * np.outer(spreads, spreads)
        if not differs[np.ix_(sounding & varies, sounding)].any():
            return []
        return (np.flatnonzero(sounding) + 1).tolist()
