"""Parakeet's FastConformer (Rekesh and others, 2023), rebuilt from its safetensors file as an int8 graph."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from safetensors import safe_open

from spokenbasic.acoustic.large.graph import Graph
from spokenbasic.acoustic.large.shape import LAYERS, MOST_FRAMES, PHONE_LAYER, WIDTH

_HEADS = 8
_HEAD_WIDTH = WIDTH // _HEADS


def write_graph(safetensors: Path, path: Path) -> None:
    """From "mels" to the "frames" of the phone layer, and the scores of "pieces"."""
    with safe_open(safetensors, "numpy") as stored, open(path.with_suffix(".weights"), "wb") as weights:
        graph = Graph(weights)
        conformer = _Conformer(graph, stored.get_tensor)
        frames, outputs = conformer.subsampled("mels"), []
        for index in range(LAYERS):
            frames = conformer.block(frames, f"encoder.layers.{index}")
            if index + 1 == PHONE_LAYER:
                outputs.append(graph.node("Identity", frames, name="frames"))
        outputs.append(graph.node("Identity", conformer.linear(frames, "ctc_head"), name="pieces"))
    graph.save(path, "mels", outputs)


def _ints(*values: int) -> np.ndarray:
    return np.array(values, np.int64)


class _Conformer:
    def __init__(self, graph: Graph, tensor: Callable[[str], np.ndarray]) -> None:
        self._graph, self._node, self._tensor = graph, graph.node, tensor
        distances = np.arange(MOST_FRAMES - 1, -MOST_FRAMES, -1)[:, None]
        angles = distances / 10_000 ** (np.arange(0, WIDTH, 2) / WIDTH)
        self._positions = np.stack([np.sin(angles), np.cos(angles)], -1).reshape(-1, WIDTH).astype(np.float32)
        self._distances = ("", "")

    def subsampled(self, mels: str) -> str:
        node, prefix = self._node, "encoder.subsampling"
        image = node("Unsqueeze", mels, _ints(1))
        for index in (0, 2, 3, 5, 6):
            weight, bias = self._parameters(f"{prefix}.layers.{index}")
            if index in (3, 6):
                image = node("Relu", node("Conv", image, weight, bias))
            else:
                groups = len(weight) if index else 1
                image = node("Conv", image, weight, bias, strides=[2, 2], pads=[1] * 4, group=groups)
                image = image if index else node("Relu", image)
        rows = node("Reshape", node("Transpose", image, perm=[0, 2, 1, 3]), _ints(0, 0, -1))
        weight, bias = self._parameters(f"{prefix}.linear")
        frames = node("Add", node("MatMul", rows, weight.T * WIDTH**0.5), bias * WIDTH**0.5)
        length = node("Shape", frames, start=1, end=2)
        self._distances = (
            node("Sub", _ints(MOST_FRAMES), length),
            node("Add", _ints(MOST_FRAMES - 1), length),
        )
        return frames

    def block(self, frames: str, name: str) -> str:
        for part, norm, step in (
            ("feed_forward1", "norm_feed_forward1", self._feed_forward),
            ("self_attn", "norm_self_att", self._attention),
            ("conv", "norm_conv", self._convolution),
            ("feed_forward2", "norm_feed_forward2", self._feed_forward),
        ):
            frames = self._node("Add", frames, step(self._norm(frames, f"{name}.{norm}"), f"{name}.{part}"))
        return self._norm(frames, f"{name}.norm_out")

    def linear(self, frames: str, name: str, gain: float = 1.0) -> str:
        weight, bias = self._parameters(name)
        return self._graph.linear(frames, weight.reshape(len(weight), -1) * gain, bias * gain)

    def _feed_forward(self, frames: str, name: str) -> str:
        return self.linear(self._swish(self.linear(frames, f"{name}.linear1")), f"{name}.linear2", gain=0.5)

    def _attention(self, frames: str, name: str) -> str:
        node, scale = self._node, _HEAD_WIDTH**-0.5

        def heads(projection: str, order: list[int], gain: float = 1.0) -> str:
            projected = self.linear(frames, f"{name}.{projection}", gain)
            return node("Transpose", node("Reshape", projected, _ints(0, 0, _HEADS, -1)), perm=order)

        queries = heads("q_proj", [0, 2, 1, 3], scale)
        by_content, by_place = (
            node("Add", queries, self._tensor(f"{name}.{bias}")[:, None] * scale)
            for bias in ("bias_u", "bias_v")
        )
        table = self._tensor(f"{name}.relative_k_proj.weight") @ self._positions.T
        places = node("Slice", table.reshape(_HEADS, _HEAD_WIDTH, -1), *self._distances, _ints(2))
        content = node("MatMul", by_content, heads("k_proj", [0, 2, 3, 1]))
        scores = node("Add", content, self._shifted(node("MatMul", by_place, places)))
        mixed = node("MatMul", node("Softmax", scores, axis=-1), heads("v_proj", [0, 2, 1, 3]))
        rows = node("Reshape", node("Transpose", mixed, perm=[0, 2, 1, 3]), _ints(0, 0, -1))
        return self.linear(rows, f"{name}.o_proj")

    def _shifted(self, scores: str) -> str:
        """From a column for each distance to a column for each frame, as in Transformer-XL."""
        node = self._node
        length = node("Shape", scores, start=2, end=3)
        flat = node("Reshape", node("Pad", scores, _ints(0, 0, 0, 1, 0, 0, 0, 0)), _ints(0, 0, -1))
        rows = node("Reshape", node("Slice", flat, length, _ints(2**31), _ints(2)), node("Shape", scores))
        return node("Slice", rows, _ints(0), length, _ints(3))

    def _convolution(self, frames: str, name: str) -> str:
        node = self._node
        both = self.linear(frames, f"{name}.pointwise_conv1")
        values, gates = (node("Slice", both, _ints(at), _ints(at + WIDTH), _ints(2)) for at in (0, WIDTH))
        gated = node("Mul", values, node("Sigmoid", gates))
        image = node("Unsqueeze", node("Transpose", gated, perm=[0, 2, 1]), _ints(2))
        # The batch norm is folded into the convolution before it.
        weight, bias = self._parameters(f"{name}.depthwise_conv")
        gain, shift = self._parameters(f"{name}.norm")
        gain = gain / np.sqrt(self._tensor(f"{name}.norm.running_var") + np.float32(1e-5))
        bias = (bias - self._tensor(f"{name}.norm.running_mean")) * gain + shift
        side = weight.shape[-1] // 2
        weight = (weight * gain[:, None, None])[:, :, None]
        image = node("Conv", image, weight, bias, pads=[0, side, 0, side], group=WIDTH)
        rows = node("Transpose", node("Squeeze", image, _ints(2)), perm=[0, 2, 1])
        return self.linear(self._swish(rows), f"{name}.pointwise_conv2")

    def _norm(self, frames: str, name: str) -> str:
        return self._node("LayerNormalization", frames, *self._parameters(name))

    def _swish(self, frames: str) -> str:
        return self._node("Mul", frames, self._node("Sigmoid", frames))

    def _parameters(self, name: str) -> tuple[np.ndarray, np.ndarray]:
        return self._tensor(f"{name}.weight"), self._tensor(f"{name}.bias")
