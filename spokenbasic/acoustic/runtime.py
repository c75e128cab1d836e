"""Opens ONNX models for onnxruntime to run, on one thread and with its telemetry off."""

import sys
import warnings
from functools import cache
from pathlib import Path
from typing import Any

from spokenbasic.errors import SpokenBasicError

_ADVICE = {"win32": "install Microsoft's Visual C++ Redistributable"}
_USUAL_ADVICE = "try: pip install --force-reinstall onnxruntime"


@cache
def session(path: Path) -> Any:
    """The model's session, which all callers share."""
    return new_session(path)


def new_session(path: Path, packs: bool = True) -> Any:
    """Weights that it `packs` are copied and rearranged for speed. Otherwise they are only mapped."""
    try:
        with warnings.catch_warnings(action="ignore"):  # it says the same at greater length
            import onnxruntime
    except (ImportError, OSError) as error:
        cause, advice = " ".join(str(error).split()), _ADVICE.get(sys.platform, _USUAL_ADVICE)
        raise SpokenBasicError(f"onnxruntime does not load ({cause}); {advice}") from error
    # Older Windows builds ignore the variable that `spokenbasic/__init__.py` sets.
    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    # More threads cost more CPU time than they save, and spin while the room is silent.
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    # Every utterance has its own length, so remembered layouts would only pile up.
    options.enable_mem_pattern = False
    options.add_session_config_entry("session.disable_prepacking", str(int(not packs)))
    options.log_severity_level = 3
    try:
        return onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])
    except Exception as error:  # onnxruntime's errors share no base class
        raise SpokenBasicError(f"{path}: the acoustic model cannot be loaded ({error})") from error
