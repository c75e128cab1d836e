"""Measurements of accuracy, speed and memory. Run each as `python -m benchmarks.NAME --help`."""

import spokenbasic  # noqa: F401  (turns telemetry off before a synthesiser can load onnxruntime)
