"""The level meter of the status bar."""

import math

import numpy as np

from spokenbasic.audio import SAMPLE_RATE, Samples

METER_CELLS = 10
_FLOOR_DB = -55.0
_CELL_DB = 4.5
_FALL_CELLS_A_SECOND = 12


class LevelMeter:
    def __init__(self) -> None:
        self.cells = 0
        """The lit cells. They stay until the level has moved a whole cell, so a hum costs no redrawing."""
        self._level = 0.0

    def feed(self, block: Samples) -> None:
        fall = _FALL_CELLS_A_SECOND * len(block) / SAMPLE_RATE
        self._level = max(_cells(block), self._level - fall)
        if abs(self._level - self.cells) >= 1:
            self.cells = round(self._level)


def _cells(block: Samples) -> float:
    power = float(np.var(block)) if len(block) else 0.0
    level = 10 * math.log10(max(power, 1e-12))
    return min(max((level - _FLOOR_DB) / _CELL_DB, 0), METER_CELLS)
