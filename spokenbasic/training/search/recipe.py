"""Fits what `spokenbasic search` needs beside the network: `python -m spokenbasic.training.search DATA`."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

import click
import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from spokenbasic.acoustic.alignment import AlignmentError, align, widen
from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.errors import SpokenBasicError
from spokenbasic.resources import MODELS
from spokenbasic.retrieval.archive import Indices
from spokenbasic.retrieval.model import UnitModel, model_path
from spokenbasic.retrieval.papers.transcript import MAX_PHONE_FRAMES
from spokenbasic.retrieval.papers.units import MIDDLE, PARTS
from spokenbasic.training.search.scores import fit_weights
from spokenbasic.training.search.terms import TranscribedClip, readings
from spokenbasic.training.speech.corpus import phones_of

SECONDS = {"en": {"librispeech": 2500, "an4": 500}, "ja": {"japanese-words": 900}}
DIMENSIONS = 16
_PRIOR_COUNT = 5
"""A context seen this often counts as much as the average that it backs off to."""
_MEAN_STEP = 1 / 8  # of a standard deviation; round numbers compress well
_DURATION_STEP = 1 / 4


@dataclass(frozen=True, eq=False)
class Aligned:
    """Spoken phones, one a row. Label 0 is the silence around a clip."""

    said: Indices
    before: Indices
    after: Indices
    heard: Indices
    frames: Indices
    features: Floats
    """The encoder's first, middle and last frame of each."""


@click.command()
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--out", type=Path, default=MODELS, help="The folder to write to.  [default: the package's]")
@click.option("--seed", default=1976, show_default=True)
def main(data: Path, out: Path, seed: int) -> None:
    """Fit Gaussians, confusions, durations and scores on a sample of the training sets under DATA."""
    random = Random(seed)
    try:
        clips = {lang: _sample(data, sets, random) for lang, sets in SECONDS.items()}
        # The Japanese set is single words by two speakers, too easy to tell how far a match can be trusted.
        weights = fit_weights(clips["en"], NeuralFrontEnd("en"), random)
        for lang, sample in clips.items():
            front_end = NeuralFrontEnd(lang)
            aligned = _aligned(tqdm(sample, desc=f"aligning {lang}", mininterval=10), front_end)
            UnitModel(*fit_units(aligned, len(front_end.labels)), *weights).write(model_path(lang, out))
            click.echo(f"Wrote {model_path(lang, out)} from {np.count_nonzero(aligned.said)} phones")
    except SpokenBasicError as error:
        raise click.ClickException(str(error)) from error


def _sample(data: Path, sets: dict[str, int], random: Random) -> list[TranscribedClip]:
    clips = []
    for name, seconds in sets.items():
        wanted = seconds * SAMPLE_RATE
        for clip in readings(data / name, name == "an4", random):
            clips.append(clip)
            if (wanted := wanted - len(clip.samples)) <= 0:
                break
    return clips


def _aligned(clips: Iterable[TranscribedClip], front_end: NeuralFrontEnd) -> Aligned:
    return Aligned(*map(np.concatenate, zip(*_aligned_clips(clips, front_end), strict=True)))


def _aligned_clips(
    clips: Iterable[TranscribedClip], front_end: NeuralFrontEnd
) -> Iterator[tuple[NDArray, ...]]:
    for clip in clips:
        said = [
            front_end.labels.index(each) for each in phones_of(clip.words, front_end.lang, clip.dictation)
        ]
        costs = front_end.frame_costs(clip.samples)
        try:
            spans = align(costs, said)
        except AlignmentError:
            continue
        heard = [costs[first:end].sum(axis=0).argmin() for first, end in spans]
        frames = np.diff(spans[:, 0], append=len(costs)).clip(max=MAX_PHONE_FRAMES)
        firsts, ends = widen(spans, len(costs)).T
        thirds = np.column_stack([firsts, (spans.sum(axis=1) - 1) // 2, ends - 1])
        features = front_end.encode(clip.samples)[np.vstack([[0, 1, 2], thirds])]
        rows = np.array([0, *said])
        yield rows, np.roll(rows, 1), np.roll(rows, -1), np.array([0, *heard]), np.append(1, frames), features


def fit_units(aligned: Aligned, labels: int) -> tuple[Floats, Floats, Floats, Floats]:
    """The means, variances, confusions and durations of a `UnitModel`."""
    counts = np.zeros((labels, labels)) + np.eye(labels)
    np.add.at(counts, (aligned.said, aligned.heard), 1)
    confusions = (counts / counts.sum(axis=1, keepdims=True)).astype(np.float32)
    return *_gaussians(aligned, labels), confusions, _durations(aligned, labels)


def _gaussians(aligned: Aligned, labels: int) -> tuple[Floats, Floats]:
    features = aligned.features @ _discriminants(aligned, labels)
    said, means, variances = aligned.said, [], []
    for part, neighbours in zip(PARTS, (aligned.before, None, aligned.after), strict=True):
        values = features[:, part]
        alone = _backed_off(values, (said,), np.tile(values.mean(axis=0), (labels, 1)))
        means.append(np.repeat(alone[:, None], labels + 1, axis=1))
        if neighbours is not None:
            means[-1] = _backed_off(values, (said, neighbours), means[-1])
        variances.append(_backed_off((values - alone[said]) ** 2, (said,), np.ones_like(alone)))
    return _rounded(np.array(means), _MEAN_STEP), np.array(variances, np.float32)


def _discriminants(aligned: Aligned, labels: int) -> NDArray[np.float64]:
    """The directions that tell phones apart best, scaled to a variance of 1 within a phone."""
    values = aligned.features[:, MIDDLE].astype(np.float64)
    centres = _backed_off(values, (aligned.said,), np.tile(values.mean(axis=0), (labels, 1)))[aligned.said]
    within = np.cov((aligned.features - centres[:, None]).reshape(-1, values.shape[1]).T)
    spreads, axes = np.linalg.eigh(within)
    # A layer norm leaves one direction with next to no variance.
    whitening = axes / np.sqrt(spreads + 1e-3 * spreads.mean())
    return whitening @ np.linalg.eigh(np.cov((centres @ whitening).T))[1][:, -DIMENSIONS:]


def _durations(aligned: Aligned, labels: int) -> Floats:
    """As in Ohno and Akiba: by both neighbours, else by the one before, else by the phone alone."""
    table, keys = np.full(labels, aligned.frames.mean()), (aligned.said, aligned.before, aligned.after)
    table = _backed_off(aligned.frames, keys[:1], table)
    for known in (2, 3):
        table = _backed_off(aligned.frames, keys[:known], np.repeat(table[..., None], labels + 1, axis=-1))
    return _rounded(table, _DURATION_STEP)


def _backed_off(values: NDArray, keys: tuple[Indices, ...], prior: NDArray) -> NDArray[np.float64]:
    """The mean of the values in each cell, drawn towards the prior where they are few."""
    sums, counts = _PRIOR_COUNT * prior.astype(np.float64), np.full(prior.shape, float(_PRIOR_COUNT))
    np.add.at(sums, keys, values)
    np.add.at(counts, keys, 1)
    return sums / counts


def _rounded(values: NDArray, step: float) -> Floats:
    return (np.rint(values / step) * step).astype(np.float32)
