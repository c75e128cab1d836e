"""The phone head: three sets of phone scores from each of the encoder's frames, in numpy."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from spokenbasic.acoustic.segments import Floats
from spokenbasic.resources import MODELS

SHIPPED_HEAD = MODELS / "large-phones.npz"
PHONES_A_FRAME = 3
KERNEL = 5
CONVOLUTIONS = 2


class PhoneHead:
    def __init__(self, path: Path = SHIPPED_HEAD) -> None:
        with np.load(path) as stored:
            self._weights: Mapping[str, Floats] = {name: stored[name].astype(np.float32) for name in stored}

    def scores(self, frames: Floats) -> Floats:
        """Rows by labels."""
        rows = self._linear(_normalised(frames), "spread").reshape(PHONES_A_FRAME * len(frames), -1)
        for index in range(CONVOLUTIONS):
            padded = np.pad(_normalised(rows), ((KERNEL // 2, KERNEL // 2), (0, 0)))
            around = sliding_window_view(padded, KERNEL, axis=0)
            rows = rows + np.maximum(self._linear(around.reshape(len(rows), -1), f"convolutions.{index}"), 0)
        return self._linear(_normalised(rows), "labels")

    def _linear(self, rows: Floats, name: str) -> Floats:
        weight = self._weights[f"{name}.weight"]
        return rows @ weight.reshape(len(weight), -1).T + self._weights[f"{name}.bias"]


def _normalised(rows: Floats) -> Floats:
    return (rows - rows.mean(axis=1, keepdims=True)) / np.sqrt(rows.var(axis=1, keepdims=True) + 1e-5)
