"""Any rate and number of channels to 16 kHz mono, a block at a time."""

import numpy as np
from numpy.typing import NDArray

from spokenbasic.audio.samples import SAMPLE_RATE, AudioError, Samples

MIN_RATE = 2_000
MAX_RATE = 768_000

# Long enough to bridge a pause, short enough to follow a talker from one channel to another.
_MIX_HALF_LIFE_SECONDS = 1.0


class Converter:
    """Converts one stream. Blocks are frames by channels, or flat if there is one channel."""

    def __init__(self, rate: float, channels: int = 1, *, is_live: bool = False) -> None:
        """Live sound is held back for less time, which takes a little more work."""
        if not MIN_RATE <= rate <= MAX_RATE:
            raise AudioError(f"a sample rate of {rate:g} Hz is outside {MIN_RATE} to {MAX_RATE} Hz")
        self._rate = rate
        self._covariance = np.zeros((channels, channels))
        self._weights = np.full(channels, 1 / channels)
        self._resampler = None
        if rate != SAMPLE_RATE:
            from spokenbasic.audio.resampling import resampler_for

            self._resampler = resampler_for(rate, is_live)

    def convert(self, block: NDArray[np.float32]) -> Samples:
        """The block's samples, less a few that the resampler holds back until the next."""
        if not np.isfinite(block).all():
            raise AudioError("damaged: some samples are not numbers")
        mono = block.reshape(-1) if len(self._weights) == 1 else self._mix(block)
        mono = np.ascontiguousarray(mono, dtype=np.float32)
        return self._resampler.resample_chunk(mono) if self._resampler else mono

    def flush(self) -> Samples:
        """What is still held back at the end of the stream."""
        nothing = np.zeros(0, np.float32)
        return self._resampler.resample_chunk(nothing, last=True) if self._resampler else nothing

    def _mix(self, block: NDArray[np.float32]) -> Samples:
        """Mix along the principal component: a plain mean would cancel channels in opposite phase."""
        # Most microphones are one channel given twice, and a silent room must cost little.
        if (block[:, 1:] == block[:, :1]).all():
            return block[:, 0]
        # Differences, so that a DC offset or hum on an idle channel does not outweigh the voice.
        changes = np.diff(block.astype(np.float64), axis=0)
        self._covariance *= 0.5 ** (len(block) / self._rate / _MIX_HALF_LIFE_SECONDS)
        self._covariance += changes.T @ changes
        if changes.any():
            principal = np.linalg.eigh(self._covariance)[1][:, -1]
            sign = -1 if principal @ self._weights < -1e-6 else 1
            self._weights = sign * principal / np.abs(principal).sum()
        return block @ self._weights.astype(np.float32)
