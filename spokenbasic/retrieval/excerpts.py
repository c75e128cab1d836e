"""The sound of hits, to cut out or to play."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from spokenbasic.acoustic.segments import Seconds
from spokenbasic.audio import SAMPLE_RATE, AudioError, Samples, playing, stream_audio, write_audio
from spokenbasic.audio.microphone import native_errors_muted
from spokenbasic.retrieval.archive import Hit
from spokenbasic.textfile import describe_os_error

MARGIN: Seconds = 0.3
_MAX_STEM = 50  # characters of up to four bytes, in a name of at most 255


def excerpts(hits: Sequence[Hit], channel: int | None = None) -> Iterator[tuple[int, Samples]]:
    """Each hit's place in `hits` and its sound with a margin. A recording is read once, as a stream."""
    spans: dict[str, list[tuple[int, int, int]]] = defaultdict(list)
    for place, hit in enumerate(hits):
        first, end = (round(time * SAMPLE_RATE) for time in (max(hit.start - MARGIN, 0), hit.end + MARGIN))
        spans[hit.audio].append((first, end, place))
    for audio, wanted in spans.items():
        blocks = stream_audio(audio, channel=channel)
        held, offset = np.zeros(0, np.float32), 0
        for first, end, place in sorted(wanted):
            while offset + len(held) < end and (block := next(blocks, None)) is not None:
                passed = min(first - offset, len(held))
                held, offset = np.concatenate([held[passed:], block]), offset + passed
            yield place, held[first - offset : end - offset]


def cut(hits: Sequence[Hit], folder: Path, channel: int | None = None) -> list[Path]:
    """Writes a WAV file a hit, named for its rank, recording and time. No file is overwritten."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise AudioError(f"{folder}: cannot make this folder: {describe_os_error(error)}") from None
    written = {}
    for place, samples in excerpts(hits, channel):
        hit, rank = hits[place], str(place + 1).zfill(len(str(len(hits))))
        written[place] = _unused(folder, f"{rank}-{Path(hit.audio).stem[:_MAX_STEM]}-{hit.start:.2f}s")
        write_audio(written[place], samples)
    return [written[place] for place in range(len(hits))]


def _unused(folder: Path, stem: str) -> Path:
    path, copy = folder / f"{stem}.wav", 1
    while path.exists():
        copy += 1
        path = folder / f"{stem}-{copy}.wav"
    return path


def play(hit: Hit, channel: int | None = None) -> None:
    """Plays a hit on the default output device, and waits until it is over."""
    [(_, samples)] = excerpts([hit], channel)
    with native_errors_muted():
        try:
            playing.play(samples)
        except AudioError as error:
            raise AudioError(f"{error}; use --cut instead") from None
