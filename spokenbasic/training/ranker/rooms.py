"""Speech as an endpointer would cut it from a room: with pauses, noise, and now and then another talker."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import soxr
from numpy.random import Generator

from spokenbasic.acoustic.framing import speech_power
from spokenbasic.audio import SAMPLE_RATE, Samples, read_audio
from spokenbasic.training.neural.noises import made_noise
from spokenbasic.training.speech.corpus import transcripts

NOISE_CHANCE, TALKER_CHANCE = 0.35, 0.05
NOISE_DB, TALKER_DB, HISS_DB = (8.0, 28.0), (10.0, 18.0), 50.0  # below the speech
_MADE_NOISES = 24
_TALK_CLIPS = 120
_MARGIN_SECONDS = 0.2


class Rooms:
    def __init__(self, speech: Path, seed: int) -> None:
        random = np.random.default_rng(seed)
        self._noises = [read_audio(path) for path in sorted((speech / "noise").iterdir())]
        self._noises += [made_noise(random) for _ in range(_MADE_NOISES)]
        self.talk = {
            lang: [read_audio(audio) for audio, _ in transcripts(speech / name)[::17][:_TALK_CLIPS]]
            for lang, name in (("en", "voices"), ("ja", "japanese-voices"))
        }

    def around(self, parts: Sequence[Samples], pauses: np.ndarray, random: Generator) -> list[Samples]:
        """Each part with the pause after it, all in one room."""
        margin = round(_MARGIN_SECONDS * SAMPLE_RATE)
        # The endpointer keeps no more of a pause than this.
        rests = [round(min(pause, 0.6) * SAMPLE_RATE) for pause in (*pauses, _MARGIN_SECONDS)]
        padded = [np.pad(part, (margin, rest)) for part, rest in zip(parts, rests, strict=True)]
        speech, kind = np.concatenate(padded), random.random()
        sound, below = random.standard_normal(len(speech), np.float32), HISS_DB
        if kind < NOISE_CHANCE:
            sound, below = self.noise(len(speech), random), random.uniform(*NOISE_DB)
        elif kind < NOISE_CHANCE + TALKER_CHANCE:
            sound, below = _stretch(self.talk["en"], len(speech), random), random.uniform(*TALKER_DB)
        gain = (speech_power(parts[0]) / 10 ** (below / 10) / max(float(np.var(sound)), 1e-12)) ** 0.5
        return np.split((speech + gain * sound).astype(np.float32), np.cumsum([*map(len, padded)])[:-1])

    def clatter(self, random: Generator) -> Samples:
        """Noise with a scrap of warped, reversed talk in it: no words, but something like phones."""
        noise = self.noise(int(random.uniform(0.6, 3) * SAMPLE_RATE), random)
        rate = SAMPLE_RATE * random.choice([0.4, 0.55, 1.8, 2.5])
        scrap = _stretch(self.talk["en"], int(random.uniform(0.1, 0.4) * rate), random)[::-1]
        scrap = soxr.resample(scrap.copy(), rate, SAMPLE_RATE)
        start = random.integers(len(noise) - len(scrap))
        noise[start : start + len(scrap)] += scrap * random.uniform(1, 5) * noise.std() / (scrap.std() + 1e-6)
        return noise

    def noise(self, length: int, random: Generator) -> Samples:
        return _stretch(self._noises, length, random)


def _stretch(sounds: Sequence[Samples], length: int, random: Generator) -> Samples:
    sound = sounds[int(random.integers(len(sounds)))]
    return sound[(random.integers(len(sound)) + np.arange(length)) % len(sound)].astype(np.float32)
