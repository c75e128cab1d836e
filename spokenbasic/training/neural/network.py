"""The Moonshine base encoder with a CTC phone head for each language."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.training.neural.attention import WIDTH, Rotation, attend, rotated_heads, rotation_at

LAYERS = 8
OUTPUT_KERNEL = 3


class StridedLinear(nn.Linear):
    """A convolution over (batch, time, channels) as one matrix product, which int8 kernels run fastest."""

    def __init__(self, inputs: int, outputs: int, kernel: int, stride: int, bias: bool = True) -> None:
        super().__init__(inputs * kernel, outputs, bias)
        self.kernel, self.stride = kernel, stride

    def forward(self, frames: Tensor) -> Tensor:
        return super().forward(self.windows(frames))

    def windows(self, frames: Tensor) -> Tensor:
        starts = torch.arange(0, frames.shape[1] - self.kernel + 1, self.stride)
        places = (starts[:, None] + torch.arange(self.kernel)).flatten()
        return frames.index_select(1, places).reshape(frames.shape[0], -1, self.in_features)


class Stem(nn.Module):
    """Samples to a frame each 24 ms."""

    def __init__(self) -> None:
        super().__init__()
        self.conv1 = nn.Conv1d(1, WIDTH, 127, 64, bias=False)
        self.scale = nn.Parameter(torch.ones(WIDTH))
        self.shift = nn.Parameter(torch.zeros(WIDTH))
        self.conv2 = StridedLinear(WIDTH, 2 * WIDTH, 7, 3)
        self.conv3 = StridedLinear(2 * WIDTH, WIDTH, 3, 2)

    def forward(self, samples: Tensor) -> Tensor:
        return functional.gelu(self.conv3(functional.gelu(self.conv2(self.bands(samples)))))

    def bands(self, samples: Tensor) -> Tensor:
        # bfloat16 has too few bits for the quiet parts of a waveform.
        with torch.autocast("cpu", enabled=False):
            bands = torch.tanh(self.conv1(samples[:, None])).transpose(1, 2)
            bands = bands - bands.mean((1, 2), keepdim=True)
            bands = bands * (self.scale * torch.rsqrt((bands * bands).mean((1, 2), keepdim=True) + 1e-5))
        return bands + self.shift


class Layer(nn.Module):
    """A pre-norm transformer layer with rotary positions."""

    def __init__(self) -> None:
        super().__init__()
        self.attention_norm = nn.LayerNorm(WIDTH, bias=False)
        self.query_key_value = nn.Linear(WIDTH, 3 * WIDTH, bias=False)
        self.attention_out = nn.Linear(WIDTH, WIDTH, bias=False)
        self.mlp_norm = nn.LayerNorm(WIDTH, bias=False)
        self.mlp_in = nn.Linear(WIDTH, 4 * WIDTH)
        self.mlp_out = nn.Linear(4 * WIDTH, WIDTH)

    def forward(self, frames: Tensor, rotation: Rotation) -> Tensor:
        projected = self.query_key_value(self.attention_norm(frames))
        query, key, value = rotated_heads(projected, rotation)
        attended = attend(query, key, value)
        return self.feed_forward(frames + self.attention_out(attended))

    def feed_forward(self, frames: Tensor) -> Tensor:
        return frames + self.mlp_out(functional.gelu(self.mlp_in(self.mlp_norm(frames))))


class PhoneNetwork(nn.Module):
    """Samples to encoder frames, and those to each language's phone scores."""

    def __init__(self) -> None:
        super().__init__()
        self.stem = Stem()
        self.layers = nn.ModuleList(Layer() for _ in range(LAYERS))
        self.norm = nn.LayerNorm(WIDTH, bias=False)
        self.heads = nn.ModuleDict(
            {lang: StridedLinear(WIDTH, len(labels), OUTPUT_KERNEL, 1) for lang, labels in PHONE_SETS.items()}
        )

    def encode(self, frames: Tensor) -> Tensor:
        rotation = rotation_at(torch.arange(frames.shape[1]))
        for layer in self.layers:
            frames = layer(frames, rotation)
        return self.norm(frames)

    def scores(self, encoded: Tensor, lang: str) -> Tensor:
        margin = OUTPUT_KERNEL // 2
        return self.heads[lang](functional.pad(encoded, (0, 0, margin, margin)))

    def forward(self, samples: Tensor) -> tuple[Tensor, ...]:
        encoded = self.encode(self.stem(samples))
        return (encoded, *(self.scores(encoded, lang) for lang in PHONE_SETS))
