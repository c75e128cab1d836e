"""Tells a muted microphone from one behind a noise gate, which also gives zeros between words."""

from collections import deque

import numpy as np

from spokenbasic.audio.samples import (
    FRAME,
    FRAME_SECONDS,
    SAMPLE_RATE,
    Samples,
    decibels,
    speech_band_power,
    split_frames,
)

_MUTED_SECONDS = 3.0
_MUTED_BEHIND_GATE_SECONDS = 30.0
# Sound that stays this even for this long is the room's noise, which a gate would have taken away.
_ROOM_FRAMES = round(1.0 / FRAME_SECONDS)
_ROOM_RANGE_DB = 10.0
# Nobody speaks for this long without a pause that would close a gate.
_UNGATED_SECONDS = 20.0


class MuteDetector:
    """Follows one stream."""

    def __init__(self) -> None:
        self.has_sounded = False
        self._has_no_gate = self._has_suspected_gate = False
        self._zero_seconds = self._sounding_seconds = 0.0
        self._levels: deque[float] = deque(maxlen=_ROOM_FRAMES)
        self._remainder: Samples = np.zeros(0, np.float32)

    def has_just_gone_mute(self, block: Samples) -> bool:
        """True once for each run of zeros that is too long to be a pause."""
        seconds = len(block) / SAMPLE_RATE
        if block.any():
            self.has_sounded, self._zero_seconds = True, 0.0
            self._sounding_seconds += seconds
            self._has_no_gate = self._has_no_gate or self._shows_no_gate(block)
            return False
        if seconds:
            self._sounding_seconds = 0.0
            self._levels.clear()
        before, self._zero_seconds = self._zero_seconds, self._zero_seconds + seconds
        if self._has_no_gate or not self.has_sounded:
            return before < _MUTED_SECONDS <= self._zero_seconds
        # Behind a gate this may be mere silence, so it is said only once.
        if self._has_suspected_gate or self._zero_seconds < _MUTED_BEHIND_GATE_SECONDS:
            return False
        self._has_suspected_gate = True
        return True

    def _shows_no_gate(self, block: Samples) -> bool:
        samples = np.concatenate([self._remainder, block])
        frames = split_frames(samples)
        self._remainder = samples[len(frames) * FRAME :]
        self._levels.extend(decibels(speech_band_power(frames)).tolist())
        is_room = len(self._levels) == _ROOM_FRAMES and max(self._levels) - min(self._levels) < _ROOM_RANGE_DB
        return is_room or self._sounding_seconds > _UNGATED_SECONDS
