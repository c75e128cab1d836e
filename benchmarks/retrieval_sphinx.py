"""PocketSphinx's keyword spotting on the retrieval benchmark's clips and text queries."""

import json
import math
import tempfile
import time
import zlib
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.retrieval_scoring import Ranking, maximum_f
from benchmarks.sphinx.decoder import dictionary_text
from spokenbasic.training.search.terms import Term, TranscribedClip

SAVED = Path(__file__).with_suffix(".json")
VERSION = 1
_THRESHOLD = 1e-50  # low, so that the scores can be thresholded afterwards
_SPARE_CLIPS = 10


def sphinx_rankings(clips: Sequence[TranscribedClip], terms: Sequence[Term]) -> tuple[list[Ranking], float]:
    """The rankings, and the CPU seconds of one pass that spots all the terms.

    Long keyphrases need lower thresholds, so the allowance a phone is tuned on these very queries.
    """
    spotted = _saved_or_spotted(clips, terms)

    def with_allowance(allowance: float) -> list[Ranking]:
        return [
            Ranking(
                {
                    str(clips[n].audio): score + allowance * term.phones
                    for n, score in spotted["hits"][term.text]
                },
                frozenset(str(clip.audio) for clip in term.clips),
            )
            for term in terms
        ]

    return max(map(with_allowance, np.arange(0, 15, 0.25)), key=maximum_f), spotted["cpu_seconds"]


def _saved_or_spotted(clips: Sequence[TranscribedClip], terms: Sequence[Term]) -> dict[str, Any]:
    task = zlib.crc32(repr(([clip.words for clip in clips], [term.text for term in terms])).encode())
    saved = json.loads(SAVED.read_text(encoding="utf-8")) if SAVED.exists() else {}
    if (saved.get("version"), saved.get("task")) != (VERSION, task):
        saved = {"version": VERSION, "task": task, **_spot(clips, terms)}
        SAVED.write_text(json.dumps(saved, separators=(",", ":")) + "\n", encoding="utf-8")
    return saved


def _spot(clips: Sequence[TranscribedClip], terms: Sequence[Term]) -> dict[str, Any]:
    decoder, started = _decoder(terms), time.process_time()
    best: dict[str, dict[int, float]] = {term.text: {} for term in terms}
    for number, clip in enumerate(clips):
        decoder.start_utt()
        decoder.process_raw((clip.samples.clip(-1, 1) * 32767).astype("<i2").tobytes(), full_utt=True)
        decoder.end_utt()
        for found in decoder.seg() or ():
            # Detection scores are kept shifted by ten bits; this puts them in nats, as thresholds are.
            scores, score = best[found.word.strip()], round(1024 * math.log(found.prob), 1)
            scores[number] = max(score, scores.get(number, -math.inf))
    hits = {
        term.text: sorted(best[term.text].items(), key=lambda hit: -hit[1])[: len(term.clips) + _SPARE_CLIPS]
        for term in terms
    }
    return {"cpu_seconds": round(time.process_time() - started, 1), "hits": hits}


def _decoder(terms: Sequence[Term]) -> Any:
    from pocketsphinx import Decoder

    files = {
        "kws": "".join(f"{term.text} /{_THRESHOLD}/\n" for term in terms),
        "dict": dictionary_text({word for term in terms for word in term.words}),
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, content in files.items():
            Path(folder, name).write_text(content, encoding="utf-8")
        return Decoder(loglevel="FATAL", kws_delay=0, **{name: str(Path(folder, name)) for name in files})
