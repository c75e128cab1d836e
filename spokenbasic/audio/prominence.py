"""Which stretches of an utterance are in its loudest voice, as opposed to someone further away."""

import math
from collections import deque

import numpy as np

from spokenbasic.audio.samples import SILENCE_DB

# The middle one of this many frames' levels follows a syllable, but not a click or a clink.
_SYLLABLE_FRAMES = 5
# Chosen on people and synthetic voices with talk 12 dB down: less cuts lines short, more runs them together.
_BELOW_PEAK_DB = 10.0
_ABOVE_USUAL_DB = 2.0
# Another talker's stressed syllables can come within those 10 dB, but seldom this near.
_SURELY_LOUD_DB = 6.0


class Prominence:
    """Follows the frames of the open utterance. Places are counts of them."""

    def __init__(self) -> None:
        self.usual_level: float | None = None
        """The user's peak in dB, if it is known. A bang or a shout is then not taken for a nearer voice."""
        self.others_talk = False
        """Unless they do, a soft stretch is more likely the same voice, and is given longer."""
        self.peak = SILENCE_DB
        self.since_loud = 0
        """Frames since the loudest voice was last heard."""
        self.since_surely_loud = 0
        self._recent = deque([SILENCE_DB] * _SYLLABLE_FRAMES, maxlen=_SYLLABLE_FRAMES)
        self._levels: list[float] = []

    def add(self, level: float) -> bool:
        """Take the next frame's level. True if it is the loudest so far."""
        self._recent.append(level)
        level = sorted(self._recent)[_SYLLABLE_FRAMES // 2]
        self._levels.append(level)
        is_peak, self.peak = level > self.peak, max(level, self.peak)
        self.since_loud = 0 if level > self._threshold else self.since_loud + 1
        self.since_surely_loud = 0 if level > self.peak - _SURELY_LOUD_DB else self.since_surely_loud + 1
        return is_peak

    def since_lull(self, frames: int) -> int | None:
        """The frames since the loudest voice came in after at least so many without it, if it ever did."""
        loud = np.flatnonzero(np.array(self._levels) > self._threshold)
        entries = loud[np.diff(loud, prepend=-1) > frames]
        return len(self._levels) - int(entries[-1]) if len(entries) else None

    def keep_last(self, frames: int) -> float:
        """Start over with only the last frames. Gives the peak of those before them."""
        cut = max(0, len(self._levels) - frames)
        dropped, self._levels = self._levels[:cut], self._levels[cut:]
        self.peak = max(self._levels, default=SILENCE_DB)
        self.since_loud = self.since_surely_loud = 0
        if not frames:
            self._recent.extend([SILENCE_DB] * _SYLLABLE_FRAMES)
        return max(dropped, default=SILENCE_DB)

    @property
    def _threshold(self) -> float:
        most = math.inf if self.usual_level is None else self.usual_level + _ABOVE_USUAL_DB
        return min(self.peak, most) - _BELOW_PEAK_DB
