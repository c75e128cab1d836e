"""Trains the phone head on the kept frames, with the CTC loss."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from numpy.random import Generator
from torch import Tensor, nn
from torch.nn import functional

from spokenbasic.acoustic.large.head import CONVOLUTIONS, KERNEL, PHONES_A_FRAME
from spokenbasic.acoustic.large.shape import WIDTH
from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.training.neural.precision import quickest_precision

_HEAD_WIDTH = 192
_DROPOUT = 0.15
_BATCH_FRAMES = 1000
_LEARNING_RATE, _WEIGHT_DECAY = 2.5e-3, 0.05
_HELD_OUT = 60  # one clip in so many


class Encoded(NamedTuple):
    frames: np.ndarray
    labels: np.ndarray


class Head(nn.Module):
    """`acoustic.large.head` computes the same."""

    def __init__(self) -> None:
        super().__init__()
        self.spread = nn.Linear(WIDTH, PHONES_A_FRAME * _HEAD_WIDTH)
        self.convolutions = nn.ModuleList(
            nn.Conv1d(_HEAD_WIDTH, _HEAD_WIDTH, KERNEL, padding=KERNEL // 2) for _ in range(CONVOLUTIONS)
        )
        self.labels = nn.Linear(_HEAD_WIDTH, len(PHONE_SETS["en"]))

    def forward(self, frames: Tensor) -> Tensor:
        rows = self.spread(self._prepared(frames)).reshape(len(frames), -1, _HEAD_WIDTH)
        for convolution in self.convolutions:
            rows = rows + convolution(self._prepared(rows).transpose(1, 2)).transpose(1, 2).relu()
        return self.labels(functional.layer_norm(rows, rows.shape[-1:]))

    def save(self, path: Path) -> None:
        np.savez(path, **{name: value.half().numpy() for name, value in self.state_dict().items()})

    def _prepared(self, rows: Tensor) -> Tensor:
        normalised = functional.layer_norm(rows, rows.shape[-1:])
        # One mask for all the frames of a clip: drawing one for each would take most of the time.
        return normalised * functional.dropout(torch.ones_like(normalised[:, :1]), _DROPOUT, self.training)


def trained_head(shards: Sequence[Path], epochs: int, seed: int, report: Callable[[str], None]) -> Head:
    torch.manual_seed(seed)
    random, head = np.random.default_rng(seed), Head()
    clips = [clip for shard in shards for clip in _clips_of(shard)]
    held_out = clips[::_HELD_OUT]
    del clips[::_HELD_OUT]
    plan = [_batches(clips, random) for _ in range(epochs)]
    optimizer = torch.optim.AdamW(head.parameters(), weight_decay=_WEIGHT_DECAY, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimizer, _LEARNING_RATE, sum(map(len, plan)), pct_start=0.05, anneal_strategy="linear"
    )
    for epoch, batches in enumerate(plan, 1):
        head.train()
        for batch in batches:
            optimizer.zero_grad()
            (_loss(head, batch) / _BATCH_FRAMES).backward()
            nn.utils.clip_grad_norm_(head.parameters(), 1.0)
            optimizer.step()
            schedule.step()
        head.eval()
        with torch.no_grad():
            nats = sum(float(_loss(head, batch)) for batch in _batches(held_out, random))
        report(
            f"epoch {epoch}: {nats / sum(len(clip.labels) for clip in held_out):.3f} nats a held-out phone"
        )
    return head


def _clips_of(shard: Path) -> Iterator[Encoded]:
    with np.load(shard) as stored:
        frames, labels = (
            np.split(stored[f"{name}s"], stored[f"{name}_counts"].cumsum()[:-1])
            for name in ("frame", "label")
        )
    return map(Encoded, frames, labels)


def _batches(clips: Sequence[Encoded], random: Generator) -> list[list[Encoded]]:
    """Each of clips of about one length."""
    batches: list[list[Encoded]] = [[]]
    for index in np.argsort([len(clip.frames) for clip in clips] + random.random(len(clips))):
        if len(batches[-1]) * len(clips[index].frames) >= _BATCH_FRAMES:
            batches.append([])
        batches[-1].append(clips[index])
    return [batches[index] for index in random.permutation(len(batches))]


def _loss(head: Head, batch: list[Encoded]) -> Tensor:
    frames = nn.utils.rnn.pad_sequence([torch.from_numpy(clip.frames) for clip in batch], batch_first=True)
    with quickest_precision():
        scores = head(frames.float())
    return functional.ctc_loss(
        scores.float().log_softmax(-1).transpose(0, 1),
        torch.from_numpy(np.concatenate([clip.labels for clip in batch])).long(),
        [PHONES_A_FRAME * len(clip.frames) for clip in batch],
        [len(clip.labels) for clip in batch],
        reduction="sum",
        zero_infinity=True,
    )
