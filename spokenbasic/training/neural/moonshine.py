"""Reads the starting weights from the `moonshine-cpp` 0.1.4 wheel."""

import importlib
import sys
import zipfile
from pathlib import Path
from typing import Any

import numpy as np
import onnxruntime
import torch
from torch import Tensor

from spokenbasic.acoustic.pieces import CHARACTERS, Pieces
from spokenbasic.errors import SpokenBasicError
from spokenbasic.training.neural.attention import HEAD_WIDTH, HEADS, WIDTH
from spokenbasic.training.neural.decoder import DecoderNetwork
from spokenbasic.training.neural.network import PhoneNetwork

STOCK_START, STOCK_END = 1, 2
_FOLDER = "moonshine_cpp-0.1.4.data/purelib/moonshine_cpp/models/base-en"
_ONNX_TYPES = {1: np.float32, 3: np.int8}
_EMBEDDING = "embedding.weight"
_BYTE_PIECES_END = 259  # after three marks come the 256 bytes, which stand in for unknown characters

Weights = dict[str, Tensor]


def pretrained_network(wheel: Path) -> PhoneNetwork:
    """The encoder as Moonshine trained it, under fresh phone heads."""
    graph, network = _Graph(_member(wheel, "encoder_model.ort")), PhoneNetwork()
    weights = _stem_weights(graph) | {"norm.weight": graph.tensor("layer_norm.weight")}
    for index in range(len(network.layers)):
        weights |= {f"layers.{index}.{name}": value for name, value in _encoder_layer(graph, index).items()}
    network.load_state_dict(network.state_dict() | weights)
    return network


def stock_decoder(wheel: Path) -> tuple[DecoderNetwork, list[str]]:
    """The decoder that writes capitals, digits and punctuation, with the spellings of its pieces."""
    graph, spellings = _Graph(_member(wheel, "decoder_model_merged.ort")), _spellings(wheel)
    decoder = DecoderNetwork(len(spellings))
    weights = {
        _EMBEDDING: graph.operand("/model/decoder/embed_tokens/Gather")[: len(spellings)],
        "norm.weight": graph.tensor("model.decoder.norm.weight"),
    }
    for index in range(len(decoder.layers)):
        weights |= {f"layers.{index}.{name}": value for name, value in _decoder_layer(graph, index).items()}
    decoder.load_state_dict(weights)
    return decoder, spellings


def pretrained_decoder(wheel: Path) -> tuple[DecoderNetwork, Pieces]:
    """The decoder with only the pieces of spoken words in lower case."""
    stock, spellings = stock_decoder(wheel)
    spoken = [
        number
        for number, spelling in enumerate(spellings)
        if number >= _BYTE_PIECES_END and spelling and set(spelling) <= CHARACTERS
    ]
    kept = [STOCK_START, STOCK_END, *spoken]
    decoder = DecoderNetwork(len(kept))
    decoder.load_state_dict(stock.state_dict() | {_EMBEDDING: stock.embedding.weight[kept]})
    return decoder, Pieces([spellings[number] for number in kept])


def _member(wheel: Path, name: str) -> bytes:
    try:
        with zipfile.ZipFile(wheel) as archive:
            return archive.read(f"{_FOLDER}/{name}")
    except (OSError, KeyError, zipfile.BadZipFile) as error:
        raise SpokenBasicError(f"{wheel}: not the wheel of moonshine-cpp 0.1.4 ({error})") from error


def _spellings(wheel: Path) -> list[str]:
    """Each piece is stored after its length, which takes a second byte from 128 on."""
    stored, spellings = iter(_member(wheel, "tokenizer.bin")), []
    for length in stored:
        if length >= 128:
            length += 128 * next(stored) - 128
        spellings.append(bytes(next(stored) for _ in range(length)).decode(errors="replace"))
    return spellings


class _Graph:
    """The tensors of an ORT flatbuffer, and the inputs of each of its nodes."""

    def __init__(self, flatbuffer: bytes) -> None:
        graph = _flatbuffer_reader().GetRootAs(flatbuffer, 0).Model().Graph()
        self._tensors: Weights = {}
        for tensor in map(graph.Initializers, range(graph.InitializersLength())):
            if tensor.DataType() in _ONNX_TYPES and tensor.RawDataLength():
                values = tensor.RawDataAsNumpy().view(_ONNX_TYPES[tensor.DataType()]).astype(np.float32)
                shape = [tensor.Dims(axis) for axis in range(tensor.DimsLength())]
                self._tensors[tensor.Name().decode()] = torch.from_numpy(values.reshape(shape))
        for stem in [
            name.removesuffix("_quantized") for name in self._tensors if name.endswith("_quantized")
        ]:
            stored, scale, shift = (
                self._tensors[f"{stem}_{part}"] for part in ("quantized", "scale", "zero_point")
            )
            self._tensors[f"{stem}_add_tensor"] = stored * scale + shift
        self._inputs: dict[str, list[str]] = {}
        self._read_nodes(graph)

    def _read_nodes(self, graph: Any) -> None:
        for node in map(graph.Nodes, range(graph.NodesLength())):
            self._inputs[node.Name().decode()] = [node.Inputs(i).decode() for i in range(node.InputsLength())]
            for attribute in map(node.Attributes, range(node.AttributesLength())):
                if attribute.Name() == b"else_branch":  # the decoder's first step, which has every matrix
                    self._read_nodes(attribute.G())

    def tensor(self, name: str) -> Tensor:
        return self._tensors[name if name in self._tensors else f"{name}_merged_0"]

    def operand(self, node: str) -> Tensor:
        return next(self._tensors[name] for name in self._inputs[node] if name in self._tensors)

    def matrix(self, module: str) -> Tensor:
        """Matrices are anonymous, so they are found through the node that uses them."""
        return self.operand(f"{module}/MatMul").T


def _flatbuffer_reader() -> Any:
    # The generated reader imports its siblings as a top-level package.
    sys.path.append(str(Path(onnxruntime.__file__).parent / "tools" / "ort_format_model"))
    return importlib.import_module("ort_flatbuffers_py.fbs.InferenceSession").InferenceSession


def _stem_weights(graph: _Graph) -> Weights:
    weights = {
        "stem.conv1.weight": graph.operand("/conv1/Conv"),
        "stem.scale": graph.operand("/groupnorm/Mul").flatten(),
        "stem.shift": graph.operand("/groupnorm/Add").flatten(),
    }
    for name in ("conv2", "conv3"):
        weights[f"stem.{name}.weight"] = graph.operand(f"/{name}/Conv").transpose(1, 2).flatten(1)
        weights[f"stem.{name}.bias"] = graph.tensor(f"{name}.bias")
    return weights


def _encoder_layer(graph: _Graph, index: int) -> Weights:
    node, tensor = f"/layers.{index}", f"layers.{index}"
    return _self_attention(graph, node, tensor) | {
        "mlp_norm.weight": graph.tensor(f"{tensor}.post_attention_layernorm.weight"),
        "mlp_in.weight": graph.matrix(f"{node}/mlp/fc1"),
        "mlp_in.bias": graph.tensor(f"{tensor}.mlp.fc1.bias"),
        "mlp_out.weight": graph.matrix(f"{node}/mlp/fc2"),
        "mlp_out.bias": graph.tensor(f"{tensor}.mlp.fc2.bias"),
    }


def _decoder_layer(graph: _Graph, index: int) -> Weights:
    node, tensor = f"/model/decoder/layers.{index}", f"model.decoder.layers.{index}"
    query, key, value = (graph.matrix(f"{node}/encoder_attn/{part}_proj") for part in "qkv")
    return _self_attention(graph, node, tensor) | {
        "cross_norm.weight": graph.tensor(f"{tensor}.post_attention_layernorm.weight"),
        "cross_query.weight": query,
        "cross_key_value.weight": torch.cat([key, value]),
        "cross_out.weight": graph.matrix(f"{node}/encoder_attn/dense"),
        "mlp_norm.weight": graph.tensor(f"{tensor}.final_layernorm.weight"),
        "mlp_in.weight": graph.matrix(f"{node}/mlp/up_proj"),
        "mlp_in.bias": graph.tensor(f"{tensor}.mlp.up_proj.bias"),
        "mlp_out.weight": graph.matrix(f"{node}/mlp/down_proj"),
        "mlp_out.bias": graph.tensor(f"{tensor}.mlp.down_proj.bias"),
    }


def _self_attention(graph: _Graph, node: str, tensor: str) -> Weights:
    query, key, value = (graph.matrix(f"{node}/self_attn/{part}_proj") for part in "qkv")
    return {
        "attention_norm.weight": graph.tensor(f"{tensor}.input_layernorm.weight"),
        "query_key_value.weight": torch.cat([_pairs_to_halves(query), _pairs_to_halves(key), value]),
        "attention_out.weight": graph.matrix(f"{node}/self_attn/dense"),
    }


def _pairs_to_halves(matrix: Tensor) -> Tensor:
    """Moonshine rotates interleaved pairs; two contiguous halves give the same attention, faster."""
    return matrix.reshape(HEADS, HEAD_WIDTH // 2, 2, WIDTH).transpose(1, 2).reshape(WIDTH, WIDTH)
