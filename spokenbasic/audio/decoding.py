"""What the two decoders have in common."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spokenbasic.audio.samples import AudioError

CUT = "cut short: the file ends in the middle of its audio"


class Decoded(NamedTuple):
    """About a second of a file, at its own rate."""

    frames: NDArray[np.float32]
    """Frames by channels."""
    rate: int
    declared_seconds: float
    """How long the file says that it is; 0 if it does not say, or may only be guessing."""


class UnknownFormatError(AudioError):
    """This decoder cannot open the file."""


def damaged_after(seconds: float) -> AudioError:
    return AudioError(f"cut short or damaged after {seconds:.0f} s")
