"""The training loop, with checkpoints."""

import time
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from copy import deepcopy
from functools import partial
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

from spokenbasic.acoustic.pieces import Pieces
from spokenbasic.training.neural.batches import BatchMaker, TrainingUtterance
from spokenbasic.training.neural.decoder import DecoderNetwork
from spokenbasic.training.neural.losses import Loss, Networks, Tally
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
LAST_PULL = 0.2
AVERAGE_DECAY = 0.8  # a round
_BATCHES_AHEAD = 8

_Stemmed = tuple[Tensor, list[TrainingUtterance]]


class Trainer:
    def __init__(self, networks: Networks, pieces: Pieces, checkpoint: Path, threads: int = 1) -> None:
        self._networks, self._checkpoint, self._threads = networks, checkpoint, threads
        self._loss = Loss(networks, pieces)
        self._random = torch.Generator()  # its own, since speech may be made on another thread meanwhile
        encoder, decoder = networks.encoder, networks.decoder
        # Training the stem raises the loss, and most pieces are too rare here for their embeddings to learn.
        encoder.stem.requires_grad_(False)
        decoder.embedding.requires_grad_(False)
        self._encoder_optimizer = _adam(_body(encoder), encoder.heads.parameters())
        self._decoder_optimizer = _adam(_body(decoder))
        self._average = AveragedModel(networks, multi_avg_fn=get_ema_multi_avg_fn(AVERAGE_DECAY))
        tuned = [*_body(encoder), *decoder.parameters()]
        self._stock = {weights: weights.detach().clone() for weights in tuned if weights.requires_grad}
        self.rounds_done = self._warm_up_from = 0
        if checkpoint.exists():
            saved = torch.load(checkpoint)
            for name, part in self._saved_parts().items():
                part.load_state_dict(saved[name])
            self.rounds_done, self._warm_up_from = saved["rounds"], saved.get("warm up from", 0)

    def take_up(self, weights: Mapping[str, Tensor], rounds_done: int) -> None:
        """Goes on from weights alone. The optimisers have lost their state, so the rates warm up again."""
        self._networks.load_state_dict(self._networks.state_dict() | dict(weights))
        self.averaged.load_state_dict(self._networks.state_dict())
        self.rounds_done, self._warm_up_from = rounds_done, rounds_done - 1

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
        numbers = range(self.rounds_done, rounds)
        with _workers(1) as maker, _workers(self._threads) as learners:
            take = partial(next, _made_ahead(self._stemmed(batches, numbers), maker))
            for number in numbers:
                self._random.manual_seed(seed * 100_003 + number)
                self._train_round(iter(take, None), learners, rounds)

    def _train_round(self, batches: Iterable[_Stemmed], learners: Executor, rounds: int) -> None:
        number, started = self.rounds_done, time.monotonic()
        decay = min(1.0, (1 - number / rounds) / DECAY_SHARE)
        self._set_rates(number, decay)
        tallies: list[Tally] = []
        for index, batch in enumerate(batches):
            tallies += self._learn(batch, learners, heads_only=number == 0)
            _step(self._encoder_optimizer)
            if index % 2:  # a batch has far fewer pieces than frames
                _step(self._decoder_optimizer)
        self._decoder_optimizer.zero_grad()
        self._pull_to_stock(PULL_TO_STOCK * decay)
        self._average.update_parameters(self._networks)
        self.rounds_done += 1
        self._save()
        totals = np.sum(tallies, axis=0)
        a_phone, a_piece = totals[::2] / np.maximum(totals[1::2], 1)
        print(
            f"round {self.rounds_done} of {rounds}: {a_phone:.3f} nats a phone, {a_piece:.3f} a piece, "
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
        share = min(decay, (number - self._warm_up_from) / WARM_UP_ROUNDS)
        body["lr"] = ENCODER_RATE * share
        self._decoder_optimizer.param_groups[0]["lr"] = DECODER_RATE * share

    def _learn(self, batch: _Stemmed, workers: Executor, heads_only: bool) -> list[Tally]:
        """Adds the batch's gradients.

        Each thread takes some of the clips from end to end. Threads that shared every small operation
        would often wait for each other.
        """
        frames, utterances = batch
        tuned = [weights for weights in self._networks.parameters() if weights.requires_grad]
        scale = 10 / (frames.shape[0] * frames.shape[1])

        def gradients(rows: slice, seed: int) -> tuple[Sequence[Tensor | None], Tally]:
            random = torch.Generator().manual_seed(seed)
            loss, tally = self._loss.of(frames[rows], utterances[rows], random, heads_only)
            return torch.autograd.grad(loss * scale, tuned, allow_unused=True), tally

        count = min(self._threads, len(utterances))
        shares = [slice(first, None, count) for first in range(count)]
        seeds = torch.randint(2**62, (count,), generator=self._random).tolist()
        results = list(workers.map(gradients, shares, seeds))
        for found, _ in results:
            for weights, gradient in zip(tuned, found, strict=True):
                if gradient is not None:
                    weights.grad = gradient if weights.grad is None else weights.grad.add_(gradient)
        return [tally for _, tally in results]

    def _stemmed(self, batches: BatchMaker, numbers: range) -> Iterator[_Stemmed | None]:
        """Each round's batches, through the frozen stem, and then None."""
        for number in numbers:
            for batch in batches.round(number):
                with quickest_precision():
                    frames = self._networks.encoder.stem(torch.from_numpy(batch.samples)).float()
                yield frames, batch.utterances
            yield None

    def _saved_parts(self) -> dict[str, nn.Module | torch.optim.Optimizer]:
        return {
            "networks": self._networks,
            "average": self._average,
            "encoder optimizer": self._encoder_optimizer,
            "decoder optimizer": self._decoder_optimizer,
        }

    def _save(self) -> None:
        unfinished = self._checkpoint.with_suffix(".partial")
        states = {name: part.state_dict() for name, part in self._saved_parts().items()}
        torch.save(states | {"rounds": self.rounds_done, "warm up from": self._warm_up_from}, unfinished)
        unfinished.replace(self._checkpoint)


def _workers(count: int) -> ThreadPoolExecutor:
    return ThreadPoolExecutor(count, initializer=_set_up_thread)


def _set_up_thread() -> None:
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)  # CTC gradients underflow, and denormal arithmetic is slow


def _made_ahead(batches: Iterator[_Stemmed | None], maker: Executor) -> Iterator[_Stemmed | None]:
    """The same batches, made while a learner would otherwise leave its core idle."""
    coming = deque(maker.submit(next, batches, None) for _ in range(_BATCHES_AHEAD))
    while True:
        coming.append(maker.submit(next, batches, None))
        yield coming.popleft().result()


def _body(network: PhoneNetwork | DecoderNetwork) -> list[nn.Parameter]:
    return [*network.layers.parameters(), *network.norm.parameters()]


def _adam(*groups: Iterable[nn.Parameter]) -> torch.optim.AdamW:
    return torch.optim.AdamW([{"params": list(group)} for group in groups], betas=(0.9, 0.98), fused=True)


def _step(optimizer: torch.optim.Optimizer) -> None:
    nn.utils.clip_grad_norm_([each for group in optimizer.param_groups for each in group["params"]], 1.0)
    optimizer.step()
    optimizer.zero_grad()
