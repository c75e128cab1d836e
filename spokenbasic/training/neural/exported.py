"""Reads trained weights back from an exported model, so that a run can go on without its checkpoint."""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import onnx
import torch
from google.protobuf.message import DecodeError
from onnx import numpy_helper
from torch import Tensor

from spokenbasic.errors import SpokenBasicError
from spokenbasic.training.neural.losses import Networks

# A matrix is anonymous, but its node is named after its module. These undo the export's wrappers.
_RENAMINGS = {
    "phones.onnx": [(r"^(en|ja)\.", r"heads.\1."), (r"\.layer\.", "."), ("^", "encoder.")],
    "phones-memory.onnx": [
        (r"^cross_key_value\.", "cross_key_value_0."),
        (r"^cross_key_value_(\d+)", r"decoder.layers.\1.cross_key_value"),
    ],
    "phones-decoder.onnx": [],
}


def exported_weights(folder: Path, networks: Networks) -> dict[str, Tensor]:
    """Every weight that `networks` tunes, as closely as seven bits kept it."""
    found = {}
    for file, renamings in _RENAMINGS.items():
        for name, values in _weights_in(folder / file):
            for pattern, replacement in renamings:
                name = re.sub(pattern, replacement, name)
            found[name] = torch.tensor(values)
    tuned = {name: weights for name, weights in networks.named_parameters() if weights.requires_grad}
    for name, weights in tuned.items():
        if name not in found or found[name].shape != weights.shape:
            raise SpokenBasicError(f"{folder}: not a model of this recipe, since it lacks {name}")
    return {name: found[name] for name in tuned}


def _weights_in(path: Path) -> Iterator[tuple[str, np.ndarray]]:
    try:
        graph = onnx.load(path).graph
    except (OSError, DecodeError) as error:
        raise SpokenBasicError(f"{path}: cannot be read as a model ({error})") from error
    stored = {tensor.name: numpy_helper.to_array(tensor) for tensor in graph.initializer}
    yield from stored.items()
    for node in graph.node:
        if node.op_type == "MatMulInteger":
            matrix = node.input[1]
            scales = stored[matrix.replace("_quantized", "_scale")]
            yield ".".join([*node.name.split("/")[1:-1], "weight"]), (stored[matrix] * scales).T
