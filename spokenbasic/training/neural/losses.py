"""What training lowers: CTC on the phones, and cross-entropy on the words."""

from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional
from torch.nn.utils.rnn import pad_sequence

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.pieces import END, START, Pieces
from spokenbasic.training.neural.batches import TrainingUtterance
from spokenbasic.training.neural.decoder import DecoderNetwork
from spokenbasic.training.neural.network import PhoneNetwork
from spokenbasic.training.neural.precision import quickest_precision

MASK_CHANCE = 0.012  # that a mask of MASK_FRAMES starts at a frame
MASK_FRAMES = 3
# The decoder is not shown this share of the pieces before, so that it listens rather than recites.
HIDDEN_PIECES = 0.06
# The recorded Japanese is little. So its head also reads English, as the nearest
# Japanese phones, and learns from those many voices what does not matter in a voice.
BORROWED_WEIGHT = 0.1
_AS_JAPANESE = """_ a a a o a+u a+i b ch d z e a e+i f g h i i j k r m n N o o+i p r s sh t s u u b w y z j"""
_BORROWED_LABELS = [[PHONE_SETS["ja"].index(p) for p in phones.split("+")] for phones in _AS_JAPANESE.split()]


class Networks(nn.Module):
    def __init__(self, encoder: PhoneNetwork, decoder: DecoderNetwork) -> None:
        super().__init__()
        self.encoder, self.decoder = encoder, decoder


class Tally(NamedTuple):
    phone_nats: float
    phones: int
    piece_nats: float
    pieces: int


class Loss:
    def __init__(self, networks: Networks, pieces: Pieces) -> None:
        self._networks, self._pieces = networks, pieces

    def of(
        self, frames: Tensor, utterances: list[TrainingUtterance], random: torch.Generator, heads_only: bool
    ) -> tuple[Tensor, Tally]:
        """Summed over the stem's frames. Fresh heads learn alone: their gradients would harm the encoder."""
        english = [row for row, utterance in enumerate(utterances) if utterance.lang == "en"]
        with quickest_precision(), torch.set_grad_enabled(not heads_only):
            encoded = self._networks.encoder.encode(_masked(frames, random)).float()
            word_loss, pieces = self._word_loss(
                encoded[english], [utterances[row].words for row in english], random
            )
        phone_loss, borrowed_loss = self._phone_losses(encoded, utterances, english)
        phones = sum(len(utterance.labels) for utterance in utterances)
        return phone_loss + borrowed_loss + word_loss, Tally(
            phone_loss.item(), phones, word_loss.item(), pieces
        )

    def _phone_losses(
        self, encoded: Tensor, utterances: list[TrainingUtterance], english: list[int]
    ) -> tuple[Tensor, Tensor]:
        """Of each clip's own phones, and of English heard as Japanese."""
        encoder = self._networks.encoder
        labels = [utterance.labels.tolist() for utterance in utterances]
        as_japanese = [
            [phone for label in own for phone in _BORROWED_LABELS[label]] if row in english else own
            for row, own in enumerate(labels)
        ]
        japanese = _ctc(encoder.scores(encoded, "ja"), as_japanese)
        is_borrowed = torch.tensor([row in english for row in range(len(labels))])
        total = japanese[~is_borrowed].sum()
        if english:
            total += _ctc(encoder.scores(encoded[english], "en"), [labels[row] for row in english]).sum()
        return total, BORROWED_WEIGHT * japanese[is_borrowed].sum()

    def _word_loss(
        self, encoded: Tensor, sentences: list[tuple[str, ...]], random: torch.Generator
    ) -> tuple[Tensor, int]:
        if not sentences:
            return torch.zeros(()), 0
        decoder = self._networks.decoder
        rows = [torch.tensor([START, *self._pieces.encode(words), END]) for words in sentences]
        padded = pad_sequence(rows, batch_first=True, padding_value=-1)
        shown, wanted = padded[:, :-1].clamp(min=0), padded[:, 1:]
        hidden = (torch.rand(shown.shape, generator=random) < HIDDEN_PIECES) & (shown != START)
        states = decoder.teacher_forced(shown.masked_fill(hidden, END), encoded)
        said = wanted >= 0
        return functional.cross_entropy(decoder.scores(states[said]), wanted[said], reduction="sum"), int(
            said.sum()
        )


def _masked(frames: Tensor, random: torch.Generator) -> Tensor:
    starts = (torch.rand(frames.shape[0], 1, frames.shape[1], generator=random) < MASK_CHANCE).float()
    masks = functional.max_pool1d(starts, MASK_FRAMES, 1, MASK_FRAMES // 2)
    return frames * (1 - masks.transpose(1, 2))


def _ctc(scores: Tensor, labels: list[list[int]]) -> Tensor:
    return functional.ctc_loss(
        scores.log_softmax(-1).transpose(0, 1),
        torch.tensor([label for row in labels for label in row], dtype=torch.long),
        torch.full((len(labels),), scores.shape[1]),
        torch.tensor([len(row) for row in labels]),
        reduction="none",
        zero_infinity=True,
    )
