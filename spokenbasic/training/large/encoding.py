"""Augmented speech goes through the frozen encoder once, and its frames are kept in shards."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.random import Generator
from tqdm import tqdm

from spokenbasic.acoustic.large.mels import log_mels
from spokenbasic.acoustic.runtime import session
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.training.neural.augmentation import Augmenter
from spokenbasic.training.neural.batches import Portion, TrainingUtterance, batches_of, utterance_of
from spokenbasic.training.neural.mixture import augmenter_of
from spokenbasic.training.speech.sources import Materials

_SHARD_CLIPS = 500
_NOISES_A_SHARD = 6
_MOST_SAMPLES = int(19.98 * SAMPLE_RATE)


def encode(portions: Sequence[Portion], encoder: Path, materials: Materials) -> None:
    """Each clip is heard `share` times. Shards that are there already are left alone."""
    augmenter = augmenter_of(materials)
    for portion in portions:
        clips, name = portion.source.clips(materials), portion.source.name
        seed = [materials.seed, 0, *name.encode()]
        order = np.resize(
            np.random.default_rng(seed).permutation(len(clips)), int(portion.share * len(clips))
        )
        for first in tqdm(range(0, len(order), _SHARD_CLIPS), desc=name, mininterval=60):
            shard = materials.work / "frames" / f"{name}-0-{first // _SHARD_CLIPS}.npz"
            if not shard.exists():
                random = np.random.default_rng([*seed, first])
                chosen = order[first : first + _SHARD_CLIPS]
                utterances = [utterance_of(portion, [clips[index]], random) for index in chosen]
                _write_shard(shard, [*utterances, *_noises(random)], encoder, augmenter, random)


def shards_in(work: Path) -> list[Path]:
    return sorted((work / "frames").glob("*.npz"))


def _noises(random: Generator) -> list[TrainingUtterance]:
    lengths = random.integers(SAMPLE_RATE // 2, 4 * SAMPLE_RATE, _NOISES_A_SHARD)
    nothing = np.zeros(0, np.float32), np.zeros(0, np.int16)
    return [TrainingUtterance(*nothing, (), "en", int(length)) for length in lengths]


def _write_shard(
    shard: Path, utterances: list[TrainingUtterance], encoder: Path, augmenter: Augmenter, random: Generator
) -> None:
    frames, heard = [], []
    for batch in batches_of([each for each in utterances if each.length < _MOST_SAMPLES], augmenter, random):
        mels = np.stack([log_mels(samples) for samples in batch.samples])
        frames += list(session(encoder).run(["frames"], {"mels": mels})[0].astype(np.float16))
        heard += batch.utterances
    shard.parent.mkdir(exist_ok=True)
    with open(partial := shard.with_suffix(".partial"), "wb") as file:
        np.savez(
            file,
            frames=np.concatenate(frames),
            frame_counts=[len(each) for each in frames],
            labels=np.concatenate([each.labels for each in heard]),
            label_counts=[len(each.labels) for each in heard],
        )
    partial.replace(shard)
