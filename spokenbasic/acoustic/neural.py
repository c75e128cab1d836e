"""The default front end: a CTC phone network, run by onnxruntime."""

import os
import zlib
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from pathlib import Path

import numpy as np

from spokenbasic.acoustic.brightening import brightened
from spokenbasic.acoustic.framing import (
    FRAME_SAMPLES,
    FRAMING_VERSION,
    frame_count,
    log_softmax_costs,
    network_input,
    segments_of_frames,
    sounding_frames,
)
from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.runtime import session
from spokenbasic.acoustic.segments import Floats, Segments
from spokenbasic.resources import MODELS

SHIPPED_MODEL = MODELS / "phones.onnx"
MODEL_VARIABLE = "SPOKENBASIC_MODEL"
# Attention is quadratic in length, so long audio is heard in windows, each with context on both sides.
_WINDOW_FRAMES = 420
_CONTEXT_FRAMES = 40


class NeuralFrontEnd:
    """Hears one language with the shipped model, or with the one that `SPOKENBASIC_MODEL` names."""

    def __init__(self, lang: str = "en", model: Path | None = None) -> None:
        self.lang = lang
        self.labels = PHONE_SETS[lang]
        self.model = model or Path(os.environ.get(MODEL_VARIABLE) or SHIPPED_MODEL)
        self._session = session(self.model)

    @cached_property
    def version(self) -> str:
        return f"neural{FRAMING_VERSION}-{self.lang}-{zlib.crc32(self.model.read_bytes()):08x}"

    def segments(self, samples: Floats) -> Segments:
        encoded, costs = self.encode_with_costs(samples)
        return replace(segments_of_frames(costs, self.labels, samples), encoded=encoded)

    def frame_costs(self, samples: Floats) -> Floats:
        """Negative log posteriors, frames by labels."""
        return self.encode_with_costs(samples)[1]

    def encode(self, samples: Floats) -> Floats:
        """The encoder's frames, from which the phone head is computed."""
        return self._outputs(["encoded"], samples)[0]

    def encode_with_costs(self, samples: Floats) -> tuple[Floats, Floats]:
        encoded, scores = self._outputs(["encoded", self.lang], samples)
        return encoded, log_softmax_costs(scores)

    def _outputs(self, names: list[str], samples: Floats) -> list[Floats]:
        """The silence at each end gets copies of the nearest frame, which has heard only padding."""
        first, last = sounding_frames(samples)
        outputs = self._heard(names, samples[first * FRAME_SAMPLES : last * FRAME_SAMPLES])
        nearest = (np.arange(frame_count(len(samples))) - first).clip(0, len(outputs[0]) - 1)
        return [frames[nearest] for frames in outputs]

    def _heard(self, names: list[str], samples: Floats) -> list[Floats]:
        pieces = []
        for first, last in _windows(frame_count(len(samples))):
            start = max(0, first - _CONTEXT_FRAMES)
            window = samples[start * FRAME_SAMPLES : (last + _CONTEXT_FRAMES) * FRAME_SAMPLES]
            outputs = self._session.run(names, {"samples": network_input(brightened(window))[None]})
            pieces.append([frames[0, first - start : last - start] for frames in outputs])
        return [np.concatenate(output) for output in zip(*pieces, strict=True)]


def _windows(frames: int) -> Iterator[tuple[int, int]]:
    """Equal windows, so that none is left too short to be heard well."""
    count = -(-frames // _WINDOW_FRAMES)
    return ((frames * index // count, frames * (index + 1) // count) for index in range(count))
