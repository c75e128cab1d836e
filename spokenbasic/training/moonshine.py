"""Reads the starting weights from the `moonshine-voice` 0.1.0 wheel."""

import importlib
import sys
import zipfile
from pathlib import Path
from typing import Any

import numpy as np
import onnxruntime
import torch
from torch import Tensor

from spokenbasic.errors import SpokenBasicError
from spokenbasic.training.network import HEAD_WIDTH, HEADS, LAYERS, WIDTH, PhoneNetwork

ENCODER_IN_WHEEL = "moonshine_voice/assets/tiny-en/encoder_model.ort"
_ONNX_TYPES = {1: np.float32, 2: np.uint8}


def pretrained_network(wheel: Path) -> PhoneNetwork:
    """The encoder as Moonshine trained it, under fresh phone heads."""
    try:
        with zipfile.ZipFile(wheel) as archive:
            graph = _Graph(archive.read(ENCODER_IN_WHEEL))
    except (OSError, KeyError, zipfile.BadZipFile) as error:
        raise SpokenBasicError(f"{wheel}: not the wheel of moonshine-voice 0.1.0 ({error})") from error
    network = PhoneNetwork()
    weights = (
        network.state_dict() | _stem_weights(graph) | {"norm.weight": graph.tensors["layer_norm.weight"]}
    )
    for index in range(LAYERS):
        weights |= {f"layers.{index}.{name}": value for name, value in _layer_weights(graph, index).items()}
    network.load_state_dict(weights)
    return network


class _Graph:
    """The tensors of an ORT flatbuffer, and the inputs of each of its nodes."""

    def __init__(self, flatbuffer: bytes) -> None:
        graph = _flatbuffer_reader().GetRootAs(flatbuffer, 0).Model().Graph()
        self.tensors: dict[str, Tensor] = {}
        for tensor in map(graph.Initializers, range(graph.InitializersLength())):
            if tensor.DataType() in _ONNX_TYPES and tensor.RawDataLength():
                values = tensor.RawDataAsNumpy().view(_ONNX_TYPES[tensor.DataType()]).astype(np.float32)
                shape = [tensor.Dims(axis) for axis in range(tensor.DimsLength())]
                self.tensors[tensor.Name().decode()] = torch.from_numpy(values.reshape(shape))
        self._inputs = {
            node.Name().decode(): [node.Inputs(index).decode() for index in range(node.InputsLength())]
            for node in map(graph.Nodes, range(graph.NodesLength()))
        }

    def operand(self, node: str) -> Tensor:
        return next(self.tensors[name] for name in self._inputs[node] if name in self.tensors)

    def matrix(self, module: str) -> Tensor:
        """Matrices are anonymous, so they are found through the node that uses them."""
        inputs = self._inputs[f"{module}/MatMul_quant"]
        stored = next(name for name in inputs if name in self.tensors and name.endswith("_quantized"))
        stem = stored.removesuffix("_quantized")
        return ((self.tensors[stored] - self.tensors[f"{stem}_zero_point"]) * self.tensors[f"{stem}_scale"]).T


def _flatbuffer_reader() -> Any:
    # The generated reader imports its siblings as a top-level package.
    sys.path.append(str(Path(onnxruntime.__file__).parent / "tools" / "ort_format_model"))
    return importlib.import_module("ort_flatbuffers_py.fbs.InferenceSession").InferenceSession


def _stem_weights(graph: _Graph) -> dict[str, Tensor]:
    weights = {
        "stem.conv1.weight": graph.operand("/conv1/Conv"),
        "stem.scale": graph.operand("/groupnorm/Mul").flatten(),
        "stem.shift": graph.operand("/groupnorm/Add").flatten(),
    }
    for name in ("conv2", "conv3"):
        weights[f"stem.{name}.weight"] = graph.operand(f"/{name}/Conv").transpose(1, 2).flatten(1)
        weights[f"stem.{name}.bias"] = graph.tensors[f"{name}.bias"]
    return weights


def _layer_weights(graph: _Graph, index: int) -> dict[str, Tensor]:
    query, key, value, out = (graph.matrix(f"/layers.{index}/self_attn/{part}_proj") for part in "qkvo")
    return {
        "attention_norm.weight": graph.tensors[f"layers.{index}.input_layernorm.weight"],
        "query_key_value.weight": torch.cat([_pairs_to_halves(query), _pairs_to_halves(key), value]),
        "attention_out.weight": out,
        "mlp_norm.weight": graph.tensors[f"layers.{index}.post_attention_layernorm.weight"],
        "mlp_in.weight": graph.matrix(f"/layers.{index}/mlp/fc1"),
        "mlp_in.bias": graph.tensors[f"layers.{index}.mlp.fc1.bias"],
        "mlp_out.weight": graph.matrix(f"/layers.{index}/mlp/fc2"),
        "mlp_out.bias": graph.tensors[f"layers.{index}.mlp.fc2.bias"],
    }


def _pairs_to_halves(matrix: Tensor) -> Tensor:
    """Moonshine rotates interleaved pairs; two contiguous halves give the same attention, faster."""
    return matrix.reshape(HEADS, HEAD_WIDTH // 2, 2, WIDTH).transpose(1, 2).reshape(WIDTH, WIDTH)
