"""The training loop, with checkpoints: CTC on the phones, and cross-entropy on the words."""

import time
from collections.abc import Iterable
from copy import deepcopy
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional
from torch.nn.utils.rnn import pad_sequence
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.pieces import END, START, Pieces
from spokenbasic.training.neural.batches import Batch, BatchMaker
from spokenbasic.training.neural.decoder import DecoderNetwork
from spokenbasic.training.neural.network import PhoneNetwork
from spokenbasic.training.neural.precision import quickest_precision

ENCODER_RATE = 2.5e-4
HEAD_RATE = 2e-3
DECODER_RATE = 5e-5
WARM_UP_ROUNDS = 3
DECAY_SHARE = 0.65  # of the rounds, at the end; until then a run can be made longer without a change
# Fine-tuning on so few voices slowly forgets the many that the stock model heard. So after each round the
# weights go this share of the way back, less as the rates fall. Only what the speech insists on stays.
PULL_TO_STOCK = 0.02
# The last rounds have almost no pull, so the finished encoder goes back once more.
LAST_PULL = 0.15
AVERAGE_DECAY = 0.8  # a round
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


class Trainer:
    def __init__(self, networks: Networks, pieces: Pieces, checkpoint: Path) -> None:
        self._networks, self._pieces, self._checkpoint = networks, pieces, checkpoint
        encoder, decoder = networks.encoder, networks.decoder
        # Training the stem raises the loss, and most pieces are too rare here for their embeddings to learn.
        encoder.stem.requires_grad_(False)
        decoder.embedding.requires_grad_(False)
        self._encoder_optimizer = _adam(_body(encoder), encoder.heads.parameters())
        self._decoder_optimizer = _adam(_body(decoder))
        self._average = AveragedModel(networks, multi_avg_fn=get_ema_multi_avg_fn(AVERAGE_DECAY))
        tuned = [*_body(encoder), *decoder.parameters()]
        self._stock = {weights: weights.detach().clone() for weights in tuned if weights.requires_grad}
        self.rounds_done = 0
        if checkpoint.exists():
            saved = torch.load(checkpoint)
            for name, part in self._saved_parts().items():
                part.load_state_dict(saved[name])
            self.rounds_done = saved["rounds"]

    @property
    def averaged(self) -> Networks:
        assert isinstance(self._average.module, Networks)
        return self._average.module

    @torch.no_grad()
    def finished(self) -> Networks:
        """The networks to export."""
        networks = deepcopy(self.averaged)
        for weights, trained in zip(_body(networks.encoder), _body(self._networks.encoder), strict=True):
            weights.lerp_(self._stock[trained], LAST_PULL)
        return networks

    def train(self, batches: BatchMaker, rounds: int, seed: int) -> None:
        for number in range(self.rounds_done, rounds):
            started = time.monotonic()
            torch.manual_seed(seed * 100_003 + number)
            decay = min(1.0, (1 - number / rounds) / DECAY_SHARE)
            self._set_rates(number, decay)
            totals = np.zeros(4)
            for index, batch in enumerate(batches.round(number)):
                totals += self._learn(batch, heads_only=number == 0)
                _step(self._encoder_optimizer)
                if index % 2:  # a batch has far fewer pieces than frames
                    _step(self._decoder_optimizer)
            self._decoder_optimizer.zero_grad()
            self._pull_to_stock(PULL_TO_STOCK * decay)
            self._average.update_parameters(self._networks)
            self.rounds_done = number + 1
            self._save()
            a_phone, a_piece = totals[::2] / np.maximum(totals[1::2], 1)
            print(
                f"round {number + 1} of {rounds}: {a_phone:.3f} nats a phone, {a_piece:.3f} a piece, "
                f"{time.monotonic() - started:.0f} s",
                flush=True,
            )

    @torch.no_grad()
    def _pull_to_stock(self, share: float) -> None:
        for weights, stock in self._stock.items():
            weights.lerp_(stock, share)

    def _set_rates(self, number: int, decay: float) -> None:
        body, heads = self._encoder_optimizer.param_groups
        heads["lr"] = HEAD_RATE * decay
        body["lr"] = ENCODER_RATE * min(decay, number / WARM_UP_ROUNDS)
        self._decoder_optimizer.param_groups[0]["lr"] = DECODER_RATE * min(decay, number / WARM_UP_ROUNDS)

    def _learn(self, batch: Batch, heads_only: bool) -> tuple[float, int, float, int]:
        """Adds the batch's gradients. Fresh heads learn alone, as their gradients would harm the encoder."""
        encoder = self._networks.encoder
        english = [row for row, utterance in enumerate(batch.utterances) if utterance.lang == "en"]
        with quickest_precision(), torch.set_grad_enabled(not heads_only):
            encoded = encoder.encode(_masked(encoder.stem(torch.from_numpy(batch.samples)).float())).float()
            word_loss, pieces = self._word_loss(
                encoded[english], [batch.utterances[row].words for row in english]
            )
        phone_loss, borrowed_loss = self._phone_losses(encoded, batch, english)
        frames = encoded.shape[0] * encoded.shape[1]
        ((phone_loss + borrowed_loss + word_loss) * 10 / frames).backward()
        return (
            phone_loss.item(),
            sum(len(utterance.labels) for utterance in batch.utterances),
            word_loss.item(),
            pieces,
        )

    def _phone_losses(self, encoded: Tensor, batch: Batch, english: list[int]) -> tuple[Tensor, Tensor]:
        """Of each clip's own phones, and of English heard as Japanese."""
        encoder = self._networks.encoder
        labels = [utterance.labels.tolist() for utterance in batch.utterances]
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

    def _word_loss(self, encoded: Tensor, sentences: list[tuple[str, ...]]) -> tuple[Tensor, int]:
        if not sentences:
            return torch.zeros(()), 0
        decoder = self._networks.decoder
        rows = [torch.tensor([START, *self._pieces.encode(words), END]) for words in sentences]
        padded = pad_sequence(rows, batch_first=True, padding_value=-1)
        shown, wanted = padded[:, :-1].clamp(min=0), padded[:, 1:]
        hidden = (torch.rand(shown.shape) < HIDDEN_PIECES) & (shown != START)
        states = decoder.teacher_forced(shown.masked_fill(hidden, END), encoded)
        said = wanted >= 0
        return functional.cross_entropy(decoder.scores(states[said]), wanted[said], reduction="sum"), int(
            said.sum()
        )

    def _saved_parts(self) -> dict[str, nn.Module | torch.optim.Optimizer]:
        return {
            "networks": self._networks,
            "average": self._average,
            "encoder optimizer": self._encoder_optimizer,
            "decoder optimizer": self._decoder_optimizer,
        }

    def _save(self) -> None:
        partial = self._checkpoint.with_suffix(".partial")
        states = {name: part.state_dict() for name, part in self._saved_parts().items()}
        torch.save(states | {"rounds": self.rounds_done}, partial)
        partial.replace(self._checkpoint)


def _body(network: PhoneNetwork | DecoderNetwork) -> list[nn.Parameter]:
    return [*network.layers.parameters(), *network.norm.parameters()]


def _adam(*groups: Iterable[nn.Parameter]) -> torch.optim.AdamW:
    return torch.optim.AdamW([{"params": list(group)} for group in groups], betas=(0.9, 0.98), fused=True)


def _step(optimizer: torch.optim.Optimizer) -> None:
    nn.utils.clip_grad_norm_([each for group in optimizer.param_groups for each in group["params"]], 1.0)
    optimizer.step()
    optimizer.zero_grad()


def _masked(frames: Tensor) -> Tensor:
    starts = (torch.rand(frames.shape[0], 1, frames.shape[1]) < MASK_CHANCE).float()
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
