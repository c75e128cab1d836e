"""Opens ONNX models for onnxruntime to run, on one thread and with its telemetry off."""

from functools import cache
from pathlib import Path

import onnxruntime

from spokenbasic.errors import SpokenBasicError


@cache
def session(path: Path) -> onnxruntime.InferenceSession:
    """The model's session, which all callers share."""
    # Older Windows builds ignore the variable that `spokenbasic/__init__.py` sets.
    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    # More threads cost more CPU time than they save, and spin while the room is silent.
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    # Every utterance has its own length, so remembered layouts would only pile up.
    options.enable_mem_pattern = False
    options.log_severity_level = 3
    try:
        return onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])
    except Exception as error:  # onnxruntime's errors share no base class
        raise SpokenBasicError(f"{path}: the acoustic model cannot be loaded ({error})") from error
