"""Recordings put together from the clips, which are flite's voice "rms" (examples/sessions/build.py)."""

from pathlib import Path

import numpy as np

from spokenbasic.audio import SAMPLE_RATE, read_audio, write_audio

CLIPS = Path(__file__).parent / "clips"
EXAMPLES = Path(__file__).parents[2] / "examples"


def clip(phrase):
    return CLIPS / f"{'-'.join(phrase.split()[:5])}.ogg"


def recording(*phrases, name="said.wav"):
    """A file in the working folder with each phrase and a second's pause. A number is a longer pause."""
    pieces = []
    for phrase in (0.3, *phrases):
        if isinstance(phrase, str):
            pieces.append(read_audio(clip(phrase)))
        pieces.append(np.zeros(round(SAMPLE_RATE * (1 if isinstance(phrase, str) else phrase)), np.float32))
    write_audio(name, np.concatenate(pieces))
    return Path(name).resolve()
