"""Finds the places where a live stream has lost sound.

While a process is stalled, the system keeps some of its sound and drops the rest, and not every system says
so. Blocks that arrive late are therefore held back until the stream has caught up with the clock, or has
shown that it never will.
"""

import math
from dataclasses import dataclass

# A shorter loss cannot be told from the ordinary unevenness of arrival.
_LATE_SECONDS = 0.1
# A stream that has gained nothing on the clock for this long has no more sound in store.
_SETTLING_SECONDS = 0.5
_GAIN_SECONDS = 0.01
# Streams start unevenly.
_STARTING_SECONDS = 0.5
# The share by which a sound card's clock may run slower than the computer's.
_DRIFT = 0.02


@dataclass(frozen=True)
class Loss:
    """Stands in a stream where sound is missing."""


class LossFinder:
    """Follows one stream. Its lag is the time on the clock less the seconds of sound that have come."""

    def __init__(self) -> None:
        self._seconds = 0.0
        self._last_arrival = 0.0
        self._usual_lag = math.inf
        self._least_late_lag = math.inf
        self._settled_for = 0.0
        self._catching_up: list[bytes] = []
        self._settled: list[bytes] = []

    def take(self, block: bytes, seconds: float, now: float, overflowed: bool) -> list[bytes | Loss]:
        """What can be passed on now. `overflowed` says that sound was dropped just before this block."""
        is_first = self._seconds == 0
        self._seconds += seconds
        lag = now - self._seconds
        waited, self._last_arrival = now - self._last_arrival, now
        if overflowed and not is_first:
            self._usual_lag = lag
            return [*self.release(), Loss(), block]
        if self._seconds < _STARTING_SECONDS:
            self._usual_lag = lag
        if lag < self._usual_lag + _LATE_SECONDS:
            self._usual_lag = min(lag, self._usual_lag + _DRIFT * seconds)
            return [*self.release(), block]
        return self._hold(block, lag, waited)

    def release(self) -> list[bytes]:
        """Give up what is held back."""
        held = self._catching_up + self._settled
        self._catching_up, self._settled, self._least_late_lag = [], [], math.inf
        return held

    def _hold(self, block: bytes, lag: float, waited: float) -> list[bytes | Loss]:
        if lag < self._least_late_lag - _GAIN_SECONDS:
            self._catching_up += [*self._settled, block]
            self._settled, self._least_late_lag, self._settled_for = [], lag, 0.0
            return []
        self._settled.append(block)
        # A second stall must not count as time in which the stream could have caught up.
        self._settled_for += min(waited, _LATE_SECONDS)
        if self._settled_for < _SETTLING_SECONDS:
            return []
        # The cut may be anywhere in what came with a rush, so none of that can be trusted.
        self._usual_lag, self._catching_up = self._least_late_lag, []
        return [Loss(), *self.release()]
