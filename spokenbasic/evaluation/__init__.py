"""Manifests, scoring and reports.

clips = read_manifest("clips/manifest.jsonl")
with Runner(Options()) as runner:
    summary = summarize(list(runner.results(clips)))
"""

from spokenbasic.evaluation.manifest import Clip, ClipSet, ManifestError, read_manifest
from spokenbasic.evaluation.noise import Noise
from spokenbasic.evaluation.runner import Runner
from spokenbasic.evaluation.scoring import Outcome, Result, score
from spokenbasic.evaluation.summary import Summary, summarize

__all__ = [
    "Clip",
    "ClipSet",
    "ManifestError",
    "Noise",
    "Outcome",
    "Result",
    "Runner",
    "Summary",
    "read_manifest",
    "score",
    "summarize",
]
