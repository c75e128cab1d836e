"""An ONNX graph that is written a node at a time, with its large weights going straight to a second file."""

from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper

_LEAST_EXTERNAL_BYTES = 65_536
_ALIGNMENT = 65_536  # so that every system can map the weights
_OPSETS = {"": 17, "com.microsoft": 1}
_IR_VERSION = 8

Operand = str | np.ndarray


class Graph:
    def __init__(self, weights: BinaryIO) -> None:
        self._weights = weights
        self._nodes: list[onnx.NodeProto] = []
        self._constants: list[TensorProto] = []

    def node(self, operator: str, *operands: Operand, name: str = "", **attributes: Any) -> str:
        """Adds a node, and names its result."""
        inputs = [each if isinstance(each, str) else self._constant(each) for each in operands]
        name = name or f"{operator}{len(self._nodes)}"
        self._nodes.append(helper.make_node(operator, inputs, [name], **attributes))
        return name

    def linear(self, frames: str, weight: np.ndarray, bias: np.ndarray) -> str:
        """In 8 bits, with a scale for each output. `weight` is outputs by inputs."""
        scales = np.maximum(np.abs(weight).max(axis=1), 1e-12) / np.float32(127)
        whole = np.rint(weight / scales[:, None]).astype(np.int8).T
        return self.node("DynamicQuantizeMatMul", frames, whole, scales, "", bias, domain="com.microsoft")

    def save(self, path: Path, source: str, outputs: list[str]) -> None:
        def floats(name: str) -> onnx.ValueInfoProto:
            return helper.make_tensor_value_info(name, TensorProto.FLOAT, [None] * 3)

        graph = helper.make_graph(
            self._nodes, path.stem, [floats(source)], list(map(floats, outputs)), self._constants
        )
        opsets = [helper.make_opsetid(*each) for each in _OPSETS.items()]
        onnx.save(helper.make_model(graph, opset_imports=opsets, ir_version=_IR_VERSION), path)

    def _constant(self, array: np.ndarray) -> str:
        tensor = numpy_helper.from_array(array, f"constant{len(self._constants)}")
        if array.nbytes >= _LEAST_EXTERNAL_BYTES:
            self._weights.write(bytes(-self._weights.tell() % _ALIGNMENT))
            onnx.external_data_helper.set_external_data(
                tensor, Path(self._weights.name).name, self._weights.tell(), array.nbytes
            )
            self._weights.write(tensor.raw_data)
            tensor = _without_data(tensor)
        self._constants.append(tensor)
        return tensor.name


def _without_data(tensor: TensorProto) -> TensorProto:
    """A copy, since clearing a message does not free its memory."""
    tensor.ClearField("raw_data")
    return TensorProto.FromString(tensor.SerializeToString())
