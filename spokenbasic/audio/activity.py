"""Which frames hold a voice: webrtcvad, behind a gain control and a noise gate.

On its own, webrtcvad hears nothing in very quiet input and takes loud noise for endless speech.
"""

from bisect import bisect_left, insort
from collections import deque

import numpy as np
import webrtcvad

from spokenbasic.audio.samples import (
    FRAME_SECONDS,
    SAMPLE_RATE,
    SILENCE_DB,
    Samples,
    decibels,
    speech_band_power,
)

# Chosen on clips joined with 1 s gaps: clean, 40 dB quieter, and in white and kitchen noise at 10 dB.
# A lower gate joins lines in kitchen noise; a higher one splits them in white noise.
_AGGRESSIVENESS = 2
_FLOOR_FRAMES = round(5.0 / FRAME_SECONDS)
_FLOOR_QUANTILE = 0.1
_ABOVE_FLOOR_DB = 6.0
_BELOW_PEAK_DB = 35.0
_PEAK_FALL_DB = 5.0 * FRAME_SECONDS
_TARGET_FLOOR_DB = -55.0
_TARGET_PEAK_DB = -15.0
_FULL_SCALE = 32767


class VoiceDetector:
    """Judges the successive frames of one stream."""

    def __init__(self) -> None:
        self._vad = webrtcvad.Vad(_AGGRESSIVENESS)
        self._recent: deque[float] = deque()
        self._ranked: list[float] = []
        self._peak = SILENCE_DB

    def judge(self, frames: Samples) -> list[bool]:
        """For each frame, whether it is speech."""
        return self.judge_with_levels(frames)[0]

    def judge_with_levels(self, frames: Samples) -> tuple[list[bool], list[float]]:
        """The same, and each frame's level in dB."""
        levels = decibels(speech_band_power(frames))
        floors, peaks = np.array([self._track(level) for level in levels.tolist()]).reshape(-1, 2).T
        gains = 10 ** (np.minimum(_TARGET_FLOOR_DB - floors, _TARGET_PEAK_DB - peaks) / 20) * _FULL_SCALE
        scaled = (frames - frames.mean(axis=1, keepdims=True)) * gains[:, None]
        pcm = np.clip(scaled, -_FULL_SCALE, _FULL_SCALE).astype(np.int16)
        # Every frame goes to webrtcvad, gated or not, because it learns the noise from them.
        voiced = np.array([self._vad.is_speech(frame.tobytes(), SAMPLE_RATE) for frame in pcm], dtype=bool)
        voiced &= levels > np.maximum(floors + _ABOVE_FLOOR_DB, peaks - _BELOW_PEAK_DB)
        return voiced.tolist(), levels.tolist()

    def _track(self, level: float) -> tuple[float, float]:
        """The noise floor and the recent peak, after one more frame."""
        self._recent.append(level)
        insort(self._ranked, level)
        if len(self._recent) > _FLOOR_FRAMES:
            del self._ranked[bisect_left(self._ranked, self._recent.popleft())]
        self._peak = max(level, self._peak - _PEAK_FALL_DB)
        return self._ranked[int(len(self._ranked) * _FLOOR_QUANTILE)], self._peak
