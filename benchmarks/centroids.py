"""The experiment of Tsuge, Fukada, Singer and Paliwal on human speech: train clean, test in noise.

    python -m benchmarks.centroids SPEECH [--noise FILE]

SPEECH holds train/librispeech and dev/ with talk/, digits/, commands/ and kitchen-noise.opus. The first table
is the paper's: phone accuracy of hidden Markov models. The second is words, through the classic front end.
"""

from collections.abc import Callable
from pathlib import Path
from random import Random

import click
import numpy as np
from rapidfuzz.distance import Levenshtein
from scipy.cluster.vq import kmeans2
from tabulate import tabulate

from spokenbasic.acoustic.classic.features import FEATURES, cepstra, deltas, power_spectra
from spokenbasic.acoustic.classic.steady import THIRDS, Transcribed, section_states
from spokenbasic.acoustic.neural import NeuralFrontEnd
from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.audio import Samples, prepare_utterance, read_audio
from spokenbasic.evaluation import Clip, Noise, read_manifest, score
from spokenbasic.language import Recognizer
from spokenbasic.recognizer import Options
from spokenbasic.training.speech.corpus import phones_of

SNRS = (None, 30, 20, 10)
TRAINING_CLIPS = 300
TEST_SECONDS = 8  # longer clips are left out, since a batch is as slow as its longest
MIXTURES = 4
GRAMMAR_WEIGHT = 3.0
PHONES = PHONE_SETS["en"]
STATES = THIRDS * len(PHONES)


def accelerated(kind: str) -> Callable[[np.ndarray], np.ndarray]:
    return lambda spectra: np.hstack([FEATURES[kind](spectra), deltas(deltas(cepstra(spectra)))])


VECTORS = {
    "filter bank (20)": FEATURES["filterbank"],
    "MFCC + Δ (26)": FEATURES["mfcc"],
    "MFCC + Δ + ΔΔ (39)": accelerated("mfcc"),
    "MFCC + Δ, centroids + Δ (38)": FEATURES["centroids"],
    "MFCC + Δ + ΔΔ, centroids + Δ (51)": accelerated("centroids"),
}


class PhoneModels:
    """Three states a phone, each a few diagonal Gaussians, in a loop with a phone bigram."""

    def __init__(self, sections: np.ndarray, states: np.ndarray) -> None:
        self._mean, self._spread = sections.mean(axis=0), sections.std(axis=0)
        scaled = (sections - self._mean) / self._spread
        # The three states of silence are alike.
        mixtures = [_mixture(scaled[states == (state if state >= THIRDS else 0)]) for state in range(STATES)]
        self._weights = np.array(mixtures, np.float32).transpose(2, 1, 0).reshape(-1, MIXTURES * STATES)
        phones = states // THIRDS
        phones = phones[np.append(True, np.diff(phones) != 0)]
        pairs = np.full((len(PHONES), len(PHONES)), 0.5)
        np.add.at(pairs, (phones[:-1], phones[1:]), 1)
        self._bigram = (-GRAMMAR_WEIGHT * np.log(pairs / pairs.sum(axis=1, keepdims=True))).astype(np.float32)

    def recognise(self, utterances: list[np.ndarray]) -> list[list[int]]:
        """Viterbi search of all the utterances at once. The short ones repeat their last section."""
        length, count = max(map(len, utterances)), len(utterances)
        padded = np.stack([np.pad(each, ((0, length - len(each)), (0, 0)), "edge") for each in utterances], 1)
        totals = np.zeros((count, len(PHONES), THIRDS), np.float32)
        moves, sources = [], []
        for scaled in (padded - self._mean) / self._spread:
            terms = np.column_stack([scaled**2, scaled, np.ones(count, np.float32)])
            costs = (terms @ self._weights).reshape(count, MIXTURES, len(PHONES), THIRDS).min(axis=1)
            ways = totals[:, None, :, -1] + self._bigram.T
            sources.append(ways.argmin(axis=2))
            entering = np.concatenate(
                [np.take_along_axis(ways, sources[-1][..., None], 2), totals[..., :-1]], 2
            )
            moves.append(entering < totals)
            totals = np.minimum(entering, totals) + costs
        return [self._trace(row, int(totals[row].argmin()), moves, sources) for row in range(count)]

    @staticmethod
    def _trace(row: int, state: int, moves: list[np.ndarray], sources: list[np.ndarray]) -> list[int]:
        phone, third = divmod(state, THIRDS)
        phones = [phone]
        for moved, source in zip(moves[::-1], sources[::-1], strict=True):
            if moved.item(row, phone, third):
                phone, third = (phone, third - 1) if third else (source.item(row, phone), THIRDS - 1)
                phones += [phone] * (third == THIRDS - 1)
        return [phone for phone in phones[::-1] if phone]


def _mixture(sections: np.ndarray) -> list[np.ndarray]:
    """Each Gaussian as the weights of squares, values and a constant in its cost."""
    enough = len(sections) >= 30 * MIXTURES
    nearest = kmeans2(sections, MIXTURES, 5, minit="++", seed=0)[1] if enough else None
    gaussians = []
    for index in range(MIXTURES):
        own = sections[nearest == index] if enough else sections
        # A few sections' worth of the overall mean and variance steadies the rare states.
        mean = own.sum(axis=0) / (len(own) + 1)
        variance = (np.square(own - mean).sum(axis=0) + 3) / (len(own) + 3)
        constant = (mean**2 / variance + np.log(variance)).sum() / 2 - np.log(
            (len(own) + 1) / (len(sections) + 1)
        )
        gaussians.append(np.concatenate([0.5 / variance, -mean / variance, [constant]]))
    return gaussians


def transcribed(clip: Clip) -> Transcribed:
    phones = phones_of(clip.words.split(), "en", dictation=False)
    return Transcribed(read_audio(clip.audio), [PHONES.index(phone) for phone in phones])


def in_noise(samples: Samples, name: str, noise: Samples, snr: float | None) -> Samples:
    return samples if snr is None else Noise(noise, snr).added_to(samples, name)


def phone_rows(speech: Path, noise: Samples) -> list[list[str]]:
    clips = Random(0).sample(read_manifest(speech / "train" / "librispeech").clips, TRAINING_CLIPS)
    training = list(map(transcribed, clips))
    states = np.concatenate(section_states(training, NeuralFrontEnd("en")))
    spectra = [power_spectra(each.samples) for each in training]
    models = {
        name: PhoneModels(np.concatenate(list(map(vector, spectra))), states)
        for name, vector in VECTORS.items()
    }
    tests = {clip.name: transcribed(clip) for clip in read_manifest(speech / "dev" / "talk").clips}
    tests = {name: each for name, each in tests.items() if len(each.samples) <= TEST_SECONDS * 16000}
    said = [each.phones for each in tests.values()]
    click.echo(f"Trained on {len(states) / 6000:.0f} minutes; tested on {sum(map(len, said))} phones.")
    rows = [[name] for name in VECTORS]
    for snr in SNRS:
        spectra = [power_spectra(in_noise(each.samples, name, noise, snr)) for name, each in tests.items()]
        for row, (name, vector) in zip(rows, VECTORS.items(), strict=True):
            errors = sum(map(Levenshtein.distance, said, models[name].recognise(list(map(vector, spectra)))))
            row.append(f"{1 - errors / sum(map(len, said)):.1%}")
    return rows


def word_rows(speech: Path, noise: Samples) -> list[list[str]]:
    rows = []
    for name in ("digits", "commands"):
        clip_set = read_manifest(speech / "dev" / name)
        clean = {clip: read_audio(clip.audio) for clip in clip_set.clips}
        heard = [
            {
                clip: prepare_utterance(in_noise(samples, clip.name, noise, snr))
                for clip, samples in clean.items()
            }
            for snr in SNRS
        ]
        for kind in FEATURES:
            options = Options(grammar=clip_set.grammar, front_end="classic", features=kind, rejection=False)
            recognizer = Recognizer(options)
            right = [sum(score(c, recognizer.recognize(s)).right for c, s in each.items()) for each in heard]
            rows.append([f"{name}, {kind}", *(f"{count / len(clean):.1%}" for count in right)])
    return rows


@click.command()
@click.argument("speech", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--noise", type=Path, help="Instead of the kitchen.")
def main(speech: Path, noise: Path | None) -> None:
    samples = Noise.read(noise or speech / "dev" / "kitchen-noise.opus", 0).samples
    columns = ["clean" if snr is None else f"{snr} dB" for snr in SNRS]
    click.echo(tabulate(phone_rows(speech, samples), ["phone accuracy", *columns], "github") + "\n")
    click.echo(tabulate(word_rows(speech, samples), ["words right", *columns], "github"))


if __name__ == "__main__":
    main()
