"""The same words from another speaker, or at another pace: done before rooms and noise are laid on."""

import numpy as np
import soxr
from numpy.random import Generator

from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.training.speech.effects import at_tempo

CHILD_CHANCE = 0.08
SLOW_CHANCE = 0.07
FAST_CHANCE = 0.06
PAUSE_CHANCE = 0.1
_BLOCK = SAMPLE_RATE // 50
_QUIET_BLOCKS = 5  # longer than the closure of a stop, so the place lies between words


def delivered(speech: Floats, speed_range: float, random: Generator) -> Floats:
    """Played faster or slower, which moves pitch and formants too; then the pace is set apart."""
    speed, tempo = np.exp(random.uniform(-speed_range, speed_range)), 1.0
    kind = random.choice(
        4, p=[CHILD_CHANCE, SLOW_CHANCE, FAST_CHANCE, 1 - CHILD_CHANCE - SLOW_CHANCE - FAST_CHANCE]
    )
    if kind == 0:
        speed = random.uniform(1.18, 1.42)
        tempo = random.uniform(0.8, 1.05) / speed
    elif kind == 1:
        tempo = random.uniform(0.55, 0.85)
    elif kind == 2:
        tempo = random.uniform(1.1, 1.35) / max(speed, 1.0)
    speech = soxr.resample(speech, SAMPLE_RATE * speed, SAMPLE_RATE, "MQ")
    if tempo != 1:
        speech = at_tempo(speech, tempo)
    return _with_pause(speech, random) if random.random() < PAUSE_CHANCE else speech


def trimmed(speech: Floats, random: Generator) -> Floats:
    """Cut close to the speech, as some recorders and endpointers do."""
    loud = np.flatnonzero(np.abs(speech) > np.abs(speech).max() * random.uniform(0.015, 0.06))
    margin = random.integers(SAMPLE_RATE // 20)
    return speech[max(0, loud[0] - margin) : loud[-1] + margin + 1] if len(loud) else speech


def _with_pause(speech: Floats, random: Generator) -> Floats:
    powers = np.square(speech[: len(speech) // _BLOCK * _BLOCK]).reshape(-1, _BLOCK).mean(axis=1)
    if len(powers) <= _QUIET_BLOCKS:
        return speech
    loud = powers > powers.max() / 300
    quiet = np.flatnonzero(np.convolve(loud, np.ones(_QUIET_BLOCKS), "same") == 0)
    inside = quiet[(quiet > loud.argmax()) & (quiet < len(loud) - loud[::-1].argmax())]
    if not len(inside):
        return speech
    pause = np.zeros(int(random.uniform(0.15, 0.9) * SAMPLE_RATE), np.float32)
    return np.insert(speech, random.choice(inside) * _BLOCK, pause)
