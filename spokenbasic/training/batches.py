"""Seeded batches of augmented speech. Round n is the same whenever it is drawn, so a run can resume."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import soxr
from numpy.random import Generator

from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.training.augmentation import Augmenter
from spokenbasic.training.corpus import Clip
from spokenbasic.training.sources import Source

BATCH_SECONDS = 40
ROUND_SECONDS = 1600
NOISE_ONLY_SHARE = 0.012
# Few distinct lengths let the matrix kernels be reused.
_LENGTH_STEP = SAMPLE_RATE // 5


@dataclass(frozen=True)
class Example:
    speech: Floats
    labels: np.ndarray
    lang: str
    length: int
    """Samples, with the silence that is to surround the speech."""


@dataclass(frozen=True)
class Batch:
    samples: Floats
    examples: list[Example]


class BatchMaker:
    def __init__(self, clips: dict[Source, list[Clip]], augmenter: Augmenter, seed: int) -> None:
        self._clips, self._augmenter, self._seed = clips, augmenter, seed

    def round(self, number: int) -> Iterator[Batch]:
        random = np.random.default_rng([self._seed, number])
        groups = _of_like_length(list(self._examples(random)))
        for index in random.permutation(len(groups)):
            length = -(-groups[index][-1].length // _LENGTH_STEP) * _LENGTH_STEP
            heard = [self._augmenter.heard(example.speech, length, random) for example in groups[index]]
            yield Batch(np.stack(heard), groups[index])

    def _examples(self, random: Generator) -> Iterator[Example]:
        for source, clips in self._clips.items():
            remaining = source.share * ROUND_SECONDS * SAMPLE_RATE
            while remaining > 0:
                chosen = [
                    clips[i] for i in random.integers(len(clips), size=random.integers(source.joined) + 1)
                ]
                example = _example(source, chosen, random)
                remaining -= example.length
                yield example
        for _ in range(int(NOISE_ONLY_SHARE * ROUND_SECONDS / 2)):
            length = int(random.uniform(0.5, 3.5) * SAMPLE_RATE)
            yield Example(np.zeros(0, np.float32), np.zeros(0, np.int16), random.choice(["en", "ja"]), length)


def _example(source: Source, clips: list[Clip], random: Generator) -> Example:
    trim = len(clips) > 1 or random.random() < 0.4
    speech = np.concatenate(
        [_trimmed(clip.waveform(), random) if trim else clip.waveform() for clip in clips]
    )
    speed = np.exp(random.uniform(-source.speed_range, source.speed_range))
    speech = soxr.resample(speech, SAMPLE_RATE * speed, SAMPLE_RATE, "MQ")
    silence = random.choice([0, 0.3, 2.0], p=[0.55, 0.35, 0.1]) * random.random()
    labels = np.concatenate([clip.labels for clip in clips])
    return Example(speech, labels, source.lang, len(speech) + int(silence * SAMPLE_RATE))


def _trimmed(speech: Floats, random: Generator) -> Floats:
    """Cut close to the speech, as some recorders and endpointers do."""
    loud = np.flatnonzero(np.abs(speech) > np.abs(speech).max() * random.uniform(0.015, 0.06))
    margin = random.integers(SAMPLE_RATE // 20)
    return speech[max(0, loud[0] - margin) : loud[-1] + margin + 1] if len(loud) else speech


def _of_like_length(examples: list[Example]) -> list[list[Example]]:
    groups: list[list[Example]] = [[]]
    for example in sorted(examples, key=lambda example: example.length):
        if groups[-1] and (len(groups[-1]) + 0.5) * example.length > BATCH_SECONDS * SAMPLE_RATE:
            groups.append([])
        groups[-1].append(example)
    return groups
