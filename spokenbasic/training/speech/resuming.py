"""Long work on many clips, kept as it goes, so that a stopped run loses little of it."""

import json
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, TypeVar

from tqdm import trange

from spokenbasic.atomic import write_atomically

_Clip = TypeVar("_Clip")


def results_kept_in(
    path: Path, clips: Sequence[_Clip], work: Callable[[Sequence[_Clip]], Iterable[object]], step: int
) -> list[Any]:
    """One result for each clip, as JSON gives it back. `work` takes `step` clips at a time."""
    results = json.loads(path.read_bytes()) if path.exists() else []
    for first in trange(len(results), len(clips), step, desc=path.stem, mininterval=10):
        results += json.loads(json.dumps(list(work(clips[first : first + step]))))
        write_atomically(path, json.dumps(results).encode())
    return results
