"""Seeded batches of augmented speech. Round n is the same whenever it is drawn, so a run can resume."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.training.neural.augmentation import Augmenter
from spokenbasic.training.neural.delivery import delivered, trimmed
from spokenbasic.training.speech.corpus import HESITATIONS, LabelledClip
from spokenbasic.training.speech.sources import Source

BATCH_SECONDS = 50
ROUND_SECONDS = 1600
NOISE_ONLY_SHARE = 0.012
TALKER_CHANCE = 0.14
# Behind talk, an utterance is cut with a second or so of that talk around it.
_MOST_TALK_ALONE_SECONDS = 1.8
# Few distinct lengths let the matrix kernels be reused.
_LENGTH_STEP = SAMPLE_RATE // 5


@dataclass(frozen=True)
class Portion:
    """A set's part in training."""

    source: Source
    share: float
    speed_range: float = 0.13
    """Playback speed varies by this much either way: more for sets with few voices."""
    joined: int = 1
    """Up to this many clips are joined into one utterance."""
    first_round: int = 0


@dataclass(frozen=True)
class TrainingUtterance:
    speech: Floats
    labels: np.ndarray
    words: tuple[str, ...]
    lang: str
    length: int
    """Samples, with the silence that is to surround the speech."""
    has_talker: bool = False


@dataclass(frozen=True)
class Batch:
    samples: Floats
    utterances: list[TrainingUtterance]


class BatchMaker:
    def __init__(
        self,
        portions: Sequence[Portion],
        clips_of: Callable[[Source], list[LabelledClip]],
        augmenter: Augmenter,
        seed: int,
    ) -> None:
        self._portions, self._clips_of, self._augmenter, self._seed = portions, clips_of, augmenter, seed

    def round(self, number: int) -> Iterator[Batch]:
        random = np.random.default_rng([self._seed, number])
        return batches_of(list(self._utterances(number, random)), self._augmenter, random)

    def _utterances(self, number: int, random: Generator) -> Iterator[TrainingUtterance]:
        portions = [portion for portion in self._portions if portion.first_round <= number]
        whole = sum(portion.share for portion in portions)
        for portion in portions:
            clips = self._clips_of(portion.source)
            remaining = portion.share / whole * ROUND_SECONDS * SAMPLE_RATE
            while remaining > 0:
                chosen = random.integers(len(clips), size=random.integers(portion.joined) + 1)
                utterance = utterance_of(portion, [clips[index] for index in chosen], random)
                remaining -= utterance.length
                yield utterance
        for _ in range(int(NOISE_ONLY_SHARE * ROUND_SECONDS / 2)):
            length, lang = int(random.uniform(0.5, 3.5) * SAMPLE_RATE), random.choice(["en", "en", "ja"])
            yield TrainingUtterance(np.zeros(0, np.float32), np.zeros(0, np.int16), (), lang, length)


def batches_of(
    utterances: list[TrainingUtterance], augmenter: Augmenter, random: Generator
) -> Iterator[Batch]:
    groups = _of_like_length(utterances)
    for index in random.permutation(len(groups)):
        length = -(-groups[index][-1].length // _LENGTH_STEP) * _LENGTH_STEP
        heard = [augmenter.heard(each.speech, length, random, each.has_talker) for each in groups[index]]
        yield Batch(np.stack(heard), groups[index])


def utterance_of(portion: Portion, clips: list[LabelledClip], random: Generator) -> TrainingUtterance:
    trim = len(clips) > 1 or random.random() < 0.5
    speech = np.concatenate([trimmed(clip.waveform(), random) if trim else clip.waveform() for clip in clips])
    speech = delivered(speech, portion.speed_range, random)
    has_talker = random.random() < TALKER_CHANCE
    most = _MOST_TALK_ALONE_SECONDS if has_talker else random.choice([0, 0.3, 2.0], p=[0.55, 0.37, 0.08])
    length = len(speech) + int(most * random.random() * SAMPLE_RATE)
    labels = np.concatenate([clip.labels for clip in clips])
    words = tuple(word for clip in clips for word in clip.words if word not in HESITATIONS)
    return TrainingUtterance(speech, labels, words, portion.source.lang, length, has_talker)


def _of_like_length(utterances: list[TrainingUtterance]) -> list[list[TrainingUtterance]]:
    groups: list[list[TrainingUtterance]] = [[]]
    for utterance in sorted(utterances, key=lambda utterance: utterance.length):
        if groups[-1] and (len(groups[-1]) + 0.5) * utterance.length > BATCH_SECONDS * SAMPLE_RATE:
            groups.append([])
        groups[-1].append(utterance)
    return groups
