"""Subtracts the echo of a voice whose samples are known, though not when they will be heard."""

from dataclasses import dataclass

import numpy as np

from spokenbasic.audio.echo.delay import LONGEST_DELAY, LONGEST_SEARCH, delay_of
from spokenbasic.audio.echo.played import stretch_of
from spokenbasic.audio.echo.room_filter import BLOCK, LEAD, SPAN, RoomFilter
from spokenbasic.audio.samples import NO_SAMPLES, SAMPLE_RATE, Samples

# So much waits while the delay is sought, so that the voice's first words are cancelled too.
_HELD_IN_SEARCH = 9 * BLOCK
_SEARCH_STEP = 2 * BLOCK
# If the known room has not been found by then, the loudspeaker or the microphone may be another.
_SEARCH_IN_THE_KNOWN_ROOM = 2 * SAMPLE_RATE
# The two clocks drift apart. These shares of each block's lateness go to the delay and to its rate.
_TO_DELAY, _TO_DRIFT = 0.6, 0.05
_MOST_DRIFT = 5e-4 * BLOCK
_AFTER_A_STOP = 4 * BLOCK


@dataclass
class _Remark:
    samples: Samples
    given_at: int
    heard: Samples
    """Since it was given to the player, for as long as it is sought."""
    delay: float | None = None

    @property
    def start(self) -> float:
        return self.given_at + (self.delay or 0.0)


class Canceller:
    """Places are counts of the microphone's samples. With headphones no echo is found, and none is taken."""

    def __init__(self) -> None:
        self._room: RoomFilter | None = None
        self._latest: _Remark | None = None
        self._sought: _Remark | None = None
        self._found: _Remark | None = None
        self._held = NO_SAMPLES
        self._fed = 0
        self._drift = 0.0

    @property
    def is_active(self) -> bool:
        return bool(self._sought or self._found or len(self._held))

    @property
    def has_found(self) -> bool:
        """The echo of the latest voice."""
        return self._latest is not None and self._latest.delay is not None

    def play(self, samples: Samples | None) -> None:
        self._latest = self._sought = None if samples is None else _Remark(samples, self._fed, NO_SAMPLES)

    def stop(self) -> None:
        if remark := self._latest:
            remark.samples = remark.samples[: self._fed - remark.given_at + _AFTER_A_STOP]

    def feed(self, block: Samples) -> tuple[Samples, Samples | None]:
        """What is left so far; and, while there is one, the voice as it was played, just before its echo."""
        self._fed += len(block)
        if not self.is_active:
            return block, None
        if self._sought:
            self._seek(self._sought, block)
        self._held = np.concatenate([self._held, block])
        done = [(NO_SAMPLES, NO_SAMPLES)]
        while len(self._held) >= (_HELD_IN_SEARCH if self._sought else BLOCK):
            done.append(self._cancel(self._held[:BLOCK], self._fed - len(self._held)))
            self._held = self._held[BLOCK:]
        if not (self._sought or self._found):
            done.append((rest := self.flush(), np.zeros_like(rest)))
        left, played = map(np.concatenate, zip(*done, strict=True))
        return left, played

    def flush(self) -> Samples:
        held, self._held, self._sought, self._found = self._held, NO_SAMPLES, None, None
        return held

    def _seek(self, remark: _Remark, block: Samples) -> None:
        before, remark.heard = len(remark.heard), np.concatenate([remark.heard, block])[:LONGEST_SEARCH]
        heard = remark.heard
        is_the_last_try = len(heard) >= min(LONGEST_SEARCH, len(remark.samples) + LONGEST_DELAY // 2)
        if before // _SEARCH_STEP == len(heard) // _SEARCH_STEP and not is_the_last_try:
            return
        if self._room:
            remark.delay = delay_of(remark.samples, heard, self._room.response)
        if remark.delay is None and (not self._room or len(heard) > _SEARCH_IN_THE_KNOWN_ROOM):
            self._seek_in_a_new_room(remark)
        if remark.delay is not None:
            self._found = remark
        if remark.delay is not None or is_the_last_try:
            self._sought = None

    def _seek_in_a_new_room(self, remark: _Remark) -> None:
        remark.delay = delay_of(remark.samples, remark.heard)
        if remark.delay is not None:
            arrived = remark.heard[max(round(remark.delay), 0) :]
            played = remark.samples[: len(arrived)]
            self._room, self._drift = RoomFilter(float(arrived @ arrived / (played @ played + 1e-6))), 0.0

    def _cancel(self, heard: Samples, place: int) -> tuple[Samples, Samples]:
        remark = self._found
        if not (remark and remark.delay is not None and self._room):
            return heard, np.zeros_like(heard)
        start = round(remark.start)
        first = place + BLOCK + LEAD - SPAN - start
        played = stretch_of(remark.samples, first, SPAN)
        left, lateness = self._room.step(played, remark.start - start, heard)
        self._drift = min(max(self._drift + _TO_DRIFT * lateness, -_MOST_DRIFT), _MOST_DRIFT)
        remark.delay += _TO_DELAY * lateness + self._drift * (place > start)
        if first >= len(remark.samples):
            self._found = None
        # A player that stalls or is hushed leaves no echo where one is expected.
        return left if left @ left < 2 * (heard @ heard) else heard, played[-BLOCK:]
