"""The trained encoder, rewritten for export in the forms that onnxruntime runs fastest."""

from copy import deepcopy
from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional

from spokenbasic.training.neural.attention import HEAD_WIDTH, HEADS, WIDTH, Rotation
from spokenbasic.training.neural.narrowing import NarrowedConvolution
from spokenbasic.training.neural.network import Layer, PhoneNetwork, StridedLinear


def for_onnxruntime(network: PhoneNetwork) -> PhoneNetwork:
    """It gives nearly the same frames once exported, and cannot be run before that."""
    rewritten: Any = deepcopy(network)
    rewritten.stem.conv2 = NarrowedConvolution(network.stem)
    rewritten.stem.conv3 = _ScaledByFrame(rewritten.stem.conv3)
    rewritten.layers = nn.ModuleList(map(_FusedLayer, rewritten.layers))
    return rewritten


class _ScaledByFrame(nn.Module):
    """The loudest frames are a hundred times the quietest, so one eight-bit scale cannot serve them all."""

    def __init__(self, convolution: StridedLinear) -> None:
        super().__init__()
        self.convolution = convolution

    def forward(self, frames: Tensor) -> Tensor:
        windows = self.convolution.windows(frames)
        scales = windows.amax(-1, keepdim=True) + 1
        return (
            functional.linear(windows * scales.reciprocal(), self.convolution.weight) * scales
            + self.convolution.bias
        )


class _FusedLayer(nn.Module):
    def __init__(self, layer: Layer) -> None:
        super().__init__()
        self.layer = layer

    def forward(self, frames: Tensor, rotation: Rotation) -> Tensor:
        layer = self.layer
        query, key, value = layer.query_key_value(layer.attention_norm(frames)).split(WIDTH, dim=-1)
        cosine, sine = (part[:, 0, HEAD_WIDTH // 2 :] for part in rotation)
        attended = _Attention.apply(query, key, value, cosine, sine)
        return layer.feed_forward(frames + layer.attention_out(attended))


class _Attention(torch.autograd.Function):
    @staticmethod
    def forward(_: Any, query: Tensor, *__: Tensor) -> Tensor:
        """Tracing needs only the shape."""
        return query.clone()

    @staticmethod
    def symbolic(graph: Any, query: Any, key: Any, value: Any, cosine: Any, sine: Any) -> Any:
        first = graph.op("Constant", value_t=torch.zeros(1, dtype=torch.long))
        query, key = (
            graph.op("com.microsoft::RotaryEmbedding", part, first, cosine, sine).setType(part.type())
            for part in (query, key)
        )
        attended = graph.op("com.microsoft::MultiHeadAttention", query, key, value, num_heads_i=HEADS)
        return attended.setType(query.type())
