"""An archive read as one sequence of phones and pauses, which is what the papers' methods search."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from spokenbasic.acoustic.framing import FRAME_SECONDS
from spokenbasic.acoustic.segments import Seconds
from spokenbasic.retrieval.archive import Archive, Match
from spokenbasic.retrieval.papers.units import Units, to_units
from spokenbasic.retrieval.tracks import STEPS_PER_NAT

MAX_PHONE_FRAMES = 10
"""A phone lasts until the next one starts, but no longer than this."""
_PAUSE: Seconds = 0.6
_MAX_NATS = 10


class Transcript:
    def __init__(self, archive: Archive, labels: tuple[str, ...]) -> None:
        self.labels = labels
        self._archive = archive
        best = archive.costs.argmin(axis=0)
        runs = np.flatnonzero(np.diff(best, prepend=-1))
        parting = np.add.reduceat(archive.durations, runs) >= _PAUSE
        parting[runs.searchsorted(archive.fences, "right") - 1] = True
        kept = (best[runs] != 0) | parting
        self._firsts, self._lasts = runs[kept], np.append(runs[1:], len(best))[kept] - 1
        self.phones = best[self._firsts]
        frames = np.add.reduceat(archive.durations, self._firsts) / FRAME_SECONDS
        self.durations = np.where(self.phones, frames.clip(1, MAX_PHONE_FRAMES), MAX_PHONE_FRAMES)
        self._units: dict[str, Units] = {}

    def units(self, scheme: str) -> Units:
        if scheme not in self._units:
            self._units[scheme] = to_units(self.phones, self.durations, self.labels, scheme)
        return self._units[scheme]

    @cached_property
    def _steps(self) -> NDArray[np.uint8]:
        return np.minimum.reduceat(self._archive.costs, self._firsts, axis=1)

    def costs(self, label: int) -> NDArray[np.float32]:
        """At each place, the label's lowest cost until the next phone, from 0 to 1."""
        return (self._steps[label] / np.float32(STEPS_PER_NAT * _MAX_NATS)).clip(max=1)

    def match(self, units: Units, first: int, last: int, distance: float) -> Match:
        """The segments under a stretch of units."""
        places = units.owners[0, first], units.owners[-1, last]
        return Match(int(self._firsts[places[0]]), int(self._lasts[places[1]]), 1 / (1 + float(distance)))
