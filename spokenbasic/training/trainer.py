"""The CTC training loop, with checkpoints."""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn
from tqdm import trange

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.training.batches import Batch, BatchMaker
from spokenbasic.training.network import PhoneNetwork

ENCODER_RATE = 4e-4
HEAD_RATE = 2e-3
WARM_UP_ROUNDS = 4
AVERAGE_DECAY = 0.8  # a round
MASK_CHANCE = 0.012  # that a mask of MASK_FRAMES starts at a frame
MASK_FRAMES = 3
# Two people speak all the recorded Japanese. So its head also reads English, as the nearest
# Japanese phones, and learns from those many voices what does not matter in a voice.
BORROWED_WEIGHT = 0.1
_AS_JAPANESE = """_ a a a o a+u a+i b ch d z e a e+i f g h i i j k r m n N o o+i p r s sh t s u u b w y z j"""
_BORROWED_LABELS = [[PHONE_SETS["ja"].index(p) for p in phones.split("+")] for phones in _AS_JAPANESE.split()]


class Trainer:
    def __init__(self, network: PhoneNetwork, checkpoint: Path) -> None:
        self._network, self._checkpoint = network, checkpoint
        network.stem.requires_grad_(False)
        encoder = [*network.layers.parameters(), *network.norm.parameters()]
        self._optimizer = torch.optim.AdamW(
            [{"params": encoder}, {"params": list(network.heads.parameters())}], betas=(0.9, 0.98), fused=True
        )
        self._average = AveragedModel(network, multi_avg_fn=get_ema_multi_avg_fn(AVERAGE_DECAY))
        self._rounds_done = 0
        if checkpoint.exists():
            saved = torch.load(checkpoint)
            network.load_state_dict(saved["network"])
            self._average.load_state_dict(saved["average"])
            self._optimizer.load_state_dict(saved["optimizer"])
            self._rounds_done = saved["rounds"]

    @property
    def averaged(self) -> PhoneNetwork:
        assert isinstance(self._average.module, PhoneNetwork)
        return self._average.module

    def train(self, batches: BatchMaker, rounds: int, seed: int) -> None:
        progress = trange(self._rounds_done, rounds, initial=self._rounds_done, total=rounds, unit="round")
        for number in progress:
            torch.manual_seed(seed * 100_003 + number)
            scale = min((number + 1) / (WARM_UP_ROUNDS + 1), 1 - number / rounds)
            for group, rate in zip(self._optimizer.param_groups, (ENCODER_RATE, HEAD_RATE), strict=True):
                # The first round moves only the heads, whose random gradients would harm the encoder.
                group["lr"] = rate if number == 0 and rate == HEAD_RATE else rate * scale * (number > 0)
            losses = [self._step(batch) for batch in batches.round(number)]
            self._average.update_parameters(self._network)
            self._rounds_done = number + 1
            self._save()
            progress.set_postfix(loss=f"{np.mean(losses):.3f}", refresh=False)

    def _step(self, batch: Batch) -> float:
        with torch.autocast("cpu", torch.bfloat16):
            encoded = self._network.encode(
                _masked(self._network.stem(torch.from_numpy(batch.samples)).float())
            )
        loss = self._loss(encoded.float(), batch)
        loss.backward()
        torch.nn.utils.clip_grad_norm_(self._network.parameters(), 1.0)
        self._optimizer.step()
        self._optimizer.zero_grad()
        return loss.item()

    def _loss(self, encoded: Tensor, batch: Batch) -> Tensor:
        """Nats for ten frames, which hold about three phones."""
        english = [row for row, example in enumerate(batch.examples) if example.lang == "en"]
        labels = [example.labels.tolist() for example in batch.examples]
        japanese_labels = [
            [phone for label in labels[row] for phone in _BORROWED_LABELS[label]]
            if row in english
            else labels[row]
            for row in range(len(labels))
        ]
        weights = torch.tensor([BORROWED_WEIGHT if row in english else 1.0 for row in range(len(labels))])
        total = (_ctc(self._network.scores(encoded, "ja"), japanese_labels) * weights).sum()
        if english:
            total += _ctc(
                self._network.scores(encoded[english], "en"), [labels[row] for row in english]
            ).sum()
        return total * 10 / (encoded.shape[0] * encoded.shape[1])

    def _save(self) -> None:
        partial = self._checkpoint.with_suffix(".partial")
        saved = {
            "network": self._network.state_dict(),
            "average": self._average.state_dict(),
            "optimizer": self._optimizer.state_dict(),
            "rounds": self._rounds_done,
        }
        torch.save(saved, partial)
        partial.replace(self._checkpoint)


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
