"""Writes a trained network as the int8 ONNX file that the neural front end runs."""

import tempfile
import warnings
from pathlib import Path

import torch
from onnxruntime.quantization import QuantType, quantize_dynamic

from spokenbasic.acoustic.phones import PHONE_SETS
from spokenbasic.training.network import PhoneNetwork

# Its input has rare peaks hundreds of times the median; in eight bits the CTC loss doubles.
_KEPT_IN_FLOAT = "/stem/conv3/MatMul"


def export_model(network: PhoneNetwork, path: Path) -> None:
    outputs = ["encoded", *PHONE_SETS]
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        full_precision = Path(folder, "float.onnx")
        torch.onnx.export(
            network.eval(),
            (torch.zeros(1, 16000),),
            full_precision,
            input_names=["samples"],
            output_names=outputs,
            dynamic_axes={"samples": {1: "samples"}} | {name: {1: "frames"} for name in outputs},
            opset_version=17,
            dynamo=False,
        )
        # Seven-bit weights cannot overflow on processors without VNNI, so results are alike everywhere.
        quantize_dynamic(
            full_precision,
            path,
            op_types_to_quantize=["MatMul"],
            nodes_to_exclude=[_KEPT_IN_FLOAT],
            per_channel=True,
            reduce_range=True,
            weight_type=QuantType.QInt8,
            extra_options={"MatMulConstBOnly": True},
        )
