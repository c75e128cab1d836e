"""Noise for training. A dozen recordings are too few, so they are warped, and more kinds are made."""

import numpy as np
import soxr
from numpy.random import Generator
from scipy import fft

from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import SAMPLE_RATE

_BANK_SIZE = 900
_LENGTH = 12 * SAMPLE_RATE


class NoiseBank:
    def __init__(self, recordings: list[Floats], speech: list[Floats], random: Generator) -> None:
        self._recordings, self._speech = recordings, speech
        makers = [self._warped, self._babble, _clatter, _steady, _surges]
        kinds = random.choice(len(makers), _BANK_SIZE, p=[0.42, 0.16, 0.22, 0.1, 0.1])
        self._bank = [_unit(coloured(makers[kind](random), random, 7.0)) for kind in kinds]

    def draw(self, length: int, random: Generator) -> Floats:
        """One to three noises mixed, at a mean power of 1."""
        layers = [self._bank[index] for index in random.integers(_BANK_SIZE, size=random.integers(1, 4))]
        return _unit(
            np.sum([_excerpt(layer, length, random) * random.uniform(0.2, 1) for layer in layers], axis=0)
        )

    def talker(self, length: int, random: Generator) -> Floats:
        """One other person, talking throughout."""
        return _excerpt(self._speech[random.integers(len(self._speech))], length, random)

    def _warped(self, random: Generator) -> Floats:
        rate = SAMPLE_RATE * np.exp(random.uniform(-0.35, 0.5))
        excerpt = _excerpt(self._recordings[random.integers(len(self._recordings))], 2 * _LENGTH, random)
        return soxr.resample(excerpt, rate, SAMPLE_RATE, "LQ")[:_LENGTH]

    def _babble(self, random: Generator) -> Floats:
        talkers = random.integers(len(self._speech), size=random.integers(3, 9))
        return np.sum([_unit(_excerpt(self._speech[talker], _LENGTH, random)) for talker in talkers], axis=0)


def made_noise(random: Generator) -> Floats:
    """One that needs no recording."""
    return _unit(coloured((_clatter, _surges)[random.integers(2)](random), random, 7.0))


def random_response(bins: int, random: Generator, spread_db: float) -> Floats:
    """A smooth random gain for each FFT bin, with its knots closer at low frequencies."""
    knots = np.linspace(0, 1, 9) ** 2
    gains = 10 ** (
        (random.normal(0, spread_db, 9) + random.normal(0, spread_db) * np.linspace(-1, 1, 9)) / 20
    )
    return np.interp(np.arange(bins), knots * bins, gains).astype(np.float32)


def coloured(samples: np.ndarray, random: Generator, spread_db: float) -> Floats:
    spectrum = fft.rfft(samples)
    return fft.irfft(spectrum * random_response(len(spectrum), random, spread_db), len(samples))


def _unit(samples: Floats) -> Floats:
    return (samples / max(float(samples.std()), 1e-6)).astype(np.float32)


def _excerpt(samples: Floats, length: int, random: Generator) -> Floats:
    start = random.integers(len(samples))
    return np.concatenate([samples[start:], *[samples] * ((start + length) // len(samples))])[:length]


def _steady(random: Generator) -> Floats:
    """Fans and motors: sloped noise, sometimes with a hum."""
    spectrum = fft.rfft(random.standard_normal(_LENGTH, np.float32))
    noise = _unit(fft.irfft(spectrum / (np.arange(len(spectrum)) + 500) ** random.uniform(0, 1.1)))
    phase = np.arange(_LENGTH) * (2 * np.pi * random.uniform(50, 400) / SAMPLE_RATE)
    for harmonic in random.integers(1, 12, random.integers(0, 6)):
        noise += random.uniform(0, 0.8) * np.sin(harmonic * phase)
    return noise


def _surges(random: Generator) -> Floats:
    """Rustling, scraping and splashing: noise whose level jumps about."""
    levels = np.exp(random.normal(0, 1.2, random.integers(15, 300)))
    envelope = np.interp(np.linspace(0, len(levels) - 1, _LENGTH), np.arange(len(levels)), levels)
    return (_steady(random) * envelope).astype(np.float32)


def _clatter(random: Generator) -> Floats:
    """Crockery, keys, taps and doors: struck things that ring and die away."""
    time = np.arange(SAMPLE_RATE // 2, dtype=np.float32) / SAMPLE_RATE
    things = []
    for _ in range(6):
        ring = np.exp(-time / np.exp(random.uniform(np.log(0.005), np.log(0.15))))
        pitches = np.exp(
            random.uniform(np.log(random.choice([100, 900])), np.log(7500), random.integers(2, 9))
        )
        modes = sum(random.uniform(0.1, 1) * np.sin(2 * np.pi * pitch * time) for pitch in pitches)
        strike = random.standard_normal(len(time)) * np.exp(-time / random.uniform(0.002, 0.05))
        things.append(modes * ring + coloured(strike, random, 8.0))
    noise = _steady(random) * np.float32(random.uniform(0.005, 0.1))
    for start in random.integers(_LENGTH - len(time), size=random.integers(8, 90)):
        noise[start : start + len(time)] += things[random.integers(len(things))] * np.exp(
            random.normal(0, 0.8)
        )
    return noise
