"""The stem's second convolution, made to read a few mixtures of its 416 bands.

The bands come from 127 samples through a tanh that is nearly straight, so they are far from independent.
That convolution is a fifth of the encoder's arithmetic, and this saves most of it.
"""

import numpy as np
import torch
from torch import Tensor, nn

from spokenbasic.acoustic.framing import network_input
from spokenbasic.audio import SAMPLE_RATE
from spokenbasic.training.neural.attention import WIDTH
from spokenbasic.training.neural.network import Stem, StridedLinear
from spokenbasic.training.neural.noises import made_noise

MIXTURES = 112
"""With these the stem's frames change less than rounding to eight bits changes them."""
_SOUNDS = 48
_QUIET = 0.3  # of the median frame's length: quieter frames than that count for less


class NarrowedConvolution(nn.Module):
    @torch.no_grad()
    def __init__(self, stem: Stem) -> None:
        super().__init__()
        wide = stem.conv2
        taps = wide.weight.reshape(-1, WIDTH).double()
        mixing, unmixing = _best_mixtures(taps, _spread_of_bands(stem))
        self.mixing = nn.Linear(WIDTH, MIXTURES)
        self.mixing.weight.copy_(mixing)
        # Silence is then zero, which eight bits keep exactly.
        self.mixing.bias.copy_(-mixing @ stem.shift.double())
        self.narrow = StridedLinear(MIXTURES, wide.out_features, wide.kernel, wide.stride)
        self.narrow.weight.copy_((taps @ unmixing).reshape(wide.out_features, -1))
        self.narrow.bias.copy_(wide.bias + wide.weight @ stem.shift.repeat(wide.kernel))

    def forward(self, bands: Tensor) -> Tensor:
        return self.narrow(self.mixing(bands))


def _spread_of_bands(stem: Stem) -> Tensor:
    """Their covariance in seeded noises, so that an export needs no speech."""
    random = np.random.default_rng(0)
    sounds = np.stack([network_input(made_noise(random)[:SAMPLE_RATE]) for _ in range(_SOUNDS)])
    bands = (stem.bands(torch.from_numpy(sounds)) - stem.shift).reshape(-1, WIDTH).double()
    lengths = bands.norm(dim=1, keepdim=True)
    levelled = bands / (lengths + _QUIET * lengths.median())
    return levelled.T @ levelled / len(levelled)


def _best_mixtures(taps: Tensor, covariance: Tensor) -> tuple[Tensor, Tensor]:
    """From bands to mixtures, and back, with the least change to what the taps make of them."""
    variances, axes = torch.linalg.eigh(covariance)
    spreads = variances.clamp(min=variances.max() * 1e-10).sqrt()
    _, strengths, directions = torch.linalg.svd(taps @ (axes * spreads), full_matrices=False)
    strengths, directions = strengths[:MIXTURES, None].sqrt(), directions[:MIXTURES]
    # Both sides are rounded with one scale, so they share the strengths, and a rotation evens them out.
    noise = torch.randn(MIXTURES, MIXTURES, dtype=torch.double, generator=torch.Generator().manual_seed(0))
    rotation = torch.linalg.qr(noise).Q
    mixing = rotation @ (strengths * directions) @ (axes / spreads).T
    return mixing, (axes * spreads) @ (rotation @ (directions / strengths)).T
