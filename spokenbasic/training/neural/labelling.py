"""Labels untranscribed clips with the stock Moonshine model, and keeps those that it is sure of."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from spokenbasic.acoustic.framing import network_input
from spokenbasic.acoustic.pieces import WORD_START
from spokenbasic.acoustic.segments import Floats
from spokenbasic.audio import read_audio
from spokenbasic.lexicon.dictionary import pronunciations
from spokenbasic.training.neural.decoder import DecoderNetwork
from spokenbasic.training.neural.moonshine import STOCK_END, STOCK_START, pretrained_network, stock_decoder
from spokenbasic.training.neural.precision import quickest_precision
from spokenbasic.training.speech.corpus import LabelledClip, phones_of, transcripts
from spokenbasic.training.speech.resuming import results_kept_in
from spokenbasic.training.speech.sources import Materials, Source

LEAST_PROBABILITY = 0.5
"""Of any piece with letters; docs/results.md gives the error that this leaves."""
_BATCH_CLIPS = 24
_CLIPS_A_STEP = 20 * _BATCH_CLIPS
_FRAMES_A_PIECE = 5


def model_labelled(source: Source, materials: Materials) -> list[LabelledClip]:
    assert materials.wheel is not None
    recordings = sorted(
        (read_audio(audio) for audio, _ in transcripts(materials.data / source.name)), key=len
    )
    kept = materials.work / f"{source.name}-readings.json"
    heard = results_kept_in(kept, recordings, partial(readings, wheel=materials.wheel), _CLIPS_A_STEP)
    return [
        LabelledClip.of(samples, phones_of(words, "en", dictation=False), "en", words)
        for samples, (words, least) in zip(recordings, heard, strict=True)
        if words and least >= LEAST_PROBABILITY and all(map(pronunciations, words))
    ]


def readings(recordings: Sequence[Floats], wheel: Path) -> Iterator[tuple[list[str], float]]:
    """Each recording's words, with the probability of their least likely piece. Sort them by length first."""
    with torch.random.fork_rng():
        encoder, (decoder, spellings) = pretrained_network(wheel), stock_decoder(wheel)
    for first in range(0, len(recordings), _BATCH_CLIPS):
        batch = [network_input(samples) for samples in recordings[first : first + _BATCH_CLIPS]]
        padded = np.stack([np.pad(samples, (0, max(map(len, batch)) - len(samples))) for samples in batch])
        with torch.no_grad(), quickest_precision():
            pieces, probabilities = _greedy(
                decoder, encoder.encode(encoder.stem(torch.from_numpy(padded)).float())
            )
        for row, chances in zip(pieces.tolist(), probabilities.tolist(), strict=True):
            said = [spellings[piece] for piece in row[: row.index(STOCK_END)]] if STOCK_END in row else []
            # Digits are kept, so that the dictionary refuses the clip: they do not say how they were read.
            words = re.findall(r"\w+(?:'\w+)?", "".join(said).replace(WORD_START, " ").lower())
            lettered = (p for piece, p in zip(said, chances, strict=False) if re.search(r"\w", piece))
            yield words, min(lettered, default=0.0)


def _greedy(decoder: DecoderNetwork, encoded: Tensor) -> tuple[Tensor, Tensor]:
    memory = [(keys.contiguous(), values.contiguous()) for keys, values in decoder.memory(encoded)]
    latest, past, pieces, probabilities = torch.full((len(encoded), 1), STOCK_START), None, [], []
    for position in range(encoded.shape[1] // _FRAMES_A_PIECE):
        states, past = decoder(
            decoder.embedding(latest), torch.tensor([position]), torch.zeros(1), memory, past
        )
        probability, latest = decoder.scores(states).float().softmax(-1).max(-1)
        pieces.append(latest)
        probabilities.append(probability)
        if (torch.cat(pieces, 1) == STOCK_END).any(1).all():
            break
    return torch.cat(pieces, 1), torch.cat(probabilities, 1)
