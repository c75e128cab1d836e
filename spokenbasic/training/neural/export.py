"""Writes trained networks as the int8 ONNX files that the product runs."""

import tempfile
import warnings
import zlib
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import onnx
import torch
from onnx import helper, numpy_helper
from onnxruntime.quantization import QuantType, quantize_dynamic
from torch import Tensor, nn

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.acoustic.pieces import Pieces
from spokenbasic.training.neural.attention import HEAD_WIDTH, HEADS, WIDTH
from spokenbasic.training.neural.decoder import LAYERS, DecoderNetwork
from spokenbasic.training.neural.kernels import for_onnxruntime
from spokenbasic.training.neural.losses import Networks
from spokenbasic.training.neural.network import PhoneNetwork

Axes = Mapping[str, Mapping[int, str]]
"""The names of a graph's inputs or outputs, each with the axes whose length varies."""
_KEPT_EXACT = "/stem/conv2/mixing/MatMul"


def export_model(networks: Networks, pieces: Pieces, folder: Path) -> None:
    _export_encoder(networks.encoder, folder / "phones.onnx")
    _export_memory(networks.decoder, folder / "phones-memory.onnx")
    decoder = _exported_decoder(networks.decoder)
    checksum = f"{zlib.crc32((folder / 'phones.onnx').read_bytes()):08x}"
    helper.set_model_props(decoder, {"pieces": " ".join(pieces.spellings), "encoder": checksum})
    onnx.save(decoder, folder / "phones-decoder.onnx")


def _export_encoder(network: PhoneNetwork, path: Path) -> None:
    outputs = {name: {1: "frames"} for name in ("encoded", *PHONE_SETS)}
    onnx.save(
        _quantised(for_onnxruntime(network), [torch.zeros(1, 16000)], {"samples": {1: "samples"}}, outputs),
        path,
    )


def _export_memory(decoder: DecoderNetwork, path: Path) -> None:
    inputs = {"encoded": {1: "frames"}}
    onnx.save(_quantised(_Memory(decoder), [torch.zeros(1, 9, WIDTH)], inputs, _memory_axes()), path)


def _exported_decoder(decoder: DecoderNetwork) -> onnx.ModelProto:
    inputs = {"embedded": {1: "new"}, "positions": {0: "new"}, "mask": {0: "new", 1: "all"}}
    inputs |= _memory_axes() | {name: {2: "old"} for name in _for_each_layer("past")}
    outputs = {"costs": {0: "new"}} | {name: {2: "all"} for name in _for_each_layer("present")}
    memory = _Memory(decoder)(torch.zeros(1, 9, WIDTH))
    past = [torch.zeros(1, HEADS, 2, HEAD_WIDTH) for _ in range(2 * LAYERS)]
    example = [torch.zeros(1, 3, WIDTH), torch.arange(3), torch.zeros(3, 5), *memory, *past]
    model = _quantised(_Step(decoder), example, inputs, outputs)
    _embed_from_output_matrix(model.graph, decoder.embedding.num_embeddings)
    return model


class _Memory(nn.Module):
    """What the decoder attends to, computed once an utterance. Keys lie as their product takes them."""

    def __init__(self, decoder: DecoderNetwork) -> None:
        super().__init__()
        self.decoder = decoder

    def forward(self, encoded: Tensor) -> list[Tensor]:
        return [
            part for keys, values in self.decoder.memory(encoded) for part in (keys.transpose(2, 3), values)
        ]


class _Step(nn.Module):
    """The cost of every piece after each of some new ones."""

    def __init__(self, decoder: DecoderNetwork) -> None:
        super().__init__()
        self.decoder = decoder

    def forward(self, embedded: Tensor, positions: Tensor, mask: Tensor, *kept: Tensor) -> list[Tensor]:
        pairs = list(zip(kept[::2], kept[1::2], strict=True))
        memory = [(keys.transpose(2, 3), values) for keys, values in pairs[:LAYERS]]
        states, present = self.decoder(embedded, positions, mask, memory, pairs[LAYERS:])
        return [-self.decoder.scores(states)[0].log_softmax(-1), *(part for pair in present for part in pair)]


def _for_each_layer(prefix: str) -> list[str]:
    return [f"{prefix}_{part}_{layer}" for layer in range(LAYERS) for part in ("keys", "values")]


def _memory_axes() -> dict[str, dict[int, str]]:
    return {name: {3 if "keys" in name else 2: "frames"} for name in _for_each_layer("memory")}


def _embed_from_output_matrix(graph: onnx.GraphProto, pieces: int) -> None:
    """The embedding is the output matrix, so the file need hold it only once."""
    [matrix] = (each.name for each in graph.initializer if list(each.dims) == [WIDTH, pieces])
    graph.initializer.append(numpy_helper.from_array(np.array([0]), "batch_axis"))
    looking_up = [
        helper.make_node("Gather", [matrix, "pieces"], ["columns"], axis=1),
        helper.make_node("Gather", [matrix.replace("_quantized", "_scale"), "pieces"], ["column_scales"]),
        helper.make_node("Cast", ["columns"], ["float_columns"], to=onnx.TensorProto.FLOAT),
        helper.make_node("Mul", ["float_columns", "column_scales"], ["scaled_columns"]),
        helper.make_node("Transpose", ["scaled_columns"], ["rows"]),
        helper.make_node("Unsqueeze", ["rows", "batch_axis"], ["embedded"]),
    ]
    for node in reversed(looking_up):
        graph.node.insert(0, node)
    graph.input[0].CopyFrom(helper.make_tensor_value_info("pieces", onnx.TensorProto.INT64, ["new"]))


def _quantised(network: nn.Module, example: Sequence[Tensor], inputs: Axes, outputs: Axes) -> onnx.ModelProto:
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        full_precision, quantised = Path(folder, "float.onnx"), Path(folder, "int8.onnx")
        torch.onnx.export(
            network.eval(),
            tuple(example),
            full_precision,
            input_names=list(inputs),
            output_names=list(outputs),
            dynamic_axes={**inputs, **outputs},
            opset_version=17,
            dynamo=False,
        )
        # Seven-bit weights cannot overflow on processors without VNNI, so results are alike everywhere.
        quantize_dynamic(
            full_precision,
            quantised,
            op_types_to_quantize=["MatMul"],
            nodes_to_exclude=[_KEPT_EXACT],
            per_channel=True,
            reduce_range=True,
            weight_type=QuantType.QInt8,
            extra_options={"MatMulConstBOnly": True, "DefaultTensorType": onnx.TensorProto.FLOAT},
        )
        return onnx.load(quantised)
